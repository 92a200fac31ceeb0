using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>A partial sum in doubles: its parts at y = argument(x), each times its factor.</summary>
internal sealed class ClenshawSum(RealMap argument, IEnumerable<ClenshawPart> parts)
{
    public RealMap Argument => argument;

    public ImmutableArray<ClenshawPart> Parts { get; } = [.. parts.Where(part => !part.Rows.IsEmpty)];

    /// <summary>A bound of what the parts leave out of the partial sum on its interval.</summary>
    public Magnitude Remainder { get; init; }

    public double At(double x)
    {
        var (y, sum) = (argument.At(x), 0.0);
        foreach (var part in Parts)
        {
            sum += part.Weigh(x, part.Sum(y));
        }

        return sum;
    }

    /// <summary>The values may take the place of the points.</summary>
    public void At(ReadOnlySpan<double> points, Span<double> values)
    {
        var size = ClenshawPart.Lanes * Vector<double>.Count;
        Span<double> xs = stackalloc double[size],
            ys = stackalloc double[size],
            sums = stackalloc double[size];
        for (var start = 0; start < points.Length; start += size)
        {
            var block = values.Slice(start, Math.Min(size, points.Length - start));
            points.Slice(start, block.Length).CopyTo(xs);
            for (var k = 0; k < block.Length; k++)
            {
                (ys[k], block[k]) = (argument.At(xs[k]), 0);
            }

            foreach (var part in Parts)
            {
                part.Sum(ys, sums);
                for (var k = 0; k < block.Length; k++)
                {
                    block[k] += part.Weigh(xs[k], sums[k]);
                }
            }
        }
    }

    public double[] At(double[] points)
    {
        var values = new double[points.Length];
        At(points, values);
        return values;
    }
}
