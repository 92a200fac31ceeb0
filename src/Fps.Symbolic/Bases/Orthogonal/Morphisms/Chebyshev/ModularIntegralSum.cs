using Fps.Numbers;

namespace Fps.Bases;

/// <summary>
/// Algorithms 4 and 5 of Benoit and Salvy 2009 over a prime field. An operator is an array of rows, one for each power of n,
/// with a column for each power of S, centred on S^0. Its values at consecutive n are the rows of a band matrix, and the
/// product of operators is the product of those matrices.
/// </summary>
internal sealed class ModularIntegralSum
{
    private readonly PrimeField field;
    private readonly ulong[] factorials;
    private readonly ulong[] inverses;

    /// <summary>For sums up to this power of I.</summary>
    public ModularIntegralSum(PrimeField field, int order)
    {
        (this.field, factorials, inverses) = (field, new ulong[(4 * order) + 3], new ulong[(4 * order) + 3]);
        factorials[0] = 1;
        for (var m = 1; m < factorials.Length; m++)
        {
            factorials[m] = field.Multiply(factorials[m - 1], (ulong)m);
        }

        inverses[^1] = field.Inverse(factorials[^1]);
        for (var m = inverses.Length - 1; m > 0; m--)
        {
            inverses[m - 1] = field.Multiply(inverses[m], (ulong)m);
        }
    }

    /// <summary>r(k) Σ I^i a_i for i from 0 to k, where the a_i are constant bands of one width. Its degree in n is below 2k.</summary>
    public ulong[][] Of(ReadOnlySpan<ulong[]> bands)
    {
        var k = bands.Length - 1;
        if (k == 0)
        {
            return [bands[0]];
        }

        // The points lie beyond the roots of all denominators.
        var (split, start, count) = ((k + 1) / 2, k + 1, 2 * k);
        var low = Values(Of(bands[..split]), split - 1, start, count);
        var high = Values(Of(bands[split..]), k - split, start - split, count + (2 * split));
        var (rows, rest) = (new ulong[count][], field.Pow(2, (ulong)(k - split)));
        for (var t = 0; t < count; t++)
        {
            Budget.Check();
            var n = start + t;
            var scale = field.Multiply(rest, Quotient(n + k - 1, n - k));
            rows[t] = new ulong[bands[0].Length + (2 * k)];
            field.AddMultiple(rows[t].AsSpan(k - split + 1), low[t], field.Multiply(scale, field.Pow(2, (ulong)split)));
            for (var j = 0; j <= split; j++)
            {
                field.AddMultiple(
                    rows[t].AsSpan(2 * j),
                    high[t + (2 * j)],
                    field.Multiply(scale, IntegralEntry(split, j, n))
                );
            }
        }

        return Interpolate(rows, start);
    }

    private ulong Quotient(int top, int bottom) => field.Multiply(factorials[top], inverses[bottom]);

    /// <summary>The coefficient of S^(2j − i) in (2I)^i at n.</summary>
    private ulong IntegralEntry(int i, int j, int n)
    {
        var binomial = field.Multiply(Quotient(i, j), inverses[i - j]);
        var size = field.Multiply(field.Multiply(binomial, (ulong)(n - i + (2 * j))), Quotient(n - i + j - 1, n + j));
        return j % 2 == 0 ? size : field.Negate(size);
    }

    /// <summary>The values of an operator over r(order) at consecutive points.</summary>
    private ulong[][] Values(ulong[][] rows, int order, int start, int count)
    {
        var (values, halves) = (new ulong[count][], field.Pow(inverses[2], (ulong)order));
        for (var t = 0; t < count; t++)
        {
            Budget.Check();
            var n = start + t;
            var weight = order == 0 ? 1 : field.Multiply(halves, Quotient(n - order, n + order - 1));
            values[t] = new ulong[rows[0].Length];
            foreach (var row in rows)
            {
                field.AddMultiple(values[t], row, weight);
                weight = field.Multiply(weight, (ulong)n);
            }
        }

        return values;
    }

    /// <summary>From values at consecutive points to coefficients, through Newton's form.</summary>
    private ulong[][] Interpolate(ulong[][] values, int start)
    {
        var rows = new ulong[values.Length][];
        for (var i = 0; i < rows.Length; i++)
        {
            Budget.Check();
            rows[i] = new ulong[values[i].Length];
            field.AddMultiple(rows[i], values[i], inverses[i]);
            for (var j = rows.Length - 1; j > i; j--)
            {
                Subtract(values[j], values[j - 1]);
            }
        }

        for (var i = rows.Length - 2; i >= 0; i--)
        {
            Budget.Check();
            for (var j = i; j < rows.Length - 1; j++)
            {
                field.AddMultiple(rows[j], rows[j + 1], field.Negate((ulong)(start + i)));
            }
        }

        return rows;
    }

    private void Subtract(ulong[] target, ulong[] source)
    {
        var (prime, column) = (new Vector<ulong>(field.Prime), 0);
        for (; column <= target.Length - Vector<ulong>.Count; column += Vector<ulong>.Count)
        {
            var difference = new Vector<ulong>(target, column) - new Vector<ulong>(source, column);
            Vector.Min(difference, difference + prime).CopyTo(target, column);
        }

        for (; column < target.Length; column++)
        {
            target[column] = field.Subtract(target[column], source[column]);
        }
    }
}
