using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;

namespace Fps.Bases;

/// <summary>Weight · Closed · Kernel, where Closed is made of powers and Gamma functions of the index, and Kernel is special or 1.</summary>
internal sealed record KernelTerm(RationalFunction Weight, Expr Closed, Expr Kernel)
{
    public KernelTerm Times(RationalFunction weight, Expr closed) => new(Weight * weight, Closed * closed, Kernel);
}

/// <summary>(Offset + Slope · k)^Exponent, where the offset is a polynomial in the index.</summary>
internal sealed record LinearFactor(Poly Offset, Scalar Slope, int Exponent);

/// <summary>Writes a pFq whose parameters are linear in the index with the simplest functions that serve.</summary>
internal sealed class HypergeometricValue(ConstantField field)
{
    private const int MaxSteps = 40;

    private static Scalar Half => Rational.Half;

    /// <summary>
    /// Σ t(place + turns · k) u(k) over k ≥ 0, divided by its first term. The term t is counted within its residue class, and the
    /// factors make u(k + 1)/u(k).
    /// </summary>
    public List<KernelTerm>? Of(HypergeometricTerm term, Poly place, int turns, IEnumerable<LinearFactor> others)
    {
        IEnumerable<LinearFactor> Split(Poly polynomial, int shift, int exponent) =>
            field
                .Tower.Roots.Of(polynomial)
                .Select(root => new LinearFactor(place + shift - root.Root, turns, exponent * root.Multiplicity));
        var (top, bottom) = (term.Multiplier.Numerator, term.Multiplier.Denominator);

        // Sums and products of roots without a radical form do not simplify, and would fill pages.
        if (PolyFactoring.Factor(top).Any(part => part.Factor.Degree > 2))
        {
            return null;
        }

        List<LinearFactor> factors =
        [
            .. others,
            .. Split(top, turns, 1),
            .. Split(top, 0, -1),
            .. Split(bottom, turns, -1),
            .. Split(bottom, 0, 1),
            .. term.Products.SelectMany(product =>
                Enumerable.Range(0, turns).SelectMany(shift => Split(product.Factor, shift, product.Exponent))
            ),
        ];
        List<Poly> Side(int sign) =>
            [
                .. factors.SelectMany(factor =>
                    Enumerable.Repeat(factor.Offset * factor.Slope.Inverse(), Math.Max(0, sign * factor.Exponent))
                ),
            ];
        return Of(
            [1, .. Side(1)],
            Side(-1),
            term.Base.Pow(turns) * Scalar.Product(factors.Select(factor => factor.Slope.Pow(factor.Exponent)))
        );
    }

    /// <summary>The parts times a common factor, and the index from which they are defined. Null if Fps cannot evaluate them.</summary>
    public (List<SpecialTerm> Terms, int From)? Terms(HypergeometricTerm common, List<KernelTerm> parts, int from = 0)
    {
        var terms = new List<SpecialTerm>();
        foreach (var part in parts)
        {
            if (TermReader.TryRead(field, part.Closed, SpecialTerm.Index) is not var (closed, start))
            {
                return null;
            }

            terms.AddRange(
                closed
                    .SelectMany(factor => TermAlgebra.MultiplyByClass(common.Times(part.Weight), factor))
                    .Select(term => SpecialTerm.Of(field, term, part.Kernel))
            );
            from = RationalRoots
                .Integers(part.Weight.Denominator)
                .Concat(terms.SelectMany(term => term.Factor.Poles))
                .Select(n => n + 1)
                .Append(from)
                .Append(start)
                .Max();
        }

        // On the edge of convergence, or far beyond it, a pFq may be out of numerical reach.
        bool IsComputable(SpecialTerm term) =>
            term.Kernel is not CallExpr { Name: "hyper", Children: [var upper, var lower, var z] }
            || upper.Children.Length <= lower.Children.Length
            || (
                z is not NumberExpr { Value.IsOne: true }
                && BallEvaluator
                    .AtIndex(
                        field.AtSample(term.Kernel, SpecialTerm.Index),
                        SpecialTerm.Index,
                        (term.Factor.Modulus * from) + term.Factor.Residue,
                        bits: 30
                    )
                    .IsFinite
            );
        return terms.TrueForAll(IsComputable) ? (terms, from) : null;
    }

    private static int? AsInteger(Poly p) =>
        p.Degree <= 0 && p[0].AsInt32 is int value && Math.Abs(value) <= MaxSteps ? value : null;

    private static RationalFunction Step(List<Poly> upper, List<Poly> lower, Scalar z, int k) =>
        RationalFunction.Of(
            Poly.Product(upper.Select(a => a + k)) * z,
            Poly.Product(lower.Select(b => b + k)) * (k + 1)
        );

    /// <summary>Null unless the series converges, or is continued to a point off its cut [1, ∞).</summary>
    private List<KernelTerm>? Of(List<Poly> upper, List<Poly> lower, Scalar z)
    {
        upper.RemoveAll(lower.Remove);
        var excess = Poly.Sum(lower) - Poly.Sum(upper);
        var isDefined =
            upper.Count <= lower.Count
            || (
                upper.Count == lower.Count + 1
                && (
                    z.IsOne ? excess.Degree <= 0 && field.TrySign(excess[0]) > 0 : !z.IsReal || field.TrySign(1 - z) > 0
                )
            );
        return isDefined ? Reduce(upper, lower, z) : null;
    }

    private List<KernelTerm> Reduce(List<Poly> upper, List<Poly> lower, Scalar z)
    {
        Budget.Check();
        upper.RemoveAll(lower.Remove);
        if (upper.Select(AsInteger).Where(a => a <= 0).Max() is int end)
        {
            return
            [
                new(
                    Enumerable
                        .Range(0, -end)
                        .Reverse()
                        .Aggregate(RationalFunction.One, (sum, k) => 1 + (Step(upper, lower, z, k) * sum)),
                    1,
                    1
                ),
            ];
        }

        // (b + m)_k/(b)_k is a polynomial in k, and Newton's form of it shifts the other parameters.
        if (
            upper
                .SelectMany(a => lower.Select(b => (A: a, B: b, Gap: AsInteger(a - b))))
                .FirstOrDefault(pair => pair.Gap > 0) is
            (var top, var bottom, int gap)
        )
        {
            upper.Remove(top);
            lower.Remove(bottom);
            var (terms, weight) = (new List<KernelTerm>(), RationalFunction.One);
            for (var k = 0; k <= gap; weight *= Step(upper, lower, z, k) * (gap - k) / (bottom + k), k++)
            {
                terms.AddRange(
                    Reduce(upper.ConvertAll(a => a + k), lower.ConvertAll(b => b + k), z)
                        .Select(term => term.Times(weight, 1))
                );
            }

            return terms;
        }

        return Recognise(upper, lower, z) ?? [new(1, 1, SpecialCall.Hyper(upper, lower, z).Write(field))];
    }

    // DLMF 13.6.9, 13.6.11_1, 15.4.20 and 10.8.3.
    private List<KernelTerm>? Recognise(List<Poly> upper, List<Poly> lower, Scalar z) =>
        (upper, lower) switch
        {
            ([], []) => [new(field.Exp(z), 1, 1)],
            ([var a], []) => [new(1, field.Write(1 - z).Pow(Write(-a)), 1)],
            ([], [var b]) => [Bessel(b, z)],
            ([var a], [var b]) when (b - (a * 2)).IsZero => [Bessel(a + Half, z * z / 16).Times(field.Exp(z / 2), 1)],
            ([var a], [var b]) when (b - (a * 2)).IsOne =>
            [
                Bessel(a + Half, z * z / 16).Times(field.Exp(z / 2), 1),
                Bessel(a + 1 + Half, z * z / 16).Times(RationalFunction.Of(-z * field.Exp(z / 2), b * 2), 1),
            ],
            ([var a, var b], [var c]) when z.IsOne =>
            [
                new(1, Gamma(c) * Gamma(c - a - b) / GammaPair(c - a, c - b), 1),
            ],
            ([var a, var b], [var c]) when AsInteger((b - a) * 2) is 1 or -1 => Quadratic(a + b - Half, c, z),
            ([var a], [_, _])
                when lower.Contains(a + Half) && lower.Contains(a * 2) && Bessel(a + Half, z / 4) is var root =>
            [
                new(1, root.Closed.Pow(2), root.Kernel.Pow(2)),
            ],
            _ => null,
        };

    /// <summary>F(a/2, a/2 + 1/2; c; z) is algebraic if c − a is an integer: a quadratic transformation, or Euler's after it, ends the series.</summary>
    private List<KernelTerm>? Quadratic(Poly a, Poly c, Scalar z)
    {
        if (AsInteger(c - a) is not int gap)
        {
            return null;
        }

        var root = field.Power(1 - z, Half);
        var (w, front) = ((1 - root) / (1 + root), field.Write(2 / (1 + root)).Pow(Write(a)));
        return gap > 0
            ? Reduce([a, 1 - gap], [c], w).ConvertAll(term => term.Times(1, front))
            : Reduce([gap, c + (gap - 1)], [c], w).ConvertAll(term => term.Times((1 - w).Pow((2 * gap) - 1), front));
    }

    /// <summary>₀F₁(; b; z). Either square root serves, since the powers of it cancel.</summary>
    private KernelTerm Bessel(Poly b, Scalar z)
    {
        var bessel = SpecialCall.Bessel(field, b - 1, z);
        return new(1, Gamma(b) * field.Write(bessel.Argument / 2).Pow(Write(1 - b)), bessel.Write(field));
    }

    /// <summary>Γ(u) Γ(v), by Legendre's duplication where it applies.</summary>
    private Expr GammaPair(Poly u, Poly v) =>
        AsInteger((u - v) * 2) is 1 or -1 && u + v - Half is var twice
            ? ((Expr)2).Pow(Write(1 - twice)) * ConstantExpr.Pi.Sqrt() * Gamma(twice)
            : Gamma(u) * Gamma(v);

    private Expr Gamma(Poly argument) => Expr.Call("gamma", Write(argument));

    private Expr Write(Poly parameter) => field.Writer.WriteExpanded(parameter, SpecialTerm.Index);
}
