using Fps.Expansions;

namespace Fps;

public abstract partial class Series
{
    /// <summary>The Fourier series of a function on one period.</summary>
    /// <param name="function">The function, such as "t^2".</param>
    /// <param name="from">The left end of the interval.</param>
    /// <param name="to">The right end.</param>
    /// <param name="variable">The variable, if it is neither the only symbol nor t nor x.</param>
    /// <param name="assuming">Inequalities that the real parameters satisfy, such as "a > 1".</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The input is malformed, or the function has no Fourier series.</exception>
    /// <exception cref="NoResultException">Fps found neither a formula nor a recurrence.</exception>
    public static FourierSeries Fourier(
        Expr function, Expr from, Expr to, Expr? variable = null, Expr? assuming = null, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        var results = new FourierResults(new FourierProblem(function, from, to, variable, assuming));
        _ = results.Coefficient ?? (object)results.Recurrence;
        var series = new FourierSeries(results, FourierPage.LooksReal(results.Problem));
        series.Describe();
        return series;
    }
}
