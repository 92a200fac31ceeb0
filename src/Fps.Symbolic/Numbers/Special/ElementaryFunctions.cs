namespace Fps.Numbers;

/// <summary>Trigonometric, hyperbolic and stepwise functions. On the cuts, the inverse functions take the values that mpmath gives.</summary>
internal static class ElementaryFunctions
{
    public static (ComplexBall Sin, ComplexBall Cos) SinCos(ComplexBall z)
    {
        z = z.WithPrecision(z.Precision);
        var (sin, cos) = z.Re.SinCos();
        if (z.IsReal)
        {
            return (sin, cos);
        }

        var (sinh, cosh) = z.Im.SinhCosh();
        return (new(sin * cosh, cos * sinh), new(cos * cosh, -sin * sinh));
    }

    /// <summary>The sine and cosine of πz, exact at integers and half-integers.</summary>
    public static (ComplexBall Sin, ComplexBall Cos) SinCosPi(ComplexBall z)
    {
        var quarters = z.Re.Scale(1).NearestInteger();
        var (sin, cos) = SinCos((z - ComplexBall.From(quarters, z.Precision).Scale(-1)) * RealBall.Pi(z.Precision));
        return (int)(quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    public static ComplexBall Sin(ComplexBall z) => SinCos(z).Sin;

    public static ComplexBall Cos(ComplexBall z) => SinCos(z).Cos;

    public static ComplexBall Tan(ComplexBall z)
    {
        var (sin, cos) = SinCos(z);
        return sin / cos;
    }

    public static ComplexBall Cot(ComplexBall z)
    {
        var (sin, cos) = SinCos(z);
        return cos / sin;
    }

    public static ComplexBall Sinh(ComplexBall z) => -Sin(z.TimesI()).TimesI();

    public static ComplexBall Cosh(ComplexBall z) => Cos(z.TimesI());

    public static ComplexBall Tanh(ComplexBall z) => -Tan(z.TimesI()).TimesI();

    public static ComplexBall Coth(ComplexBall z) => Cot(z.TimesI()).TimesI();

    public static ComplexBall Asin(ComplexBall z) =>
        IsInUnitInterval(z)
            ? (z.Re / (1 + (1 - z.Re.Square()).NonNegativePart().Sqrt())).Atan().Scale(1)
            : -Asinh(z.TimesI()).TimesI();

    public static ComplexBall Acos(ComplexBall z) =>
        z.IsReal && z.Re.IsPositive
            ? Asin((1 - z).Scale(-1).Sqrt()).Scale(1)
            : RealBall.Pi(z.Precision).Scale(-1) - Asin(z);

    public static ComplexBall Atan(ComplexBall z) => z.IsReal ? z.Re.Atan() : -Atanh(z.TimesI()).TimesI();

    public static ComplexBall Acot(ComplexBall z) => z.IsExactZero ? RealBall.Pi(z.Precision).Scale(-1) : Atan(1 / z);

    public static ComplexBall Asinh(ComplexBall z)
    {
        if (IsInUnitInterval(z.TimesI()))
        {
            return Asin(z.Im).TimesI();
        }

        // The function is odd, also on its cuts, and the sum cancels on the left and on the lower cut.
        var sign = z.Re.IsNegative || (z.Re.IsExactZero && z.Im.IsNegative) ? -1 : 1;
        var w = sign * WithRoomForOne(z);
        return sign * (w + (w.Square() + 1).Sqrt()).Log().WithPrecision(z.Precision);
    }

    public static ComplexBall Acosh(ComplexBall z) =>
        IsInUnitInterval(z) ? Acos(z).TimesI() : (z + ((z + 1).Sqrt() * (z - 1).Sqrt())).Log();

    public static ComplexBall Atanh(ComplexBall z)
    {
        var w = WithRoomForOne(z);
        return z.Re.IsExactZero
            ? new(z.Re, z.Im.Atan())
            : ((1 + w).Log() - (1 - w).Log()).Scale(-1).WithPrecision(z.Precision);
    }

    public static ComplexBall Sign(ComplexBall z)
    {
        var one = RealBall.From(1, z.Precision);
        return !z.IsFinite || z.IsExactZero ? z
            : z.ContainsZero ? ComplexBall.From(0, z.Precision).Widen(new(1), z.IsReal)
            : z.IsReal ? (z.Re.IsPositive ? one : -one)
            : z / z.Abs();
    }

    public static ComplexBall Floor(ComplexBall z) => new(z.Re.Floor(), z.Im.Floor());

    /// <summary>The remainder with the sign of the divisor.</summary>
    public static ComplexBall Mod(ComplexBall a, ComplexBall b) => a - (b * Floor(a / b));

    /// <summary>Undefined unless both are real.</summary>
    public static ComplexBall Max(ComplexBall a, ComplexBall b) =>
        a.IsReal && b.IsReal ? RealBall.Max(a.Re, b.Re) : ComplexBall.Undefined(a.Precision);

    private static bool IsInUnitInterval(ComplexBall z) => z.IsReal && !(z.MaxAbs > new Magnitude(1));

    // Enough precision that 1 + z keeps the digits of a small z.
    private static ComplexBall WithRoomForOne(ComplexBall z) =>
        z.WithPrecision(z.Precision + (z.ContainsZero ? 0 : (int)Math.Clamp(-z.MaxAbs.Exponent, 0, 1 << 14)));
}
