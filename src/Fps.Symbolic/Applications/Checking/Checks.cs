using Fps.Applications;

namespace Fps;

/// <summary>Says whether a formula for the coefficients of a series is right, in whatever form it is written.</summary>
public static class Checks
{
    /// <summary>Compares a formula in the series' index with its coefficients.</summary>
    /// <param name="series">The series.</param>
    /// <param name="formula">The proposed formula.</param>
    /// <param name="from">The index from which it is claimed to hold; by default the first.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    public static CheckResult Check(this Series series, Expr formula, int? from = null, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(series, AnswerKey.Of, formula, from, options, cancellationToken);

    /// <summary>Compares a formula with a(n), the coefficient of the n-th cosine; a(0) is the constant term, not halved.</summary>
    /// <inheritdoc cref="Check(Series, Expr, int?, FpsOptions, CancellationToken)" path="/param"/>
    public static CheckResult CheckCosine(this FourierSeries series, Expr formula, int? from = null, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(series, AnswerKey.OfCosines, formula, from, options, cancellationToken);

    /// <summary>Compares a formula with b(n), the coefficient of the n-th sine.</summary>
    /// <inheritdoc cref="Check(Series, Expr, int?, FpsOptions, CancellationToken)" path="/param"/>
    public static CheckResult CheckSine(this FourierSeries series, Expr formula, int? from = null, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(series, AnswerKey.OfSines, formula, from, options, cancellationToken);

    /// <summary>Compares a formula with the solution of a recurrence, from a given index or the first.</summary>
    public static CheckResult Check(this Sequence sequence, Expr formula, int? from = null, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(sequence, AnswerKey.Of, formula, from, options, cancellationToken);

    private static CheckResult Run<T>(T subject, Func<T, AnswerKey> keyOf, Expr formula, int? from, FpsOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(subject);
        using var budget = Budget.Start(options, cancellationToken);
        return new Comparison(keyOf(subject), formula, from).Run();
    }
}
