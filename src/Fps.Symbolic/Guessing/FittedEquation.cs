using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Holonomic;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Guessing;

/// <summary>An algebraic or differential equation that fits the generating function of some terms.</summary>
internal sealed class FittedEquation(EquationAnsatz ansatz, Poly[] polynomials)
{
    public EquationAnsatz Ansatz => ansatz;

    /// <summary>The factors of 1, y, y², … or of 1, y, y′, ….</summary>
    public Poly[] Polynomials { get; } =
        PolyVector.Primitive(polynomials[..(Array.FindLastIndex(polynomials, p => !p.IsZero) + 1)]);

    /// <summary>The recurrence of the terms, and an index from which it follows from the equation; null if y does not occur.</summary>
    public (PolynomialRecurrence Value, int From)? ToRecurrence()
    {
        if (Polynomials.Length < 2)
        {
            return null;
        }

        return ansatz.IsAlgebraic
            ? OfLinear(AlgebraicEquation.Of([.. Polynomials]), Poly.Zero)
            : OfLinear(Polynomials[1..], Polynomials[0]);
    }

    /// <summary>At least so many terms of the solution that starts with the given ones; null if the equation does not fix them.</summary>
    public IReadOnlyList<Scalar>? Extend(IReadOnlyList<Scalar> terms, int count)
    {
        if (!ansatz.IsAlgebraic)
        {
            return count <= terms.Count ? terms : null;
        }

        // Hensel's lemma: if ∂P/∂y starts at x^v, then past the first v + 1 terms each one is fixed by the coefficient v further on.
        var known = Math.Min(terms.Count, 2 * ansatz.Cost);
        Poly[] derivative = [.. Polynomials.Select((p, k) => p * k).Skip(1)];
        var slope = Evaluate(derivative, ansatz.Series(n => terms[n], known), known);
        if (slope.IsZero || 2 * slope.Valuation >= known)
        {
            return null;
        }

        var lag = slope.Valuation;
        count = Math.Max(count, lag + 1);
        List<Scalar> extended = [.. terms];
        Poly Residual(int length, int precision) =>
            Evaluate(Polynomials, ansatz.Series(n => extended[n], length), precision);
        for (var n = terms.Count; n < count; n++)
        {
            var coefficient = -Residual(n, n + lag + 1)[n + lag] / slope[lag];
            extended.Add(ansatz.IsExponential ? coefficient * Integers.Factorial(n) : coefficient);
        }

        return Residual(count, count + lag).IsZero ? extended : null;
    }

    /// <summary>The equation, for a function of this name.</summary>
    public Expr Write(ConstantField field, string name, SymbolExpr x)
    {
        var factors = Array.ConvertAll(Polynomials, p => field.Writer.Write(p, x));
        if (!ansatz.IsAlgebraic)
        {
            return DerivativeExpr.Equation(name, x, factors[1..], field.Writer.Write(-Polynomials[0], x));
        }

        var y = new DerivativeExpr(name, 0, x);
        return RelationExpr.Equal(Expr.Sum(factors.Select((p, k) => p * y.Pow(k)).Reverse()), 0);
    }

    /// <summary>Σ p_k yᵏ below a power of x, by Horner's rule.</summary>
    private static Poly Evaluate(Poly[] factors, Poly y, int precision)
    {
        var value = Poly.Zero;
        for (var k = factors.Length - 1; k >= 0; k--)
        {
            value = new(((value * y) + factors[k]).Coefficients.Take(precision));
        }

        return value;
    }

    /// <summary>Compares coefficients in Σ p_k y⁽ᵏ⁾ + q = 0, where x^j y⁽ᵏ⁾ has c(m + k − j) times a falling factorial at x^m.</summary>
    private (PolynomialRecurrence, int) OfLinear(IReadOnlyList<Poly> factors, Poly free)
    {
        SortedDictionary<int, Poly> byShift = [];
        foreach (var (k, p) in factors.Index())
        {
            foreach (var (j, c) in p.Coefficients.Index().Where(entry => !entry.Item.IsZero))
            {
                var falling = Poly.Product(Enumerable.Range(1, k).Select(i => Poly.X + (i - j)));
                byShift[k - j] = byShift.GetValueOrDefault(k - j, Poly.Zero) + (falling * c);
            }
        }

        var lowest = byShift.Keys.First();
        var order = byShift.Keys.Last() - lowest;
        var coefficients = new Poly[order + 1];
        for (var k = 0; k <= order; k++)
        {
            coefficients[k] = byShift.GetValueOrDefault(lowest + k, Poly.Zero).Shift(-lowest);
            if (ansatz.IsExponential)
            {
                coefficients[k] *= Poly.Product(Enumerable.Range(k + 1, order - k).Select(i => Poly.X + i));
            }
        }

        var recurrence = PowerRecurrence.Homogeneous([.. coefficients], Math.Max(free.Degree + 1 + lowest, 0));
        return (new(recurrence.Coefficients, Poly.Zero), recurrence.RightSide.Start);
    }
}
