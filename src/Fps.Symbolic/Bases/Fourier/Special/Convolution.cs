using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// The coefficients of a product of two series with closed forms. Each is a Laurent polynomial and two tails; tails on one
/// side multiply to a finite sum, and tails on opposite sides to a hypergeometric function of the index.
/// </summary>
internal static class Convolution
{
    /// <summary>Null if an infinite sum is of no kind that is covered.</summary>
    public static Formula? Of(ConstantField field, Formula first, Formula second)
    {
        var (a, b) = (new Parts(first), new Parts(second));
        var tailsOfFirst = Formula.Sum([
            first,
            RationalKind.OfLaurent(-a.Middle.Numerator, -a.Middle.Denominator.Degree),
        ]);
        var product = Formula.SumIfKnown([
            TimesLaurent(second, a.Middle),
            TimesLaurent(tailsOfFirst, b.Middle),
            FiniteSum(field, a.Upper, b.Upper),
            FiniteSum(field, a.Lower, b.Lower).Reflect(),
            Opposite(field, a.Upper, b.Lower),
            Opposite(field, b.Upper, a.Lower),
        ]);
        return product
            ?.Restating(Formula.Zero)
            .After(first, second)
            .By("convolution", "The coefficients of the product of these two series are their convolution:");
    }

    /// <summary>The coefficients of the product with a Laurent polynomial in z.</summary>
    public static Formula TimesLaurent(Formula coefficients, RationalFunction laurent)
    {
        var taps = laurent
            .Numerator.Coefficients.Select((weight, k) => (Delay: k - laurent.Denominator.Degree, Weight: weight))
            .Where(tap => !tap.Weight.IsZero)
            .ToList();
        return taps switch
        {
            [] => Formula.Zero,
            [(0, var weight)] => coefficients.Times(weight),
            _ => coefficients.Convolve(taps),
        };
    }

    /// <summary>Both halves include n = 0, which counts once.</summary>
    private static Formula? Opposite(ConstantField field, Tail inside, Tail outside) =>
        TailSum.Of(field, inside.FromZero, outside.FromZero) is { } upper
        && TailSum.Of(field, outside.FromZero, inside.FromZero) is { } lower
            ? Formula.Sum([upper, lower.Reflect().With(0, 0)]).Delay(inside.Start - outside.Start)
            : null;

    /// <summary>Σ p(k) q(n − k), with constants and a geometric factor of the simpler one in front.</summary>
    private static Formula FiniteSum(ConstantField field, Tail p, Tail q)
    {
        static int Weight(Tail tail) =>
            tail.Terms.Sum(term => (4 * term.Products.Length) + term.Multiplier.Denominator.Degree);
        (p, q) = Weight(p) >= Weight(q) ? (p, q) : (q, p);
        var (writer, n, k) = (
            new ClosedFormWriter(field),
            SpecialTerm.Index,
            SymbolExpr.Fresh(field.Parameters, "k", "j")
        );
        var sums = p
            .Terms.SelectMany(term => TailSum.PartialFractions(field, term))
            .SelectMany(left =>
                q.Terms.Select(right =>
                {
                    var ratio = right.Modulus == 1 ? right.Base : 1;
                    HypergeometricTerm Damp(HypergeometricTerm term) =>
                        term.Times(term.Multiplier.Numerator.Leading.Inverse()) with
                        {
                            Base = term.Base / ratio.Pow(term.Modulus),
                        };
                    var summand =
                        writer.WriteTerms([Damp(left)], k, p.Start)
                        * writer.WriteTerms([Damp(right)], n, q.Start).Replace(n, n - k);
                    var weight =
                        left.Multiplier.Numerator.Leading
                        * right.Multiplier.Numerator.Leading
                        / ratio.Pow(left.Residue);
                    return new SpecialTerm(
                        new HypergeometricTerm(weight, ratio),
                        new BinderExpr(Binder.Sum, [QuotientLayout.DivisorsLast(summand), k, p.Start, n - q.Start])
                    );
                })
            );
        return Formula.Of(field, sums, []);
    }

    /// <summary>Terms that have no pole from a first index on.</summary>
    private sealed record Tail(ImmutableArray<HypergeometricTerm> Terms, int Start)
    {
        public Tail(Formula form)
            : this(form.Terms, form.Terms.SelectMany(term => term.Poles).Append(-1).Max() + 1) { }

        public List<HypergeometricTerm> FromZero => [.. Terms.Select(term => term.Shift(Start))];

        public Scalar At(int n) => n < Start ? 0 : Scalar.Sum(Terms.Select(term => term.At(n)!));
    }

    /// <summary>A series as a tail in z, a tail in 1/z, and the Laurent polynomial that is left.</summary>
    private sealed class Parts
    {
        public Parts(Formula form)
        {
            (Upper, Lower) = (new Tail(form.Upper), new Tail(form.Lower));
            var (low, high) = (
                Math.Min(form.Exceptions.FirstOrDefault(), -Lower.Start),
                Math.Max(form.Exceptions.LastOrDefault(), Upper.Start)
            );
            Middle =
                Poly.Tabulate(Math.Max(high, 0) - low, k => form[low + k] - Upper.At(low + k) - Lower.At(-low - k))
                * RationalFunction.Power(low);
        }

        public RationalFunction Middle { get; }

        public Tail Upper { get; }

        public Tail Lower { get; }
    }
}
