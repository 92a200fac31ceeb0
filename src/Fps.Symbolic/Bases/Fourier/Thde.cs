using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Infinite;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

/// <summary>
/// A trigonometric holonomic differential equation: Σ p_k(t) f^(k)(t) = 0, where the p_k are trigonometric polynomials
/// whose period is the length of an interval.
/// </summary>
public sealed partial class Thde : MathObject
{
    private readonly ThetaOperator equation;

    // The equation as a user gave it. The problem then has an interval, but 0 in place of a function.
    private readonly PosedEquation? given;

    private Thde(
        FourierProblem problem,
        ThetaOperator equation,
        bool? inSines,
        Recurrence? source = null,
        PosedEquation? given = null
    )
    {
        this.given = given;
        (Problem, this.equation, Source) = (problem, equation, source);
        var writer = new ThetaOperatorWriter(Problem.Algebra);

        // With cos and sin an odd span is widened by one, which may leave room for a lower order.
        var isWidened = equation.Span % 2 == 1 && Function is not null && (inSines ?? writer.IsReal(equation));
        var shorter = isWidened
            ? TrigonometricEquation.OfSpan(Problem.Algebra, Problem.Elements, equation.Span + 1, equation.Order - 1)
            : null;
        (Coefficients, Type) = writer.Write(shorter ?? equation, inSines);
        Conditions = new WrittenConditions(Problem.Constants, Problem.Index, first: 0).Complete([], () =>
            [Problem.Function, .. Coefficients, .. given?.Coefficients ?? []]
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

    /// <summary>The ends of the interval, whose length is a period of the coefficients.</summary>
    public (Expr From, Expr To) Interval => (Problem.From, Problem.To);

    /// <summary>How the equation was found, within the default time budget.</summary>
    public Derivation Steps =>
        Warned(
            Derivation.Of(
                new Step("trigonometric equation", WriteSteps) { Evidence = Evidence.Proved },
                field: null,
                Problem.Index
            ),
            AllWarnings
        );

    /// <summary>The function whose equation it is; null if it was given, or came from a recurrence.</summary>
    internal Expr? Function => Source is null && given is null ? Problem.Function : null;

    internal PosedEquation Posed =>
        given
        ?? (
            Order < 1
                ? throw new InvalidInputException("No derivative occurs in this equation.")
                : new PosedEquation("f", Problem.Variable, [.. Coefficients], 0)
                {
                    Interval = Interval,
                    Assuming = Problem.Constants.Assumptions.IsEmpty
                        ? null
                        : LogicExpr.And(Problem.Constants.Assumptions),
                }
        );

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
        function = SumsAsFunctions.OnInterval(function, from, to, variable, assuming);
        var input = InputReview.OnInterval(function, from, to, variable, assuming);
        var problem = FourierProblem.Of(function, from, to, variable, input.Assuming);
        return input.Warned(new Thde(problem, problem.Equation.Homogeneous, inSines: null));
    }

    /// <summary>The equation with exponentials, as few as there can be.</summary>
    public Thde ToExponentialForm() => Problem.Run(() => new Thde(Problem, equation, inSines: false, Source, given));

    /// <summary>The equation with cos and sin, of least type and then of least order.</summary>
    public Thde ToTrigonometricForm() => Problem.Run(() => new Thde(Problem, equation, inSines: true, Source, given));

    /// <summary>
    /// The recurrence of the function's complex Fourier coefficients, with the boundary terms and initial values; or the one it was made from.
    /// For an equation that was given without conditions, it is the recurrence of all periodic solutions.
    /// </summary>
    public Recurrence ToRecurrence(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Source
        ?? Problem.Run(
            () =>
                given is not null
                    ? RecurrenceOfPosed()
                    : Problem.Complex.FindRecurrence()
                        ?? throw new NoResultException(
                            "Fps cannot find the boundary terms at a branch point of the function."
                        ),
            options,
            cancellationToken
        );

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe()
    {
        if (given is not null)
        {
            var opening = new Page().Say("On", new ListExpr([Problem.From, Problem.To]), "the equation is");
            return (given with { Coefficients = [.. Coefficients] }).Show(opening).SayConditions(Conditions);
        }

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

    private void WriteSteps(IStepPage page)
    {
        var wave = Problem.Complex.Basis.Function(1);
        var shown = DerivativeExpr.Equation(given?.Name ?? "f", Problem.Variable, Coefficients, 0);
        if (given is not null)
        {
            page.Next("The equation is given:").Show(given.Shown);
            page.Next("Write its coefficients in", wave, "and clear their denominators:").Show(shown);
        }
        else if (Source is not null)
        {
            Source.Written.ShowEquation(page.Next("The recurrence is"));
            page.Next(
                    "On Fourier coefficients, the index acts as a multiple of the derivative, and its shift as division by",
                    wave,
                    ". So"
                )
                .Show(shown);
        }
        else
        {
            page.Next(
                "Write",
                Problem.Function,
                "and its derivatives as combinations of the same few functions, with coefficients that are rational in",
                wave,
                "."
            );
            page.Next("A linear dependence among them with as few harmonics as Fps finds is").Show(shown);
        }
    }
}
