using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>One recursive call: weight · T(index).</summary>
internal sealed record Subproblem(Expr Weight, TermIndex Index);

/// <summary>T(n) = Σ weight · T(fraction · n) + cost(n): exact at the powers of the base, at every n where it can be, and its growth.</summary>
internal sealed class DivideAndConquerRules(ReducedProblem problem, List<Subproblem> calls, Expr cost)
{
    private SymbolExpr Index => problem.Index;

    public static Sequence? Solve(RecurrenceRules rules)
    {
        var all = TermIndex.AllIn(Expr.Sum(rules.Rules.Select(rule => rule.Equation)), rules.Index);
        if (all is null)
        {
            return RepeatedRoots.Solve(rules);
        }

        if (all.Exists(term => term.Slope.Sign <= 0) || all.DistinctBy(term => term.Slope).Count() < 2)
        {
            return null;
        }

        if (rules.Rules is not [{ When: null } rule])
        {
            return DigitRules.Solve(rules);
        }

        var target = TermIndex.Highest(all);
        if (
            !target.Offset.IsZero
            || target.Rounding is not null
            || Read(rule.Equation, rules.Index, target) is not var (calls, cost)
        )
        {
            return null;
        }

        var powers = BaseOf(calls);
        var free = Enumerable.Range(0, powers?.Order ?? 1).Select(k => (int)BigInteger.Pow(powers?.Base ?? 1, k));
        var problem = ReducedProblem.Of(rules, free, isSparse: true);
        return new DivideAndConquerRules(problem, calls, cost).Solve(powers);
    }

    /// <summary>The calls and the cost, with the index rescaled so that the equation gives T(n).</summary>
    private static (List<Subproblem> Calls, Expr Cost)? Read(Expr equation, SymbolExpr index, TermIndex target)
    {
        var parts = LinearParts.Of(equation.Replace(index, index / Expr.Number(target.Slope)));
        if (!parts.TrueForAll(part => part.Unknown is null or IndexedExpr))
        {
            return null;
        }

        var byIndex = parts.ToLookup(
            part => part.Unknown is IndexedExpr term ? TermIndex.Of(term.Index, index) : null,
            part => part.Factor
        );
        var leading = Expr.Sum(byIndex[new(1, 0)]);
        if (leading == 0)
        {
            return null;
        }

        Expr Solved(IEnumerable<Expr> factors) => Expr.Sum(factors.Select(factor => -factor / leading));
        var calls = byIndex
            .Where(same => same.Key is not null && same.Key != new TermIndex(1, 0))
            .Select(same => new Subproblem(Solved(same), same.Key!))
            .ToList();
        return calls.TrueForAll(call => call.Index.Slope < 1) ? (calls, Solved(byIndex[null])) : null;
    }

    /// <summary>The whole b of which every divisor is a power, and the highest such power; null if there is none.</summary>
    private static (int Base, int Order)? BaseOf(List<Subproblem> calls)
    {
        var divisors = calls.ConvertAll(call => call.Index.Divisor ?? 0);
        if (divisors.Contains(0) || calls.Exists(call => !DropsOut(call.Index)))
        {
            return null;
        }

        for (var degree = 1; BigInteger.Pow(2, degree) <= divisors.Min(); degree++)
        {
            var candidate = (int)Integers.Root(divisors.Min(), degree);
            var exponents = divisors.ConvertAll(divisor => PowerChain.Logarithm(candidate, divisor));
            if (!exponents.Contains(null))
            {
                return (candidate, exponents.Max()!.Value);
            }
        }

        return null;
    }

    /// <summary>Whether the offset is rounded away at the multiples of the divisor.</summary>
    private static bool DropsOut(TermIndex index) =>
        index.Rounding switch
        {
            "floor" => index.Offset.Floor().IsZero,
            "ceil" => index.Offset.Ceiling().IsZero,
            _ => index.Offset.IsZero,
        };

    private Sequence? Solve((int Base, int Order)? powers)
    {
        var page = new Page();
        var chain = powers is var (b, order) ? PowerChain.Of(problem, b, order) : null;
        var atPowers = chain?.Solve(calls, cost, page);
        var isTotal = calls.TrueForAll(call => call.Index.Rounding is not null) && HasEveryTerm();
        var formula = isTotal ? RecursionTree.Formula(problem, calls, cost) : atPowers;
        if (isTotal && formula is not null)
        {
            problem.Verify(formula, RecursionTree.TrialIndices);
            var range = new RelationExpr(Index, Relation.GreaterOrEqual, problem.Terms.First);
            WrittenCases.ShowCases(
                page.Say("For every", range, ", the solution is"),
                problem.Rules.TermAt(Index),
                formula
            );
        }

        var growth = AkraBazzi.Growth(problem, calls, cost, isTotal ? null : chain, page);
        if (page.Blocks.Count == 0)
        {
            return isTotal ? problem.Solved(null) : null;
        }

        problem.Outline = problem.Outline with
        {
            First = isTotal ? problem.Terms.First : chain?.First ?? problem.Terms.First,
            Next = isTotal ? null : chain?.Next,
            AtPowers = atPowers,
            Growth = growth,
        };
        return problem.Finish(formula, page);
    }

    /// <summary>Whether the first index that is not given, and so each later one, leads to terms before it that exist.</summary>
    private bool HasEveryTerm()
    {
        var terms = problem.Terms;
        var next = terms.LastGiven + 1;
        var isGapless = problem.Rules.Values.DistinctBy(given => given.Place).Count() == next - terms.First;
        bool Exists(TermIndex call) =>
            problem.Field.Read(call.Write(next)).AsInt32 is int place && place >= terms.First && place < next;
        return isGapless && calls.TrueForAll(call => Exists(call.Index));
    }
}
