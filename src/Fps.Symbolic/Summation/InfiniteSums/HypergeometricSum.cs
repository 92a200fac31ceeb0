using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>The sum of a hypergeometric term as values of pFq, which are named more simply where a classical theorem allows.</summary>
internal static class HypergeometricSum
{
    /// <summary>The sum from the first k on, where the term has no more poles; null unless it is shown, or known to the caller, to converge.</summary>
    public static Scalar? Of(ConstantField field, HypergeometricTerm term, int first, bool isInside = false)
    {
        // The numerator goes by Newton's series, which keeps its roots out of the parameters.
        var plain = term with { Multiplier = RationalFunction.One / term.Multiplier.Denominator };
        var (sum, start) = (Scalar.Zero, first);
        for (
            var difference = term.Multiplier.Numerator;
            !difference.IsZero;
            difference = difference.Shift(1) - difference, start++
        )
        {
            Budget.Check();
            if (difference.Evaluate(first) is { IsZero: false } weight)
            {
                var ratio = plain.Ratio.Shift(start) * (Poly.X + (start - first + 1));
                var (upper, lower, z) = (
                    Parameters(field, ratio.Numerator),
                    Parameters(field, ratio.Denominator),
                    ratio.Numerator.Leading
                );
                if (!isInside && !Converges(field, upper, lower, z))
                {
                    return null;
                }

                sum += weight * plain.At((term.Modulus * start) + term.Residue)! * Value(field, upper, lower, z);
            }
        }

        return sum;
    }

    /// <summary>A convergent pFq.</summary>
    public static Scalar Value(ConstantField field, List<Scalar> upper, List<Scalar> lower, Scalar z)
    {
        Scalar Gamma(Scalar x) => field.Call("gamma", x);
        return (upper, lower) switch
        {
            ([], []) => field.Exp(z),
            ([var a], []) => field.Power(1 - z, -a),
            ([], [var b]) when field.TrySign(z) is int sign && field.Power(sign * z, Rational.Half) is var root =>
                Gamma(b) * field.Power(root, 1 - b) * field.Call(sign > 0 ? "besseli" : "besselj", b - 1, 2 * root),
            ([var a, var b], [var c]) when z.IsOne => (c - a).AsInt32 <= 0 || (c - b).AsInt32 <= 0
                ? 0
                : Gamma(c) * Gamma(c - a - b) / (Gamma(c - a) * Gamma(c - b)),
            _ => LerchValues.Named(field, [z, .. upper, .. lower], at =>
                Expr.Call(
                    "hyper",
                    new ListExpr([.. at[1..(upper.Count + 1)]]),
                    new ListExpr([.. at[(upper.Count + 1)..]]),
                    at[0]
                )
            ),
        };
    }

    /// <summary>Rewrites each pFq in a constant whose terms are rational times geometric, in logarithms and polylogarithms.</summary>
    public static Scalar Simplify(ConstantField field, Scalar value)
    {
        Scalar? Image(Generator generator)
        {
            if (field.MeaningOf(generator) is not CallExpr { Name: "hyper", Children: [var upper, var lower, var z] })
            {
                return null;
            }

            Poly Rising(Expr parameters) =>
                Poly.Product(parameters.Children.Select(parameter => Poly.X + field.Read(parameter)));
            var term = HypergeometricTerm.FromRatio(
                RationalFunction.Of(Rising(upper), Rising(lower) * (Poly.X + 1))
            ) with
            {
                Base = field.Read(z),
            };
            return term.Products.IsEmpty && !term.Poles.Any(pole => pole >= 0) && term.At(0) is { IsZero: false } first
                ? InfiniteSum.Of(field, new Formula(0, [term.Times(first.Inverse())], [], _ => 0))
                : null;
        }

        return value.Substitute(value.Generators.ToDictionary(generator => generator, Image).GetValueOrDefault);
    }

    private static List<Scalar> Parameters(ConstantField field, Poly polynomial) =>
        polynomial.Degree == 0
            ? []
            :
            [
                .. field
                    .Tower.Roots.Of(polynomial)
                    .SelectMany(part => Enumerable.Repeat(-part.Root, part.Multiplicity))
                    .OrderBy(value => value.ToComplex().Real),
            ];

    private static bool Converges(ConstantField field, List<Scalar> upper, List<Scalar> lower, Scalar z) =>
        upper.Count != lower.Count + 1
            ? upper.Count <= lower.Count
            : InfiniteSum.Side(field, z) is var side
                && (
                    side < 0
                    || (
                        side == 0
                        && (Scalar.Sum(lower) - Scalar.Sum(upper) + (z.IsOne ? 0 : 1)).Parts() is var (excess, _)
                        && field.Sign(excess) > 0
                    )
                );
}
