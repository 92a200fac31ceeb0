using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>An immutable dense polynomial in one unnamed variable, with exact constant coefficients.</summary>
internal sealed partial class Poly : IEquatable<Poly>
{
    private readonly Scalar[] coefficients;

    /// <summary>From ascending coefficients.</summary>
    public Poly(IEnumerable<Scalar> coefficients)
    {
        Scalar[] all = [.. coefficients];
        var length = Array.FindLastIndex(all, c => !c.IsZero) + 1;
        this.coefficients = length == all.Length ? all : all[..length];
    }

    public static Poly Zero { get; } = new([]);

    public static Poly One { get; } = new([1]);

    public static Poly X { get; } = new([0, 1]);

    public IReadOnlyList<Scalar> Coefficients => coefficients;

    /// <summary>-1 for zero.</summary>
    public int Degree => coefficients.Length - 1;

    /// <summary>The lowest power that occurs; -1 for zero.</summary>
    public int Valuation => Array.FindIndex(coefficients, c => !c.IsZero);

    /// <summary>The gcd of the powers that occur; 0 for a constant.</summary>
    public int Stride => Enumerable.Range(0, coefficients.Length).Where(k => !coefficients[k].IsZero)
        .Aggregate(0, (a, b) => (int)BigInteger.GreatestCommonDivisor(a, b));

    public bool IsZero => Degree < 0;

    public bool IsOne => Degree == 0 && Leading.IsOne;

    public bool IsMonomial => Valuation == Degree;

    public bool IsParametric => coefficients.Any(c => c.IsParametric);

    public Scalar Leading => this[Degree];

    public Scalar QuadraticDiscriminant => (this[1] * this[1]) - (4 * this[0] * this[2]);

    public IEnumerable<Generator> Generators => coefficients.SelectMany(c => c.Generators).Distinct();

    public Scalar this[int power] => power >= 0 && power <= Degree ? coefficients[power] : Scalar.Zero;

    public static implicit operator Poly(Scalar constant) => new([constant]);

    public static implicit operator Poly(int constant) => new([constant]);

    public static Poly operator -(Poly a) => a.Map(c => -c);

    public static Poly operator +(Poly a, Poly b) => a.IsZero ? b : b.IsZero ? a : Tabulate(Math.Max(a.Degree, b.Degree), k => a[k] + b[k]);

    public static Poly operator -(Poly a, Poly b) => b.IsZero ? a : Tabulate(Math.Max(a.Degree, b.Degree), k => a[k] - b[k]);

    public static Poly operator *(Poly a, Poly b)
    {
        if (a.Degree < b.Degree)
        {
            (a, b) = (b, a);
        }

        if (b.Degree <= 0)
        {
            return b.IsOne ? a : a.Map(c => c * b[0]);
        }

        // Over one common denominator, only the final coefficients need a gcd.
        var ((left, first), (right, second)) = (a.ToIntegral(), b.ToIntegral());
        return FromIntegral(left * right, first * second);
    }

    public static Poly Monomial(Scalar coefficient, int power) => Tabulate(power, k => k == power ? coefficient : Scalar.Zero);

    public static Poly Tabulate(int degree, Func<int, Scalar> coefficient) => new(Enumerable.Range(0, Math.Max(degree + 1, 0)).Select(coefficient));

    public static Poly Sum(IEnumerable<Poly> terms) => terms.Aggregate(Zero, (a, b) => a + b);

    public static Poly Product(IEnumerable<Poly> factors) => factors.Aggregate(One, (a, b) => a * b);

    public static Poly MinimalOf(Generator algebraic) => new([.. algebraic.Relation.Select(Scalar.Of), 1]);

    /// <summary>The inverse of <see cref="ToIntegral"/>.</summary>
    public static Poly FromIntegral(MultiPoly numerator, MultiPoly denominator) =>
        new(numerator.CoefficientsIn(Indeterminate.Top).Select(c => Scalar.Fraction(c, denominator)));

    /// <summary>This polynomial over one denominator, in the variable <see cref="Indeterminate.Top"/>.</summary>
    public (MultiPoly Numerator, MultiPoly Denominator) ToIntegral()
    {
        var common = Scalar.CommonDenominator(coefficients);
        return (MultiPoly.Of(Indeterminate.Top, Array.ConvertAll(coefficients, c => c.Numerator * (common / c.Denominator))), common);
    }

    public Poly Map(Func<Scalar, Scalar> change) => new(coefficients.Select(change));

    public Poly Pow(int exponent) => Powers.Raise(this, exponent, One, (a, b) => a * b);

    public Poly Monic() => IsZero ? this : this * Leading.Inverse();

    public Poly Derivative() => Tabulate(Degree - 1, k => (k + 1) * this[k + 1]);

    public Scalar Evaluate(Scalar point)
    {
        var sum = Scalar.Zero;
        for (var k = Degree; k >= 0; k--)
        {
            sum = (sum * point) + coefficients[k];
        }

        return sum;
    }

    public ComplexBall[] Enclose(int precision) => Array.ConvertAll(coefficients, c => c.Evaluate(precision));

    public Poly Compose(Poly inner) => Enumerable.Reverse(coefficients).Aggregate(Zero, (sum, c) => (sum * inner) + c);

    /// <summary>p(x + offset), or only its lowest so many terms.</summary>
    public Poly Shift(Scalar offset, int terms = int.MaxValue)
    {
        Scalar[] shifted = [.. coefficients];
        for (var done = 0; done < Math.Min(Degree, terms) && !offset.IsZero; done++)
        {
            Budget.Check();
            for (var k = Degree - 1; k >= done; k--)
            {
                shifted[k] += offset * shifted[k + 1];
            }
        }

        return new Poly(shifted.Take(terms));
    }

    /// <summary>p(factor · x).</summary>
    public Poly ScaleArgument(Scalar factor)
    {
        var (scaled, power) = (new Scalar[coefficients.Length], Scalar.One);
        for (var k = 0; k <= Degree; k++, power *= factor)
        {
            scaled[k] = coefficients[k] * power;
        }

        return new Poly(scaled);
    }

    /// <summary>x^degree · p(1/x).</summary>
    public Poly Reverse() => new(Enumerable.Reverse(coefficients));

    /// <summary>x^power · p, dropping the terms that a negative power pushes below x^0.</summary>
    public Poly TimesPower(int power) => power == 0 || IsZero ? this : Tabulate(Degree + power, k => this[k - power]);

    /// <summary>The polynomial q with q_k = p_(stride·k + offset).</summary>
    public Poly Deflate(int stride, int offset = 0) => Tabulate(Degree / stride, k => this[(stride * k) + offset]);

    /// <summary>p(x^stride).</summary>
    public Poly Inflate(int stride) => Tabulate(Degree * stride, k => k % stride == 0 ? this[k / stride] : Scalar.Zero);

    public bool Equals(Poly? other) => other is not null && coefficients.AsSpan().SequenceEqual(other.coefficients);

    public override bool Equals(object? obj) => Equals(obj as Poly);

    public override int GetHashCode() => coefficients.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join<Scalar>(", ", coefficients)}]";
}
