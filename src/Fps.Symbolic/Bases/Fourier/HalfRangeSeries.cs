using Fps.Bases;
using Fps.Presentation;

namespace Fps;

/// <summary>
/// f(t) = Σ c(n) sin(πn(t − a)/(b − a)) over n ≥ 1, or the same with cosines over n ≥ 0, on an interval [a, b]. The first
/// cosine term is not halved.
/// </summary>
public sealed partial class HalfRangeSeries : Series
{
    private readonly HalfRange range;
    private Page? page;

    internal HalfRangeSeries(HalfRange range)
        : base(range.Original.Function, range.Original.Variable, range.Results.Problem.Index) => this.range = range;

    /// <inheritdoc/>
    public override Expr? Coefficient => Problem.Run(() => range.IsOdd ? Results.Sine : Results.Cosine);

    /// <inheritdoc/>
    public override Recurrence? Recurrence => Problem.Run(() => range.Recurrence);

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Problem.Run(() => Results.Conditions);

    /// <summary>The results for the odd or even extension, moved so that the interval starts at 0.</summary>
    internal FourierResults Results => range.Results;

    internal HalfRange Range => range;

    internal override int? FirstIndex => range.First;

    internal override string Letter => range.Name;

    private FourierProblem Problem => Results.Problem;

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        index < range.First
            ? throw new InvalidInputException($"The first index of this series is {range.First}.")
            {
                Argument = nameof(index),
            }
            : Problem.Run(() => range.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    internal override Page Describe() =>
        Problem.Run(() => page ??= new FourierPage(Results, range.Original).Write(range));

    private protected override Derivation Explain() => Problem.Run(() => FourierSteps.Of(Results, range));

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) => Problem.Run(() => FourierPlot.Of(Problem, terms, range), options, cancellationToken);
}
