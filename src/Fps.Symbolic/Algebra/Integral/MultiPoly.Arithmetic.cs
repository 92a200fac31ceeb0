using Fps.Numbers;

namespace Fps.Algebra;

internal sealed partial class MultiPoly
{
    public static MultiPoly operator -(MultiPoly a) => a.IsConstant ? -a.Constant : a.MapCoefficients(c => -c);

    public static MultiPoly operator +(MultiPoly a, MultiPoly b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a.Rank < b.Rank || (a.Rank == b.Rank && a.Degree < b.Degree))
        {
            (a, b) = (b, a);
        }

        if (a.IsConstant)
        {
            return a.Constant + b.Constant;
        }

        MultiPoly[] sum = [.. a.coefficients];
        ReadOnlySpan<MultiPoly> addend = a.Rank > b.Rank ? [b] : b.coefficients;
        for (var k = 0; k < addend.Length; k++)
        {
            if (!addend[k].IsZero)
            {
                sum[k] += addend[k];
            }
        }

        return Of(a.Variable!, sum);
    }

    public static MultiPoly operator -(MultiPoly a, MultiPoly b) => a.IsConstant && b.IsConstant ? a.Constant - b.Constant : a + -b;

    public static MultiPoly operator *(MultiPoly a, MultiPoly b)
    {
        if (a.Rank < b.Rank)
        {
            (a, b) = (b, a);
        }

        if (b.IsZero || b.IsOne)
        {
            return b.IsZero ? b : a;
        }

        return a.IsConstant ? LongArithmetic.Multiply(a.Constant, b.Constant) : a.Rank > b.Rank ? a.Scale(b) : Convolve(a, b);
    }

    /// <summary>The exact quotient.</summary>
    public static MultiPoly operator /(MultiPoly a, MultiPoly b) => a.TryDivide(b) ?? throw new ArithmeticException("The division is not exact.");

    /// <summary>The quotient over Z, or null if there is a remainder.</summary>
    public MultiPoly? TryDivide(MultiPoly divisor)
    {
        if (IsZero || divisor.IsOne)
        {
            return this;
        }

        if (Rank < divisor.Rank)
        {
            return null;
        }

        if (IsConstant)
        {
            var (whole, remainder) = BigInteger.DivRem(Constant, divisor.Constant);
            return remainder.IsZero ? (MultiPoly)whole : null;
        }

        if (Rank > divisor.Rank || divisor.Valuation == divisor.Degree)
        {
            return Rank > divisor.Rank ? TryDivide(divisor, 0) : TryDivide(divisor.Leading, divisor.Degree);
        }

        var (by, degree) = (divisor.coefficients, divisor.Degree);
        if (Degree < degree)
        {
            return null;
        }

        MultiPoly[] rest = [.. coefficients];
        var quotient = new MultiPoly[Degree - degree + 1];
        for (var k = quotient.Length - 1; k >= 0; k--)
        {
            Budget.Check();
            if (rest[k + degree].TryDivide(by[degree]) is not { } factor)
            {
                return null;
            }

            quotient[k] = factor;
            for (var j = 0; j < degree && !factor.IsZero; j++)
            {
                rest[k + j] -= factor * by[j];
            }
        }

        return rest.Take(degree).All(c => c.IsZero) ? Of(Variable!, quotient) : null;
    }

    public MultiPoly Pow(int exponent) => Powers.Raise(this, exponent, One, (a, b) => a * b);

    public MultiPoly Derivative(Indeterminate variable) => Rank < variable.Rank ? Zero
        : Variable == variable ? Of(variable, [.. coefficients.Skip(1).Select((c, k) => c * (k + 1))])
        : MapCoefficients(c => c.Derivative(variable));

    public MultiPoly Substitute(Indeterminate variable, MultiPoly value) =>
        Enumerable.Reverse(CoefficientsIn(variable)).Aggregate(Zero, (sum, c) => (sum * value) + c);

    private static MultiPoly Convolve(MultiPoly a, MultiPoly b)
    {
        if (KroneckerProduct.Of(a.coefficients, b.coefficients) is { } packed)
        {
            return new MultiPoly(a.Variable, packed, default);
        }

        var product = Zeros(a.Degree + b.Degree + 1);
        for (var j = 0; j <= a.Degree; j++)
        {
            if (a.coefficients[j].IsZero)
            {
                continue;
            }

            Budget.Check();
            for (var k = 0; k <= b.Degree; k++)
            {
                if (!b.coefficients[k].IsZero)
                {
                    product[j + k] += a.coefficients[j] * b.coefficients[k];
                }
            }
        }

        return new MultiPoly(a.Variable, product, default);
    }

    /// <summary>The quotient by factor · Variable^power, for a factor of lower rank.</summary>
    private MultiPoly? TryDivide(MultiPoly factor, int power)
    {
        if (Valuation < power)
        {
            return null;
        }

        Budget.Check();
        var quotient = coefficients[power..];
        for (var k = quotient.Length - 1; k >= 0; k--)
        {
            if (quotient[k].IsZero)
            {
                continue;
            }

            if (quotient[k].TryDivide(factor) is not { } part)
            {
                return null;
            }

            quotient[k] = part;
        }

        return Of(Variable!, quotient);
    }

    private MultiPoly Scale(MultiPoly factor)
    {
        var scaled = Zeros(coefficients.Length);
        for (var k = 0; k < scaled.Length; k++)
        {
            if (!coefficients[k].IsZero)
            {
                scaled[k] = coefficients[k] * factor;
            }
        }

        return new MultiPoly(Variable, scaled, default);
    }
}
