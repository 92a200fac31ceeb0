using Fps.Bases;
using Fps.Presentation;

namespace Fps;

/// <summary>
/// f(t) = Σ c(n) exp(iωnt) over all integers n, with ω = 2π/(b − a) for the interval [a, b]. The real form of the same
/// series is a(0) + Σ (a(n) cos ωnt + b(n) sin ωnt) over n ≥ 1; its first term is not halved.
/// </summary>
public sealed partial class FourierSeries : Series
{
    private readonly FourierResults results;
    private readonly bool isReal;
    private Page? page;

    internal FourierSeries(FourierResults results, bool isReal)
        : base(results.Problem.Function, results.Problem.Variable, results.Problem.Index) =>
        (this.results, this.isReal) = (results, isReal);

    /// <summary>c(n), as a formula that is right at every integer; null if Fps has none.</summary>
    public override Expr? Coefficient => Problem.Run(() => results.Coefficient);

    /// <summary>a(n), as a formula that is right for every n ≥ 0; null if Fps has none.</summary>
    public Expr? Cosine => Problem.Run(() => results.Cosine);

    /// <summary>b(n), as a formula that is right for every n ≥ 1; null if Fps has none.</summary>
    public Expr? Sine => Problem.Run(() => results.Sine);

    /// <inheritdoc/>
    public override Recurrence? Recurrence => Problem.Run(() => results.Recurrence);

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Problem.Run(() => results.Conditions);

    internal FourierResults Results => results;

    internal override int? FirstIndex => null;

    private FourierProblem Problem => results.Problem;

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Problem.Run(() => results.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    /// <summary>The same series, shown with cosines and sines. That is how a real function is shown at first.</summary>
    public FourierSeries ToRealForm() => new(results, isReal: true);

    /// <summary>The same series, shown with exponentials.</summary>
    public FourierSeries ToComplexForm() => new(results, isReal: false);

    internal override Page Describe() => Problem.Run(() => page ??= new FourierPage(results, Problem).Write(isReal));

    private protected override Derivation Explain() => Problem.Run(() => FourierSteps.Of(results));

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) => Problem.Run(() => FourierPlot.Of(Problem, terms), options, cancellationToken);
}
