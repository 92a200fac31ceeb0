using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>Σ 1/((k + x)^i (k + y)^j) over k ≥ 0 with x = n + c, by partial fractions in k: harmonic numbers, or polygamma values.</summary>
internal static class RationalTailSum
{
    /// <summary>Σ p(n + k) q(k) for simple fractions whose geometric factors cancel; null for other terms.</summary>
    public static Formula? Of(ConstantField field, HypergeometricTerm p, HypergeometricTerm q)
    {
        var (i, j) = (p.Multiplier.Denominator.Degree, q.Multiplier.Denominator.Degree);
        if (!p.Products.IsEmpty || !q.Products.IsEmpty || !(p.Base * q.Base).IsOne || i == 0 || j == 0)
        {
            return null;
        }

        var (x, y) = (Poly.X + (p.Multiplier.Denominator[i - 1] / i), q.Multiplier.Denominator[j - 1] / j);
        var weight = p.Multiplier.Numerator[0] * q.Multiplier.Numerator[0];
        IEnumerable<SpecialTerm> Fractions(Poly own, int order, Poly other, int otherOrder) =>
            Enumerable
                .Range(0, order)
                .SelectMany(m =>
                    Hurwitz(field, order - m, own)
                        .Select(part =>
                            part.Times(
                                weight
                                    * Integers.Binomial(-otherOrder, m)
                                    * ((RationalFunction)(other - own)).Pow(-otherOrder - m)
                            )
                        )
                )
                .Select(part => part with { Factor = part.Factor with { Base = p.Base } });

        // The two poles merge at one index at most.
        var terms = SpecialTerm.Collect([.. Fractions(x, i, y, j), .. Fractions(y, j, x, i)]);
        List<int> merged = [.. RationalRoots.Integers(x - y).Where(n => n >= 0)];
        Scalar Value(int n) =>
            merged.Contains(n)
                ? weight * p.Base.Pow(n) * SpecialTerm.SumAt(field, Hurwitz(field, i + j, y), 0)!
                : SpecialTerm.SumAt(field, terms, n)!;
        return new Formula(Formula.Of(0, terms, merged, Value), Formula.ZeroFrom(1));
    }

    /// <summary>Σ 1/(k + a)^s; for s = 1, less the divergent Σ 1/(k + 1), which cancels between the two fractions.</summary>
    private static SpecialTerm[] Hurwitz(ConstantField field, int s, Poly a)
    {
        SpecialTerm Term(Scalar weight, Expr kernel) =>
            SpecialTerm.Of(field, new HypergeometricTerm(weight, 1), kernel);
        Expr Write(Poly argument) => field.Writer.WriteExpanded(argument, SpecialTerm.Index);
        return (a[0].AsInt32, s) switch
        {
            (not null, 1) => [Term(-1, Expr.Call("harmonic", Write(a - 1)))],
            (not null, _) => [Term(1, Expr.Call("zeta", s)), Term(-1, Expr.Call("harmonic", Write(a - 1), s))],
            _ =>
            [
                Term(
                    new Rational(s % 2 == 0 ? 1 : -1, Integers.Factorial(s - 1)),
                    Expr.Call("polygamma", s - 1, Write(a))
                ),
                Term(s == 1 ? -1 : 0, Expressions.ConstantExpr.EulerGamma),
            ],
        };
    }
}
