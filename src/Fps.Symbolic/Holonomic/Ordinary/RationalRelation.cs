using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Holonomic;

/// <summary>
/// Finds an equation over Q by evaluation and interpolation modulo primes, and proves it by substitution. Such an equation
/// holds for each rational component of the derivatives, so i, π or √2 in the function cost nothing.
/// </summary>
internal static class RationalRelation
{
    /// <summary>Null if there is no equation of this order over Q. There is none of a lower order.</summary>
    public static Poly[]? Of(DerivativeTower tower, int order)
    {
        if (tower.Step.Generators.Any())
        {
            return null;
        }

        // The k-th derivative is then row[k]/step^k, up to a factor for each row.
        var (step, scale) = tower.Step.ToIntegral();
        var rows = Enumerable.Range(0, tower.Basis.Length)
            .SelectMany(place => Components([.. Enumerable.Range(0, order + 1).Select(k => tower[k][place] * Scalar.Of(scale).Pow(k))])).ToList();
        var (residues, modulus, shape, used, nextTry) = (Array.Empty<BigInteger>(), BigInteger.One, Array.Empty<int>(), 0, 1);
        foreach (var field in Primes.Large().Select(prime => new PrimeField(prime)))
        {
            ModularPoly Reduce(MultiPoly p) => new(field, [.. p.CoefficientsIn(Indeterminate.Top).Select(c => field.Reduce(c.Constant))]);
            if (Image(field, rows.ConvertAll(row => Array.ConvertAll(row, Reduce)), Reduce(step), shape.DefaultIfEmpty(3).Max()) is not { } image)
            {
                return null;
            }

            if (!image.Select(p => p.Degree).SequenceEqual(shape))
            {
                shape = [.. image.Select(p => p.Degree)];
                (residues, modulus) = (new BigInteger[shape.Sum() + shape.Length], 1);
            }

            Reconstruction.Combine(residues, modulus, [.. image.SelectMany(p => p.Coefficients.ToArray())], field);
            modulus *= field.Prime;
            if (++used >= nextTry)
            {
                nextTry = used + 1 + (used / 4);
                if (Lift(residues, modulus, shape) is { } equation && Holds(equation, rows, step))
                {
                    return equation;
                }
            }
        }

        throw new InvalidOperationException("The primes ran out.");
    }

    /// <summary>The vectors of integer polynomials that multiply the monomials in the constants.</summary>
    private static IEnumerable<MultiPoly[]> Components(Poly[] vector)
    {
        static IEnumerable<MultiPoly[]> Split(MultiPoly[] entries) => entries.MaxBy(entry => entry.Rank)!.Variable is not { } top ? [entries]
            : Array.ConvertAll(entries, entry => entry.CoefficientsIn(top)) is var parts
                ? Enumerable.Range(0, parts.Max(part => part.Length)).SelectMany(k => Split(Array.ConvertAll(parts, part => k < part.Length ? part[k] : MultiPoly.Zero)))
                : [];

        var (common, width) = (Scalar.CommonDenominator(vector.SelectMany(p => p.Coefficients)), vector.Max(p => p.Degree) + 1);
        MultiPoly[] flat = [.. vector.SelectMany(p => Enumerable.Range(0, width).Select(k => p[k].IsZero ? MultiPoly.Zero : p[k].Numerator * (common / p[k].Denominator)))];
        return width == 0 ? [] : Split(flat).Where(part => part.Any(c => !c.IsZero))
            .Select(part => part.Chunk(width).Select(chunk => new Poly(chunk.Select(c => (Scalar)c.Constant)).ToIntegral().Numerator).ToArray());
    }

    /// <summary>The equation with a monic leading coefficient; null if the rows are independent.</summary>
    private static ModularPoly[]? Image(PrimeField field, List<ModularPoly[]> rows, ModularPoly step, int degree)
    {
        var (order, point) = (rows[0].Length - 1, 0x2545F4914F6CDD1DUL % field.Prime);
        ulong[][] At(ulong x) => [.. rows.Select(row => Array.ConvertAll(row, p => p.Evaluate(x)))];
        var (pivots, chosen) = ModularMatrix.Reduce(field, At(point));
        if (pivots.Length != order)
        {
            return null;
        }

        rows = [.. chosen.Select(k => rows[k])];
        var (points, values) = (new List<ulong>(), new List<ulong[]>());
        for (var count = (2 * degree) + 3; ; count *= 2)
        {
            for (; points.Count < count; point = field.Add(point, 1))
            {
                Budget.Check();
                if (step.Evaluate(point) is var q and not 0 && ModularMatrix.NullSpace(field, At(point), order + 1) is [[.., 1] vector])
                {
                    var inverse = field.Inverse(q);
                    points.Add(point);
                    values.Add([.. vector.Select((value, k) => field.Multiply(value, field.Pow(inverse, (ulong)(order - k))))]);
                }
            }

            // A generic combination of the quotients p_k/p_r has the denominator p_r.
            var nodes = new Interpolation(field, points);
            var mixed = nodes.Through(values.Select(vector => vector.Aggregate(0UL, (sum, value) => field.Add(field.Multiply(sum, 0x9E3779B9UL), value))));
            if (nodes.Denominator(mixed) is { } leading)
            {
                var weights = points.ConvertAll(leading.Evaluate);
                return [.. Enumerable.Range(0, order + 1).Select(k => nodes.Through(values.Zip(weights, (vector, weight) => field.Multiply(vector[k], weight))))];
            }
        }
    }

    private static Poly[]? Lift(BigInteger[] residues, BigInteger modulus, int[] degrees)
    {
        var common = BigInteger.One;
        foreach (var residue in residues)
        {
            var scaled = Integers.Mod(residue * common, modulus);
            if (Reconstruction.Symmetric(scaled, modulus).GetBitLength() + 24 > modulus.GetBitLength())
            {
                if (Reconstruction.ToRational(scaled, modulus) is not { } fraction || (common *= fraction.Denominator).GetBitLength() + 24 > modulus.GetBitLength())
                {
                    return null;
                }
            }
        }

        var flat = Array.ConvertAll(residues, residue => (Scalar)Reconstruction.Symmetric(Integers.Mod(residue * common, modulus), modulus));
        var unit = Scalar.Content(flat).Inverse();
        unit = (unit * flat[^1]).AsRational!.Value.Sign * unit;
        return [.. degrees.Select((degree, k) => new Poly(flat.Skip(degrees.Take(k).Sum() + k).Take(degree + 1).Select(c => c * unit)))];
    }

    private static bool Holds(Poly[] equation, List<MultiPoly[]> rows, MultiPoly step)
    {
        var integral = Array.ConvertAll(equation, p => p.ToIntegral().Numerator);
        return !equation[^1].IsZero && rows.TrueForAll(row => row.Zip(integral).Aggregate(MultiPoly.Zero, (sum, pair) => (sum * step) + (pair.First * pair.Second)).IsZero);
    }
}
