using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Verification;

namespace Fps.Bases;

/// <summary>What the pages and the plots of series of modes share.</summary>
internal static class ModeExtensions
{
    private const int PlottedBits = 64;

    /// <summary>Some coefficients in doubles: from their formula, or else by quadrature.</summary>
    public static List<Complex> Estimate(this Expansion expansion, List<int> indices)
    {
        if (expansion.FindFormula() is { IsClosed: true } closed)
        {
            return indices.ConvertAll(n => closed[n].ToComplex());
        }

        if (expansion.FindCoefficient() is { } written && expansion.Basis is EigenBasis)
        {
            var at = BallEvaluator.ByIndex(written.Value, expansion.Basis.Index, PlottedBits);
            return indices.ConvertAll(n => at(n).ToComplex());
        }

        return [.. expansion.Basis.Reference.Enclose(indices, Reference.DoubleBits).Select(ball => ball.ToComplex())];
    }

    /// <summary>States conditions, of which those that hold an index are meant for every mode.</summary>
    public static Page SayConditions(this Page page, IReadOnlyList<Expr> conditions, IEnumerable<SymbolExpr> indices)
    {
        var used = indices.Where(index => conditions.Any(condition => condition.DependsOn(index))).ToList();
        return used.Count == 0 || Page.Quantifier(conditions).Length > 0
            ? page.SayConditions(conditions)
            : page.Say([
                "This holds for",
                .. conditions,
                ", for all",
                .. used.Select(index => new RelationExpr(index, Relation.GreaterOrEqual, 1)),
                ".",
            ]);
    }
}
