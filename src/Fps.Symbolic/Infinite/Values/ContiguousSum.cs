using Fps.Algebra;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// The sum of a hypergeometric term through known series with the same Gamma factors. Gosper's algorithm, extended by Abramov and
/// Petkovšek, writes the term as a combination of theirs plus a difference, which telescopes.
/// </summary>
internal static class ContiguousSum
{
    /// <summary>The sum if the term is itself a difference; else null.</summary>
    public static Scalar? Telescoped(SumContext context, HypergeometricTerm term, int first)
    {
        if (TermSummation.Gosper(term) is not { } closed || Drop(context, closed, term, first) is not { } sum)
        {
            return null;
        }

        void Tell(IStepPage page) =>
            page.Next(
                    "The series telescopes, since its term is",
                    new IndexedExpr("T", context.Index + 1) - new IndexedExpr("T", context.Index),
                    "with"
                )
                .Show(RelationExpr.Equal(new IndexedExpr("T", context.Index), context.Write(closed, first)))
                .Say("So the sum is the limit of T less its first value:")
                .Show(context.Line(context.Write(term, first), first, sum));
        context.Note("telescoping", Tell);
        return sum;
    }

    public static Scalar? Of(SumContext context, HypergeometricTerm term, int first)
    {
        var known = HypergeometricTable.For(context, term).FindAll(series => series.Term.HasKernelOf(term));
        if (known.Count == 0)
        {
            return null;
        }

        var own = Reduce(term);
        var reduced = known.ConvertAll(series => Reduce(series.Term));

        // One function reads better than a combination.
        var choices = Enumerable
            .Range(0, known.Count)
            .Select(place => new List<int> { place })
            .Append([.. Enumerable.Range(0, known.Count)]);
        foreach (var choice in choices)
        {
            if (
                LiouvillianIntegrator.Weights(
                    [(own.Open, choice.ConvertAll(place => reduced[place].Open))],
                    choice.Count
                ) is
                { } weights
            )
            {
                var parts = choice.Zip(weights).Where(part => !part.Second.IsZero).ToList();
                var closed =
                    own.Closed - RationalFunction.Sum(parts.Select(part => reduced[part.First].Closed * part.Second));
                return Combine(
                    context,
                    term,
                    closed,
                    parts.ConvertAll(part => (known[part.First], part.Second)),
                    first
                );
            }
        }

        return null;
    }

    private static (RationalFunction Closed, RationalFunction Open) Reduce(HypergeometricTerm term)
    {
        var (closed, open) = TermSummation.Reduce(term);
        return (closed.Multiplier, RationalFunction.Sum(open.Select(part => part.Term.Multiplier * part.Weight)));
    }

    private static Scalar? Combine(
        SumContext context,
        HypergeometricTerm term,
        RationalFunction closed,
        List<(KnownSeries Series, Scalar Weight)> parts,
        int first
    )
    {
        var difference = term with
        {
            Multiplier =
                term.Multiplier - RationalFunction.Sum(parts.Select(part => part.Series.Term.Multiplier * part.Weight)),
        };
        if (Drop(context, term with { Multiplier = closed }, difference, first) is not { } sum)
        {
            return null;
        }

        List<(HypergeometricTerm Term, Scalar Value)> used = [];
        foreach (var (series, weight) in parts)
        {
            if (series.Value() is not { } value)
            {
                return null;
            }

            used.Add((series.Term, value));
            sum += weight * (value - SumContext.Between(0, first, k => series.Term.At(k)!));
        }

        void Tell(IStepPage page)
        {
            var shown = page.Next(
                used.Count == 1 ? "A classical hypergeometric series is" : "Classical hypergeometric series are"
            );
            used.ForEach(part => shown.Show(context.Line(context.Write(part.Term, 0), 0, part.Value)));
            shown
                .Say("The term is a combination of such terms, but for a difference that telescopes. So")
                .Show(context.Line(context.Write(term, first), first, sum));
        }

        context.Note("contiguous relations", Tell);
        return sum;
    }

    /// <summary>The sum of the differences of T from the first index on. Off the point 1, T tends to 0, at least in Abel's sense.</summary>
    private static Scalar? Drop(SumContext context, HypergeometricTerm closed, HypergeometricTerm difference, int first)
    {
        var start = closed.Poles.Select(pole => pole + 1).Append(first).Max();
        var limit = Scalar.Zero;
        if (
            closed.Base.IsOne
            && closed.Products.Sum(part => part.Exponent * part.Factor.Degree) == 0
            && !closed.Multiplier.IsZero
        )
        {
            var isWritable = closed.Products.All(part => part.Factor.Degree == 1);
            limit = isWritable
                ? TermExpander.LimitOf(
                    context.Field,
                    GeometricPart.InGammas(context.Field, closed, context.Index),
                    context.Index
                )
                : null;
        }

        return limit is null
            ? null
            : limit - closed.At(start)! + SumContext.Between(first, start, k => difference.At(k)!);
    }
}
