using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>Gauss's function at 1 where c − a − b is a natural number, so that its series holds a logarithm (DLMF 15.8.10).</summary>
internal static class LogarithmicGauss
{
    /// <summary>The series in t = 1 − z; null for any other hypergeometric function.</summary>
    public static LocalSeries? AtOne(ConstantField field, CallExpr call, int terms)
    {
        if (
            call.Children[0].Children.Select(field.Read).ToList() is not [var a, var b]
            || call.Children[1].Children.Select(field.Read).ToList() is not [var c]
            || (c - a - b).AsInt32 is not (int m and >= 0)
            || a.AsInt32 <= 0
            || b.AsInt32 <= 0
        )
        {
            return null;
        }

        Limits.Parameter.Require(m);
        Scalar Gamma(Scalar x) => field.Call("gamma", x);
        Scalar Digamma(Scalar x) => field.Call("polygamma", 0, x);

        List<Scalar> regular = [];
        var term = m == 0 ? 0 : Gamma(c) * Gamma(m) / (Gamma(a + m) * Gamma(b + m));
        for (var k = 0; k < m; k++)
        {
            regular.Add(term);
            term = k + 1 < m ? -term * (a + k) * (b + k) / ((k + 1) * (Scalar)(m - k - 1)) : 0;
        }

        List<Scalar> logarithmic = [];
        term = (m % 2 == 0 ? -1 : 1) * Gamma(c) / (Gamma(a) * Gamma(b) * Gamma(m + 1));
        var digammas = Digamma(a + m) + Digamma(b + m) - Digamma(1) - Digamma(m + 1);
        for (Scalar k = 0; logarithmic.Count <= terms; k += 1)
        {
            Budget.Check();
            logarithmic.Add(term);
            regular.Add(term * digammas);
            term *= (a + m + k) * (b + m + k) / ((k + 1) * (k + m + 1));
            digammas += (a + m + k).Inverse() + (b + m + k).Inverse() - (k + 1).Inverse() - (k + m + 1).Inverse();
        }

        return new([(Scale.One, new(0, regular)), (Scale.One with { Logarithms = 1 }, new(m, logarithmic))]);
    }
}
