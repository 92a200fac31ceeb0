using Fps.Applications;

namespace Fps;

public abstract partial class Series
{
    /// <summary>Says whether a formula in one index gives the coefficients, or a sum in the variable is the series, in whatever form it is written.</summary>
    /// <param name="formula">The proposed formula.</param>
    /// <param name="from">The index from which it is claimed to hold; by default the first.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public CheckResult Check(
        Expr formula,
        int? from = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        return Marker.Mark(AnswerKeys.Of(this), formula, from, ProposalKind.Unstated);
    }
}

public sealed partial class FourierSeries
{
    /// <summary>Compares a formula with a(n), the coefficient of the n-th cosine; a(0) is the constant term, not halved.</summary>
    /// <inheritdoc cref="Series.Check" path="/param"/>
    public CheckResult CheckCosine(
        Expr formula,
        int? from = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        return Marker.Mark(AnswerKeys.OfCosines(this), formula, from, ProposalKind.Coefficient);
    }

    /// <summary>Compares a formula with b(n), the coefficient of the n-th sine.</summary>
    /// <inheritdoc cref="Series.Check" path="/param"/>
    public CheckResult CheckSine(
        Expr formula,
        int? from = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        return Marker.Mark(AnswerKeys.OfSines(this), formula, from, ProposalKind.Coefficient);
    }
}

public sealed partial class Sequence
{
    /// <summary>Says whether a formula in one index gives the terms, in whatever form it is written. A general solution may have constants of its own.</summary>
    /// <inheritdoc cref="Series.Check" path="/param"/>
    public CheckResult Check(
        Expr formula,
        int? from = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        return PassingConjecture(Marker.Mark(AnswerKeys.Of(this), formula, from, ProposalKind.Unstated));
    }
}
