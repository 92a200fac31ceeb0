using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Writing;

/// <summary>Displays formulas with a name for each root of a polynomial, and says which root it is where it first occurs on a page.</summary>
internal sealed class RootNames(Page page)
{
    private readonly Dictionary<Expr, Expr> names = [];

    public Page Page => page;

    /// <summary>Each line consists of formulas and words.</summary>
    public void Show(IReadOnlyList<object[]> lines)
    {
        if (
            !lines.Any(line =>
                Array.Exists(line, part =>
                    part is Expr formula && formula.Has(node => node is BinderExpr { Kind: Binder.RootOf })
                )
            )
        )
        {
            foreach (var line in lines)
            {
                page.Show(line);
            }

            return;
        }

        var formulas = lines.SelectMany(line => line).OfType<Expr>().ToList();
        var roots = formulas
            .SelectMany(formula => formula.Nodes())
            .OfType<BinderExpr>()
            .Where(binder => binder.Kind == Binder.RootOf && !names.ContainsKey(binder))
            .Distinct()
            .ToList();
        foreach (var root in roots)
        {
            var name = roots.Count + names.Count == 1 ? "rho" : FormattableString.Invariant($"rho{names.Count + 1}");
            names[root] = SymbolExpr.Fresh([.. formulas, .. names.Values], name);
        }

        foreach (var line in lines)
        {
            page.Show([
                .. line.Select(part =>
                    part is Expr formula ? Rewriting.Replace(formula, names.GetValueOrDefault) : part
                ),
            ]);
        }

        foreach (var (k, family) in roots.GroupBy(root => root.Body).Index())
        {
            var values = family
                .Select(root => new RelationExpr(names[root], Relation.Approximately, BallEvaluator.ToDecimal(root, 6)))
                .ToList();
            page.Say([
                k == 0 ? "where" : "and",
                .. values,
                values.Count == 1 ? "is a root of" : "are roots of",
                family.Key,
            ]);
        }
    }
}
