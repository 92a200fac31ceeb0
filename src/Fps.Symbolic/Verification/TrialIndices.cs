using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Verification;

/// <summary>Chooses the indices at which a formula is compared, so that every case that is printed gets its turn.</summary>
internal static class TrialIndices
{
    // Up to this modulus every residue class is tried, and beyond it those that the formula names.
    private const int MaxFullPeriod = 12;

    /// <summary>The indices, ascending by size.</summary>
    /// <param name="written">The formula as it is printed.</param>
    /// <param name="index">Its index.</param>
    /// <param name="first">The first index at which it holds; null if it holds at every integer.</param>
    /// <param name="origin">Where the consecutive indices begin.</param>
    /// <param name="reference">What it is compared with.</param>
    public static List<int> For(Expr written, SymbolExpr index, int? first, int origin, Reference reference)
    {
        HashSet<int> special = [.. reference.NotableIndices];
        HashSet<(int Modulus, int Residue)> classes = [];
        foreach (var relation in ConditionsOn(written, index))
        {
            Note(relation, special, classes);
        }

        var period = classes.Select(entry => entry.Modulus).Where(modulus => modulus <= MaxFullPeriod).Append(2).Max();
        var sizes = special.Select(n => first is null ? Math.Abs(n) : n);
        var beyond = sizes.Where(n => n < reference.Reach - MaxFullPeriod).Append(origin).Max();
        HashSet<int> indices =
        [
            .. special,
            .. Enumerable.Range(origin, reference.Run),
            .. Enumerable.Range(beyond, period + 1),
        ];
        foreach (var (modulus, residue) in classes.Where(entry => entry.Modulus > MaxFullPeriod))
        {
            var member = beyond + 1 + (int)Integers.Mod(residue - beyond - 1, modulus);
            indices.UnionWith([member, member + 1]);
            if (first is null)
            {
                indices.Add(beyond + 1 + (int)Integers.Mod(-residue - beyond - 1, modulus));
            }
        }

        var all = first is null ? indices.SelectMany(n => new[] { n, -n }).Distinct() : indices.Where(n => n >= first);
        return [.. all.OrderBy(Math.Abs)];
    }

    /// <summary>The relations that tell the cases of a formula apart.</summary>
    private static IEnumerable<RelationExpr> ConditionsOn(Expr written, SymbolExpr index) =>
        written.Nodes().OfType<RelationExpr>().Where(relation => relation.DependsOn(index));

    private static void Note(RelationExpr relation, HashSet<int> special, HashSet<(int, int)> classes)
    {
        var (subject, bound) =
            relation.Left is NumberExpr ? (relation.Right, relation.Left) : (relation.Left, relation.Right);
        if (bound is not NumberExpr { Value.AsInt32: int value })
        {
            return;
        }

        if (subject is CallExpr { Name: "mod", Children: [_, NumberExpr { Value.AsInt32: int modulus }] })
        {
            classes.Add((modulus, value));
        }
        else
        {
            var isSingle = relation.Relation is Relation.Equal or Relation.NotEqual;
            special.UnionWith(isSingle ? [value] : Indices.Between(value - 1, value + 2));
        }
    }
}
