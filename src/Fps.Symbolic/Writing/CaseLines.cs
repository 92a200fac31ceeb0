using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Writing;

/// <summary>Sets the cases of a sequence as displayed lines: "a₁ = 1/2" and "aₙ = … for even n ≥ 2".</summary>
internal sealed class CaseLines(string name, SymbolExpr index)
{
    private const int MaxListedExclusions = 3;

    /// <summary>The sequence begins at <paramref name="start"/>, or is two-sided if that is null.</summary>
    public List<object[]> Of(Cases cases, int? start)
    {
        var covers = Covers(cases, start);
        List<object[]> lines =
        [
            .. (covers ? cases.Exceptions : cases.NeededExceptions).Select(Exception),
            .. cases.Formulas.Select(formula => Formula(formula, cases)),
        ];
        if (!covers)
        {
            lines.Add([Equation(index, 0), lines.Count == 0 ? "for all" : "for all other", index]);
        }

        return lines;
    }

    private static bool Covers(Cases cases, int? start)
    {
        var sides = cases.Formulas.GroupBy(formula => (formula.Low, formula.High)).ToList();
        if (
            sides.Count == 0
            || sides.Exists(side => side.Sum(formula => formula.Residues.Length) < side.First().Modulus)
        )
        {
            return false;
        }

        var (low, high) = (sides[0].Key.Low, sides[^1].Key.High);
        return (low, high) is (null, null)
            || (
                low is int end
                && (start ?? high + 1) is int first
                && cases
                    .Exceptions.Where(exception => exception.Low >= first && exception.High < end)
                    .Sum(exception => exception.High - exception.Low + 1)
                    == end - first
            );
    }

    private RelationExpr Equation(Expr at, Expr value) => new(new IndexedExpr(name, at), Relation.Equal, value);

    private object[] Exception(Branch branch) =>
        branch.Low is not int n || branch.High != n ? [Equation(index, branch.Value), "for", branch.Range]
        : branch.Subject.Equals(index) ? [Equation(n, branch.Value)]
        : [new RelationExpr(Equation(-n, new IndexedExpr(name, n)), Relation.Equal, branch.Value)];

    private object[] Formula(Branch formula, Cases cases)
    {
        bool Applies(int n) =>
            !formula.Subject.Equals(index) || formula.Residues.Contains((int)Integers.Mod(n, formula.Modulus));
        var excluded = cases
            .Exceptions.Where(formula.Overlaps)
            .Where(exception =>
                exception.Low != exception.High
                || Applies(exception.Low!.Value)
                || (!exception.Subject.Equals(index) && Applies(-exception.Low.Value))
            )
            .ToList();
        var isListed =
            excluded.Count <= MaxListedExclusions && excluded.TrueForAll(exception => exception.Low == exception.High);
        var isParity = formula is { Modulus: 2, HasEveryResidue: false };
        List<Expr> conditions = [formula.Range, isParity ? ConstantExpr.True : formula.Congruence];
        conditions.AddRange(
            isListed
                ? excluded.Select(exception => new RelationExpr(
                    exception.Subject,
                    Relation.NotEqual,
                    exception.Low!.Value
                ))
                : []
        );
        conditions.RemoveAll(condition => condition is ConstantExpr);
        var words =
            !isListed ? "for all other"
            : conditions.Count == 0 && !isParity ? "for all"
            : "for";
        var parity =
            !isParity ? ""
            : formula.Residues[0] == 0 ? " even"
            : " odd";
        return [Equation(index, formula.Value), words + parity, .. conditions.DefaultIfEmpty(index)];
    }
}
