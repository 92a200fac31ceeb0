using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>Series whose term is a combination of shifts of any functions, such as 1/√k − 1/√(k + 2), with weights that add up to 0.</summary>
internal sealed class TelescopingSum
{
    private const int MaxShift = 6;
    private const int MaxSummands = 24;

    private readonly SumContext context;
    private readonly int first;

    // The index is read as the first one plus a positive parameter, in constants of its own.
    private readonly ConstantField local;

    private TelescopingSum(SumContext context, int first)
    {
        this.context = context;
        this.first = first;
        local = new ConstantField([.. context.Field.Assumptions, new RelationExpr(Index, Relation.Greater, first)]);
    }

    private SymbolExpr Index => context.Index;

    public static Scalar? Of(SumContext context, Expr term, int first)
    {
        var method = new TelescopingSum(context, first);
        return context.Try(() => method.Sum(term, term))
            ?? context.Try(() => method.Sum(term, method.local.Write(method.local.Read(term))))
            ?? context.Try(() => method.InPartialFractions(term) is { } split ? method.Sum(term, split) : null);
    }

    /// <summary>The summands, with products multiplied out and logarithms of products split.</summary>
    private IEnumerable<Expr> Summands(Expr term)
    {
        switch (term)
        {
            case SumExpr when term.DependsOn(Index):
                return term.Children.SelectMany(Summands);
            case ProductExpr:
                return term.Children.Aggregate((IEnumerable<Expr>)[1], (products, factor) =>
                    [.. products.SelectMany(_ => Summands(factor), (a, b) => a * b).Take(MaxSummands + 1)]
                );
            case CallExpr { Name: "ln", Children: [var argument] }
                when RationalReader.TryRead(local, argument, Index) is { IsZero: false } rational:
                var factors = TermShape
                    .Factors(local.Writer.Write(rational, Index))
                    .Select(factor => factor as PowerExpr ?? new PowerExpr(factor, 1))
                    .ToList();
                return factors.TrueForAll(factor => local.WeakSign(local.Read(factor.Base)) > 0)
                    ? factors.Select(factor => factor.Exponent * Expr.Log(factor.Base))
                    : [term];
            default:
                return [term];
        }
    }

    /// <summary>A term that is rational in one power q^k, split over the roots of its denominator.</summary>
    private Expr? InPartialFractions(Expr term)
    {
        var value = local.Read(term);
        if (
            value.Generators.Where(generator => local.Write(Scalar.Of(generator)).DependsOn(Index)).ToList()
            is not [var power]
        )
        {
            return null;
        }

        Poly Side(MultiPoly side) => new(side.CoefficientsIn(power).Select(Scalar.Of));
        var (top, bottom) = (Side(value.Numerator), Side(value.Denominator));
        if (
            power.IsAlgebraic
            || bottom.Degree < 2
            || top.Degree > bottom.Degree
            || bottom.Radical().Degree < bottom.Degree
        )
        {
            return null;
        }

        var written = local.Write(Scalar.Of(power));
        var fractions = local
            .Tower.Roots.Of(bottom)
            .Select(pole =>
                local.Write(top.Evaluate(pole.Root) / bottom.Derivative().Evaluate(pole.Root))
                / (written - local.Write(pole.Root))
            );
        return local.Write((top / bottom)[0]) + Expr.Sum(fractions);
    }

    private Scalar? Sum(Expr original, Expr term)
    {
        var summands = Summands(term).ToList();
        if (summands.Count is < 2 or > MaxSummands)
        {
            return null;
        }

        List<Expr> antidifference = [];
        List<Expr> rest = [];
        while (summands is [var model, ..])
        {
            var shifts = summands
                .Select(summand => (Summand: summand, Match: Match(summand, model)))
                .Where(entry => entry.Match is not null)
                .ToList();
            shifts.ForEach(entry => summands.Remove(entry.Summand));
            var lowest = shifts.Min(entry => entry.Match!.Value.Shift);

            // f(k + j) − f(k + lowest) is the difference of the values in between.
            foreach (var (weight, shift) in shifts.Select(entry => entry.Match!.Value))
            {
                antidifference.AddRange(
                    Indices.Between(lowest, shift).Select(j => local.Write(weight) * model.Replace(Index, Index + j))
                );
            }

            rest.Add(
                local.Write(Scalar.Sum(shifts.Select(entry => entry.Match!.Value.Weight)))
                    * model.Replace(Index, Index + lowest)
            );
        }

        return antidifference.Count == 0 ? null : Finish(original, Expr.Sum(antidifference), Expr.Sum(rest));
    }

    private Scalar? Finish(Expr term, Expr closed, Expr rest)
    {
        var field = context.Field;
        if (
            Limit(closed) is not { } limit
            || (rest.Equals(0) ? 0 : ClosedSum.OfHolonomic(context, rest, first)) is not { } others
        )
        {
            return null;
        }

        var sum = limit - context.At(closed, first) + others;
        void Tell(IStepPage page) =>
            page.Next(
                    "The series telescopes, since its term is",
                    new IndexedExpr("T", Index + 1) - new IndexedExpr("T", Index) + rest,
                    "with"
                )
                .Show(RelationExpr.Equal(new IndexedExpr("T", Index), closed))
                .Say("That tends to", field.Write(limit), ", so")
                .Show(context.Line(term, first, sum));
        context.Note("telescoping", Tell);
        return sum;
    }

    private Scalar? Limit(Expr closed)
    {
        var field = context.Field;
        var total = Scalar.Zero;
        foreach (
            var (ratio, amplitude) in GeometricPart.OnUnitCircle(
                new SignQuestions(field),
                GeometricPart.Of(field, closed, Index),
                Index
            )
        )
        {
            if (TermExpander.LimitOf(field, amplitude, Index) is not { } limit || !(ratio.IsOne || limit.IsZero))
            {
                return null;
            }

            total += limit;
        }

        return total;
    }

    /// <summary>The weight and the shift with summand(k) = weight · model(k + shift).</summary>
    private (Scalar Weight, int Shift)? Match(Expr summand, Expr model)
    {
        if (summand == model)
        {
            return (1, 0);
        }

        // The index is moved up, so that the model is read where it is defined.
        var value = local.Read(summand.Replace(Index, Index + MaxShift));
        foreach (var shift in Enumerable.Range(-MaxShift, (2 * MaxShift) + 1).OrderBy(Math.Abs))
        {
            Budget.Check();
            var other = local.Read(model.Replace(Index, Index + MaxShift + shift));
            if (!other.IsZero && value / other is var weight && !local.Write(weight).DependsOn(Index))
            {
                return (weight, shift);
            }
        }

        return null;
    }
}
