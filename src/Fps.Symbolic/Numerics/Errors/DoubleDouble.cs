using System.Runtime.CompilerServices;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>
/// A vector of numbers, each the sum of two doubles (Dekker, 1971). The error of a sum or product is below 2^-103 times the
/// size of its operands or of their product, unless it underflows.
/// </summary>
internal readonly struct DoubleDouble(Vector<double> high, Vector<double> low)
{
    public Vector<double> High => high;

    public Vector<double> Low => low;

    public DoubleDouble((double High, double Low) number)
        : this(new Vector<double>(number.High), new Vector<double>(number.Low)) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var leading = TwoSum(a.High, b.High);
        return TwoSum(leading.High, leading.Low + a.Low + b.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = a.High * b.High;
        var rest = Vector.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low) + (a.Low * b.High);
        var sum = product + rest;
        return new(sum, rest - (sum - product));
    }

    /// <summary>The midpoint of a ball, to 104 bits.</summary>
    public static (double High, double Low) Split(RealBall value)
    {
        var high = value.ToDouble();
        return (high, (value.Centre - RealBall.FromDouble(high, value.Precision)).ToDouble());
    }

    // Knuth's sum without error.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble TwoSum(Vector<double> a, Vector<double> b)
    {
        var sum = a + b;
        var share = sum - a;
        return new(sum, (a - (sum - share)) + (b - share));
    }
}
