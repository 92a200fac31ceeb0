using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps;

/// <summary>
/// f(x) = Σ c(n) ψ_n over n ≥ 0, for orthogonal polynomials or Bessel functions ψ_n. The first term is not halved. On an interval
/// [a, b] the polynomials are taken at (2x − a − b)/(b − a).
/// </summary>
public sealed partial class BasisSeries : Series
{
    private Page? page;

    internal BasisSeries(BasisResults results)
        : base(results.Problem.Function, results.Problem.Variable, results.Problem.Index) => Results = results;

    /// <inheritdoc/>
    public override Expr? Coefficient => Problem.Run(() => Results.Coefficient);

    /// <inheritdoc/>
    public override Recurrence? Recurrence => Problem.Run(() => Results.Recurrence);

    /// <inheritdoc/>
    public override IReadOnlyList<Expr> Conditions => Problem.Run(() => Results.Conditions);

    internal BasisResults Results { get; }

    internal override int? FirstIndex => 0;

    internal override IEnumerable<Warning> OwnWarnings => Problem.DivergenceWarnings;

    private BasisProblem Problem => Results.Problem;

    /// <inheritdoc/>
    public override Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        index < 0
            ? throw new InvalidInputException("The first index of this series is 0.") { Argument = nameof(index) }
            : Problem.Run(() => Results.Term(Limits.CheckedIndex(index)), options, cancellationToken);

    internal override Page Describe() => Problem.Run(() => page ??= Results.Describe());

    private protected override Derivation Explain() => Problem.Run(() => BasisSteps.Of(Results));

    private protected override Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    ) =>
        Problem.Run(
            () =>
            {
                ConvergencePlot.RequireNumbers(
                    Problem.Variable,
                    [Function, Problem.Argument, .. Problem.Family.Parameters]
                );
                Budget.Stage = "drawing the plot";
                return Problem
                    .Sample(ConvergencePlot.Reach(terms) + 1, Math.Clamp(12 * terms[^1], 360, 2400))
                    .Draw(terms);
            },
            options,
            cancellationToken
        );
}
