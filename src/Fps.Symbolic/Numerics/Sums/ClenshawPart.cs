using System.Runtime.CompilerServices;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>Σ c_n φ_n(y), with φ_0 = 1 and φ_(n+1) = (Slope_n y + Offset_n) φ_n − Back_n φ_(n−1), by Clenshaw's rule (1955).</summary>
internal sealed class ClenshawPart
{
    /// <summary>How many vectors are summed side by side, since each step must wait for the one before.</summary>
    public const int Lanes = 4;

    public ClenshawPart(
        IEnumerable<RealBall> coefficients,
        Func<int, (RealBall Slope, RealBall Offset, RealBall Back)> step,
        Envelope envelope
    )
    {
        RealBall[] all = [.. coefficients];
        Coefficients = [.. all.Take(Array.FindLastIndex(all, c => !c.IsExactZero) + 1)];
        Step = step;
        Envelope = envelope;
        var rounded = Array.ConvertAll(all, c => c.ToDouble());
        Rows =
        [
            .. rounded
                .Take(Array.FindLastIndex(rounded, c => c != 0) + 1)
                .Select(
                    (c, n) => (c, step(n).Slope.ToDouble(), step(n).Offset.ToDouble(), step(n + 1).Back.ToDouble())
                ),
        ];
    }

    /// <summary>The c_n before they are rounded to doubles.</summary>
    public ImmutableArray<RealBall> Coefficients { get; }

    public Func<int, (RealBall Slope, RealBall Offset, RealBall Back)> Step { get; }

    public Envelope Envelope { get; }

    /// <summary>The numbers in b_n = Coefficient − Back · b_(n+2) + (Slope · y + Offset) b_(n+1). The sum is b_0.</summary>
    public ImmutableArray<(double Coefficient, double Slope, double Offset, double Back)> Rows { get; }

    /// <summary>The function of x that multiplies the sum.</summary>
    public RealMap Factor { get; init; } = RealMap.One;

    /// <summary>A sum times the factor. A zero wins over an infinite logarithm, as in x ln x at 0.</summary>
    public double Weigh(double x, double sum) => sum == 0 ? 0 : Factor.At(x) * sum;

    public double Sum(double y)
    {
        double near = 0,
            far = 0;
        for (var n = Rows.Length - 1; n >= 0; n--)
        {
            var (c, slope, offset, back) = Rows[n];
            (near, far) = (c - (back * far) + (((slope * y) + offset) * near), near);
        }

        return near;
    }

    /// <summary>The sums at <see cref="Lanes"/> vectors of points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<double> points, Span<double> sums)
    {
        var width = Vector<double>.Count;
        Vector<double> y0 = new(points),
            y1 = new(points[width..]),
            y2 = new(points[(2 * width)..]),
            y3 = new(points[(3 * width)..]);
        Vector<double> near0 = default,
            near1 = default,
            near2 = default,
            near3 = default,
            far0 = default,
            far1 = default,
            far2 = default,
            far3 = default;
        var rows = Rows.AsSpan();
        for (var n = rows.Length - 1; n >= 0; n--)
        {
            Vector<double> c = new(rows[n].Coefficient),
                slope = new(rows[n].Slope),
                offset = new(rows[n].Offset),
                back = new(-rows[n].Back);
            (near0, far0) = (Fma(Fma(slope, y0, offset), near0, Fma(back, far0, c)), near0);
            (near1, far1) = (Fma(Fma(slope, y1, offset), near1, Fma(back, far1, c)), near1);
            (near2, far2) = (Fma(Fma(slope, y2, offset), near2, Fma(back, far2, c)), near2);
            (near3, far3) = (Fma(Fma(slope, y3, offset), near3, Fma(back, far3, c)), near3);
        }

        near0.CopyTo(sums);
        near1.CopyTo(sums[width..]);
        near2.CopyTo(sums[(2 * width)..]);
        near3.CopyTo(sums[(3 * width)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);
}
