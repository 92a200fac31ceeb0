namespace Fps.Numbers;

// Distinct-degree factorisation, then Cantor and Zassenhaus's equal-degree splitting.
internal sealed partial class ModularPoly
{
    private ModularPoly X => new(Field, [0, 1]);

    /// <summary>The distinct roots of a nonzero polynomial, ascending.</summary>
    public IReadOnlyList<ulong> Roots() =>
        Degree == 1
            ? [Field.Negate(Monic()[0])]
            :
            [
                .. Gcd(this, X.PowMod(Field.Prime, this) - X)
                    .SplitEqualDegree(1)
                    .Select(factor => Field.Negate(factor[0]))
                    .Order(),
            ];

    /// <summary>The degree of each distinct irreducible factor, ascending.</summary>
    public IReadOnlyList<int> FactorDegrees() =>
        [.. SplitByDegree().SelectMany(part => Enumerable.Repeat(part.Degree, part.Product.Degree / part.Degree))];

    /// <summary>The monic irreducible factors of a nonzero polynomial, by ascending degree and in the same order in every run.</summary>
    public IReadOnlyList<(ModularPoly Factor, int Multiplicity)> Factor() =>
        [
            .. SplitByDegree()
                .SelectMany(part => part.Product.SplitEqualDegree(part.Degree))
                .Select(factor => (factor, Multiplicity(factor))),
        ];

    private int Multiplicity(ModularPoly factor)
    {
        var count = 0;
        for (var step = DivRem(factor); step.Remainder.IsZero; step = step.Quotient.DivRem(factor))
        {
            count++;
        }

        return count;
    }

    // For each degree, the product of the distinct irreducible factors of that degree.
    private IEnumerable<(ModularPoly Product, int Degree)> SplitByDegree()
    {
        var rest = Monic();
        var power = X;
        ModularPoly[]? frobenius = null;
        for (var degree = 1; 2 * degree <= rest.Degree; degree++)
        {
            Budget.Check();
            power =
                degree == 1 ? power.PowMod(Field.Prime, rest) : power.Apply(frobenius ??= rest.PowersOf(power), rest);
            var product = Gcd(rest, power - X);
            if (product.Degree > 0)
            {
                yield return (product, degree);
            }

            for (; product.Degree > 0; product = Gcd(rest, product))
            {
                rest /= product;
            }
        }

        if (rest.Degree > 0)
        {
            yield return (rest, rest.Degree);
        }
    }

    private ModularPoly[] PowersOf(ModularPoly element)
    {
        var powers = new ModularPoly[Degree];
        powers[0] = new(Field, [1]);
        for (var k = 1; k < Degree; k++)
        {
            powers[k] = element * powers[k - 1] % this;
        }

        return powers;
    }

    // Raising to the p-th power is linear, so the powers of x^p make it one product of a matrix and a vector.
    private ModularPoly Apply(ModularPoly[] frobenius, ModularPoly modulus)
    {
        var reduced = this % modulus;
        var sum = new ulong[frobenius.Length];
        for (var k = 0; k <= reduced.Degree; k++)
        {
            Field.AddMultiple(sum, frobenius[k].coefficients, reduced[k]);
        }

        return new(Field, sum);
    }

    private List<ModularPoly> SplitEqualDegree(int degree)
    {
        var random = new Random(Degree);
        List<ModularPoly> factors = [];
        Stack<ModularPoly> pending = new(Degree > 0 ? [this] : []);
        while (pending.TryPop(out var product))
        {
            Budget.Check();
            if (product.Degree == degree)
            {
                factors.Add(product);
                continue;
            }

            var part = Gcd(product, product.RandomSplitter(degree, random));
            foreach (var piece in new[] { part, product / part }.Where(piece => piece.Degree > 0))
            {
                pending.Push(piece);
            }
        }

        return factors;
    }

    // A polynomial divisible by about half of the factors: a quadratic character less one, or in characteristic 2 a trace.
    private ModularPoly RandomSplitter(int degree, Random random)
    {
        var element = new ModularPoly(
            Field,
            [.. Enumerable.Range(0, 2 * degree).Select(_ => (ulong)random.NextInt64((long)Field.Prime))]
        );
        if (Field.Prime != 2)
        {
            return element.PowMod(BigInteger.Pow(Field.Prime, degree) / 2, this) - new ModularPoly(Field, [1]);
        }

        var trace = element;
        for (var k = 1; k < degree; k++)
        {
            trace = ((trace * trace) + element) % this;
        }

        return trace;
    }
}
