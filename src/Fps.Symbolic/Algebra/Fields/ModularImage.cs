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

    /// <summary>The images, for ever new primes, that are defined on all the generators.</summary>
    public static IEnumerable<ModularImage> Of(IEnumerable<Generator> generators)
    {
        var closure = Generator.Closure(generators);
        return Primes.Large().Select(prime => new ModularImage(new PrimeField(prime))).Where(image => closure.All(image.Place));
    }

    /// <summary>A residue that depends on the seed alone, and has no pattern.</summary>
    public ulong Scatter(int seed) =>
        Field.Pow(0x2545F4914F6CDD1DUL % Field.Prime, (ulong)seed * 0x9E3779B9UL + 0x7F4A7C15UL * (ulong)(seed + 1) * (ulong)(seed + 7));

    /// <summary>Null if the denominator vanishes.</summary>
    public ulong? Reduce(Scalar value) => value.IsZero ? 0
        : value.Denominator.IsOne ? Reduce(value.Numerator)
        : Reduce(value.Denominator) is var bottom and not 0 ? Field.Multiply(Reduce(value.Numerator), Field.Inverse(bottom))
        : null;

    /// <summary>Null if a denominator vanishes or the degree falls.</summary>
    public ModularPoly? Reduce(Poly polynomial)
    {
        var residues = polynomial.Coefficients.Select(Reduce).ToArray();
        return residues.Contains(null) || residues is [.., 0] ? null : new ModularPoly(Field, [.. residues.Select(residue => residue!.Value)]);
    }

    private ulong Reduce(MultiPoly p)
    {
        if (p.Variable is not Generator generator)
        {
            return Field.Reduce(p.Constant);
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
        return generator.Residues.GetOrAdd(Field.Prime, _ => Choose(generator)) is ulong value && values.TryAdd(generator, value);
    }

    private ulong? Choose(Generator generator)
    {
        IReadOnlyList<ulong> choices = generator.IsAlgebraic
            ? new ModularPoly(Field, [.. generator.Relation.Select(Reduce), 1]).Roots()
            : [Scatter(generator.Rank)];
        return choices.Count > 0 ? choices[generator.Rank % choices.Count] : null;
    }
}
