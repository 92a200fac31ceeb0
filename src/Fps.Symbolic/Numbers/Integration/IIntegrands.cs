namespace Fps.Numbers;

/// <summary>An interval, and a way to fill in the value of each integrand at one of its points.</summary>
internal sealed record Leg<TPoint, TValue>(TPoint From, TPoint To, Action<TPoint, TValue[]> Fill);

/// <summary>Several integrals, each a sum over the same legs. A leg may have a variable of integration of its own.</summary>
internal interface IIntegrands
{
    int Count { get; }

    IEnumerable<Leg<double, Complex>> InDoubles();

    /// <summary>Legs that serve for results of so many bits.</summary>
    IEnumerable<Leg<RealBall, ComplexBall>> InBalls(int bits);
}
