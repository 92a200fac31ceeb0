namespace Fps.Hunt;

/// <summary>Terms of a sequence that is computed from its definition. A guess from the first ones is judged by the rest.</summary>
/// <param name="Terms">All the terms.</param>
/// <param name="Given">How many of them the statement shows.</param>
/// <param name="First">The index of the first.</param>
internal sealed record GuessTrial(IReadOnlyList<Rational> Terms, int Given, int First) : Problem("guess")
{
    private const int Further = 25;

    // A formula is compared in doubles, so only at indices where its terms cannot overflow.
    private const int FormulaIndices = 12;

    public override string Body =>
        FormattableString.Invariant($"guess {string.Join(", ", Terms.Take(Given))} from {First}");

    public static Problem Of(int seed, Random random)
    {
        var given = random.Next(8, 60);
        var count = given + Further;
        var terms = (seed % 8) switch
        {
            0 => Tabulate(count, Polynomial(random, random.Next(7))),
            1 => Recurrent(random, count, order: random.Next(1, 6), degree: 0),
            2 => Recurrent(random, count, order: random.Next(1, 4), degree: random.Next(1, 4)),
            3 => BinomialSum(random, count),
            4 => Algebraic(random, count),
            5 => Exponential(random, count),
            6 => Interlaced(random, count),
            _ => Noise(random, count),
        };
        for (var n = random.Next(4) == 0 ? random.Next(3) : -1; n >= 0; n--)
        {
            terms[n] += random.Next(1, 9);
        }

        return new GuessTrial(terms, given, random.Next(3) == 0 ? random.Next(-1, 4) : 0);
    }

    public override bool? Exists(Sample sample) => true;

    public override Claim Read(MathObject result)
    {
        var sequence = (Sequence)result;
        var formula = Answer.Read(sequence.Formula);
        return Claim.Under(sequence.Conditions, sample =>
        {
            if (sequence.Evidence != Evidence.Conjecture)
            {
                return Finding.Fault($"the evidence is {sequence.Evidence}");
            }

            for (var n = 0; n < Terms.Count; n++)
            {
                if (sequence[First + n] != Expr.Number(Terms[n]))
                {
                    return Finding.Fault($"a({First + n}) is {sequence[First + n]}, not {Terms[n]}");
                }
            }

            Finding AtIndex(int n) =>
                Finding.Compare(
                    FormattableString.Invariant($"the formula at {First + n}"),
                    sample.Value(formula!, sequence.Recurrence.Index, First + n),
                    Terms[n].ToDouble(),
                    1e-9 * (1 + Math.Abs(Terms[n].ToDouble()))
                );
            return formula is null
                ? Finding.Right
                : Finding.Heaviest(Enumerable.Range(0, FormulaIndices).Select(AtIndex));
        });
    }

    private static Rational[] Tabulate(int count, Func<int, Rational> term) =>
        [.. Enumerable.Range(0, count).Select(term)];

    private static Func<int, Rational> Polynomial(Random random, int degree, int least = -5)
    {
        var coefficients = Enumerable.Range(0, degree + 1).Select(_ => random.Next(least, 6)).ToList();
        return n => coefficients.Aggregate(Rational.Zero, (value, c) => (value * n) + c);
    }

    private static Rational[] Recurrent(Random random, int count, int order, int degree)
    {
        var lower = Enumerable.Range(0, order).Select(_ => Polynomial(random, degree)).ToList();
        var leading = random.Next(2) == 0 ? _ => 1 : Polynomial(random, degree, least: 1);
        var right = random.Next(4) == 0 ? Polynomial(random, degree) : _ => 0;
        var terms = Tabulate(count, _ => random.Next(1, 6));
        for (var n = 0; n + order < count; n++)
        {
            var sum = right(n);
            for (var k = 0; k < order; k++)
            {
                sum += lower[k](n) * terms[n + k];
            }

            terms[n + order] = sum / leading(n);
        }

        return terms;
    }

    /// <summary>Σ binomial(n, k)^p binomial(n + k, k)^q c^k.</summary>
    private static Rational[] BinomialSum(Random random, int count)
    {
        var p = random.Next(1, 4);
        var q = random.Next(2);
        var c = random.GetItems([-2, -1, 1, 2, 3], 1)[0];
        BigInteger Summand(int n, int k) =>
            BigInteger.Pow(Integers.Binomial(n, k), p)
            * BigInteger.Pow(Integers.Binomial(n + k, k), q)
            * BigInteger.Pow(c, k);
        return Tabulate(count, n =>
            Enumerable.Range(0, n + 1).Aggregate(BigInteger.Zero, (sum, k) => sum + Summand(n, k))
        );
    }

    /// <summary>The series y = 1 + p x y + q x^j y² + r x² y³.</summary>
    private static Rational[] Algebraic(Random random, int count)
    {
        var p = random.Next(-2, 3);
        var q = random.Next(1, 3);
        var r = random.Next(2);
        var j = random.Next(1, 4);
        var y = new Rational[count];
        var square = new Rational[count];
        var cube = new Rational[count];
        for (var n = 0; n < count; n++)
        {
            y[n] = n == 0 ? 1 : p * y[n - 1];
            y[n] += (n >= j ? q * square[n - j] : 0) + (n >= 2 ? r * cube[n - 2] : 0);
            for (var k = 0; k <= n; k++)
            {
                square[n] += y[k] * y[n - k];
            }

            for (var k = 0; k <= n; k++)
            {
                cube[n] += square[k] * y[n - k];
            }
        }

        return y;
    }

    /// <summary>The exponential generating function is exp(g), for a polynomial or a rational function g.</summary>
    private static Rational[] Exponential(Random random, int count)
    {
        var degree = random.Next(1, 5);
        var tail = random.Next(2);
        var inner = Tabulate(count, n => n <= degree ? random.Next(1, 4) : tail * Integers.Factorial(n));
        var terms = Tabulate(count, n => n == 0 ? 1 : 0);
        for (var n = 0; n + 1 < count; n++)
        {
            for (var k = 0; k <= n; k++)
            {
                terms[n + 1] += Integers.Binomial(n, k) * inner[k + 1] * terms[n - k];
            }
        }

        return terms;
    }

    /// <summary>Zeros or repetitions between the terms of a sequence, which may have no pattern.</summary>
    private static Rational[] Interlaced(Random random, int count)
    {
        var stride = random.Next(2, 5);
        var repeats = random.Next(3) == 0;
        var sparse = random.Next(2) == 0 ? Noise(random, count) : Recurrent(random, count, order: 1, degree: 1);
        return Tabulate(count, n => repeats || n % stride == 0 ? sparse[n / stride] : 0);
    }

    private static Rational[] Noise(Random random, int count)
    {
        var bound = random.GetItems([10, 100, 100_000], 1)[0];
        return Tabulate(count, _ => random.Next(1, bound));
    }
}
