using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>
/// A homomorphism from constants to a prime field: transcendentals go to pseudo-random residues and algebraic
/// generators to roots of their relations. Ranks and degrees can only fall under it.
/// </summary>
internal sealed class ModularImage
{
    private readonly Dictionary<Generator, ulong> values = [];

    private ModularImage(PrimeField field) => Field = field;

    public PrimeField Field { get; }

    /// <summary>The images, for ever new primes, that are defined on all the generators, and keep the degrees of the polynomials.</summary>
    public static IEnumerable<ModularImage> Of(IEnumerable<Generator> generators, params Poly[] polynomials)
    {
        var closure = Generator.Closure(generators);
        foreach (var prime in Primes.Large())
        {
            var image = new ModularImage(new PrimeField(prime));
            if (
                (closure.Count == 0 || closure.All(image.Place))
                && Array.TrueForAll(polynomials, p => image.Reduce(p) is not null)
            )
            {
                yield return image;
            }
        }
    }

    /// <summary>A residue that depends on the seed alone, and has no pattern.</summary>
    public ulong Scatter(int seed)
    {
        // The mixing function of SplitMix64 (Steele, Lea and Flood 2014).
        var mixed = ((ulong)seed + Field.Prime) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (mixed ^ (mixed >> 31)) % Field.Prime;
    }

    /// <summary>Null if the denominator vanishes.</summary>
    public ulong? Reduce(Scalar value) =>
        value.IsZero ? 0
        : value.Denominator.IsOne ? Reduce(value.Numerator)
        : Reduce(value.Denominator) is var bottom and not 0
            ? Field.Multiply(Reduce(value.Numerator), Field.Inverse(bottom))
        : null;

    /// <summary>Null if a denominator vanishes or the degree falls.</summary>
    public ModularPoly? Reduce(Poly polynomial)
    {
        var residues = new ulong[polynomial.Degree + 1];
        for (var k = 0; k < residues.Length; k++)
        {
            if (Reduce(polynomial[k]) is not ulong residue)
            {
                return null;
            }

            residues[k] = residue;
        }

        return residues is [.., 0] ? null : new ModularPoly(Field, residues);
    }

    private ulong Reduce(MultiPoly p)
    {
        if (p.Variable is not Generator generator)
        {
            return p.AsInt32 is int word ? Field.Reduce(word) : Field.Reduce(p.Constant);
        }

        var (point, sum) = (values[generator], 0UL);
        for (var k = p.Degree; k >= 0; k--)
        {
            sum = Field.Add(Field.Multiply(sum, point), Reduce(p[k]));
        }

        return sum;
    }

    private bool Place(Generator generator)
    {
        Budget.Check();
        return generator.Residues.GetOrAdd(Field.Prime, _ => Choose(generator)) is ulong value
            && values.TryAdd(generator, value);
    }

    private ulong? Choose(Generator generator)
    {
        IReadOnlyList<ulong> choices = generator.IsAlgebraic
            ? new ModularPoly(Field, [.. generator.Relation.Select(Reduce), 1]).Roots()
            : [Scatter(generator.Rank)];
        return choices.Count > 0 ? choices[generator.Rank % choices.Count] : null;
    }
}
