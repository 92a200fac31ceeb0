using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps;

/// <summary>
/// f(t) = Σ c(n) exp(iωnt) over all integers n, with ω = 2π/(b − a) for the interval [a, b]. The real form of the same
/// series is a(0) + Σ (a(n) cos ωnt + b(n) sin ωnt) over n ≥ 1; its first term is not halved.
/// </summary>
public sealed partial class FourierSeries : Series
{
    private readonly bool isReal;
    private readonly Once<SeriesAnswer> answer = new();

    internal FourierSeries(FourierProblem problem, bool isReal)
        : base(problem.Given, problem.Variable, problem.Index)
    {
        Problem = problem;
        this.isReal = isReal;
    }

    /// <summary>c(n), as a formula that is right at every integer; null if Fps has none.</summary>
    public override Expr? Coefficient => Problem.Run(() => Problem.Complex.FindCoefficient()?.Value);

    /// <summary>a(n), as a formula that is right for every n ≥ 0; null if Fps has none.</summary>
    public Expr? Cosine => Problem.Run(() => Problem.Cosines.FindCoefficient()?.Value);

    /// <summary>b(n), as a formula that is right for every n ≥ 1; null if Fps has none.</summary>
    public Expr? Sine => Problem.Run(() => Problem.Sines.FindCoefficient()?.Value);

    /// <inheritdoc/>
    public override Recurrence? Recurrence => Problem.Run(Problem.Complex.FindRecurrence);

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Answer.Conditions;

    internal FourierProblem Problem { get; }

    internal bool IsInRealForm => isReal;

    internal override Expansion Main => Problem.Complex;

    internal override int? FirstIndex => null;

    private protected override SeriesAnswer Answer =>
        Problem.Run(() => answer.Get(() => FourierLayout.Write(Problem, isReal)));

    private protected override ListExpr Domain => new([Problem.From, Problem.To]);

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Problem.Run(() => Problem.Complex.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    /// <summary>The same series, shown with cosines and sines. That is how a real function is shown at first.</summary>
    public FourierSeries ToRealForm() => Warned(new FourierSeries(Problem, isReal: true), AllWarnings);

    /// <summary>The same series, shown with exponentials.</summary>
    public FourierSeries ToComplexForm() => Warned(new FourierSeries(Problem, isReal: false), AllWarnings);

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) => Problem.Run(() => FourierPlot.Of(Problem, terms), options, cancellationToken);
}
