using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Bases;

/// <summary>Σ p(n + k) q(k) over k ≥ 0, for n ≥ 0 and hypergeometric terms without poles there: a pFq with n among its parameters.</summary>
internal static class TailSum
{
    private const int MaxRootOfUnity = 6;

    /// <summary>The sums for n ≥ 0, and 0 below. Null unless each converges geometrically or has rational terms.</summary>
    public static Formula? Of(ConstantField field, List<HypergeometricTerm> moving, List<HypergeometricTerm> fixedTerms)
    {
        var sums = new List<Formula?>();
        foreach (var (first, second) in moving.SelectMany(first => fixedTerms.Select(second => (first, second))))
        {
            // Going by residue classes turns a root of unity into 1.
            var modulus = (int)Integers.Lcm(first.Modulus, second.Modulus);
            var ratio = first.Base.Pow(modulus / first.Modulus) * second.Base.Pow(modulus / second.Modulus);
            modulus *=
                UnitCircle.SideOf(field, ratio) == 0
                    ? Enumerable.Range(1, MaxRootOfUnity).FirstOrDefault(k => ratio.Pow(k).IsOne, 1)
                    : 1;
            IEnumerable<HypergeometricTerm> Simple(HypergeometricTerm term) =>
                term.Refine(modulus).SelectMany(part => PartialFractions(field, part));
            foreach (var (p, q) in Simple(first).SelectMany(p => Simple(second).Select(q => (p, q))))
            {
                var residue = (p.Residue - q.Residue + modulus) % modulus;
                var section = (p with { Modulus = 1, Residue = 0 }).Shift((residue + q.Residue - p.Residue) / modulus);
                var sum = OfPair(field, section, q) is { } terms
                    ? Formula.Of(field, terms, [])
                    : RationalTailSum.Of(field, section, q);
                sums.Add(sum?.Interlace(modulus, residue));
            }
        }

        return Formula.SumIfKnown(sums);
    }

    public static IEnumerable<HypergeometricTerm> PartialFractions(ConstantField field, HypergeometricTerm term)
    {
        var (top, bottom) = (term.Multiplier.Numerator, term.Multiplier.Denominator);
        var fractions = field
            .Tower.Roots.Of(bottom)
            .SelectMany(pole =>
                TruncatedSeries.PrincipalPart(top, bottom, pole.Root, pole.Multiplicity) is var principal
                    ? Enumerable
                        .Range(1, pole.Multiplicity)
                        .Select(k => principal[-k] * ((RationalFunction)(Poly.X - pole.Root)).Pow(-k))
                    : []
            );
        return fractions
            .Prepend(top / bottom)
            .Where(part => !part.IsZero)
            .Select(part => term with { Multiplier = part });
    }

    /// <summary>
    /// The numerators, a polynomial in k, are written in falling factorials; each one shifts the parameters, since
    /// Σ k(k − 1)…(k − s + 1) u_k = s! u_s F(a + s, 1 + s; b + s; w) for u_k = w^k ∏(a)_k / ∏(b)_k.
    /// </summary>
    private static List<SpecialTerm>? OfPair(ConstantField field, HypergeometricTerm p, HypergeometricTerm q)
    {
        var (upper, lower, w) = (new List<Poly>(), new List<Poly>(), p.Base * q.Base);
        foreach (var (term, origin) in new[] { (p, Poly.X), (q, Poly.Zero) })
        {
            var divisor = term.Multiplier.Denominator;
            foreach (var (polynomial, exponent) in term.Products.Append((divisor, 1)).Append((divisor.Shift(1), -1)))
            {
                (exponent > 0 ? upper : lower).AddRange(
                    field
                        .Tower.Roots.Of(polynomial)
                        .SelectMany(root =>
                            Enumerable.Repeat(origin - root.Root, root.Multiplicity * Math.Abs(exponent))
                        )
                );
            }
        }

        if (upper.Count > lower.Count || (upper.Count == lower.Count && UnitCircle.SideOf(field, w) != -1))
        {
            return null;
        }

        var degree = p.Multiplier.Numerator.Degree + q.Multiplier.Numerator.Degree;
        var differences = Enumerable
            .Range(0, degree + 1)
            .Select(k => p.Multiplier.Numerator.Shift(k) * q.Multiplier.Numerator.Evaluate(k))
            .ToList();
        var (terms, weight) = (
            new List<SpecialTerm>(),
            RationalFunction.Of(1, p.Multiplier.Denominator * q.Multiplier.Denominator[0])
        );
        for (
            var s = 0;
            s <= degree;
            s++, differences = [.. differences.Skip(1).Zip(differences, (next, last) => next - last)]
        )
        {
            terms.Add(
                Recognise(
                    field,
                    p with
                    {
                        Multiplier = weight * differences[0],
                    },
                    [.. upper.Select(a => a + s).Prepend(1 + s)],
                    [.. lower.Select(b => b + s)],
                    w
                )
            );
            weight *= RationalFunction.Of(
                Poly.Product(upper.Select(a => a + s)) * w,
                Poly.Product(lower.Select(b => b + s))
            );
        }

        return terms;
    }

    private static SpecialTerm Recognise(
        ConstantField field,
        HypergeometricTerm factor,
        List<Poly> upper,
        List<Poly> lower,
        Scalar w
    )
    {
        upper.RemoveAll(lower.Remove);
        var n = SpecialTerm.Index;
        Expr Write(Poly parameter) => field.Writer.WriteExpanded(parameter, n);
        if (upper is [var exponent] && lower is [])
        {
            return new(
                factor.Times(field.Power(1 - w, -exponent[0])) with
                {
                    Base = factor.Base * field.Power(1 - w, -exponent[1]),
                },
                1
            );
        }

        // F(1, x, …, x; x + 1, …, x + 1; w) is x^j w^(−x) times the tail from x of the series of Li_j(w).
        if (
            lower is [var next, ..]
            && next - 1 is var x
            && x[0].AsInt32 is int offset and > 0
            && lower.TrueForAll(next.Equals)
            && upper.Count == lower.Count + 1
            && upper.Contains(1)
            && upper.Count(x.Equals) >= lower.Count
        )
        {
            var (k, order) = (SymbolExpr.Fresh(field.Parameters, "k", "j"), lower.Count);
            var head = new BinderExpr(Binder.Sum, [field.Write(w).Pow(k) / k.Pow(order), k, 1, Write(x - 1)]);
            var scaled = factor.Times(x.Pow(order) * w.Pow(-offset)) with
            {
                Base = x.Degree == 0 ? factor.Base : factor.Base / w,
            };
            return SpecialTerm.Of(field, scaled, field.Write(field.Call("polylog", order, w)) - head);
        }

        return SpecialTerm.Of(field, factor, SpecialCall.Hyper(upper, lower, w).Write(field));
    }
}
