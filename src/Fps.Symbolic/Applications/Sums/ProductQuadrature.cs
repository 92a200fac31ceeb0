using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>The integral of f · conj(g) from its definition, at the sample values of the parameters.</summary>
internal sealed class ProductQuadrature(FourierProblem left, FourierProblem right)
{
    private const int Bits = 40;

    private readonly Expr f = left.Constants.AtSample(left.Function, left.Variable);
    private readonly Expr g = left.Constants.AtSample(right.Function, left.Variable);
    private readonly List<Scalar> stops =
    [
        .. left
            .Partition.Pieces.Concat(right.Partition.Pieces)
            .Select(piece => piece.From)
            .Append(left.Whole.To)
            .Distinct()
            .OrderBy(point => point.Approximate(128).Re.Midpoint),
    ];

    /// <summary>Withholds a value that disagrees.</summary>
    public void Confirm(Expr value)
    {
        Budget.Stage = "checking the result";
        var claimed = BallEvaluator.ToAccuracy(left.Constants.AtSample(value), Bits);
        if (claimed.IsFinite && Estimate() is { IsFinite: true } estimate && claimed.Overlaps(estimate))
        {
            return;
        }

        if (Enclose() is not { IsFinite: true } precise || !claimed.IsFinite)
        {
            throw new NoResultException(
                "Fps could not check its result by numerical integration, so it is withheld.",
                isFinal: true
            );
        }

        if (!claimed.Overlaps(precise))
        {
            throw NoResultException.Fault("the value of an integral disagrees with numerical integration");
        }
    }

    /// <summary>A sentence with the numerical value, if there is one.</summary>
    public string Remark() =>
        new[] { left.Function, right.Function, left.From, left.To }
            .SelectMany(part => part.Symbols())
            .All(left.Variable.Equals)
        && (Estimate() is { IsFinite: true } estimate ? estimate : Enclose()) is { IsFinite: true } value
            ? $" Numerically it is {BallEvaluator.ToDecimal(value, 10)}."
            : "";

    /// <summary>From doubles; not finite if these overflow or lose too many digits.</summary>
    private ComplexBall Estimate()
    {
        var (first, second) = (DoubleEvaluator.Compile(f, left.Variable), DoubleEvaluator.Compile(g, left.Variable));
        var parts = stops
            .Zip(stops.Skip(1), (from, to) =>
                Quadrature.Integrate(
                    1,
                    (t, values) => values[0] = first(t) * Complex.Conjugate(second(t)),
                    from.ToComplex().Real,
                    to.ToComplex().Real
                )[0]
            )
            .ToList();
        var (value, error, size) = (
            parts.Aggregate(Complex.Zero, (sum, part) => sum + part.Value),
            parts.Sum(part => part.Error),
            parts.Sum(part => part.AbsoluteIntegral)
        );
        return Complex.IsFinite(value) && size > 1e-280 && error <= 1e-9 * size
            ? ComplexBall.FromComplex(value, 64).Widen(RealBall.FromDouble((20 * error) + (1e-11 * size), 64).MaxAbs)
            : ComplexBall.Undefined(64);
    }

    private ComplexBall Enclose()
    {
        const int EndBits = 8 * Bits;
        void Integrand(RealBall t, ComplexBall[] values)
        {
            var point = new Dictionary<string, ComplexBall> { [left.Variable.Name] = t };
            var first = BallEvaluator.Evaluate(f, point, t.Precision);
            values[0] = first * (left == right ? first : BallEvaluator.Evaluate(g, point, t.Precision)).Conjugate();
        }

        var sum = stops
            .Zip(stops.Skip(1), (from, to) =>
                Quadrature.Integrate(1, Integrand, from.Approximate(EndBits).Re, to.Approximate(EndBits).Re, Bits)[0]
            )
            .Aggregate((a, b) => a + b);
        return sum.Widen(sum.Error.Scale(4));
    }
}
