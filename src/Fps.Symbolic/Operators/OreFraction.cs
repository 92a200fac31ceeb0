namespace Fps.Operators;

/// <summary>The fraction Q⁻¹P (Benoit and Salvy 2009, section 2). Arithmetic does not reduce it; <see cref="Reduce"/> does.</summary>
internal sealed record OreFraction(OrePoly Denominator, OrePoly Numerator)
{
    public static implicit operator OreFraction(OrePoly whole) => new(whole.Algebra.Term(1), whole);

    public static OreFraction operator -(OreFraction a) => a with { Numerator = -a.Numerator };

    public static OreFraction operator +(OreFraction a, OreFraction b)
    {
        var (common, first, second) = OrePoly.LclmWithCofactors(a.Denominator, b.Denominator);
        return new OreFraction(common, (first * a.Numerator) + (second * b.Numerator)).Primitive();
    }

    public static OreFraction operator -(OreFraction a, OreFraction b) => a + -b;

    public static OreFraction operator *(OreFraction a, OreFraction b)
    {
        if (a.Numerator.IsZero)
        {
            return a.Numerator;
        }

        var (_, first, second) = OrePoly.LclmWithCofactors(a.Numerator, b.Denominator);
        return new OreFraction(first * a.Denominator, second * b.Numerator).Primitive();
    }

    /// <summary>The inverse of a fraction that is not 0.</summary>
    public OreFraction Inverse() => new(Numerator, Denominator);

    /// <summary>The one form in lowest terms: equal fractions reduce to equal pairs.</summary>
    public OreFraction Reduce()
    {
        var common = OrePoly.Gcld(Denominator, Numerator);
        return (
            common.Order == 0
                ? this
                : new(Denominator.DivideLeft(common).Quotient, Numerator.DivideLeft(common).Quotient)
        ).Primitive();
    }

    /// <summary>The same fraction with Q starting at ∂^0, and coprime polynomials as the coefficients of P and Q together.</summary>
    public OreFraction Primitive()
    {
        var (top, bottom) = (Numerator.Raise(-Denominator.Lowest), Denominator.Raise(-Denominator.Lowest));
        var all = PolyVector.Primitive([.. top.Coefficients, .. bottom.Coefficients]);
        var count = top.Coefficients.Length;
        return new(bottom.Algebra.Of(all[count..]), new OrePoly(top.Algebra, [.. all[..count]], top.Lowest));
    }
}
