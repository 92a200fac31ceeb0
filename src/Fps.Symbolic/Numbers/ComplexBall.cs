namespace Fps.Numbers;

/// <summary>
/// A complex number enclosed in a rectangle. Branches are principal, with the cut belonging to the upper half-plane,
/// and a ball that straddles a cut encloses the values on both sides. Parts that are exactly zero stay so where they can.
/// </summary>
internal readonly struct ComplexBall(RealBall re, RealBall im)
{
    public RealBall Re => re;

    public RealBall Im => im;

    public int Precision => Math.Max(re.Precision, im.Precision);

    public bool IsFinite => re.IsFinite && im.IsFinite;

    public bool IsReal => im.IsExactZero;

    public bool IsExactZero => re.IsExactZero && IsReal;

    public bool ContainsZero => !IsFinite || (re.ContainsZero && im.ContainsZero);

    /// <summary>A bound of the distance from the centre.</summary>
    public Magnitude Error => re.Error + im.Error;

    /// <summary>An upper bound of the absolute value.</summary>
    public Magnitude MaxAbs => Magnitude.Hypot(re.MaxAbs, im.MaxAbs);

    /// <summary>The accuracy relative to the absolute value, as in <see cref="RealBall.AccurateBits"/>.</summary>
    public int AccurateBits =>
        RealBall.From(Magnitude.Max(re.Centre.MinAbs, im.Centre.MinAbs), 0).Widen(Error).AccurateBits;

    public ComplexBall Centre => new(re.Centre, im.Centre);

    public int? AsInt32 => IsReal ? re.AsInt32 : null;

    public static implicit operator ComplexBall(RealBall value) => new(value, default);

    public static implicit operator ComplexBall(int value) => new(value, default);

    public static ComplexBall operator -(ComplexBall a) => new(-a.Re, -a.Im);

    public static ComplexBall operator +(ComplexBall a, ComplexBall b) =>
        a.IsReal && b.IsReal ? a.RealPart + b.RealPart : new ComplexBall(a.Re + b.Re, a.Im + b.Im);

    public static ComplexBall operator -(ComplexBall a, ComplexBall b) => a + -b;

    public static ComplexBall operator *(ComplexBall a, ComplexBall b) =>
        (a.IsReal, b.IsReal) switch
        {
            (true, true) => a.RealPart * b.RealPart,
            (true, false) => b * a,
            (false, true) => new ComplexBall(a.Re * b.RealPart, a.Im * b.RealPart),
            _ => new ComplexBall((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re)),
        };

    public static ComplexBall operator /(ComplexBall a, ComplexBall b)
    {
        if (b.IsReal)
        {
            return a.IsReal ? a.RealPart / b.RealPart : new ComplexBall(a.Re / b.RealPart, a.Im / b.RealPart);
        }

        b = b.WithPrecision(Math.Max(a.Precision, b.Precision));
        return b.Re.IsExactZero ? -a.TimesI() / b.Im : a * b.Conjugate() / b.Norm();
    }

    // The real part at the precision of the whole.
    private RealBall RealPart => re.Precision < im.Precision ? re.WithPrecision(im.Precision) : re;

    public static ComplexBall From(Rational value, int precision) => RealBall.From(value, precision);

    public static ComplexBall FromComplex(Complex value, int precision) =>
        new(RealBall.FromDouble(value.Real, precision), RealBall.FromDouble(value.Imaginary, precision));

    public static ComplexBall I(int precision) => new(RealBall.From(0, precision), RealBall.From(1, precision));

    public static ComplexBall Undefined(int precision) =>
        new(RealBall.Undefined(precision), RealBall.Undefined(precision));

    public static ComplexBall Between(ComplexBall a, ComplexBall b) =>
        new(RealBall.Between(a.Re, b.Re), RealBall.Between(a.Im, b.Im));

    public ComplexBall WithPrecision(int bits) => new(re.WithPrecision(bits), im.WithPrecision(bits));

    /// <summary>Adds an error, to the real part alone if the error is known to be real.</summary>
    public ComplexBall Widen(Magnitude error, bool isReal = false) =>
        new(re.Widen(error), isReal ? im : im.Widen(error));

    /// <summary>This times 2^shift.</summary>
    public ComplexBall Scale(long shift) => new(re.Scale(shift), im.Scale(shift));

    /// <summary>False only if the balls are certainly disjoint.</summary>
    public bool Overlaps(ComplexBall other) => (this - other).ContainsZero;

    public ComplexBall Conjugate() => new(re, -im);

    public ComplexBall TimesI() => new(-im, re);

    public Complex ToComplex() => new(re.ToDouble(), im.ToDouble());

    /// <summary>The square of the absolute value.</summary>
    public RealBall Norm() =>
        (re.WithPrecision(Precision).Square() + im.WithPrecision(Precision).Square()).NonNegativePart();

    public RealBall Abs() =>
        IsReal ? RealPart.Abs()
        : re.IsExactZero ? im.WithPrecision(Precision).Abs()
        : Norm().Sqrt();

    /// <summary>The argument in (-π, π], which is 0 at 0.</summary>
    public RealBall Arg()
    {
        var (x, pi) = (RealPart, RealBall.Pi(Precision));
        return !IsFinite ? RealBall.Undefined(Precision)
            : IsReal
                ? (
                    x.IsNonNegative ? RealBall.From(0, Precision)
                    : x.IsNegative ? pi
                    : RealBall.Between(0, pi)
                )
            : x.IsPositive ? (im / x).Atan()
            : !im.ContainsZero ? (im.IsPositive ? pi : -pi).Scale(-1) - (x / im).Atan()
            : x.IsNegative && im.IsNonNegative ? pi + (im / x).Atan()
            : RealBall.Between(-pi, pi);
    }

    public ComplexBall Square() =>
        IsReal ? RealPart.Square() : new ComplexBall(re.Square() - im.Square(), (re * im).Scale(1));

    public ComplexBall Pow(int power)
    {
        if (IsReal)
        {
            return RealPart.Pow(power);
        }

        var (result, square) = (From(1, Precision), power < 0 ? 1 / this : this);
        for (var rest = Math.Abs((long)power); rest > 0; rest >>= 1)
        {
            result = (rest & 1) == 1 ? result * square : result;
            square = rest > 1 ? square.Square() : square;
        }

        return result;
    }

    public ComplexBall Pow(ComplexBall power)
    {
        var z = WithPrecision(Math.Max(Precision, power.Precision));
        if (!IsFinite || !power.IsFinite)
        {
            return Undefined(z.Precision);
        }

        if (power.Scale(1).AsInt32 is int halves)
        {
            return halves % 2 == 0 ? z.Pow(halves / 2) : z.Sqrt().Pow(halves);
        }

        if (!ContainsZero || !power.Re.IsPositive)
        {
            return (power * z.Log()).Exp();
        }

        if (IsExactZero)
        {
            return z;
        }

        var bound = ((power.Re * z.Abs().Upper.Log()) + (RealBall.Pi(z.Precision) * power.Im.Abs())).Exp();
        return IsReal && power.IsReal && re.IsNonNegative
            ? RealBall.Between(0, bound)
            : From(0, z.Precision).Widen(bound.MaxAbs);
    }

    public ComplexBall Sqrt()
    {
        if (IsReal)
        {
            return new(RealPart.NonNegativePart().Sqrt(), (-RealPart).NonNegativePart().Sqrt());
        }

        // The larger part comes from a sum without cancellation, and the smaller from their product im/2.
        var larger = (Abs() + re.Abs()).Scale(-1).NonNegativePart().Sqrt();
        var smaller = larger.IsPositive ? im / larger.Scale(1) : RealBall.Between(-larger, larger);
        var right = new ComplexBall(larger, smaller);
        var left = new ComplexBall(
            smaller.Abs(),
            im.IsNonNegative ? larger
                : im.IsNegative ? -larger
                : RealBall.Between(-larger, larger)
        );
        return re.IsNonNegative ? right
            : re.IsNegative ? left
            : Between(left, right);
    }

    public ComplexBall Exp()
    {
        if (IsReal)
        {
            return RealPart.Exp();
        }

        var (size, (sin, cos)) = (RealPart.Exp(), im.WithPrecision(Precision).SinCos());
        return new(size * cos, size * sin);
    }

    public ComplexBall Log() =>
        ContainsZero ? Undefined(Precision) : new(IsReal ? Abs().Log() : Norm().Log().Scale(-1), Arg());

    public override string ToString() => IsReal ? re.ToString() : $"{re} + {im}*i";
}
