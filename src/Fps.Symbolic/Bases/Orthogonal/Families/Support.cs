namespace Fps.Bases;

/// <summary>
/// Where a classical weight lives. By Pearson's equation that fixes its shape, up to the exponents at the finite ends, so
/// the methods ask for this and never for a family's name.
/// </summary>
internal enum Support
{
    /// <summary>[−1, 1], with the weight (1 − x)^α (1 + x)^β.</summary>
    Interval,

    /// <summary>[0, ∞), with the weight x^α exp(−x).</summary>
    HalfLine,

    /// <summary>All the reals, with the weight exp(−x²).</summary>
    Line,
}
