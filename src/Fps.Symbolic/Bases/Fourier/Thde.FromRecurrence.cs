using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Operators;
using Fps.Presentation;

namespace Fps;

public sealed partial class Thde
{
    /// <summary>f^(j)(a) = f^(j)(b) for each j below the order, if the equation comes from a recurrence; else none.</summary>
    public IReadOnlyList<Expr> SideConditions =>
        Source is null
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Order)
                    .Select(j => new RelationExpr(
                        new DerivativeExpr("f", j, Problem.From),
                        Relation.Equal,
                        new DerivativeExpr("f", j, Problem.To)
                    )),
            ];

    /// <summary>The recurrence that the equation was made from. Its problem then has an interval, but 0 in place of a function.</summary>
    private Recurrence? Source { get; }

    /// <summary>The operator Σ p_k(t) D^k, as <see cref="Closure"/> takes it.</summary>
    public OreOperator ToOperator() => OreOperator.Of(new OperatorKind(IsShift: false, Problem.Variable), Coefficients);

    /// <summary>Nana Chiadjeu's Algorithm 4.1. It needs no ansatz, since n and S act on Fourier coefficients as θ and 1/z do on the function.</summary>
    internal static Thde FromRecurrence(Recurrence recurrence, Expr from, Expr to)
    {
        var problem = new FourierProblem(
            0,
            from,
            to,
            SymbolExpr.Fresh([from, to, .. recurrence.Coefficients], "t", "x"),
            assuming: null
        );
        var left = OreAlgebra.Shift.Of(
            recurrence.Coefficients.Select(p =>
                RationalReader.TryRead(problem.Constants, p, recurrence.Index)!.Numerator
            )
        );
        return new Thde(problem, new ThetaOperator(MellinTransform.ThetaParts(left)), inSines: null, recurrence);
    }

    private Page DescribePeriodic(Expr shown)
    {
        var page = new Page()
            .Say(
                "On",
                new ListExpr([Problem.From, Problem.To]),
                "the recurrence is that of the Fourier coefficients of the solutions of"
            )
            .Show(shown);
        return Order == 0 ? page : page.Say("with").Show([.. SideConditions]);
    }
}
