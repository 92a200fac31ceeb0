using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>The image of a homogeneous recurrence modulo a prime, which rules out most candidates for a solution before any exact work.</summary>
internal sealed class ModularRecurrence
{
    private const int OriginSeed = 65_537;

    private readonly ModularImage image;
    private readonly List<ModularPoly> coefficients;
    private readonly int modulus;
    private readonly Rational slope;
    private readonly ulong power;
    private readonly ulong origin;

    // A basis of the solutions on origin, origin + 1, …, an index to a row.
    private readonly List<ulong[]> table = [];

    /// <summary>
    /// For solutions in which u(n + m)/u(n) grows like W n^(m · slope), where W is a root of the given polynomial. That is irreducible
    /// over the field of the singularities, so one root stands for all. The prime is chosen so that it has all m-th roots of W.
    /// </summary>
    public ModularRecurrence(
        IReadOnlyList<Poly> recurrence,
        IReadOnlyList<Singularity> singularities,
        int modulus,
        Rational slope,
        Poly irreducible
    )
    {
        (image, power) = ImageWithRoots(
            [.. recurrence, .. singularities.Select(point => point.Factor), irreducible],
            irreducible,
            (ulong)modulus
        );
        coefficients = [.. recurrence.Select(p => image.Reduce(p)!)];
        (this.modulus, this.slope, origin) = (modulus, slope, image.Scatter(OriginSeed));
    }

    private int Order => coefficients.Count - 1;

    private PrimeField Field => image.Field;

    /// <summary>The types that may have a solution, each with a bound for the degree of the polynomial in every section.</summary>
    public IEnumerable<(LocalType Type, List<int> Degrees)> Survivors(IEnumerable<LocalType> types)
    {
        var exponents = Exponents();
        foreach (var type in exponents.Count == 0 ? [] : types)
        {
            if (Degrees(type, exponents) is { } degrees && MayHave(type, degrees))
            {
                yield return (type, degrees);
            }
        }
    }

    /// <summary>An image of the polynomials in which the irreducible one has a root that is an m-th power, and that root.</summary>
    private static (ModularImage Image, ulong Root) ImageWithRoots(Poly[] all, Poly irreducible, ulong modulus)
    {
        foreach (var image in ModularImage.Of(all.SelectMany(p => p.Generators), all))
        {
            var (quotient, remainder) = Math.DivRem(image.Field.Prime - 1, modulus);
            foreach (var root in remainder == 0 ? image.Reduce(irreducible)!.Roots() : [])
            {
                if (image.Field.Pow(root, quotient) == 1)
                {
                    return (image, root);
                }
            }
        }

        throw new InvalidOperationException("The primes ran out.");
    }

    /// <summary>The bound for each section, −1 if it must vanish; null if no exponent suits the type.</summary>
    private List<int>? Degrees(LocalType type, List<ulong> exponents)
    {
        const int Reach = 1 << 30;
        var (degrees, isSuited) = (new List<int>(), false);
        for (var offset = 0; offset < modulus; offset++)
        {
            // With n = x + offset and s = m · slope, the quotient of Γ(n)^slope n^d over m steps is x^s (1 + (s (offset + (m − 1)/2) + m·d)/x + …).
            var shift = image
                .Reduce((slope * modulus * new Rational((2 * offset) + modulus - 1, 2)) - type.Exponent(offset))!
                .Value;
            degrees.Add(-1);
            foreach (var exponent in exponents)
            {
                // Only the image of a natural number is that small.
                if (Field.Add(Field.Multiply(exponent, (ulong)modulus), shift) is < Reach and var natural)
                {
                    (degrees[offset], isSuited) = (
                        Math.Max(degrees[offset], (int)natural / modulus),
                        isSuited || (int)natural % modulus == 0
                    );
                }
            }
        }

        return isSuited ? degrees : null;
    }

    /// <summary>The residues of the d for which a solution can grow like Z^n Γ(n)^slope n^d, for some m-th root Z of W.</summary>
    private List<ulong> Exponents()
    {
        var growth = new ModularGrowth(coefficients, slope, image.Reduce((Scalar)slope)!.Value);
        List<ulong> exponents = [];
        foreach (var root in new ModularPoly(Field, [Field.Negate(power), .. new ulong[modulus - 1], 1]).Roots())
        {
            exponents.AddRange(growth.Indicial(root) is { Degree: > 0 } indicial ? indicial.Roots() : []);
        }

        return exponents;
    }

    /// <summary>False if no solution has this type with polynomials of at most these degrees, one for each section.</summary>
    private bool MayHave(LocalType type, List<int> degrees)
    {
        var conditions = new List<ulong[]>();
        for (var offset = 0; offset < modulus; offset++)
        {
            var degree = degrees[offset];

            // What is left of a section after the division is a polynomial, so its high differences vanish.
            var (steps, rows, scale) = (type.Steps(offset), new List<ulong[]>(), 1UL);
            var factors = steps.ConvertAll(step => image.Reduce(step.Factor)!);
            for (var k = 0; k < degree + 3 + (Order / modulus); k++)
            {
                rows.Add(new ulong[Order]);
                Field.AddMultiple(rows[k], Row((modulus * k) + offset), scale);
                var (above, below) = (power, scale);
                for (var j = 0; j < steps.Count; j++)
                {
                    var point = Field.Add(origin, Field.Reduce((modulus * k) - steps[j].Place));
                    var value = Field.Pow(factors[j].Evaluate(point), (ulong)Math.Abs(steps[j].Order));
                    (above, below) =
                        steps[j].Order > 0
                            ? (Field.Multiply(above, value), below)
                            : (above, Field.Multiply(below, value));
                }

                scale = Field.Multiply(below, Field.Inverse(above));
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

    private ulong[] Row(int index)
    {
        while (table.Count <= index)
        {
            Budget.Check();
            var next = new ulong[Order];
            if (table.Count < Order)
            {
                next[table.Count] = 1;
                table.Add(next);
                continue;
            }

            var at = Field.Add(origin, (ulong)(table.Count - Order));
            var unit = Field.Negate(Field.Inverse(coefficients[Order].Evaluate(at)));
            for (var k = 0; k < Order; k++)
            {
                Field.AddMultiple(
                    next,
                    table[table.Count - Order + k],
                    Field.Multiply(unit, coefficients[k].Evaluate(at))
                );
            }

            table.Add(next);
        }

        return table[index];
    }
}
