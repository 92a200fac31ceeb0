using Fps.Expressions;
using Fps.Presentation;

namespace Fps;

/// <summary>The formal power series y(x) = Σ c(n) x^n of a sequence, given by its linear differential equation.</summary>
public sealed class GeneratingFunction : MathObject
{
    private readonly Recurrence recurrence;
    private readonly int start;

    internal GeneratingFunction(Recurrence recurrence, int start, OreOperator left, Expr rightSide) =>
        (this.recurrence, this.start, Operator, RightSide) = (recurrence, start, left, rightSide);

    /// <summary>The differential operator that takes y to the right-hand side.</summary>
    public OreOperator Operator { get; }

    /// <summary>A rational function of x. If the recurrence has no initial values, it holds them as symbols c_0, c_1, ….</summary>
    public Expr RightSide { get; }

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe()
    {
        var (x, n) = (Operator.Kind.Variable, recurrence.Index);
        Expr Derivative(int order) => new DerivativeExpr("y", order, x);
        var series = new BinderExpr(
            Binder.Sum,
            [new IndexedExpr(recurrence.Name, n) * x.Pow(n), n, start, ConstantExpr.Infinity]
        );
        var page = new Page()
            .Say("The series", new RelationExpr(Derivative(0), Relation.Equal, series), "satisfies")
            .Show(
                new RelationExpr(
                    Expr.Sum(Operator.Coefficients.Reverse().Select(term => term.Value * Derivative(term.Key))),
                    Relation.Equal,
                    RightSide
                )
            );
        object[] values =
        [
            .. recurrence
                .InitialValues.Where(term => term.Key >= start)
                .Select(term => new RelationExpr(
                    new IndexedExpr(recurrence.Name, term.Key),
                    Relation.Equal,
                    term.Value
                )),
        ];
        return values.Length == 0 || Operator.Order == 0 ? page : page.Say(["with", .. values, "."]);
    }
}
