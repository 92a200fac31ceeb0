namespace Fps;

/// <summary>Settings for a differential equation, or for the series of one of its solutions.</summary>
public sealed class EquationOptions
{
    /// <summary>
    /// The interval of the series. By default a Fourier series has one period of the equation from 0 on, and a series in
    /// polynomials has their own interval.
    /// </summary>
    public (Expr From, Expr To)? Interval { get; init; }

    /// <summary>Inequalities that the real parameters satisfy, such as "a > 1".</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }
}
