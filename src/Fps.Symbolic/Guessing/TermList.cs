using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Guessing;

/// <summary>The terms of a sequence modulo one prime.</summary>
internal sealed record TermResidues(PrimeField Field, ulong[] Values);

/// <summary>Finitely many terms, counted from 0: exact where they are asked for, and modulo as many primes as are needed.</summary>
/// <param name="count">How many there are.</param>
/// <param name="exact">The exact terms.</param>
/// <param name="generators">The constants and parameters that they hold.</param>
/// <param name="reduce">All the terms in one image; null if it makes a denominator vanish.</param>
internal sealed class TermList(
    int count,
    Func<int, Scalar> exact,
    IReadOnlyCollection<Generator> generators,
    Func<ModularImage, ulong[]?> reduce
)
{
    private readonly Dictionary<ulong, ulong[]?> reduced = [];

    public int Count => count;

    public IReadOnlyCollection<Generator> Generators => generators;

    /// <summary>The image in which searches are made.</summary>
    public TermResidues FirstImage => field ??= Images().First();

    public Scalar this[int index] => exact(index);

    public static TermList Of(IReadOnlyList<Scalar> terms) =>
        new(
            terms.Count,
            n => terms[n],
            [.. terms.SelectMany(term => term.Generators).Distinct()],
            image => Reduce(image, terms)
        );

    /// <summary>Null if a denominator vanishes.</summary>
    public static ulong[]? Reduce(ModularImage image, IReadOnlyList<Scalar> values)
    {
        var residues = new ulong[values.Count];
        for (var n = 0; n < residues.Length; n++)
        {
            Budget.Check();
            if (image.Reduce(values[n]) is not ulong residue)
            {
                return null;
            }

            residues[n] = residue;
        }

        return residues;
    }

    /// <summary>The terms modulo ever new primes.</summary>
    public IEnumerable<TermResidues> Images()
    {
        foreach (var image in ModularImage.Of(generators))
        {
            if (!reduced.TryGetValue(image.Field.Prime, out var values))
            {
                values = reduce(image);
                reduced[image.Field.Prime] = values;
            }

            if (values is not null)
            {
                yield return new(image.Field, values);
            }
        }
    }
}
