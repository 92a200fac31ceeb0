using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The coefficients of a series for every value of an integer parameter, with a case wherever the index meets it.</summary>
internal sealed class IntegerFamily : MathObject, IExplained
{
    private readonly Page page = new();
    private readonly Step lastStep;

    /// <param name="problem">The function and its parameter.</param>
    /// <param name="specimen">The series for one value, which has the basis and the interval.</param>
    /// <param name="formulas">The coefficients.</param>
    /// <param name="conditions">What the parameters satisfy, beside being an integer.</param>
    /// <param name="lastStep">The comparison, after the derivation.</param>
    public IntegerFamily(
        IntegerProblem problem,
        Series specimen,
        FamilyFormulas formulas,
        List<Expr> conditions,
        Step lastStep
    )
    {
        this.lastStep = lastStep;
        Parameter = problem.Parameter;
        Index = (SymbolExpr)specimen.Index;
        Coefficient = formulas.Coefficient;
        Conditions = [.. conditions, RelationExpr.Equal(Expr.Call("mod", Parameter, 1), 0)];
        var first = specimen is PowerSeries or FourierSeries
            ? -ConstantExpr.Infinity
            : (Expr)specimen.FirstIndex!.Value;
        Expr Summed(Expr coefficient, Expr low) =>
            new BinderExpr(Binder.Sum, [coefficient * specimen.BasisFunction, Index, low, ConstantExpr.Infinity]);
        Sum = Summed(Coefficient, first);

        var name = new DerivativeExpr("f", 0, specimen.Variable);
        var term = new IndexedExpr(specimen.Letter, Index);
        object[] place = specimen.Interval is var (from, to)
            ? ["on", new ListExpr([from, to])]
            : ["at", RelationExpr.Equal(specimen.Variable, (specimen as PowerSeries)?.Point ?? 0)];
        page.Say([
            "For an integer",
            Parameter,
            ", the series of",
            RelationExpr.Equal(name, problem.Function),
            .. place,
            "is",
        ]);
        page.Show(new RelationExpr(name, Relation.Corresponds, Summed(term, first)));
        page.Say("where, taking the first case that applies,").ShowCases(term, Coefficient);
        if (formulas is { Cosine: { } cosine, Sine: { } sine })
        {
            page.Say(
                "In the real form, whose first term is not halved, the cosines from",
                RelationExpr.Equal(Index, 0),
                "and the sines from",
                RelationExpr.Equal(Index, 1),
                "have"
            );
            page.ShowCases(new IndexedExpr("a", Index), cosine).ShowCases(new IndexedExpr("b", Index), sine);
        }
        else if (specimen is FourierSeries)
        {
            var (plus, minus) = (new IndexedExpr("c", Index), new IndexedExpr("c", -Index));
            page.Say(
                "For",
                new RelationExpr(Index, Relation.GreaterOrEqual, 1),
                ", the real form has",
                RelationExpr.Equal(new IndexedExpr("a", Index), plus + minus),
                "and",
                RelationExpr.Equal(new IndexedExpr("b", Index), ConstantExpr.I * (plus - minus)),
                "."
            );
        }

        page.SayDoubts(lastStep).SayConditions(conditions);
    }

    public SymbolExpr Parameter { get; }

    public SymbolExpr Index { get; }

    public Expr Coefficient { get; }

    public Expr Sum { get; }

    public IReadOnlyList<Expr> Conditions { get; }

    public Derivation Steps => Passing(Derivation.Of(lastStep, null, Index));

    internal override Evidence OwnEvidence => lastStep.Established;

    internal override Page Describe() => page;
}
