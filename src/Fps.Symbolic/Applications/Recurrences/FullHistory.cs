using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;

namespace Fps.Applications;

/// <summary>
/// Recurrences with sums over all earlier terms, such as that of quicksort. Each sum becomes a sequence of its own, whose
/// difference is its last term, and the linear system that results is uncoupled.
/// </summary>
internal sealed class FullHistory(ReducedProblem problem)
{
    private readonly List<string> names = [problem.Rules.Name];
    private readonly List<(Expr Equation, int From)> equations = [];
    private readonly List<Expr> definitions = [];

    private SymbolExpr Index => problem.Index;

    public static Sequence? Solve(RecurrenceRules rules)
    {
        if (
            rules.Rules is not [{ When: null } rule]
            || !rule.Equation.Has(node => node is BinderExpr { Kind: Binder.Sum } && RecurrenceText.HasTerms(node))
            || TermIndex.AllIn(rule.Equation, rules.Index) is not { } indices
            || TermIndex.Highest(indices).Shift is null
        )
        {
            return null;
        }

        var first = indices.Where(term => term.Slope.IsZero).Select(term => term.Offset.AsInt32).Min() ?? 0;
        var problem = ReducedProblem.Of(rules, [first]);
        return new FullHistory(problem).ByDifferences(rule) ?? Convolutions.Solve(problem);
    }

    private Sequence? ByDifferences(RecurrenceRule rule)
    {
        var from = problem.Terms.HoldsFrom(rule);
        List<Expr> summands = [];
        foreach (var (unknown, factor) in LinearParts.Of(rule.Equation))
        {
            var replaced = unknown is BinderExpr { Kind: Binder.Sum } sum
                ? WithRunningSums(sum, ref from)
                : unknown ?? 1;
            if (replaced is null)
            {
                return null;
            }

            summands.Add(factor * replaced);
        }

        equations.Add((Expr.Sum(summands), from));
        if (Uncoupling.Of(problem.Field, Index, names, equations) is not { } system)
        {
            return null;
        }

        problem.Note("running sums", page =>
        {
            var lines = page.Next("Name the sums over earlier terms. The difference of each is its last term.");
            definitions.ForEach(definition => lines.Show(definition));
        });
        var linear = system.For(problem.Rules.Name, problem.Terms.First, problem.Terms.Written);
        var solution = problem.SolveLinear(linear, "Subtracting shifted copies of the recurrence removes the sums:");
        problem.Require(system.Conditions);
        problem.Outline = problem.Outline with { Linear = solution.Recurrence };
        if (solution.Formula is null)
        {
            solution.Recurrence.Written.Show(problem.Remarks.Say("The sequence also satisfies"));
        }

        return problem.Solved(solution.Formula, system.RegularFrom + 3);
    }

    /// <summary>The sum in terms of running sums, if its weight is a polynomial in n, up to factors that are free of the counter.</summary>
    private Expr? WithRunningSums(BinderExpr sum, ref int from)
    {
        var counter = sum.Variable;
        if (
            sum.Children[2] is not NumberExpr { Value.AsInt32: int low }
            || TermIndex.Of(sum.Children[3], Index)?.Shift is not int reach
        )
        {
            return null;
        }

        from = Math.Max(from, low - reach);
        List<Expr> summands = [];
        foreach (var (unknown, factor) in LinearParts.Of(sum.Body))
        {
            if (unknown is null)
            {
                summands.Add(sum.With(sum.Children.SetItem(0, factor)));
                continue;
            }

            var subscript = (unknown as IndexedExpr)?.Index;
            var part = subscript is null ? null : Reindexed(subscript, factor, counter, low, reach);
            if (part is null)
            {
                return null;
            }

            summands.Add(part);
        }

        return Expr.Sum(summands);
    }

    /// <summary>Counts by the index of the term, whether that is k + s or n − k + s.</summary>
    private Expr? Reindexed(Expr subscript, Expr weight, SymbolExpr counter, int low, int reach)
    {
        if (TermIndex.Of(subscript, counter)?.Shift is int shift)
        {
            return Separated(weight.Replace(counter, counter - shift), counter, low + shift, reach + shift);
        }

        var mirrored = RationalReader.TryRead(problem.Field, subscript + counter - Index, Index)?.AsConstant?.AsInt32;
        return mirrored is int offset
            ? Separated(weight.Replace(counter, Index - counter + offset), counter, offset - reach, offset - low)
            : null;
    }

    /// <summary>Σ weight · a(k) over low ≤ k ≤ n + reach.</summary>
    private Expr? Separated(Expr weight, SymbolExpr counter, int low, int reach)
    {
        var factors = (weight is ProductExpr ? weight.Children : [weight]).ToLookup(factor =>
            factor.DependsOn(counter)
        );
        if (
            RationalReader.TryRead(problem.Field, Expr.Product(factors[true]), Index)
            is not { IsPolynomial: true } polynomial
        )
        {
            return null;
        }

        List<Expr> summands = [];
        foreach (
            var (power, coefficient) in polynomial.Numerator.Coefficients.Index().Where(entry => !entry.Item.IsZero)
        )
        {
            var name = SymbolExpr.Fresh(names.Select(taken => new SymbolExpr(taken)), "S").Name;
            var term = problem.Field.Write(coefficient) * problem.Rules.TermAt(counter);
            var running = new IndexedExpr(name, Index);
            names.Add(name);
            definitions.Add(RelationExpr.Equal(running, new BinderExpr(Binder.Sum, [term, counter, low, Index])));
            equations.Add((running - new IndexedExpr(name, Index - 1) - term.Replace(counter, Index), low));
            summands.Add(Index.Pow(power) * new IndexedExpr(name, Index + reach));
        }

        return Expr.Product(factors[false]) * Expr.Sum(summands);
    }
}
