using Fps.Algebra;

namespace Fps.Applications;

/// <summary>
/// The entry [m/n] of the Padé table of a series, in lowest terms and with Q(0) = 1. It solves Q f − P = O(t^(m + n + 1)), which
/// fixes the quotient P/Q even where that agrees with f less far (Frobenius 1881; Gragg 1972).
/// </summary>
/// <param name="Numerator">P.</param>
/// <param name="Denominator">Q.</param>
/// <param name="Cancelled">The power of t that divides every solution Q of the linear equations.</param>
internal sealed record PadeEntry(Poly Numerator, Poly Denominator, int Cancelled)
{
    public static PadeEntry Of(Func<int, Scalar> coefficient, int m, int n)
    {
        Budget.Stage = "solving for the denominator";
        var taylor = Poly.Tabulate(m + n, coefficient);
        var rows = Enumerable.Range(m + 1, n).Select(k => Enumerable.Range(0, n + 1).Select(j => taylor[k - j]));

        // The solution of least degree has no factor in common with its numerator but a power of t.
        var least = n == 0 ? Poly.One : new Poly(LinearSystem.NullSpace(rows, n + 1)[0]);
        var cancelled = least.Valuation;
        var denominator = least.TimesPower(-cancelled) * least[cancelled].Inverse();
        var product = denominator * taylor;
        var numerator = new Poly(product.Coefficients.Take(Math.Max(m - cancelled + 1, 0)));
        return new(numerator, denominator, cancelled);
    }

    /// <summary>The first term of f − P/Q; null if there is none below a power.</summary>
    public (int Power, Scalar Coefficient)? Error(Func<int, Scalar> coefficient, int end)
    {
        for (var k = Numerator.Degree + 1; k < end; k++)
        {
            Budget.Check();
            var terms = Enumerable
                .Range(0, Math.Min(k, Denominator.Degree) + 1)
                .Select(j => Denominator[j] * coefficient(k - j));
            if (Scalar.Sum(terms) is { IsZero: false } residual)
            {
                return (k, residual);
            }
        }

        return null;
    }

    /// <summary>P and Q over a common denominator, as textbooks print them.</summary>
    public (Poly Numerator, Poly Denominator) Cleared()
    {
        var content = Scalar.Content([.. Denominator.Coefficients, .. Numerator.Coefficients]);
        var scale = content.Inverse() * content.Numerator.LeadingInteger.Sign;
        return (Numerator * scale, Denominator * scale);
    }
}
