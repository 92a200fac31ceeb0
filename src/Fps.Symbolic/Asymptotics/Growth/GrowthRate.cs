using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>n!^Factorials · Base^n · exp(Σ weight · n^power): the part of a growth that no power of n can make up for.</summary>
internal sealed record GrowthRate(Rational Factorials, Scalar Base)
{
    // Moduli that are not equal in form count as equal if they agree to so many bits.
    private const int TieBits = 512;

    /// <summary>The terms of the exponent, whose powers fall and lie between 0 and 1.</summary>
    public ImmutableArray<(Rational Power, Scalar Weight)> Exponent { get; init; } = [];

    /// <summary>The sign of a real constant, 0 included; null if it depends on the parameters.</summary>
    public static int? SignOfRealPart(ConstantField field, Scalar value)
    {
        if (!value.IsParametric)
        {
            return value.AsRational?.Sign ?? SignOf(precision => value.Evaluate(precision).Re);
        }

        return value.Parts() is var (real, _) ? SignOfReal(field, real) : null;
    }

    /// <summary>Positive if this rate outgrows the other in size, and 0 if they tie; null if that depends on the parameters.</summary>
    public int? Compare(ConstantField field, GrowthRate other)
    {
        if (Factorials != other.Factorials)
        {
            return Factorials.CompareTo(other.Factorials);
        }

        var sign = CompareModuli(field, Base, other.Base);
        foreach (var power in PowersWith(other))
        {
            if (sign != 0)
            {
                break;
            }

            sign = SignOfRealPart(field, WeightOf(power) - other.WeightOf(power));
        }

        return sign;
    }

    /// <summary>The powers of n in either exponent, falling.</summary>
    public IEnumerable<Rational> PowersWith(GrowthRate other) =>
        Exponent.Concat(other.Exponent).Select(term => term.Power).Distinct().OrderDescending();

    public Scalar WeightOf(Rational power) => Exponent.FirstOrDefault(term => term.Power == power).Weight ?? 0;

    /// <summary>The value at an index, where the base is raised to a counter of its own.</summary>
    public ComplexBall At(int n, int counter, int precision)
    {
        var value = Base.Evaluate(precision).Pow(counter) * ExponentAt(n, precision).Exp();
        if (Factorials.IsZero)
        {
            return value;
        }

        var factorial = GammaFunctions.Gamma(ComplexBall.From(n + 1, precision));
        return value * factorial.Pow(ComplexBall.From(Factorials, precision));
    }

    public ComplexBall ExponentAt(int n, int precision)
    {
        var sum = ComplexBall.From(0, precision);
        foreach (var (power, weight) in Exponent)
        {
            sum += weight.Evaluate(precision) * ComplexBall.From(n, precision).Pow(ComplexBall.From(power, precision));
        }

        return sum;
    }

    public bool Equals(GrowthRate? other) =>
        other is not null
        && Factorials == other.Factorials
        && Base == other.Base
        && Exponent.SequenceEqual(other.Exponent);

    public override int GetHashCode() => HashCode.Combine(Factorials, Base);

    private static int? CompareModuli(ConstantField field, Scalar first, Scalar second)
    {
        if (first == second || first == -second)
        {
            return 0;
        }

        if (first.IsParametric && second.IsParametric && first / second is { IsParametric: false } ratio)
        {
            return CompareModuli(field, ratio, 1);
        }

        if (first.AsRational is { } a && second.AsRational is { } b)
        {
            return a.Abs().CompareTo(b.Abs());
        }

        if (!first.IsParametric && !second.IsParametric)
        {
            return SignOf(precision => (first.Evaluate(precision).Norm() / second.Evaluate(precision).Norm()) - 1);
        }

        if (first.Conjugate() is not { } firstMirror || second.Conjugate() is not { } secondMirror)
        {
            return null;
        }

        if (
            first.IsReal
            && second.IsReal
            && SignOfReal(field, first - second) * SignOfReal(field, first + second) is int sign
        )
        {
            return sign;
        }

        var firstNorm = first * firstMirror;
        var secondNorm = second * secondMirror;
        return SignOfReal(field, firstNorm - secondNorm)
            ?? SignOfReal(field, secondNorm.Inverse() - firstNorm.Inverse());
    }

    private static int? SignOfReal(ConstantField field, Scalar value) => value.IsZero ? 0 : field.TrySign(value);

    private static int SignOf(Func<int, RealBall> enclose)
    {
        foreach (var precision in (ReadOnlySpan<int>)[64, TieBits])
        {
            var value = enclose(precision);
            if (!value.ContainsZero)
            {
                return value.IsPositive ? 1 : -1;
            }
        }

        return 0;
    }
}
