using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps;

/// <summary>
/// f(t) = Σ c(n) sin(πn(t − a)/(b − a)) over n ≥ 1, or the same with cosines over n ≥ 0, on an interval [a, b]. The first
/// cosine term is not halved.
/// </summary>
public sealed partial class HalfRangeSeries : Series
{
    private readonly HalfRange range;
    private readonly Once<SeriesAnswer> answer = new();

    internal HalfRangeSeries(HalfRange range)
        : base(range.Original.Given, range.Original.Variable, range.Extension.Index) => this.range = range;

    /// <inheritdoc/>
    public override Expr? Coefficient => Problem.Run(() => Main.FindCoefficient()?.Value);

    /// <inheritdoc/>
    public override Recurrence? Recurrence => Problem.Run(Main.FindRecurrence);

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Answer.Conditions;

    internal override Expansion Main => range.Expansion;

    internal HalfRange Range => range;

    internal override int? FirstIndex => range.First;

    private protected override SeriesAnswer Answer => Problem.Run(() => answer.Get(() => FourierLayout.Write(range)));

    private protected override ListExpr Domain => new([range.Original.From, range.Original.To]);

    private FourierProblem Problem => range.Extension;

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        index < range.First
            ? throw new InvalidInputException($"The first index of this series is {range.First}.")
            {
                Argument = nameof(index),
            }
            : Problem.Run(() => Main.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) => Problem.Run(() => FourierPlot.Of(Problem, terms, range), options, cancellationToken);
}
