using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Operators;

/// <summary>
/// The one relation among vectors of rational functions over Q, from its values at many points modulo many primes. The
/// work follows the size of the relation, which is far below that of the minors that elimination meets.
/// </summary>
internal static class ModularRelation
{
    // Spare points and bits, which show that an interpolation or a lifting has settled.
    private const int SparePoints = 4;
    private const int SpareBits = 24;

    /// <summary>
    /// Weights that sum the vectors to 0. Each vector is its integer numerators followed by their common denominator, and
    /// all but the last form an invertible square matrix.
    /// </summary>
    public static MultiPoly[] Of(IReadOnlyList<MultiPoly[]> vectors)
    {
        var (points, length, used, nextTry) = (16, 0, 0, 1);
        var (residues, modulus) = (Array.Empty<BigInteger>(), BigInteger.One);
        foreach (var field in Primes.Large().Select(prime => new PrimeField(prime)))
        {
            if (Image(field, vectors, ref points) is not { } image || image.Sum(p => p.Degree + 1) < length)
            {
                continue;
            }

            ulong[] flat = [.. image.SelectMany(p => p.Coefficients.ToArray())];
            if (flat.Length > length)
            {
                (length, residues, modulus) = (flat.Length, new BigInteger[flat.Length], BigInteger.One);
            }

            Reconstruction.Combine(residues, modulus, flat, field);
            modulus *= field.Prime;
            if (++used >= nextTry)
            {
                nextTry = used + 1 + (used / 8);
                if (Lift(residues, modulus, image) is { } weights && SumsToZero(vectors, weights))
                {
                    return weights;
                }
            }
        }

        throw new InvalidOperationException("The primes ran out.");
    }

    /// <summary>Whether the weights are a relation among vectors given as for <see cref="Of"/>.</summary>
    public static bool SumsToZero(IReadOnlyList<MultiPoly[]> vectors, MultiPoly[] weights)
    {
        if (vectors[0].Length == 1)
        {
            return true;
        }

        var common = vectors
            .Reverse()
            .Aggregate(MultiPoly.One, (lcm, vector) => lcm * (vector[^1] / MultiPolyGcd.Of(lcm, vector[^1])));
        var scaled = vectors.Zip(weights, (vector, weight) => weight * (common / vector[^1])).ToList();
        return Enumerable
            .Range(0, vectors[0].Length - 1)
            .All(place =>
                vectors.Zip(scaled, (vector, weight) => vector[place] * weight).Aggregate((a, b) => a + b).IsZero
            );
    }

    /// <summary>The relation whose last weight is monic, or null for an unlucky prime. It leaves the number of points that it needed.</summary>
    private static ModularPoly[]? Image(PrimeField field, IReadOnlyList<MultiPoly[]> vectors, ref int points)
    {
        var reduced = vectors
            .Select(vector =>
            {
                Budget.Check();
                return Array.ConvertAll(vector, entry => entry.ToModular(field));
            })
            .ToList();
        var (origin, samples) = (field.Pow(3, 1001), new List<ulong[]>());
        for (; ; points += points / 2)
        {
            while (samples.Count < points)
            {
                Budget.Check();
                if (Sample(field, reduced, field.Add(origin, (ulong)samples.Count)) is not { } sample)
                {
                    return null;
                }

                samples.Add(sample);
            }

            // A generic combination of the weights has their common denominator.
            var mixed = Interpolate(
                field,
                origin,
                samples.Select(sample =>
                    sample.Aggregate((sum, value) => field.Add(field.Multiply(sum, origin), value))
                )
            );
            if (Denominator(field, origin, points, mixed) is (var denominator, var degree))
            {
                points = degree + denominator.Degree + 1 + SparePoints;
                var scales = Enumerable
                    .Range(0, Math.Max(degree, denominator.Degree) + 1)
                    .Select(k => denominator.Evaluate(field.Add(origin, (ulong)k)))
                    .ToList();
                return
                [
                    .. vectors.Select(
                        (_, place) =>
                            Interpolate(
                                field,
                                origin,
                                samples.Zip(scales, (sample, scale) => field.Multiply(sample[place], scale))
                            )
                    ),
                ];
            }
        }
    }

    /// <summary>The relation at one point, with 1 as its last weight.</summary>
    private static ulong[]? Sample(PrimeField field, List<ModularPoly[]> vectors, ulong point)
    {
        var powers = new ulong[vectors.Max(vector => vector.Max(entry => entry.Degree)) + 1];
        for (var k = 0; k < powers.Length; k++)
        {
            powers[k] = k == 0 ? 1 : field.Multiply(powers[k - 1], point);
        }

        var values = vectors.ConvertAll(vector =>
            Array.ConvertAll(vector, entry => field.Dot(entry.Coefficients, powers))
        );
        ulong[][] rows =
        [
            .. Enumerable.Range(0, vectors.Count - 1).Select(place => values.Select(vector => vector[place]).ToArray()),
        ];
        var pivots = ModularMatrix.Reduce(field, rows).Columns;
        if (pivots.Length < rows.Length || pivots[^1] == rows.Length || values[^1][^1] == 0)
        {
            return null;
        }

        var scale = field.Negate(field.Inverse(values[^1][^1]));
        return [.. rows.Select((row, k) => field.Multiply(field.Multiply(row[^1], values[k][^1]), scale)), 1];
    }

    /// <summary>Newton's forward differences, for values at origin, origin + 1, ….</summary>
    private static ModularPoly Interpolate(PrimeField field, ulong origin, IEnumerable<ulong> values)
    {
        Budget.Check();
        var table = values.ToArray();
        var factorial = 1UL;
        for (var done = 1; done < table.Length; done++)
        {
            factorial = field.Multiply(factorial, (ulong)done);
            for (var k = table.Length - 1; k >= done; k--)
            {
                table[k] = field.Subtract(table[k], table[k - 1]);
            }
        }

        var inverse = field.Inverse(factorial);
        for (var k = table.Length - 1; k >= 0; inverse = field.Multiply(inverse, (ulong)Math.Max(k--, 1)))
        {
            table[k] = field.Multiply(table[k], inverse);
            var node = field.Add(origin, (ulong)k);
            for (var j = k; j < table.Length - 1; j++)
            {
                table[j] = field.Subtract(table[j], field.Multiply(node, table[j + 1]));
            }
        }

        return new ModularPoly(field, table);
    }

    /// <summary>The monic denominator and the numerator's degree of a fraction with these values: Euclid's remainders drop suddenly at it.</summary>
    private static (ModularPoly Denominator, int Degree)? Denominator(
        PrimeField field,
        ulong origin,
        int points,
        ModularPoly values
    )
    {
        var one = new ModularPoly(field, [1]);
        var nodes = Enumerable
            .Range(0, points)
            .Aggregate(one, (product, k) =>
                product * new ModularPoly(field, [field.Negate(field.Add(origin, (ulong)k)), 1])
            );
        for (var (a, b, u, v) = (nodes, values, one * 0, one); !b.IsZero; )
        {
            Budget.Check();
            if (a.Degree - b.Degree > SparePoints)
            {
                return (v.Monic(), b.Degree);
            }

            var (quotient, remainder) = a.DivRem(b);
            (a, b, u, v) = (b, remainder, v, u - (quotient * v));
        }

        return null;
    }

    /// <summary>Integer polynomials of the shape of the image. The coefficients share most of their denominators.</summary>
    private static MultiPoly[]? Lift(BigInteger[] residues, BigInteger modulus, ModularPoly[] shape)
    {
        var (common, bits) = (BigInteger.One, modulus.GetBitLength() - SpareBits);
        foreach (var residue in Enumerable.Reverse(residues))
        {
            if (Reconstruction.Symmetric(residue * common, modulus).GetBitLength() > bits)
            {
                common *= Reconstruction.ToRational(residue * common, modulus)?.Denominator ?? modulus;
                if (2 * common.GetBitLength() > bits)
                {
                    return null;
                }
            }
        }

        var rest = new Queue<MultiPoly>(
            residues.Select(residue => (MultiPoly)Reconstruction.Symmetric(residue * common, modulus))
        );
        return Array.ConvertAll(shape, p =>
            MultiPoly.Of(Indeterminate.Top, [.. Enumerable.Range(0, p.Degree + 1).Select(_ => rest.Dequeue())])
        );
    }
}
