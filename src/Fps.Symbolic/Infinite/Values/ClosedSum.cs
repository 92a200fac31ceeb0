using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>The closed form of a series that is known to converge, or of a power series near 0. Its methods stand beside it.</summary>
internal static class ClosedSum
{
    private const int MaxParts = 32;
    private const int MaxSkipped = 3;

    public static Scalar? Of(SumContext context, Expr term, int first)
    {
        Budget.Stage = "summing a series";
        var (field, k) = (context.Field, context.Index);
        if (TermShape.VanishesFrom(field, term, k) is int end)
        {
            return SumContext.Between(first, Math.Max(first, end), j => context.At(term, j));
        }

        return OfHolonomic(context, term, first)
            ?? context.Try(() => InBlocks(context, term, first))
            ?? context.Try(() => TelescopingSum.Of(context, term, first))
            ?? context.Try(() => ClosedProduct.SumOfLogarithms(context, term, first));
    }

    /// <summary>For a sum of hypergeometric terms, each perhaps times a special sequence.</summary>
    public static Scalar? OfHolonomic(SumContext context, Expr term, int first) =>
        context.Try(() =>
        {
            if (Parts(context.Field, term, context.Index) is not var (parts, from))
            {
                return null;
            }

            var start = Math.Max(Math.Max(first, from), 0);
            var sum = SumContext.Between(first, start, j => context.At(term, j));
            foreach (var group in parts.GroupBy(part => part.Special, part => part.Term))
            {
                var terms = HypergeometricTerm.Merge(group);
                if (
                    (group.Key.Equals(1) ? OfTerms(context, terms, start) : OfSpecial(context, terms, group.Key, start))
                    is not { } value
                )
                {
                    return null;
                }

                sum += value;
            }

            return sum;
        });

    /// <summary>The term as a sum of hypergeometric terms times other sequences, and the index from which that is right.</summary>
    public static (List<(HypergeometricTerm Term, Expr Special)> Parts, int From)? Parts(
        ConstantField field,
        Expr term,
        SymbolExpr k
    )
    {
        List<(HypergeometricTerm Term, Expr Special)> parts = [];
        Stack<Expr> open = new([term]);
        var from = 0;
        while (open.TryPop(out var summand))
        {
            var factors = TermShape
                .Factors(summand)
                .ToLookup(factor => TermReader.TryRead(field, factor, k) is not null);
            var others = factors[false].ToList();
            var readable = Expr.Product(factors[true]);
            var place = others.FindIndex(factor =>
                factor is SumExpr or PowerExpr { Base: SumExpr, Exponent: NumberExpr { Value.AsInt32: > 0 } }
            );
            if (place >= 0)
            {
                var (sum, left) = others[place] is PowerExpr power
                    ? (power.Base, power.Base.Pow(power.Exponent - 1))
                    : (others[place], (Expr)1);
                others[place] = left;
                sum.Children.ToList().ForEach(child => open.Push(readable * child * Expr.Product(others)));
            }
            else if (TermReader.TryRead(field, readable, k) is var (terms, start))
            {
                parts.AddRange(
                    terms.Select(own =>
                        (
                            own,
                            SumWriter.MergePowers(
                                Expr.Product(others.OrderBy(factor => factor.ToString(), StringComparer.Ordinal))
                            )
                        )
                    )
                );
                from = Math.Max(from, start);
            }
            else
            {
                return null;
            }

            if (parts.Count + open.Count > MaxParts && others.Count > 0)
            {
                return null;
            }
        }

        return (parts, from);
    }

    /// <summary>The term in its own counter, and the first value of that counter.</summary>
    private static (HypergeometricTerm Term, int First) InCounter(HypergeometricTerm term, int start) =>
        (term with { Modulus = 1, Residue = 0 }, (int)new Rational(start - term.Residue, term.Modulus).Ceiling());

    private static Scalar? OfTerms(SumContext context, ImmutableArray<HypergeometricTerm> terms, int start)
    {
        var field = context.Field;
        var sum = Scalar.Zero;
        List<HypergeometricTerm> rational = [];
        foreach (var whole in terms)
        {
            var (term, first) = InCounter(whole, start);
            var isPowerSeries = term.Base.IsParametric && term.Base.IsReal;
            if (term.Products.IsEmpty && !isPowerSeries)
            {
                rational.Add(whole);
            }
            else if (OfTerm(context, term, first) is { } value)
            {
                sum += value;
            }
            else
            {
                return null;
            }
        }

        if (rational.Count == 0)
        {
            return sum;
        }

        return RationalSum.Of(context, rational, start) is { } rest ? sum + rest : null;
    }

    private static Scalar? OfTerm(SumContext context, HypergeometricTerm term, int first) =>
        (term.Products.IsEmpty ? null : context.Try(() => ContiguousSum.Telescoped(context, term, first)))
        ?? (
            term.Products.Any(part => part.Factor.IsParametric)
                ? context.Try(() => ContiguousSum.Of(context, term, first))
                : null
        )
        ?? context.Try(() => GeneratingSum.Of(context, term, 1, first))
        ?? context.Try(() => ContiguousSum.Of(context, term, first))
        ?? context.Try(() => ClassicalSeries.Of(context, term, first))
        ?? context.Try(() =>
            term.Products.IsEmpty ? RationalSum.Of(context, [term], first) : AsHypergeometric(context, term, first)
        );

    private static Scalar? AsHypergeometric(SumContext context, HypergeometricTerm term, int first)
    {
        var growth = term.Products.Sum(part => part.Exponent * part.Factor.Degree);

        // From 0 on, the series has the fewest parameters, which the classical theorems need.
        var start = first <= MaxSkipped && !term.Poles.Any(pole => pole >= 0) ? 0 : first;
        if (
            growth > 0
            || HypergeometricSum.Of(
                context.Field,
                term,
                start,
                isInside: UnitCircle.SideOf(context.Field, term.Base) is null
            )
                is not { } whole
        )
        {
            return null;
        }

        var sum = whole - SumContext.Between(start, first, k => term.At(k)!);
        context.Note("hypergeometric series", page =>
            page.Next("The quotient of consecutive terms is rational, so the series is hypergeometric:")
                .Show(context.Line(context.Write(term, first), first, sum))
        );
        return sum;
    }

    private static Scalar? OfSpecial(
        SumContext context,
        ImmutableArray<HypergeometricTerm> terms,
        Expr special,
        int start
    )
    {
        var k = context.Index;
        var sum = Scalar.Zero;
        foreach (var whole in terms)
        {
            var (term, first) = InCounter(whole, start);
            var section = special.Replace(k, (whole.Modulus * k) + whole.Residue);
            var value = context.Try(() => DirichletSum.Of(context, term, section, first))
                ?? context.Try(() => TabulatedSum.Of(context, term, section, first))
                ?? context.Try(() => EulerSum.Of(context, term, section, first))
                ?? context.Try(() => GeneratingSum.Of(context, term, section, first));
            if (value is null)
            {
                return null;
            }

            sum += value;
        }

        return sum;
    }

    /// <summary>The terms of a convergent series may be added up in blocks, in which periodic signs and cases are settled.</summary>
    private static Scalar? InBlocks(SumContext context, Expr term, int first)
    {
        var (field, k) = (context.Field, context.Index);
        var period = TermShape.Period(field, term, k);
        var start = (int)new Rational(Math.Max(first, TermShape.CasesEnd(field, term, k)), period).Ceiling();
        var block = Expr.Sum(Enumerable.Range(0, period).Select(r => TermShape.Section(field, term, k, period, r)));
        if (block == term)
        {
            return null;
        }

        var head = SumContext.Between(first, period * start, j => context.At(term, j));
        context.Note("blocks", page =>
            page.Next(
                    period == 1
                        ? "Past the first terms, one formula holds:"
                        : FormattableString.Invariant($"Add up the terms in blocks of {period}:")
                )
                .Show(RelationExpr.Equal(context.Sum(term, first), field.Write(head) + context.Sum(block, start)))
        );
        return OfHolonomic(context, block, start) is { } tail ? head + tail : null;
    }
}
