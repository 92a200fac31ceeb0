namespace Fps.Algebra;

/// <summary>A quotient of polynomials in lowest terms, with a monic denominator.</summary>
internal sealed class RationalFunction : IField<RationalFunction>
{
    private RationalFunction(Poly numerator, Poly denominator) => (Numerator, Denominator) = (numerator, denominator);

    public static RationalFunction Zero { get; } = Poly.Zero;

    public static RationalFunction One { get; } = Poly.One;

    public static RationalFunction X { get; } = Poly.X;

    public Poly Numerator { get; }

    public Poly Denominator { get; }

    public bool IsZero => Numerator.IsZero;

    public bool IsPolynomial => Denominator.Degree == 0;

    public Scalar? AsConstant => IsPolynomial && Numerator.Degree <= 0 ? Numerator[0] : null;

    /// <summary>The order of growth at infinity.</summary>
    public int Degree => Numerator.Degree - Denominator.Degree;

    /// <summary>The order of vanishing at 0.</summary>
    public int Valuation => Numerator.Valuation - Denominator.Valuation;

    public IEnumerable<Generator> Generators =>
        Denominator.IsRational ? Numerator.Generators : Numerator.Generators.Union(Denominator.Generators);

    public long Size => Numerator.Coefficients.Concat(Denominator.Coefficients).Sum(c => 64 + c.Size);

    public static implicit operator RationalFunction(Poly polynomial) => new(polynomial, Poly.One);

    public static implicit operator RationalFunction(Scalar constant) => (Poly)constant;

    public static implicit operator RationalFunction(int constant) => (Poly)constant;

    public static RationalFunction operator -(RationalFunction a) => new(-a.Numerator, a.Denominator);

    public static RationalFunction operator +(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a.IsPolynomial && b.IsPolynomial)
        {
            return a.Numerator + b.Numerator;
        }

        var common = a.Denominator.Equals(b.Denominator) ? a.Denominator : Poly.Gcd(a.Denominator, b.Denominator);
        var (left, right) = (a.Denominator / common, b.Denominator / common);
        var sum = (a.Numerator * right) + (b.Numerator * left);
        var cancelled = Poly.Gcd(sum, common);
        return sum.IsZero ? Zero : new(sum / cancelled, left * (b.Denominator / cancelled));
    }

    public static RationalFunction operator -(RationalFunction a, RationalFunction b) => a + -b;

    public static RationalFunction operator *(RationalFunction a, RationalFunction b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Zero;
        }

        if (a.AsConstant is not null || b.AsConstant is not null || (a.IsPolynomial && b.IsPolynomial))
        {
            return new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);
        }

        var (first, second) = (Poly.Gcd(a.Numerator, b.Denominator), Poly.Gcd(b.Numerator, a.Denominator));
        return new(a.Numerator / first * (b.Numerator / second), a.Denominator / second * (b.Denominator / first));
    }

    public static RationalFunction operator /(RationalFunction a, RationalFunction b) => a * b.Inverse();

    public static RationalFunction Of(Poly numerator, Poly denominator)
    {
        var common = Poly.Gcd(numerator, denominator);
        return Coprime(numerator / common, denominator / common);
    }

    /// <summary>A quotient of polynomials that are known to have no common factor.</summary>
    public static RationalFunction Coprime(Poly numerator, Poly denominator)
    {
        var unit = denominator.Leading.Inverse();
        return new(numerator * unit, denominator * unit);
    }

    /// <summary>x^power, for any integer power.</summary>
    public static RationalFunction Power(int power) =>
        new(Poly.Monomial(1, Math.Max(power, 0)), Poly.Monomial(1, Math.Max(-power, 0)));

    public static RationalFunction Sum(IEnumerable<RationalFunction> terms) => terms.Aggregate(Zero, (a, b) => a + b);

    public static RationalFunction Product(IEnumerable<RationalFunction> factors) =>
        factors.Aggregate(One, (a, b) => a * b);

    public RationalFunction Inverse() => Coprime(Denominator, Numerator);

    public RationalFunction Pow(int exponent) =>
        exponent == 1 ? this
        : exponent < 0 ? Inverse().Pow(-exponent)
        : new(Numerator.Pow(exponent), Denominator.Pow(exponent));

    public RationalFunction Derivative()
    {
        if (IsPolynomial)
        {
            return Numerator.Derivative();
        }

        // Each pole deepens by exactly one, so this is in lowest terms already.
        var repeated = Poly.Gcd(Denominator, Denominator.Derivative());
        var radical = Denominator / repeated;
        return new(
            (Numerator.Derivative() * radical) - (Numerator * (Denominator.Derivative() / repeated)),
            Denominator * radical
        );
    }

    /// <summary>Null at a pole.</summary>
    public Scalar? Evaluate(Scalar point) =>
        Denominator.Evaluate(point) is { IsZero: false } bottom ? Numerator.Evaluate(point) / bottom : null;

    /// <summary>r(x + offset).</summary>
    public RationalFunction Shift(Scalar offset) =>
        offset.IsZero ? this : new(Numerator.Shift(offset), Denominator.Shift(offset));

    /// <summary>r(factor · x), for a factor other than 0.</summary>
    public RationalFunction ScaleArgument(Scalar factor) =>
        Coprime(Numerator.ScaleArgument(factor), Denominator.ScaleArgument(factor));

    /// <summary>r(1/x).</summary>
    public RationalFunction Reciprocate() =>
        IsZero
            ? this
            : Coprime(
                Numerator.Reverse().TimesPower(Math.Max(-Degree, 0)),
                Denominator.Reverse().TimesPower(Math.Max(Degree, 0))
            );

    /// <summary>Applies a field automorphism, such as conjugation, to the coefficients.</summary>
    public RationalFunction Map(Func<Scalar, Scalar> automorphism) =>
        new(Numerator.Map(automorphism), Denominator.Map(automorphism));

    public bool Equals(RationalFunction? other) =>
        other is not null && Numerator.Equals(other.Numerator) && Denominator.Equals(other.Denominator);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => HashCode.Combine(Numerator.GetHashCode(), Denominator.GetHashCode());

    public override string ToString() => $"{Numerator}/{Denominator}";
}
