using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Presentation;
using Fps.Writing;

namespace Fps;

/// <summary>
/// A trigonometric holonomic differential equation: Σ p_k(t) f^(k)(t) = 0, where the p_k are trigonometric polynomials
/// whose period is the length of an interval.
/// </summary>
public sealed partial class Thde : MathObject
{
    private readonly ThetaOperator equation;

    private Thde(FourierProblem problem, ThetaOperator equation, bool? inSines, Recurrence? source = null)
    {
        (Problem, this.equation, Source) = (problem, equation, source);
        var writer = new ThetaOperatorWriter(Problem.Algebra);

        // With cos and sin an odd span is widened by one, which may leave room for a lower order.
        var isWidened = equation.Span % 2 == 1 && source is null && (inSines ?? writer.IsReal(equation));
        var shorter = isWidened
            ? TrigonometricEquation.OfSpan(Problem.Algebra, Problem.Elements, equation.Span + 1, equation.Order - 1)
            : null;
        (Coefficients, Type) = writer.Write(shorter ?? equation, inSines);
        Conditions = new WrittenConditions(Problem.Constants, Problem.Index, first: 0).Complete([], () =>
            [Problem.Function, .. Coefficients]
        );
    }

    /// <summary>The coefficients p_0 to p_r, where p_k multiplies the k-th derivative.</summary>
    public IReadOnlyList<Expr> Coefficients { get; }

    /// <summary>The highest derivative, r.</summary>
    public int Order => Coefficients.Count - 1;

    /// <summary>The highest harmonic in the coefficients.</summary>
    public int Type { get; }

    /// <summary>What the parameters must satisfy: the assumptions, and that the function and its equation are defined.</summary>
    public IReadOnlyList<Expr> Conditions { get; }

    private FourierProblem Problem { get; }

    /// <summary>
    /// The equation of a function that leads to the recurrence of least order, and has the least order among those.
    /// It is written with cos and sin if it is real, else with exponentials.
    /// </summary>
    /// <inheritdoc cref="Series.Fourier" path="/param"/>
    /// <exception cref="NoResultException">Fps found no such equation.</exception>
    public static Thde Of(
        Expr function,
        Expr? from = null,
        Expr? to = null,
        Expr? variable = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        var input = InputReview.OnInterval(function, from, to, variable, assuming);
        var problem = FourierProblem.Of(function, from, to, variable, input.Assuming);
        return input.Warned(new Thde(problem, problem.Equation.Homogeneous, inSines: null));
    }

    /// <summary>The equation with exponentials, as few as there can be.</summary>
    public Thde ToExponentialForm() => Problem.Run(() => new Thde(Problem, equation, inSines: false, Source));

    /// <summary>The equation with cos and sin, of least type and then of least order.</summary>
    public Thde ToTrigonometricForm() => Problem.Run(() => new Thde(Problem, equation, inSines: true, Source));

    /// <summary>
    /// The recurrence of the function's complex Fourier coefficients, with the boundary terms and initial values; or the one it was made from.
    /// </summary>
    public Recurrence ToRecurrence(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Source
        ?? Problem.Run(
            () =>
                Problem.Complex.FindRecurrence()
                ?? throw new NoResultException("Fps cannot find the boundary terms at a branch point of the function."),
            options,
            cancellationToken
        );

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe()
    {
        var name = new DerivativeExpr("f", 0, Problem.Variable);
        var shown = DerivativeExpr.Equation("f", Problem.Variable, Coefficients, 0);
        var page = Source is not null
            ? DescribePeriodic(shown)
            : new Page()
                .Say(
                    "On",
                    new ListExpr([Problem.From, Problem.To]),
                    "the function",
                    new RelationExpr(name, Relation.Equal, Problem.Function),
                    "satisfies"
                )
                .Show(shown);
        return page.SayConditions(Conditions);
    }
}
