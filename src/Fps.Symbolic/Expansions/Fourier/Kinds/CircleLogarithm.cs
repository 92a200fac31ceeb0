using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Numbers;

namespace Fps.Expansions;

/// <summary>
/// A logarithm or arctangent as Scale · ln v up to a constant on each piece, for a rational function
/// v = Unit · z^Winding · ∏ (1 − z^m/ρ)^e · ∏ (1 − ρ/z^m)^e, with each ρ on the side that makes its factor's logarithm analytic.
/// </summary>
internal sealed record CircleLogarithm(AppliedFunction Function, RationalFunction Argument, Scalar Scale, Scalar Unit, int Winding, ImmutableArray<CircleLogarithm.Factor> Factors)
{
    /// <summary>Null for another function, or if a zero or pole of v is not proved to lie off the circle.</summary>
    public static CircleLogarithm? Of(TrigonometricAlgebra algebra, AppliedFunction function)
    {
        if (Rationalize(function) is not var (argument, scale))
        {
            return null;
        }

        var (field, factors) = (algebra.Field, new List<Factor>());
        foreach (var (polynomial, sign) in new[] { (argument.Numerator, 1), (argument.Denominator, -1) })
        {
            var reduced = polynomial.TimesPower(-polynomial.Valuation);
            var outer = Math.Max(reduced.Stride, 1);
            foreach (var (factor, multiplicity) in PolyFactoring.Factor(reduced.Deflate(outer)))
            {
                factors.AddRange(field.Tower.Roots.OfIrreducible(factor.Deflate(factor.Stride))
                    .Select(root => new Factor(root, outer * factor.Stride, sign * multiplicity, UnitCircle.SideOf(field, root) ?? 0)));
            }
        }

        return factors.Exists(factor => factor.Side == 0) ? null : new(
            function,
            argument,
            scale,
            argument.Numerator.Leading * Scalar.Product(factors.Where(factor => factor.Side > 0).Select(factor => (-factor.Root).Pow(factor.Exponent))),
            argument.Valuation + factors.Where(factor => factor.Side < 0).Sum(factor => factor.Stride * factor.Exponent),
            [.. factors]);
    }

    /// <summary>What is left of the function on a piece without Scale · (Winding · τ + the logarithms of the factors). One evaluation fixes the branch.</summary>
    public Scalar ConstantOn(TrigonometricAlgebra algebra, Piece piece)
    {
        const int Bits = 96;
        var field = algebra.Field;
        var flip = Unit.ToComplex().Real < 0 ? -1 : 1;
        if (Unit.IsParametric && field.Logarithms.TryArgument(Unit) is null)
        {
            throw new NoResultException($"The answer depends on the sign of {field.Write(Unit)}. State it with 'assuming'.");
        }

        var logarithm = field.Log(flip * Unit);
        var phase = (Scalar.I * algebra.Frequency * piece.Inside).Approximate(Bits);
        var sum = Factors.Aggregate(logarithm.Approximate(Bits) + (Winding * phase), (total, factor) =>
            total + (factor.Exponent * (1 - ((factor.Stride * phase).Exp() / factor.Root.Approximate(Bits)).Pow(factor.Side)).Log()));
        var value = BallEvaluator.ToAccuracy(field.AtSample(Function.Source.Replace(algebra.Variable, field.Write(piece.Inside))), Bits);
        var halfTurns = ((value / Scale.Approximate(Bits)) - sum) / Exponentials.HalfTurn.Approximate(Bits);
        var nearest = halfTurns.Re.NearestInteger();
        return (halfTurns - ComplexBall.From(nearest, Bits)).Abs().ToDouble() < 1e-9
            ? Scale * (logarithm + (nearest * Exponentials.HalfTurn))
            : throw new NoResultException($"Fps could not fix the branch of {Function.Source}.");
    }

    /// <summary>The sum of the logarithms of one side's factors, as a function of z or of 1/z that is analytic in the unit disc.</summary>
    public TruncatedSeries Expand(ConstantField field, int side, Scalar point, int terms)
    {
        var expander = new SeriesExpander(field, AppliedFunction.Slot, TruncatedSeries.Unknown, terms);
        return Factors.Where(factor => factor.Side == side).Aggregate(TruncatedSeries.Of(Poly.Zero, terms), (sum, factor) =>
            sum + (expander.Log(TruncatedSeries.Of(1 - Poly.Monomial(factor.Root.Pow(-side), factor.Stride), point, terms)) * (Scale * factor.Exponent)));
    }

    private static (RationalFunction Argument, Scalar Scale)? Rationalize(AppliedFunction function)
    {
        var (name, argument) = ((function.Template as CallExpr)?.Name, function.Argument);
        if (name is "atan" or "atanh" && argument.AsRational is { } rational)
        {
            var unit = name == "atan" ? Scalar.I : Scalar.One;
            return ((1 + (unit * rational)) / (1 - (unit * rational)), (2 * unit).Inverse());
        }

        // The logarithm of a product of radicals is a fraction of that of a rational function.
        if (name is "ln" && argument.Monomials is [{ IsAlgebraic: true } radicals])
        {
            var index = (int)radicals.Powers.Aggregate(BigInteger.One, (lcm, power) => Integers.Lcm(lcm, power.Exponent.AsRational!.Value.Denominator));
            return argument.Pow(index).AsRational is { } power ? (power, Scalar.One / index) : null;
        }

        return null;
    }

    /// <summary>Side is 1 for a root outside the circle and −1 for one inside.</summary>
    internal sealed record Factor(Scalar Root, int Stride, int Exponent, int Side);
}
