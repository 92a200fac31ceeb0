using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Rules a(bn + j) = c · a(n) + g_j(n) for each last digit j, as in the Josephus problem.</summary>
internal static class DigitRules
{
    public static Sequence? Solve(RecurrenceRules rules)
    {
        var index = rules.Index;
        var problem = ReducedProblem.Of(rules, [1], isSparse: true);
        if (ResidueClasses.PeriodOf(rules) is not int period || problem.Terms.First < 0)
        {
            return null;
        }

        var equations = ResidueClasses.Of(problem.Terms, period).ConvertAll(entry => entry.Equation);
        var radix = equations.Count;
        var digits = equations.Select(equation => Read(equation, index, radix)).ToList();
        _ = problem.Terms[problem.Terms.LastGiven + 1];
        _ = problem.Terms[problem.Terms.LastGiven + radix];
        if (
            digits.Contains(null)
            || digits.DistinctBy(digit => digit!.Weight).Count() > 1
            || digits.DistinctBy(digit => digit!.Digit).Count() < radix
            || radix < 2
        )
        {
            return problem.Solved(null);
        }

        var weight = digits[0]!.Weight;
        var costs = digits.OrderBy(digit => digit!.Digit).Select(digit => digit!.Cost).ToList();
        problem.Note("digits", page =>
            page.Next(
                "Each rule removes the last digit of the index in base",
                (Expr)radix,
                ", until a given value is left."
            )
        );
        var formula = ByPolynomial(problem, weight, costs) ?? ByLevels(problem, weight, costs);
        return problem.Solved(
            problem.WithEarlyTerms(formula, problem.Terms.LastGiven + 1, definedFrom: 1),
            RecursionTree.TrialIndices
        );
    }

    private static DigitRule? Read(Expr equation, SymbolExpr index, int radix)
    {
        var parts = LinearParts.Of(equation);
        if (
            TermIndex.AllIn(equation, index) is not { } all
            || !parts.TrueForAll(part => part.Unknown is null or IndexedExpr)
        )
        {
            return null;
        }

        var target = TermIndex.Highest(all);
        var byIndex = parts.ToLookup(
            part => part.Unknown is IndexedExpr term ? TermIndex.Of(term.Index, index) : null,
            part => part.Factor
        );
        var leading = Expr.Sum(byIndex[target]);
        if (
            target.Slope != radix
            || target.Offset.AsInt32 is not int offset
            || all.Except([target]).ToList() is not [{ Shift: int shift } earlier]
            || offset - (radix * shift) is var digit && (digit < 0 || digit >= radix)
            || leading == 0
        )
        {
            return null;
        }

        var weight = -Expr.Sum(byIndex[earlier]) / leading;
        var cost = Expr.Sum(byIndex[null].Select(factor => -factor / leading)).Replace(index, index - shift);
        return weight.DependsOn(index) ? null : new(offset - (radix * shift), weight, cost);
    }

    /// <summary>If a polynomial satisfies all the rules, the rest of the solution is only multiplied by c at each digit.</summary>
    private static Expr? ByPolynomial(ReducedProblem problem, Expr weight, List<Expr> costs)
    {
        var (field, index, radix) = (problem.Field, problem.Index, costs.Count);
        var sides = costs.ConvertAll(cost => RationalReader.TryRead(field, cost, index));
        if (!sides.TrueForAll(side => side is { IsPolynomial: true }) || weight is not NumberExpr { Value: var factor })
        {
            return null;
        }

        var size = Math.Max(sides.Max(side => side!.Numerator.Degree), 0) + 2;
        List<Scalar[]> rows = [];
        List<Scalar> right = [];
        foreach (var (digit, side) in sides.Index())
        {
            var images = Enumerable
                .Range(0, size)
                .Select(k => new Poly([digit, radix]).Pow(k) - Poly.Monomial(factor, k))
                .ToList();
            rows.AddRange(Enumerable.Range(0, size).Select(power => images.Select(image => image[power]).ToArray()));
            right.AddRange(Enumerable.Range(0, size).Select(power => side!.Numerator[power]));
        }

        if (LinearSystem.Solve(rows, right, size) is not { } coefficients)
        {
            return null;
        }

        var polynomial = new Poly(coefficients);
        var rest = RecursionTree.AtLeaf(problem, radix, "floor", leaf =>
            field.Write(problem.Terms[leaf] - polynomial.Evaluate(leaf))
        );
        var formula =
            field.Writer.WriteExpanded(polynomial, index)
            + (rest * weight.Pow(RecursionTree.Depth(problem, radix, "floor")));
        return RationalSimplifier.Shorten(formula, index);
    }

    private static Expr ByLevels(ReducedProblem problem, Expr weight, List<Expr> costs)
    {
        var (index, radix) = (problem.Index, costs.Count);
        var last = Expr.Call("mod", index, radix);
        var cases = costs.Select(
            (cost, digit) => (cost.Replace(index, (index - digit) / radix), (Expr)RelationExpr.Equal(last, digit))
        );
        var isDigit = costs.Index().All(entry => entry.Item == entry.Index);
        return RecursionTree.OfOneSize(problem, weight, radix, "floor", isDigit ? last : new PiecewiseExpr(cases));
    }

    private sealed record DigitRule(int Digit, Expr Weight, Expr Cost);
}
