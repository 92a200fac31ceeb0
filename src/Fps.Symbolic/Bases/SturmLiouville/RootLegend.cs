using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The positive roots of an equation, which give some eigenvalues.</summary>
/// <param name="Letter">Their usual name.</param>
/// <param name="Root">The root of an index.</param>
/// <param name="Equation">The equation, in a given unknown.</param>
/// <param name="First">The first index.</param>
internal sealed record RootSequence(string Letter, Func<Expr, Expr> Root, Func<Expr, Expr> Equation, int First)
{
    /// <summary>The last index, if they are finitely many. They then descend.</summary>
    public int? Last { get; init; }
}

/// <summary>Calls the roots that give eigenvalues by a letter, and says what they are.</summary>
internal sealed class RootLegend
{
    private const int ShownDigits = 6;
    private const int ShownRoots = 3;

    private readonly List<(RootSequence Roots, string Name)> named = [];
    private readonly SymbolExpr index;

    /// <summary>The letters differ from the symbols of the context.</summary>
    public RootLegend(IEnumerable<Eigenfunctions> families, SymbolExpr index, IEnumerable<Expr> context)
    {
        this.index = index;
        List<Expr> taken = [.. context];
        foreach (var roots in families.SelectMany(family => family.Roots).DistinctBy(roots => roots.Root(index)))
        {
            var name = SymbolExpr.Fresh(taken, roots.Letter, "beta", "kappa", "sigma", "xi", "eta");
            taken.Add(name);
            named.Add((roots, name.Name));
        }
    }

    public IEnumerable<SymbolExpr> Names => named.Select(entry => new SymbolExpr(entry.Name));

    public Expr Rename(Expr formula) => named.Count == 0 ? formula : Rewriting.Replace(formula, NameOf);

    /// <summary>The page with the roots by name, and a definition of each letter that it then uses.</summary>
    public Page Explain(Page page)
    {
        var renamed = page.Map(Rename);
        var formulas = renamed.Blocks.SelectMany(block => block.Parts).OfType<Expr>().ToList();
        foreach (var (roots, name) in named)
        {
            if (formulas.Exists(formula => formula.Has(node => node is IndexedExpr term && term.Name == name)))
            {
                Define(renamed, roots, name);
            }
        }

        return renamed;
    }

    /// <summary>Defines the letters of one family.</summary>
    public void Define(Page page, Eigenfunctions family)
    {
        foreach (
            var (roots, name) in named.Where(entry =>
                family.Roots.Any(own => own.Root(index) == entry.Roots.Root(index))
            )
        )
        {
            Define(page, roots, name);
        }
    }

    private static Expr WithDigits(Expr name, Expr root) =>
        root.Symbols().Any()
            ? name
            : new RelationExpr(name, Relation.Approximately, BallEvaluator.ToDecimal(root, ShownDigits));

    private void Define(Page page, RootSequence roots, string name)
    {
        var equation = roots.Equation(new SymbolExpr(name));
        if (roots.Last is int last)
        {
            var all = Enumerable
                .Range(roots.First, last - roots.First + 1)
                .Select(n => WithDigits(RelationExpr.Equal(new IndexedExpr(name, n), roots.Root(n)), roots.Root(n)));
            page.Say([
                "Here",
                .. all,
                last == roots.First ? "is the positive root of" : "are the positive roots of",
                equation,
                ".",
            ]);
            return;
        }

        var definition = RelationExpr.Equal(new IndexedExpr(name, index), roots.Root(index));
        var range = new RelationExpr(index, Relation.GreaterOrEqual, roots.First);
        var first = Enumerable
            .Range(roots.First, ShownRoots)
            .Select(n => WithDigits(new IndexedExpr(name, n), roots.Root(n)));
        object[] values = roots.Root(1).Symbols().Any() ? ["."] : [":", .. first, "."];
        page.Say([
            "Here",
            definition,
            "for",
            range,
            "are the positive roots of",
            equation,
            "in ascending order",
            .. values,
        ]);
    }

    private IndexedExpr? NameOf(Expr node)
    {
        var call = node is CallExpr { Name: "abs", Children: [var inner] } ? inner : node;
        if (!KnownFunctions.IsRoot(call))
        {
            return null;
        }

        var place = call.Children[^1];
        var match = named.Find(entry => entry.Roots.Root(place).Equals(node));
        return match.Name is null ? null : new IndexedExpr(match.Name, place);
    }
}
