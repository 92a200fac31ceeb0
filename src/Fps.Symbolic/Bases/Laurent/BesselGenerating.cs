using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>The coefficients of exp(aw + b/w), which are Bessel functions (DLMF 10.12.1, 10.35.1).</summary>
internal static class BesselGenerating
{
    /// <summary>Null unless one factor is a sum of exponentials of w and the other one of 1/w, with real products of their rates.</summary>
    public static Formula? Of(ConstantField field, Expr outer, Expr inner, SymbolExpr w)
    {
        if (Waves(field, outer, w) is not { } left || Waves(field, inner.Replace(w, 1 / w), w) is not { } right)
        {
            return null;
        }

        List<SpecialTerm> upper = [];
        List<SpecialTerm> lower = [];
        foreach (var (first, a) in left)
        {
            foreach (var (second, b) in right)
            {
                if (RootOf(field, a, b) is not var (name, root))
                {
                    return null;
                }

                var kernel = Expr.Call(name, SpecialTerm.Index, field.Write(2 * root));
                upper.Add(new(new(first * second, a / root), kernel));
                lower.Add(new(new(first * second, b / root), kernel));
            }
        }

        var t = SymbolExpr.Fresh([outer, inner, w], "t", "x");
        var n = SymbolExpr.Fresh([outer, inner, w], "n", "k");
        Expr Identity(string name, int sign) =>
            RelationExpr.Equal(
                Expr.Call("exp", t * (w + (sign / w)) / 2),
                new BinderExpr(
                    Binder.Sum,
                    [Expr.Call(name, n, t) * w.Pow(n), n, -ConstantExpr.Infinity, ConstantExpr.Infinity]
                )
            );
        return Formula
            .Of(field, upper, lower)
            .By("generating function", page =>
            {
                var paragraph = page.Next(
                    "After a scaling of",
                    w,
                    ", each exponential in",
                    outer * inner,
                    "is the generating function of Bessel functions:"
                );
                foreach (var name in upper.Select(term => ((CallExpr)term.Kernel).Name).Distinct())
                {
                    paragraph.Show(Identity(name, name == "besselj" ? -1 : 1));
                }
            })
            .After();
    }

    /// <summary>Terms with one kernel and opposite bases leave only every other index, as in cosh(w + 1/w).</summary>
    public static Formula ByParity(Formula formula)
    {
        var terms = formula.Upper.SpecialTerms;
        var isPaired = terms.Any(term =>
            terms.Any(other => other.Kernel == term.Kernel && other.Factor.Base == -term.Factor.Base)
        );
        if (
            !formula.IsTwoSided
            || !isPaired
            || formula.Halves.SelectMany(half => half.AllTerms).Any(term => term.Stride > 1)
        )
        {
            return formula;
        }

        static IEnumerable<SpecialTerm> Refined(Formula half) =>
            half.AllTerms.SelectMany(term => term.Factor.Refine(2).Select(part => term with { Factor = part }));
        return Formula
            .Of(Refined(formula.Upper), Refined(formula.Lower), formula.Exceptions, n => formula[n])
            .Restating(formula);
    }

    /// <summary>J with a root of −ab, or I with one of ab.</summary>
    private static (string Name, Scalar Root)? RootOf(ConstantField field, Scalar a, Scalar b)
    {
        var product = a * b;
        if (product.IsZero || !product.IsReal)
        {
            return null;
        }

        if (a == b || a == -b)
        {
            var root = a.IsReal ? a : a / Scalar.I;
            return (root * root == product ? "besseli" : "besselj", field.WeakSign(root) < 0 ? -root : root);
        }

        return field.WeakSign(product) < 0
            ? ("besselj", field.Power(-product, Rational.Half))
            : ("besseli", field.Power(product, Rational.Half));
    }

    private static List<(Scalar Weight, Scalar Rate)>? Waves(ConstantField field, Expr function, SymbolExpr w) =>
        ExponentialRational.TryRead(field, function, w)
            is { Rate.IsZero: false, Value: { Denominator.IsMonomial: true } sum } read
            ?
            [
                .. sum
                    .Numerator.Coefficients.Select(
                        (c, k) => (Weight: c / sum.Denominator.Leading, read.Rate * (k - sum.Denominator.Degree))
                    )
                    .Where(wave => !wave.Weight.IsZero),
            ]
            : null;
}
