using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The cosines from n = 0 or the sines from n = 1, whose coefficients fold those of the waves at n and −n.</summary>
/// <param name="problem">The function on a whole period.</param>
/// <param name="isSine">Which of the two it is.</param>
/// <param name="half">For a half-range series, the function as it was given, of which the other is the extension.</param>
internal sealed class SinusoidBasis(FourierProblem problem, bool isSine, FourierProblem? half = null) : IBasis
{
    public ConstantField Field => problem.Constants;

    public SymbolExpr Variable => problem.Variable;

    public SymbolExpr Index => problem.Index;

    public string Letter => isSine ? "b" : "a";

    public int? FirstIndex => isSine ? 1 : 0;

    public Step Definition => field ??= new("definition", Define);

    public IEnumerable<IMethod> Methods => [new Folding(this, problem.Complex)];

    public Reference Reference =>
        field ??= problem.Complex.Basis.Reference.Folded(
            (n, plus, minus) =>
                isSine ? (plus - minus).TimesI()
                : n == 0 ? plus
                : plus + minus
        );

    private Expr Origin => half?.From ?? 0;

    public Expr Function(Expr index) =>
        !isSine && index is NumberExpr { Value.IsZero: true }
            ? 1
            : Expr.Call(isSine ? "sin" : "cos", problem.Angle(index, unit: 1, Origin));

    /// <summary>From n = 1 on, the coefficients of an odd or even function are a fixed multiple of its c(n).</summary>
    public Derived<LinearRecurrence>? FindRecurrence()
    {
        if (half is null || problem.Complex.FindLinearRecurrence() is not { } complex)
        {
            return null;
        }

        var factor = isSine ? 2 * Scalar.I : 2;
        var recurrence = complex.Value with { RightSide = complex.Value.RightSide.From(1).Times(factor) };
        var relation = RelationExpr.Equal(
            new IndexedExpr(Letter, Index),
            Field.Write(factor) * new IndexedExpr("c", Index)
        );
        var step = new Step("symmetry", page =>
            page.ShowRecurrence(Field, recurrence, "By symmetry", relation, "from 1 on, so")
        );
        return new(recurrence, step.After(problem.Complex.Basis.Definition, complex.Step.Giving("c")));
    }

    public Expr Integral(int n)
    {
        var given = half ?? problem;
        var length = half is null ? problem.Whole.Length : problem.Whole.To;
        var integral = new BinderExpr(Binder.Integral, [given.Function * Function(n), Variable, given.From, given.To]);
        return Field.Write((n == 0 ? 1 : 2) / length) * integral;
    }

    private void Define(IStepPage page)
    {
        if (half is not null)
        {
            page.Next(
                $"Move the interval to start at 0, and extend the function to an {(isSine ? "odd" : "even")} one on",
                new ListExpr([problem.From, problem.To]),
                "."
            );
        }
    }

    private Formula Fold(Formula complex)
    {
        var folded = isSine ? complex.FoldOdd() : complex.Fold();
        var plus = new IndexedExpr("c", Index);
        var minus = new IndexedExpr("c", -Index);
        var rule = RelationExpr.Equal(
            new IndexedExpr(Letter, Index),
            isSine ? ConstantExpr.I * (plus - minus) : plus + minus
        );
        object[] mean = isSine ? [] : ["and", RelationExpr.Equal(new IndexedExpr("a", 0), new IndexedExpr("c", 0))];
        void Write(IStepPage page)
        {
            page.Next([
                $"The terms of opposite indices combine to {(isSine ? "sines" : "cosines")}, with",
                rule,
                .. mean,
                ".",
            ]);
            page.Show(folded);
        }

        return folded.By("real form", Write, Evidence.Proved);
    }

    /// <summary>Passes on what the methods for the complex coefficients came to.</summary>
    private sealed class Folding(SinusoidBasis basis, Expansion complex) : IMethod
    {
        public Outcome Try() => complex.FindFormula() is { } formula ? new(basis.Fold(formula)) : complex.Search();
    }
}
