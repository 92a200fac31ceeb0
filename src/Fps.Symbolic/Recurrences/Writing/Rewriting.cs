using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Recurrences;

/// <summary>Changes to formulas that have been written.</summary>
internal static class Rewriting
{
    /// <summary>Replaces the outermost nodes that have an image. Unlike <see cref="Expr.Map"/>, it leaves 1/bⁿ a fraction.</summary>
    public static Expr Replace(Expr formula, Func<Expr, Expr?> image) => image(formula) ?? formula switch
    {
        PowerExpr { Base: PowerExpr inner, Exponent: NumberExpr } power => new PowerExpr(Replace(inner, image), power.Exponent),
        _ => formula.Map(child => Replace(child, image)),
    };

    /// <summary>Displays lines of formulas and words, with a name for each root of a polynomial and a sentence that says which it is.</summary>
    public static void ShowWithNamedRoots(Page page, IReadOnlyList<object[]> lines)
    {
        var formulas = lines.SelectMany(line => line).OfType<Expr>().ToList();
        var roots = formulas.SelectMany(formula => formula.Nodes()).OfType<BinderExpr>().Where(binder => binder.Kind == Binder.RootOf)
            .Distinct().ToList();
        var names = new Dictionary<Expr, Expr>();
        foreach (var (k, root) in roots.Index())
        {
            names[root] = SymbolExpr.Fresh([.. formulas, .. names.Values], roots.Count == 1 ? "rho" : FormattableString.Invariant($"rho{k + 1}"));
        }

        foreach (var line in lines)
        {
            page.Show([.. line.Select(part => part is Expr formula && roots.Count > 0 ? Replace(formula, names.GetValueOrDefault) : part)]);
        }

        foreach (var family in roots.GroupBy(root => root.Body))
        {
            var values = family.Select(root => new RelationExpr(names[root], Relation.Approximately, BallEvaluator.ToDecimal(root, 6))).ToList();
            page.Say([family.Key.Equals(roots[0].Body) ? "where" : "and", .. values, values.Count == 1 ? "is a root of" : "are roots of", family.Key]);
        }
    }
}
