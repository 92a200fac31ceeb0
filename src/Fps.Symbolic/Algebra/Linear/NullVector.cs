using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>The solution that ends in 1 of a homogeneous system whose other columns form an invertible square matrix.</summary>
internal static class NullVector
{
    // Below this, elimination beats lifting.
    private const int FewUnknowns = 6;

    public static Scalar[] Of(Scalar[][] rows, int columns)
    {
        var isGaussian = rows.All(row => row.All(entry => entry.Generators.All(generator => generator == Generator.I)));
        return isGaussian && columns > FewUnknowns
            ? ByModularImages(rows, columns)
            : LinearSystem.NullSpace(rows, columns)[0];
    }

    /// <summary>Over Q(i): solves under both embeddings in each prime field, and lifts once the fractions stop changing.</summary>
    private static Scalar[] ByModularImages(Scalar[][] rows, int columns)
    {
        var integral = Array.ConvertAll(rows, row =>
        {
            var common = Scalar.CommonDenominator(row);
            return Array.ConvertAll(row, entry =>
                (entry.Numerator * (common / entry.Denominator)).CoefficientsIn(Generator.I)
            );
        });
        var isReal = integral.All(row => row.All(entry => entry.Length == 1));
        var (residues, modulus, used, nextTry) = (new BigInteger[2 * columns], BigInteger.One, 0, 1);
        foreach (var image in ModularImage.Of([Generator.I]))
        {
            var (field, i) = (image.Field, image.Reduce(Scalar.I)!.Value);
            ulong[]? Solve(ulong unit) =>
                ModularMatrix.NullSpace(
                    field,
                    Array.ConvertAll(integral, row =>
                        Array.ConvertAll(row, entry =>
                            field.Add(
                                field.Reduce(entry[0].Constant),
                                entry.Length == 1 ? 0 : field.Multiply(unit, field.Reduce(entry[1].Constant))
                            )
                        )
                    ),
                    columns
                )
                    is [[.., 1] only]
                    ? only
                    : null;
            if (Solve(i) is not { } plus || (isReal ? plus : Solve(field.Negate(i))) is not { } minus)
            {
                continue;
            }

            var (half, halfOverI) = (field.Inverse(2), field.Inverse(field.Add(i, i)));
            ulong[] parts =
            [
                .. plus.Zip(minus)
                    .SelectMany(pair =>
                        new[]
                        {
                            field.Multiply(field.Add(pair.First, pair.Second), half),
                            field.Multiply(field.Subtract(pair.First, pair.Second), halfOverI),
                        }
                    ),
            ];
            Reconstruction.Combine(residues, modulus, parts, field);
            modulus *= field.Prime;
            if (++used >= nextTry)
            {
                nextTry = used + 1 + (used / 3);
                if (
                    Lift(residues, modulus) is { } candidate
                    && rows.All(row => Scalar.Sum(row.Zip(candidate, (a, b) => a * b)).IsZero)
                )
                {
                    return [.. candidate.Select(entry => entry / candidate[^1])];
                }
            }
        }

        throw new InvalidOperationException("The primes ran out.");
    }

    /// <summary>A multiple of the vector in Gaussian integers.</summary>
    private static Scalar[]? Lift(BigInteger[] residues, BigInteger modulus) =>
        Reconstruction.ToIntegers(residues, modulus) is { } parts
            ? [.. parts.Chunk(2).Select(pair => (Scalar)pair[0] + (Scalar.I * pair[1]))]
            : null;
}
