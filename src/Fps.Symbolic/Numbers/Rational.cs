using static Fps.Numbers.LongArithmetic;

namespace Fps.Numbers;

/// <summary>A fraction in lowest terms with a positive denominator. The default value is zero.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for one, so that default(Rational) is valid.
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var common = LongArithmetic.Gcd(numerator, denominator);
        common = denominator.Sign < 0 ? -common : common;
        this = common.IsOne ? Reduced(numerator, denominator) : Reduced(numerator / common, denominator / common);
    }

    private Rational(BigInteger numerator, BigInteger denominator, bool isInteger)
    {
        Numerator = numerator;
        this.denominator = isInteger ? default : denominator;
    }

    public static Rational Zero => default;

    public static Rational One => 1;

    public static Rational Half => Reduced(1, 2);

    public BigInteger Numerator { get; }

    public BigInteger Denominator => IsInteger ? BigInteger.One : denominator;

    public bool IsInteger => denominator.IsZero;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => IsInteger && Numerator.IsOne;

    public int Sign => Numerator.Sign;

    /// <summary>The value if it is an integer whose negation also fits an <see cref="int"/>.</summary>
    public int? AsInt32 => IsInteger && BigInteger.Abs(Numerator) <= int.MaxValue ? (int)Numerator : null;

    public static implicit operator Rational(long value) => new(value, default, isInteger: true);

    public static implicit operator Rational(BigInteger value) => new(value, default, isInteger: true);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.denominator, a.IsInteger);

    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsInteger || b.IsInteger)
        {
            return !a.IsInteger ? Reduced(a.Numerator + Multiply(b.Numerator, a.denominator), a.denominator)
                : !b.IsInteger ? Reduced(Multiply(a.Numerator, b.denominator) + b.Numerator, b.denominator)
                : a.Numerator + b.Numerator;
        }

        // Henrici: only the common part of the denominators can cancel.
        var common = LongArithmetic.Gcd(a.denominator, b.denominator);
        var left = Without(a.denominator, common);
        var sum = Multiply(a.Numerator, Without(b.denominator, common)) + Multiply(b.Numerator, left);
        var cancelled = CommonFactor(sum, common);
        return Reduced(Without(sum, cancelled), Multiply(left, Without(b.denominator, cancelled)));
    }

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b)
    {
        if (a.IsInteger && b.IsInteger)
        {
            return Multiply(a.Numerator, b.Numerator);
        }

        var (first, second) = (CommonFactor(a.Numerator, b.Denominator), CommonFactor(b.Numerator, a.Denominator));
        return Reduced(
            Multiply(Without(a.Numerator, first), Without(b.Numerator, second)),
            Multiply(Without(a.Denominator, second), Without(b.Denominator, first)));
    }

    public static Rational operator /(Rational a, Rational b) => b.IsZero
        ? throw new DivideByZeroException()
        : a * (b.Sign < 0 ? Reduced(-b.Denominator, -b.Numerator) : Reduced(b.Denominator, b.Numerator));

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>Skips the gcd, for a fraction known to be in lowest terms with a positive denominator.</summary>
    public static Rational Reduced(BigInteger numerator, BigInteger denominator) => new(numerator, denominator, denominator.IsOne);

    /// <summary>The largest rational of which both are integer multiples.</summary>
    public static Rational Gcd(Rational a, Rational b) => new(
        LongArithmetic.Gcd(a.Numerator * b.Denominator, b.Numerator * a.Denominator),
        a.Denominator * b.Denominator);

    public Rational Abs() => Sign < 0 ? -this : this;

    public BigInteger Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public BigInteger Ceiling() => -(-this).Floor();

    public Rational Pow(int exponent) => exponent < 0
        ? (One / this).Pow(-exponent)
        : Reduced(LongArithmetic.Pow(Numerator, exponent), LongArithmetic.Pow(Denominator, exponent));

    public double ToDouble()
    {
        var shift = (int)(64 - Numerator.GetBitLength() + Denominator.GetBitLength());
        var scaled = shift >= 0 ? (Numerator << shift) / Denominator : Numerator / (Denominator << -shift);
        return Math.ScaleB((double)scaled, -shift);
    }

    public int CompareTo(Rational other) => denominator == other.denominator
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator == other.Numerator && denominator == other.denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Numerator, denominator);

    public override string ToString() => IsInteger ? ToText(Numerator) : $"{ToText(Numerator)}/{ToText(denominator)}";

    private static BigInteger CommonFactor(BigInteger a, BigInteger b) => b.IsOne ? b : LongArithmetic.Gcd(a, b);

    private static BigInteger Without(BigInteger value, BigInteger factor) => factor.IsOne ? value : value / factor;
}
