using Fps.Algebra;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>Reaches a far term of a recurrence over Q by balanced products of its companion matrices (Chudnovsky and Chudnovsky 1988).</summary>
internal sealed class BinarySplitting
{
    // A gcd pays for itself on products of about this many steps.
    private const int ShortBlock = 512;

    private readonly BigInteger[][][] entries;
    private readonly BigInteger[] denominator;
    private readonly List<HypergeometricTerm> kernels;
    private readonly int order;

    /// <summary>The state holds the latest values, and the kernel of each term of the right side.</summary>
    private BinarySplitting(LinearRecurrence recurrence)
    {
        var (terms, leading) = (recurrence.RightSide.Terms, recurrence.Coefficients[^1]);
        (order, kernels) = (recurrence.Order, [.. terms.Select(term => term with { Multiplier = 1 })]);
        var places = Enumerable.Range(0, order + terms.Length).ToList();
        var matrix = places.ConvertAll(row =>
            places.ConvertAll(column =>
                row == order - 1
                    ? (column < order ? -recurrence.Coefficients[column] : terms[column - order].Multiplier) / leading
                : row < order ? (column == row + 1 ? RationalFunction.One : RationalFunction.Zero)
                : column == row ? terms[row - order].KernelRatio
                : RationalFunction.Zero
            )
        );
        var common = Poly.Lcm(matrix.SelectMany(row => row).Select(entry => entry.Denominator));
        var tops = matrix.ConvertAll(row => row.ConvertAll(entry => entry.Numerator * (common / entry.Denominator)));
        var scale = Scalar.Of(
            Scalar.CommonDenominator(tops.SelectMany(row => row).Append(common).SelectMany(p => p.Coefficients))
        );
        BigInteger[] Descending(Poly p) => [.. p.Coefficients.Reverse().Select(c => (c * scale).Numerator.Constant)];
        (entries, denominator) = ([.. tops.Select(row => row.Select(Descending).ToArray())], Descending(common));
    }

    /// <summary>Null unless the recurrence has positive order and is over Q.</summary>
    public static BinarySplitting? For(LinearRecurrence recurrence) =>
        recurrence.Order > 0
        && !recurrence.Coefficients.Any(p => p.Generators.Any())
        && recurrence.RightSide.Terms.All(term =>
            term.Modulus == 1 && !term.Multiplier.Generators.Any() && !term.KernelRatio.Generators.Any()
        )
            ? new(recurrence)
            : null;

    /// <summary>The term at the target, from those that follow an index where the recurrence is regular. They may hold any constants.</summary>
    public Scalar Term(int regular, Func<int, Scalar> value, int target)
    {
        List<Scalar> state =
        [
            .. Enumerable.Range(regular, order).Select(value),
            .. kernels.Select(kernel => kernel.At(regular)!),
        ];
        var irrational = Enumerable.Range(0, state.Count).Where(k => !state[k].IsRational);
        return Advance(state.ConvertAll(entry => entry.AsRational ?? 0), regular, target)
            + Scalar.Sum(
                irrational.Select(k =>
                    state[k] * Advance([.. state.Select((_, j) => j == k ? Rational.One : 0)], regular, target)
                )
            );
    }

    private static BigInteger Evaluate(BigInteger[] descending, int n) =>
        descending.Aggregate(BigInteger.Zero, (sum, c) => (sum * n) + c);

    private static long Bits(BigInteger[] numbers) => numbers.Max(number => number.GetBitLength()) + 1;

    private static BigInteger Dot(BigInteger[] row, Func<int, BigInteger> column)
    {
        var sum = BigInteger.Zero;
        for (var k = 0; k < row.Length; k++)
        {
            Budget.Check();
            sum += LongArithmetic.Multiply(row[k], column(k));
        }

        return sum;
    }

    private Rational Advance(List<Rational> values, int from, int to)
    {
        var bottom = values.Aggregate(BigInteger.One, (lcm, value) => Integers.Lcm(lcm, value.Denominator));
        BigInteger[] state = [.. values.Select(value => value.Numerator * (bottom / value.Denominator))];

        // The state is reduced between blocks, and each block is made about as long in bits as the state.
        for (var length = (long)ShortBlock; from < to; )
        {
            var end = from + (int)Math.Min(to - from, length);
            var (matrix, divisor) = Product(from, end, isReduced: true);
            var before = state;
            var parts = Array.ConvertAll(matrix, row => BigInteger.DivRem(Dot(row, k => before[k]), divisor));
            var common = parts.Aggregate(divisor, (gcd, part) => LongArithmetic.Gcd(gcd, part.Remainder));
            var left = divisor / common;
            state = Array.ConvertAll(parts, part =>
                LongArithmetic.Multiply(part.Quotient, left) + (part.Remainder / common)
            );
            (bottom, from) = (LongArithmetic.Multiply(bottom, left), end);
            length = Math.Clamp(
                length * Bits(state) / Bits([divisor, .. matrix.SelectMany(row => row)]),
                ShortBlock,
                4 * length
            );
        }

        return new Rational(state[0], bottom);
    }

    private (BigInteger[][] Matrix, BigInteger Divisor) Product(int from, int to, bool isReduced)
    {
        if (isReduced && to - from <= ShortBlock)
        {
            var (matrix, divisor) = Product(from, to, isReduced: false);
            var common = matrix.SelectMany(row => row).Aggregate(divisor, LongArithmetic.Gcd);
            return (Array.ConvertAll(matrix, row => Array.ConvertAll(row, entry => entry / common)), divisor / common);
        }

        if (to == from + 1)
        {
            return (
                Array.ConvertAll(entries, row => Array.ConvertAll(row, entry => Evaluate(entry, from))),
                Evaluate(denominator, from)
            );
        }

        var middle = from + ((to - from) / 2);
        var (early, late) = (Product(from, middle, isReduced), Product(middle, to, isReduced));
        return (
            Array.ConvertAll(late.Matrix, row =>
                row.Select((_, column) => Dot(row, k => early.Matrix[k][column])).ToArray()
            ),
            LongArithmetic.Multiply(early.Divisor, late.Divisor)
        );
    }
}
