using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Linear rules by parity or by any residue, and periodic coefficients. The sections a(qn + j) satisfy a linear system.</summary>
internal static class PeriodicRules
{
    public static Sequence? Solve(RecurrenceRules rules)
    {
        var index = rules.Index;
        var indices = TermIndex.AllIn(Expr.Sum(rules.Rules.Select(rule => rule.Equation)), index);
        if (
            indices?.Select(term => term.Slope).Distinct().ToList() is not [{ AsInt32: int slope and > 0 }]
            || indices.Exists(term => term.Rounding is not null || !term.Offset.IsInteger)
            || ResidueClasses.PeriodOf(rules) is not int period
            || slope * period == 1
        )
        {
            return null;
        }

        var order = rules.Rules.Max(rule => Span(TermIndex.AllIn(rule.Equation, index)!));
        var problem = ReducedProblem.Of(rules, Enumerable.Range(0, Math.Max(order, 1)));
        var modulus = slope * period;
        var names = Enumerable.Range(0, modulus).Select(j => FormattableString.Invariant($"{rules.Name}{j}")).ToList();
        var classes = ResidueClasses.Of(problem.Terms, period);
        RequireOneRuleEach(rules, classes.ConvertAll(entry => entry.Equation), modulus);

        Expr Sectioned(Expr part)
        {
            if (part is not IndexedExpr term)
            {
                return part.Map(Sectioned);
            }

            var offset = TermIndex.Of(term.Index, index)!.Offset;
            var turns = (offset / modulus).Floor();
            return new IndexedExpr(names[(int)Integers.Mod(offset.Numerator, modulus)], index + Expr.Number(turns));
        }

        var equations = classes.ConvertAll(entry => (Sectioned(entry.Equation), entry.From));
        if (Uncoupling.Of(problem.Field, index, names, equations) is not { } system)
        {
            return null;
        }

        problem.Terms.RequireConsistent(order);
        return Interlace(problem, names, system);
    }

    private static int Span(List<TermIndex> indices) =>
        (int)(indices.Max(term => term.Offset) - indices.Min(term => term.Offset)).Numerator;

    private static void RequireOneRuleEach(RecurrenceRules rules, List<Expr> equations, int modulus)
    {
        var residues = equations
            .Select(equation => TermIndex.AllIn(equation, rules.Index))
            .OfType<List<TermIndex>>()
            .Select(indices => (int)Integers.Mod(TermIndex.Highest(indices).Offset.Numerator, modulus))
            .ToList();
        for (var residue = 0; residue < modulus; residue++)
        {
            var count = residues.Count(other => other == residue);
            if (count != 1)
            {
                var term = rules.TermAt((modulus * rules.Index) + residue);
                throw new InvalidInputException(
                    count == 0 ? $"No equation gives {term}." : $"Several equations give {term}."
                );
            }
        }
    }

    private static Sequence Interlace(ReducedProblem problem, List<string> names, Uncoupling system)
    {
        var (index, modulus) = (problem.Index, names.Count);
        var page = new Page().Say("The solution is");
        List<(Expr Value, Expr Condition)> cases = [];
        foreach (var (residue, name) in names.Index())
        {
            var term = problem.Rules.TermAt((modulus * index) + residue);
            var first = (int)new Rational(problem.Terms.First - residue, modulus).Ceiling();
            var linear = system.For(name, first, m => problem.Terms.Written((modulus * m) + residue));
            var definition = RelationExpr.Equal(new IndexedExpr(name, index), term);
            if (
                problem.SolveLinear(linear, "Put", definition, ". Eliminating the other residue classes leaves").Formula
                is not { } formula
            )
            {
                return problem.Solved(null);
            }

            WrittenCases.ShowCases(page, term, formula, new(index, Relation.GreaterOrEqual, first));
            var isLast = residue == modulus - 1;
            Expr condition = isLast ? ConstantExpr.True : RelationExpr.Equal(Expr.Call("mod", index, modulus), residue);
            cases.Add((formula.Replace(index, (index - residue) / modulus), condition));
        }

        problem.Require(system.Conditions);
        var whole = new PiecewiseExpr(cases);
        problem.Verify(whole, [.. Enumerable.Range(modulus * (system.RegularFrom + 2), 2 * modulus)]);
        return problem.Finish(whole, page);
    }
}
