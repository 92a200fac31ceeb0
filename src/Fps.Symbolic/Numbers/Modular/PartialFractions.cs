namespace Fps.Numbers;

/// <summary>Splits fractions over a fixed product of pairwise coprime polynomials: the step of every Hensel lifting.</summary>
internal sealed class PartialFractions
{
    private readonly (ModularPoly Factor, ModularPoly CofactorInverse)[] parts;

    public PartialFractions(IReadOnlyList<ModularPoly> factors)
    {
        var product = factors.Aggregate((a, b) => a * b);
        parts = [.. factors.Select(factor => (factor, ModularPoly.ExtendedGcd(product / factor % factor, factor).S))];
    }

    /// <summary>The n_k with numerator / Π f_k = Σ n_k / f_k, for a proper fraction.</summary>
    public IEnumerable<ModularPoly> Numerators(ModularPoly numerator) =>
        parts.Select(part => numerator % part.Factor * part.CofactorInverse % part.Factor);
}
