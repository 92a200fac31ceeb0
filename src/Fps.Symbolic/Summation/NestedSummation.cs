using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>Shifts and indefinite sums of nested terms of modulus 1. The results hold for all large indices.</summary>
internal static class NestedSummation
{
    public static List<NestedTerm> Collect(IEnumerable<NestedTerm> terms) =>
        [
            .. terms
                .GroupBy(term => term.Factor, term => term.Term)
                .SelectMany(group => HypergeometricTerm.Merge(group).Select(term => new NestedTerm(term, group.Key))),
        ];

    public static List<NestedTerm> Multiply(IEnumerable<NestedTerm> terms, HypergeometricTerm factor) =>
        [.. terms.Select(term => term with { Term = TermAlgebra.Multiply(term.Term, factor) })];

    /// <summary>The sequence n ↦ terms(n − 1).</summary>
    public static List<NestedTerm> Delay(IEnumerable<NestedTerm> terms) =>
        Collect(
            terms.SelectMany(term =>
                Multiply(
                    term.Factor switch
                    {
                        GivenFactor given => [new(TermAlgebra.Of(1), given with { Lag = given.Lag + 1 })],
                        PartialSum sum =>
                        [
                            new(TermAlgebra.Of(1), sum),
                            sum.Summand with
                            {
                                Term = sum.Summand.Term.Times(-1),
                            },
                        ],
                        _ => [new(TermAlgebra.Of(1))],
                    },
                    term.Term.Shift(-1)
                )
            )
        );

    /// <summary>A sequence y with y(n) − y(n − 1) = terms(n). Summation by parts leaves open only the sums that do not close.</summary>
    public static List<NestedTerm> Sum(IEnumerable<NestedTerm> terms) => Collect(Collect(terms).SelectMany(Sum));

    /// <summary>An index from which no term has a pole, and each factor obeys its rule.</summary>
    public static int RegularFrom(IEnumerable<NestedTerm> terms) =>
        terms.SelectMany(term => term.Term.Poles.Select(n => n + 1).Append(term.Factor?.First ?? 0)).Append(0).Max();

    /// <summary>Moves limits as long as that shortens the terms beside the sums: H(n) + 1/(n + 1) is H(n + 1). No sum may follow.</summary>
    public static List<NestedTerm> AbsorbIntoLimits(List<NestedTerm> terms)
    {
        var plain = HypergeometricTerm.Merge(terms.Where(term => term.Factor is null).Select(term => term.Term));
        var sums = terms.Where(term => term.Factor is not null).ToList();
        static int Cost(ImmutableArray<HypergeometricTerm> sum) =>
            sum.Sum(term => 1 + term.Multiplier.Denominator.Degree);
        var moves =
            from place in Enumerable.Range(0, sums.Count)
            from isUpper in (bool[])[true, false]
            from step in (int[])[1, -1]
            select (place, isUpper, step);
        foreach (var (place, isUpper, step) in moves)
        {
            while (
                sums[place] is (var weight, PartialSum sum)
                && MoveLimit(sum, isUpper, step) is var (moved, change)
                && HypergeometricTerm.Merge(plain.Add(TermAlgebra.Multiply(weight, change))) is var rest
                && Cost(rest) < Cost(plain)
            )
            {
                (plain, sums[place]) = (rest, new(weight, moved));
            }
        }

        return [.. sums, .. plain.Select(term => new NestedTerm(term))];
    }

    /// <summary>A simple sum with one limit moved by ±1, and what must be added to it to keep its value.</summary>
    private static (PartialSum Sum, HypergeometricTerm Change)? MoveLimit(PartialSum sum, bool isUpper, int step) =>
        sum.Summand is not (var term, null) ? null
        : isUpper ? (sum with { Reach = sum.Reach + step }, term.Shift(sum.Reach + Math.Max(step, 0)).Times(-step))
        : sum.HarmonicOrder is null && sum.Low + step >= 0 && term.At(sum.Low + Math.Min(step, 0)) is { } value
            ? (sum with { Low = sum.Low + step }, TermAlgebra.Of(step * value))
        : null;

    private static IEnumerable<NestedTerm> Sum(NestedTerm summand)
    {
        Budget.Check();
        if (summand.Factor is GivenFactor given)
        {
            return [Open(1, summand, Math.Max(Math.Max(given.First, given.Lag), 0))];
        }

        var (closed, open) = TermSummation.Reduce(summand.Term.Shift(1));
        if (
            open.Count > 0
            && summand.Factor is null
            && !TermAlgebra.IsRational(summand.Term)
            && (
                summand.Term.Multiplier.Numerator.Degree == 0
                || closed.Multiplier.Denominator.Degree > summand.Term.Multiplier.Denominator.Degree
            )
        )
        {
            // The reduced form would only be longer, as it is for the sum of k!.
            return [Open(1, summand, 0)];
        }

        var rest = open.Select(part =>
            Open(part.Weight, summand with { Term = part.Term.Shift(-1) }, TermAlgebra.IsRational(part.Term) ? 1 : 0)
        );
        return closed.Multiplier.IsZero
            ? rest
            :
            [
                .. rest,
                summand with
                {
                    Term = closed,
                },
                .. summand.Factor is PartialSum inner ? Sum(Multiply([inner.Summand], closed.Shift(-1).Times(-1))) : [],
            ];
    }

    private static bool GainsDivisor(Scalar before, Scalar after) =>
        Scalar.Of(Scalar.Fraction(after.Denominator, before.Denominator).Numerator).IsParametric;

    /// <summary>A sum that stays, with its constant factor outside.</summary>
    private static NestedTerm Open(Scalar weight, NestedTerm summand, int least)
    {
        var (top, bottom) = (summand.Term.Multiplier.Numerator, summand.Term.Multiplier.Denominator);
        var constant =
            top.Leading * Scalar.Content([.. top.Monic().Coefficients]) / Scalar.Content([.. bottom.Coefficients]);
        var low = summand.Term.Poles.Select(n => n + 1).Append(least).Max();

        // Taking x out of the sum of binomial(x, k) would leave a pole at x = 0.
        if (constant.IsParametric && summand.Term.At(low) is { } first && GainsDivisor(first, first / constant))
        {
            constant = 1;
        }

        return new(
            TermAlgebra.Of(weight * constant),
            new PartialSum(summand with { Term = summand.Term.Times(constant.Inverse()) }, low)
        );
    }
}
