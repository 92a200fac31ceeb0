using Fps.Sequences;

namespace Fps.Applications;

/// <summary>What a method found for an integer parameter.</summary>
/// <param name="Coefficient">c(n).</param>
/// <param name="Step">How it was found.</param>
internal sealed record FamilyFormulas(Expr Coefficient, Step Step)
{
    /// <summary>a(n) of a real Fourier series.</summary>
    public Expr? Cosine { get; init; }

    /// <summary>b(n) of a real Fourier series.</summary>
    public Expr? Sine { get; init; }

    /// <summary>The derivation holds for parameters above this in size. Up to it, cases may run into each other.</summary>
    public int Crowded { get; init; }

    /// <summary>What the other parameters must satisfy.</summary>
    public IReadOnlyList<Expr> Conditions { get; init; } = [];
}
