using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>Compares a value with the integral of f · conj(g) from its definition, at the sample values of the parameters.</summary>
internal sealed class IntegralCheck
{
    private const double Accuracy = 1e-9;

    private readonly FourierProblem left;
    private readonly Expr product;
    private readonly FourierIntegrands integrand;

    public IntegralCheck(FourierProblem left, FourierProblem right)
    {
        this.left = left;
        product = left.Function * Expr.Call("conj", right.Function);
        var stops = left
            .Partition.Pieces.Concat(right.Partition.Pieces)
            .Select(piece => piece.From)
            .Append(left.Whole.To)
            .Distinct()
            .OrderBy(point => point.Approximate(128).Re.Midpoint)
            .ToList();
        var pieces = stops.Zip(stops.Skip(1), (from, to) => new Piece(from, to, product));

        // The integral is the mean of T times the product.
        var scaled = left.Constants.Write(left.Whole.Length) * product;
        integrand = new(left, left.Constants.AtSample(scaled, left.Variable), pieces, [0]);
    }

    /// <exception cref="NoResultException">The value is wrong, which is a fault.</exception>
    public Step Confirm(Expr value)
    {
        ComplexBall[] Enclose(IReadOnlyList<int> _, int bits) =>
            bits <= Reference.DoubleBits
                ? [InDoubles() ?? InBalls()]
                : PiecewiseQuadrature.WithMargin(PiecewiseQuadrature.Enclose(integrand, bits));
        var verifier = new Verifier(left.Constants, left.Index, new Reference("numerical integration", Enclose));
        return verifier.Values(new Dictionary<int, Expr> { [0] = value });
    }

    /// <summary>A sentence with the numerical value, if there is one.</summary>
    public string Remark()
    {
        var hasParameters = new[] { product, left.From, left.To }.Any(part =>
            !part.Symbols().All(left.Variable.Equals)
        );
        return !hasParameters && (InDoubles() ?? InBalls()) is { IsFinite: true } value
            ? $" Numerically it is {BallEvaluator.ToDecimal(value, 10)}."
            : "";
    }

    private ComplexBall? InDoubles() => PiecewiseQuadrature.Bounds(integrand, Accuracy)?[0];

    private ComplexBall InBalls() =>
        PiecewiseQuadrature.Precise(bits => PiecewiseQuadrature.Enclose(integrand, bits))[0];
}
