using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>The image of a homogeneous recurrence modulo a prime, which rules out most candidates for a solution before any exact work.</summary>
internal sealed class ModularRecurrence
{
    private const int OriginSeed = 65_537;

    private readonly ModularImage image;
    private readonly List<ModularPoly> coefficients;
    private readonly Dictionary<Poly, ModularPoly> factors;
    private readonly int modulus;
    private readonly Rational slope;
    private readonly ulong power;
    private readonly ulong origin;

    // A basis of the solutions on origin, origin + 1, …, an index to a row.
    private readonly List<ulong[]> table;

    /// <summary>
    /// For solutions in which u(n + m)/u(n) grows like W n^(m · slope), where W is a root of the given polynomial. That is irreducible
    /// over the field of the singularities, so one root stands for all. The prime is chosen so that it has all m-th roots of W.
    /// </summary>
    public ModularRecurrence(IReadOnlyList<Poly> recurrence, IReadOnlyList<Singularity> singularities, int modulus, Rational slope, Poly irreducible)
    {
        List<Poly> all = [.. recurrence, .. singularities.Select(point => point.Factor), irreducible];
        (image, power) = (
            from image in ModularImage.Of(all.SelectMany(p => p.Generators))
            where (image.Field.Prime - 1) % (ulong)modulus == 0
            from root in image.Reduce(irreducible)?.Roots() ?? []
            where image.Field.Pow(root, (image.Field.Prime - 1) / (ulong)modulus) == 1 && all.TrueForAll(p => image.Reduce(p) is not null)
            select (image, root)).First();
        coefficients = [.. recurrence.Select(p => image.Reduce(p)!)];
        factors = singularities.DistinctBy(point => point.Factor).ToDictionary(point => point.Factor, point => image.Reduce(point.Factor)!);
        (this.modulus, this.slope, origin) = (modulus, slope, image.Scatter(OriginSeed));
        table = [.. Enumerable.Range(0, Order).Select(row => Enumerable.Range(0, Order).Select(column => row == column ? 1UL : 0).ToArray())];
    }

    private int Order => coefficients.Count - 1;

    private PrimeField Field => image.Field;

    /// <summary>The types that may have a solution, each with a bound for the degree of the polynomial in every section.</summary>
    public IEnumerable<(LocalType Type, List<int> Degrees)> Survivors(IEnumerable<LocalType> types)
    {
        var exponents = Exponents();
        foreach (var type in exponents.Count == 0 ? [] : types)
        {
            // With n = x + offset and s = m · slope, the quotient of Γ(n)^slope n^d over m steps is x^s (1 + (s (offset + (m − 1)/2) + m·d)/x + …).
            var reaches = Enumerable.Range(0, modulus)
                .Select(offset => Naturals(exponents, (slope * modulus * new Rational((2 * offset) + modulus - 1, 2)) - type.Exponent(offset))).ToList();
            var degrees = reaches.ConvertAll(reach => reach.Count == 0 ? -1 : reach.Max() / modulus);
            if (reaches.SelectMany(reach => reach).Any(reach => reach % modulus == 0) && MayHave(type, degrees))
            {
                yield return (type, degrees);
            }
        }
    }

    /// <summary>The residues of the d for which a solution can grow like Z^n Γ(n)^slope n^d, for some m-th root Z of W.</summary>
    private List<ulong> Exponents()
    {
        var (step, sigma) = ((int)slope.Denominator, image.Reduce((Scalar)slope)!.Value);
        var binomials = Enumerable.Range(0, Order + 1).Select(Binomial).ToList();
        var heights = coefficients.Select((p, k) => p.IsZero ? int.MinValue / 2 : (p.Degree * step) + (k * (int)slope.Numerator)).ToList();

        // The series in 1/n of p_k(n) (Γ(n + k)/Γ(n))^slope, without its leading power.
        var (series, gamma) = (new List<ModularPoly>(), Constant(1));
        foreach (var (k, p) in coefficients.Index())
        {
            series.Add(gamma * Truncated(j => p[p.Degree - j]));
            var next = gamma * Truncated(j => Field.Multiply(binomials[j].Evaluate(sigma), Field.Pow((ulong)k, (ulong)j)));
            gamma = Truncated(j => next[j]);
        }

        var top = heights.Max();
        return [.. new ModularPoly(Field, [Field.Negate(power), .. new ulong[modulus - 1], 1]).Roots()
            .SelectMany(root => Enumerable.Range(0, (Order * step) + 1)
            .Select(depth => Enumerable.Range(0, (depth / step) + 1).Aggregate(Constant(0), (sum, j) => sum + (binomials[j] * Moment(root, depth, j))))
            .First(indicial => !indicial.IsZero) is { Degree: > 0 } found ? found.Roots() : []).Distinct()];

        // The factor of binomial(d, j) so many steps below the top, in the image of Z^n Γ(n)^slope n^d.
        ulong Moment(ulong root, int depth, int j) =>
            Enumerable.Range(0, Order + 1).Where(k => (depth - top + heights[k]) % step == 0).Aggregate(0UL, (sum, k) => Field.Add(
            sum, Field.Multiply(series[k][((depth - top + heights[k]) / step) - j],
                Field.Multiply(Field.Pow(root, (ulong)k), Field.Pow((ulong)k, (ulong)j)))));
    }

    /// <summary>The values of m·d + offset, over the exponents d, that are the images of natural numbers within reach.</summary>
    private List<int> Naturals(List<ulong> exponents, Scalar offset) =>
    [
        .. exponents.Select(exponent => Field.Add(Field.Multiply(exponent, (ulong)modulus), image.Reduce(offset)!.Value))
            .Where(residue => residue < 1 << 30).Select(residue => (int)residue),
    ];

    /// <summary>False if no solution has this type with polynomials of at most these degrees, one for each section.</summary>
    private bool MayHave(LocalType type, List<int> degrees)
    {
        var conditions = new List<ulong[]>();
        foreach (var (offset, degree) in degrees.Index())
        {
            // What is left of a section after the division is a polynomial, so its high differences vanish.
            var (steps, rows, scale) = (type.Steps(offset).ToList(), new List<ulong[]>(), 1UL);
            for (var k = 0; k < degree + 3 + (Order / modulus); k++)
            {
                rows.Add(new ulong[Order]);
                Field.AddMultiple(rows[k], Row((modulus * k) + offset), Field.Inverse(scale));
                scale = steps.Aggregate(Field.Multiply(scale, power),
                    (product, step) => Field.Multiply(product, Value(step.Factor, (modulus * k) - step.Place, step.Order)));
            }

            for (var pass = 0; pass <= degree; pass++)
            {
                Budget.Check();
                for (var k = 0; k + 1 < rows.Count; k++)
                {
                    Field.AddMultiple(rows[k], rows[k + 1], Field.Prime - 1);
                }

                rows.RemoveAt(rows.Count - 1);
            }

            conditions.AddRange(rows);
        }

        return ModularMatrix.Reduce(Field, [.. conditions]).Columns.Length < Order;
    }

    private ModularPoly Constant(ulong value) => new(Field, [value]);

    private ModularPoly Truncated(Func<int, ulong> coefficient) => new(Field, [.. Enumerable.Range(0, Order + 1).Select(coefficient)]);

    /// <summary>binomial(d, count) as a polynomial in d.</summary>
    private ModularPoly Binomial(int count) => Enumerable.Range(0, count)
        .Aggregate(Constant(1), (product, j) => product * new ModularPoly(Field, [Field.Negate((ulong)j), 1]) * Field.Inverse((ulong)j + 1));

    private ulong Value(Poly factor, int at, int exponent)
    {
        var value = factors[factor].Evaluate(Field.Add(origin, Field.Reduce(at)));
        return Field.Pow(exponent < 0 ? Field.Inverse(value) : value, (ulong)Math.Abs(exponent));
    }

    private ulong[] Row(int index)
    {
        while (table.Count <= index)
        {
            Budget.Check();
            var (at, next) = (Field.Add(origin, (ulong)(table.Count - Order)), new ulong[Order]);
            var unit = Field.Negate(Field.Inverse(coefficients[Order].Evaluate(at)));
            for (var k = 0; k < Order; k++)
            {
                Field.AddMultiple(next, table[table.Count - Order + k], Field.Multiply(unit, coefficients[k].Evaluate(at)));
            }

            table.Add(next);
        }

        return table[index];
    }
}
