using System.Runtime.CompilerServices;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>
/// Enclosures of Σ c_n φ_n(y) by Clenshaw's rule. In balls the radii would grow exponentially. But if step n is off by ε_n,
/// the sum is off by exactly Σ ε_n φ_n(y), which the envelope of the basis bounds.
/// </summary>
internal sealed class EnclosedPart
{
    // The six operations of a step and the splitting of its numbers stay well below this relative error.
    private static readonly double Unit = Math.ScaleB(1, -97);
    private const double Underflow = 1e-300;

    // For the rounding of the bounds themselves.
    private const double Margin = 2;

    private readonly Envelope envelope;
    private readonly Row[] rows;

    public EnclosedPart(ClenshawPart part)
    {
        envelope = part.Envelope;
        rows = new Row[part.Coefficients.Length];
        for (var n = 0; n < rows.Length; n++)
        {
            var coefficient = part.Coefficients[n];
            var (slope, offset, _) = part.Step(n);
            var back = part.Step(n + 1).Back;
            var accuracy = Math.Min(slope.AccurateBits, Math.Min(offset.AccurateBits, back.AccurateBits));
            rows[n] = new(
                DoubleDouble.Split(coefficient),
                DoubleDouble.Split(slope),
                DoubleDouble.Split(offset),
                DoubleDouble.Split(-back),
                Math.Max(Unit, Math.Pow(2, 2.0 - accuracy)),
                coefficient.Error.ToDouble() + (Unit * coefficient.MaxAbs.ToDouble()) + Underflow,
                envelope.Weight(n)
            );
        }
    }

    /// <summary>A bound of the absolute value on a rectangle.</summary>
    public Magnitude Majorant(ComplexBall y)
    {
        var (scale, rate) = envelope.Growth(y);
        var total = 0.0;
        for (var n = rows.Length - 1; n >= 0; n--)
        {
            total = (total * rate) + (rows[n].Weight * (Math.Abs(rows[n].Coefficient.High) + rows[n].Error));
        }

        return new(Margin * scale * total);
    }

    public ComplexBall[] At(ComplexBall[] points)
    {
        var width = Vector<double>.Count;
        var values = new ComplexBall[points.Length];
        var (highs, lows, radii) = (new double[width], new double[width], new double[width]);
        var (scales, rates) = (new double[width], new double[width]);
        for (var start = 0; start < points.Length; start += width)
        {
            Budget.Check();
            var count = Math.Min(width, points.Length - start);
            for (var lane = 0; lane < count; lane++)
            {
                var y = points[start + lane];
                (highs[lane], lows[lane]) = DoubleDouble.Split(y.Re);
                (scales[lane], rates[lane]) = envelope.Growth(y);
                radii[lane] = (y.Re.Error + y.Im.MaxAbs).ToDouble();
            }

            var (sums, errors) = Sum(new(new Vector<double>(highs), new(lows)), new(radii), new(rates));
            for (var lane = 0; lane < count; lane++)
            {
                var precision = points[start + lane].Precision;
                var sum =
                    RealBall.FromDouble(sums.High[lane], precision) + RealBall.FromDouble(sums.Low[lane], precision);
                var error = new Magnitude(Margin * scales[lane] * errors[lane]);
                values[start + lane] = ((ComplexBall)sum).Widen(error, points[start + lane].IsReal);
            }
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (DoubleDouble Sums, Vector<double> Errors) Sum(DoubleDouble y, Vector<double> radius, Vector<double> rate)
    {
        var (near, far) = (default(DoubleDouble), default(DoubleDouble));
        var errors = Vector<double>.Zero;
        var size = Vector.Abs(y.High) + radius;
        for (var n = rows.Length - 1; n >= 0; n--)
        {
            ref readonly var row = ref rows[n];
            var slope = Math.Abs(row.Slope.High);
            var multiplier = (slope * size) + new Vector<double>(Math.Abs(row.Offset.High));
            var operands = (multiplier * Vector.Abs(near.High)) + (Math.Abs(row.Back.High) * Vector.Abs(far.High));
            var residual =
                (row.Unit * operands) + (slope * radius * Vector.Abs(near.High)) + new Vector<double>(row.Error);
            errors = (errors * rate) + (row.Weight * residual);

            var factor = (new DoubleDouble(row.Slope) * y) + new DoubleDouble(row.Offset);
            var rest = new DoubleDouble(row.Coefficient) + (new DoubleDouble(row.Back) * far);
            far = near;
            near = rest + (factor * near);
        }

        return (near, errors);
    }

    /// <summary>The numbers of one step, with Back negated; their relative error, the coefficient's error, and the envelope's weight.</summary>
    private readonly record struct Row(
        (double High, double Low) Coefficient,
        (double High, double Low) Slope,
        (double High, double Low) Offset,
        (double High, double Low) Back,
        double Unit,
        double Error,
        double Weight
    );
}
