using Fps.Algebra;
using Fps.Constants;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// A logarithm as Scale · ln v up to a constant on each piece, for a rational function
/// v = Unit · z^Winding · ∏ (1 − z^m/ρ)^e · ∏ (1 − ρ/z^m)^e, with each ρ on the side that makes its factor's logarithm analytic.
/// A root on the circle may serve either side, and is shared between them so that nothing winds.
/// </summary>
internal sealed record CircleLogarithm(
    RationalFunction Argument,
    Scalar Scale,
    Scalar Unit,
    int Winding,
    ImmutableArray<CircleLogarithm.Factor> Factors
)
{
    /// <summary>The part of the exponent of each root on the circle that goes to 1 − ρ/z^m.</summary>
    public Rational Share =>
        Factors.Where(factor => factor.Side == 0).Sum(factor => factor.Stride * factor.Exponent) is var total and not 0
            ? new Rational(-Winding, total)
            : 0;

    /// <summary>The winding that is left after sharing.</summary>
    public int NetWinding => Share.IsZero ? Winding : 0;

    /// <summary>Null for a function other than ln, atan or atanh of a suitable argument, or if a zero or pole cannot be placed.</summary>
    public static CircleLogarithm? Of(ConstantField field, string name, Element inner)
    {
        if (Rationalize(name, inner) is not var (argument, scale))
        {
            return null;
        }

        var factors = new List<Factor>();
        foreach (var (polynomial, sign) in new[] { (argument.Numerator, 1), (argument.Denominator, -1) })
        {
            var reduced = polynomial.TimesPower(-polynomial.Valuation);
            var outer = Math.Max(reduced.Stride, 1);
            foreach (var (factor, multiplicity) in PolyFactoring.Factor(reduced.Deflate(outer)))
            {
                foreach (var (root, placed) in UnitCircle.RootsOf(field, factor.Deflate(factor.Stride)))
                {
                    if (placed is not int side)
                    {
                        return null;
                    }

                    factors.Add(new Factor(root, outer * factor.Stride, sign * multiplicity, side));
                }
            }
        }

        return new(
            argument,
            scale,
            argument.Numerator.Leading
                * Scalar.Product(
                    factors.Where(factor => factor.Side >= 0).Select(factor => (-factor.Root).Pow(factor.Exponent))
                ),
            argument.Valuation
                + factors.Where(factor => factor.Side < 0).Sum(factor => factor.Stride * factor.Exponent),
            [.. factors]
        );
    }

    /// <summary>Each factor as 1 − (z^m/ρ)^direction, with its exponent.</summary>
    public IEnumerable<(Factor Factor, int Direction, Rational Exponent)> Parts() =>
        Factors
            .SelectMany(factor =>
                factor.Side != 0
                    ? [(factor, factor.Side, (Rational)factor.Exponent)]
                    : new[] { (factor, 1, (1 - Share) * factor.Exponent), (factor, -1, Share * factor.Exponent) }
            )
            .Where(part => !part.Item3.IsZero);

    /// <summary>
    /// What is left of the function on a piece without Scale · (NetWinding · τ + the logarithms of the parts). One evaluation fixes the branch.
    /// </summary>
    public Scalar ConstantOn(TrigonometricAlgebra algebra, Piece piece, Func<ComplexBall> valueInside)
    {
        const int Bits = 96;
        var field = algebra.Field;
        var flip = Unit.ToComplex().Real < 0 ? -1 : 1;
        if (Unit.IsParametric && field.Logarithms.TryArgument(Unit) is null)
        {
            throw new NoResultException(
                $"The answer depends on the sign of {field.Write(Unit)}. State it with 'assuming'."
            )
            {
                NeedsAssumption = true,
            };
        }

        RequireOneHalfPlane(field);
        var shared = Factors
            .Where(factor => factor.Side == 0 && !Share.IsZero)
            .Select(factor => -Share * factor.Exponent * field.Log(factor.Root));
        var logarithm = field.Log(flip * Unit) + Scalar.Sum(shared);
        var phase = (Scalar.I * algebra.Frequency * piece.Inside).Approximate(Bits);
        var sum = Parts()
            .Aggregate(logarithm.Approximate(Bits) + (NetWinding * phase), (total, part) =>
                total
                + (
                    ComplexBall.From(part.Exponent, Bits)
                    * (
                        1
                        - ((part.Factor.Stride * phase).Exp() / part.Factor.Root.Approximate(Bits)).Pow(part.Direction)
                    ).Log()
                )
            );
        var step = Exponentials.HalfTurn / Share.Denominator;
        var steps = ((valueInside() / Scale.Approximate(Bits)) - sum) / step.Approximate(Bits);
        var nearest = steps.Re.NearestInteger();
        return (steps - ComplexBall.From(nearest, Bits)).Abs().ToDouble() < 1e-9
            ? Scale * (logarithm + (nearest * step))
            : throw new NoResultException("Fps could not fix the branch of a logarithm.");
    }

    /// <summary>The sum of the logarithms of one side's factors, as a function of z or of 1/z that is analytic in the unit disc.</summary>
    public TruncatedSeries Expand(ConstantField field, int side, Scalar point, int terms)
    {
        var expander = new SeriesExpander(field, AppliedFunction.Slot, TruncatedSeries.Unknown, terms);
        return Factors
            .Where(factor => factor.Side == side)
            .Aggregate(TruncatedSeries.Of(Poly.Zero, terms), (sum, factor) =>
                sum
                + (
                    expander.Log(
                        TruncatedSeries.Of(1 - Poly.Monomial(factor.Root.Pow(-side), factor.Stride), point, terms)
                    ) * (Scale * factor.Exponent)
                )
            );
    }

    /// <summary>
    /// The branch is read off at the sample point. It holds for all admitted parameters only if they cannot carry v across the negative
    /// axis, as the sign of a does for −2 + az. The zeros of Im v are placed already, so the sign of its leading coefficient decides.
    /// </summary>
    private void RequireOneHalfPlane(ConstantField field)
    {
        // Each factor turns v by less than a right angle.
        var staysOffCut =
            Winding == 0 && field.TrySign(Unit) > 0 && Factors.Sum(factor => Math.Abs(factor.Exponent)) <= 2;
        if (
            staysOffCut
            || !Argument.Generators.Any(generator => generator.IsParametric)
            || Argument.Generators.Any(generator => Scalar.Of(generator).Conjugate() is null)
        )
        {
            return;
        }

        // The arctangent of a real argument has no cut to cross.
        var conjugate = Argument.Reciprocate().Map(c => c.Conjugate()!);
        if (
            Argument - conjugate is { IsZero: false } height
            && (Scale.IsReal || !(Argument * conjugate).Equals(RationalFunction.One))
        )
        {
            var content = Scalar.Content([height.Numerator.Leading]);
            foreach (
                var (factor, multiplicity) in MultiPolyFactoring.Factor(content.Numerator * content.Denominator).Factors
            )
            {
                if (multiplicity % 2 != 0 && Scalar.Of(factor) is { IsParametric: true, IsReal: true } deciding)
                {
                    field.Sign(deciding);
                }
            }
        }
    }

    private static (RationalFunction Argument, Scalar Scale)? Rationalize(string name, Element argument)
    {
        if (name is "atan" or "atanh" && argument.AsRational is { } rational)
        {
            var unit = name == "atan" ? Scalar.I : Scalar.One;
            return ((1 + (unit * rational)) / (1 - (unit * rational)), (2 * unit).Inverse());
        }

        // The logarithm of a product of radicals is a fraction of that of a rational function.
        if (name is "ln" && argument.Monomials is [{ IsAlgebraic: true } radicals])
        {
            var index = (int)
                radicals.Powers.Aggregate(BigInteger.One, (lcm, power) =>
                    Integers.Lcm(lcm, power.Exponent.AsRational!.Value.Denominator)
                );
            return argument.Pow(index).AsRational is { } power ? (power, Scalar.One / index) : null;
        }

        return null;
    }

    /// <summary>Side is 1 for a root outside the circle, 0 for one on it and −1 for one inside.</summary>
    internal sealed record Factor(Scalar Root, int Stride, int Exponent, int Side);
}
