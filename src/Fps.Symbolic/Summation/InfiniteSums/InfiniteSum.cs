using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>
/// The exact sum of a closed form over all its indices. A rational function times a geometric term goes by partial
/// fractions into values of Lerch's transcendent, and any other term is a hypergeometric series.
/// </summary>
internal static class InfiniteSum
{
    /// <summary>Null unless the series is shown to converge. The residue classes are summed in the order of their indices.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="form">The terms.</param>
    /// <param name="isInside">Whether the caller vouches for a ratio that the assumptions do not place inside the unit circle.</param>
    public static Scalar? Of(ConstantField field, Formula form, bool isInside = false)
    {
        Budget.Stage = "summing a series";
        var regular = form.Exceptions.Select(n => n + 1).Append(Math.Max(form.Start, 0)).Max();
        var total = Scalar.Sum(Enumerable.Range(form.Start, regular - form.Start).Select(n => form[n]));
        int First(int modulus, int residue) => (int)new Rational(regular - residue, modulus).Ceiling();
        var (fractions, harmonic) = (new LerchSum(field), Scalar.Zero);
        foreach (var term in form.Terms.Where(term => !term.Products.IsEmpty))
        {
            if (HypergeometricSum.Of(field, term, First(term.Modulus, term.Residue)) is not { } value)
            {
                return null;
            }

            total += value;
        }

        foreach (
            var group in form
                .Terms.Where(term => term.Products.IsEmpty)
                .GroupBy(term => (term.Modulus, term.Residue, term.Base), term => term.Multiplier)
        )
        {
            var (modulus, first, ratio) = (
                group.Key.Modulus,
                First(group.Key.Modulus, group.Key.Residue),
                group.Key.Base
            );
            var whole = Poly.Sum(group.Select(multiplier => multiplier.Numerator / multiplier.Denominator));
            var side = isInside ? UnitCircle.SideOf(field, ratio) ?? -1 : Side(field, ratio);
            if (side > 0 || (side == 0 && !whole.IsZero))
            {
                return null;
            }

            total += Geometric(whole, ratio, first);
            foreach (
                var (rest, denominator) in group.Select(multiplier =>
                    (multiplier.Numerator % multiplier.Denominator, multiplier.Denominator)
                )
            )
            {
                PartialFractions(field, rest, denominator)
                    .ToList()
                    .ForEach(part => fractions.Add(part.Weight, ratio, part.Order, -part.Root, first));
                if (ratio.IsOne && rest[denominator.Degree - 1] is { IsZero: false } weight)
                {
                    // Up to n = N, weight/k adds up to a constant and weight · ln(N/modulus).
                    (harmonic, total) = (harmonic + weight, total - (weight * field.Log(modulus)));
                }
            }
        }

        return harmonic.IsZero ? total + fractions.Total() : null;
    }

    /// <summary>−1 inside the unit circle, 0 on it, 1 outside.</summary>
    public static int Side(ConstantField field, Scalar ratio) =>
        UnitCircle.SideOf(field, ratio)
        ?? throw new NoResultException(
            ratio.IsParametric
                ? $"The answer depends on whether |{field.Write(ratio)}| < 1. State it with 'assuming'."
                : $"Fps cannot decide whether |{field.Write(ratio)}| < 1."
        )
        {
            NeedsAssumption = ratio.IsParametric,
        };

    /// <summary>Σ p(k) z^k from the first k on, by Euler's transformation, which ends for a polynomial.</summary>
    private static Scalar Geometric(Poly polynomial, Scalar ratio, int first)
    {
        if (polynomial.IsZero)
        {
            return 0;
        }

        var (sum, inverse) = (Scalar.Zero, (1 - ratio).Inverse());
        for (var weight = ratio.Pow(first) * inverse; !polynomial.IsZero; weight *= ratio * inverse)
        {
            Budget.Check();
            (sum, polynomial) = (sum + (weight * polynomial.Evaluate(first)), polynomial.Shift(1) - polynomial);
        }

        return sum;
    }

    /// <summary>The summands weight/(k − root)^order of a proper fraction.</summary>
    private static IEnumerable<(Scalar Weight, int Order, Scalar Root)> PartialFractions(
        ConstantField field,
        Poly numerator,
        Poly denominator
    ) =>
        from pole in numerator.IsZero ? [] : field.Tower.Roots.Of(denominator)
        let count = pole.Multiplicity
        let principal = TruncatedSeries.Of(numerator.Shift(pole.Root, count), count)
            * TruncatedSeries.Of(denominator.Shift(pole.Root, 2 * count), count).Pow(-1)
        from order in Enumerable.Range(1, count)
        where !principal[-order].IsZero
        select (principal[-order], order, pole.Root);
}
