using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>Solves a recurrence with harmonic numbers and other indefinite sums, as subseries.</summary>
internal static class NestedSums
{
    // So many leading zeros are taken off a subseries at most.
    private const int MaxZeros = 4;

    private static SymbolExpr Counter => SpecialTerm.Counter;

    /// <summary>The terms that the formula is made of join the ingredients, whose poles restrict the parameters.</summary>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence, List<Formula> ingredients)
    {
        var (recurrence, start) = (sequence.Recurrence, sequence.Start!.Value);
        if (new DAlembertianSolver(field, Counter).Solve(recurrence, start, sequence.Value) is not { } solution)
        {
            return null;
        }

        ingredients.Add(new(Math.Max(start, 0), solution.Ingredients, [], _ => 0));
        var terms = new UnrolledSequence(recurrence, start, sequence.Value);
        List<SpecialTerm> subseries = [];
        foreach (var part in Split(SpecialTerm.Subseries(1, 0, solution.Kernel), start))
        {
            var trimmed = part;
            while (terms[trimmed.First!.Value].IsZero && trimmed.First < start + (MaxZeros * trimmed.Stride))
            {
                trimmed = trimmed.Advance(1);
            }

            subseries.Add(trimmed with { Kernel = LinearForms.Factor(trimmed.Kernel) });
        }

        var regular = ClosedFormSolver.RegularFrom(recurrence, start) + recurrence.Order;
        var end = subseries.Select(part => part.First!.Value).Append(regular).Append(Reach(solution.Kernel)).Max();
        var singles = Indices.Between(start, end).Where(n => subseries.TrueForAll(part => part.CounterAt(n) is null));
        return Formula.Of(field, Formula.Finite([.. singles], n => terms[n]), subseries);
    }

    /// <summary>An index beyond those that the formula treats apart.</summary>
    private static int Reach(Expr formula)
    {
        var reach = int.MinValue;
        foreach (var (value, condition) in (formula as PiecewiseExpr)?.Cases ?? [])
        {
            if (SingleIndex(condition) is int n)
            {
                reach = Math.Max(reach, n + 1);
            }
            else if (value is PiecewiseExpr && Congruence(condition) is var (modulus, residue))
            {
                var inner = Math.Max(Reach(Section(value, modulus, residue)), 0);
                reach = Math.Max(reach, (modulus * inner) + residue);
            }
        }

        return reach;
    }

    private static Expr Section(Expr formula, int modulus, int residue) =>
        LinearForms.Substitute(formula, Counter, (modulus * Counter) + residue);

    /// <summary>Takes apart the cases for single indices, after which a subseries starts, and those for residue classes.</summary>
    private static IEnumerable<SpecialTerm> Split(SpecialTerm series, int start)
    {
        if (series.Kernel is not PiecewiseExpr piecewise)
        {
            return series.Kernel is NumberExpr { Value.IsZero: true } ? [] : [series.Advance(series.StepsTo(start))];
        }

        var cases = piecewise.Cases.ToList();
        var first = series.First!.Value;
        if (cases.Count > 0 && SingleIndex(cases[0].Condition) is int k)
        {
            var rest = series with { Kernel = new PiecewiseExpr(cases[1..]) };
            return Split(rest, Math.Max(start, (series.Stride * k) + first + 1));
        }

        if (cases is [(var body, ConstantExpr)])
        {
            return Split(series with { Kernel = body }, start);
        }

        if (cases.Exists(piece => Congruence(piece.Condition) is null))
        {
            return [series.Advance(series.StepsTo(start))];
        }

        return cases.SelectMany(piece =>
        {
            var (modulus, residue) = Congruence(piece.Condition)!.Value;
            var section = Section(piece.Value, modulus, residue);
            return Split(
                SpecialTerm.Subseries(series.Stride * modulus, first + (series.Stride * residue), section),
                start
            );
        });
    }

    private static int? SingleIndex(Expr condition) =>
        condition is RelationExpr { Left: SymbolExpr, Relation: Relation.Equal, Right: NumberExpr number }
            ? number.Value.AsInt32
            : null;

    private static (int Modulus, int Residue)? Congruence(Expr condition) =>
        condition
            is RelationExpr
            {
                Left: CallExpr { Name: "mod", Children: [SymbolExpr, NumberExpr { Value.AsInt32: int modulus }] },
                Relation: Relation.Equal,
                Right: NumberExpr { Value.AsInt32: int residue },
            }
            ? (modulus, residue)
            : null;
}
