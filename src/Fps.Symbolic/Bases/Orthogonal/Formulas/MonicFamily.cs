using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// The monic polynomials q_n of a family, with x q_n = q_(n+1) + A(n) q_n + B(n) q_(n−1). Formulas are found for these, since
/// they depend on the weight alone. E[f] is the mean of f under the weight.
/// </summary>
internal sealed class MonicFamily
{
    private readonly Func<int, (Scalar Below, Scalar At, Scalar Above)> threeTerm;
    private readonly RationalFunction above;
    private readonly RationalFunction generalA;
    private readonly RationalFunction generalB;
    private readonly List<Poly> polynomials = [Poly.One];

    public MonicFamily(ConstantField field, OrthogonalFamily family)
    {
        (Field, Family, threeTerm) = (field, family, family.ThreeTerm(field));
        (Left, Right) = (field.Read(family.EndExponents.Left), field.Read(family.EndExponents.Right));
        var band = family.Rules(field).TimesX.Right;
        (above, generalA, generalB) = (band[1], band[0], band[-1] * band[1].Shift(-1));
    }

    /// <summary>The expansion of 1.</summary>
    public static Formula One => Formula.Finite([0], _ => 1);

    public ConstantField Field { get; }

    public OrthogonalFamily Family { get; }

    /// <summary>The exponent of the weight at the left end.</summary>
    public Scalar Left { get; }

    /// <summary>The exponent of the weight at the right end.</summary>
    public Scalar Right { get; }

    public bool IsOnLine => Family.Support == Support.Line;

    public bool IsOnHalfLine => Family.Support == Support.HalfLine;

    public bool IsBounded => Family.Support == Support.Interval;

    public bool IsSymmetric => !IsOnHalfLine && Left == Right;

    /// <summary>On an unbounded interval the weight falls like exp(−x^d) with this d.</summary>
    public int DecayDegree => IsOnLine ? 2 : 1;

    /// <summary>The integral of the weight.</summary>
    public Scalar Mass => field ??= Field.Read(Family.Norm(0));

    /// <summary>1/k_n from n = 1 on, for the leading coefficients k_n of the family.</summary>
    private HypergeometricTerm InverseLead => field ??= Through(above, 1, threeTerm(0).Above);

    /// <summary>1/E[q_n²] from n = 1 on.</summary>
    private HypergeometricTerm InverseNorm => field ??= Through(generalB.Shift(1).Inverse(), 1, B(1).Inverse());

    /// <summary>The term with this quotient of consecutive values and one given value.</summary>
    public static HypergeometricTerm Through(RationalFunction ratio, int index, Scalar value) =>
        HypergeometricTerm.FromRatio(ratio) is var term ? term.Times(value / term.At(index)!) : term;

    public Scalar A(int n) => threeTerm(n).At;

    public Scalar B(int n) => n == 0 ? 0 : threeTerm(n).Below * threeTerm(n - 1).Above;

    /// <summary>k_n/k_(n+1).</summary>
    public Scalar LeadRatio(int n) => threeTerm(n).Above;

    public Poly Polynomial(int n)
    {
        for (var k = polynomials.Count - 1; k < n; k++)
        {
            Budget.Check();
            polynomials.Add((polynomials[k] * (Poly.X - A(k))) - (k == 0 ? Poly.Zero : polynomials[k - 1] * B(k)));
        }

        return polynomials[n];
    }

    /// <summary>The coefficients in the family's own normalisation.</summary>
    public Formula ToStandard(Formula monic) => monic.Times(FromOne(InverseLead));

    public Formula FromStandard(Formula standard) => standard.Times(FromOne(TermAlgebra.Inverse(InverseLead)));

    /// <summary>The coefficients, from the means E[f q_n].</summary>
    public Formula FromMeans(Formula means) => means.Times(FromOne(InverseNorm));

    /// <summary>The expansion of the product with a polynomial, by Horner's rule.</summary>
    public Formula Times(Formula f, Poly polynomial) =>
        polynomial
            .Coefficients.Reverse()
            .Skip(1)
            .Aggregate(f.Times(polynomial.Leading), (sum, c) => Formula.Sum([TimesX(sum), f.Times(c)]));

    /// <summary>The expansion of f(−x), in a symmetric family.</summary>
    public static Formula Reflect(Formula f) => f.Modulate(-1);

    /// <summary>
    /// The family's own coefficients from those for the exponents <paramref name="lowest"/>, which are lower by whole numbers (DLMF 18.9.5).
    /// </summary>
    public Formula Raise(Formula f, Scalar lowest)
    {
        var (n, left, right) = (RationalFunction.X + 1, lowest, lowest);
        while (left != Left || right != Right)
        {
            var isLeft = right == Right || (left != Left && left != right);
            var sum = (2 * n) + left + right;
            f = f.Band([(0, 1), (1, (isLeft ? 2 : -2) * n * (n + (isLeft ? right : left)) / (sum * (sum + 1)))]);
            (left, right) = isLeft ? (left + 1, right) : (left, right + 1);
        }

        return f;
    }

    /// <summary>Whether both exponents exceed this one by a small natural number.</summary>
    public bool IsAbove(Rational lowest) =>
        IsBounded && (Left - lowest).AsInt32 is >= 0 and <= 12 && (Right - lowest).AsInt32 is >= 0 and <= 12;

    /// <summary>
    /// E[f q_n] as a finite sum, from the means of f u^k. Here u is x, or else 1 + x where <paramref name="isFromLeft"/> holds on [−1, 1].
    /// </summary>
    public Expr MeanAsSum(Func<Expr, Expr> moment, bool isFromLeft)
    {
        var (n, k) = (SpecialTerm.Index, SymbolExpr.Fresh(Field.Parameters, "k", "j"));
        Expr Rising(Expr start, Scalar offset, Expr count) =>
            Expr.Call("pochhammer", start + Field.Write(offset), count);
        if (isFromLeft)
        {
            var weight =
                ((Expr)(IsBounded ? -2 : -1)).Pow(n - k)
                * Expr.Call("binomial", n, k)
                * Rising(k, Left + 1, n - k)
                * moment(k);
            return new BinderExpr(
                Binder.Sum,
                [
                    QuotientLayout.DivisorsLast(IsBounded ? weight / Rising(n + k, Left + Right + 1, n - k) : weight),
                    k,
                    0,
                    n,
                ]
            );
        }

        var term =
            ((Expr)(-1)).Pow(k)
            * Expr.Call("factorial", n)
            * moment(n - (2 * k))
            / ((Expr)4).Pow(k)
            / Expr.Call("factorial", k)
            / Expr.Call("factorial", n - (2 * k));
        return new BinderExpr(
            Binder.Sum,
            [
                QuotientLayout.DivisorsLast(IsBounded ? term / Rising(n - k, Left + Rational.Half, k) : term),
                k,
                0,
                Expr.Call("floor", n / 2),
            ]
        );
    }

    /// <summary>The sequence that is 1 at 0 and this term from there on.</summary>
    private static Formula FromOne(HypergeometricTerm term) => new(0, [term], [0], _ => 1);

    private Formula TimesX(Formula f) =>
        f.Band([(-1, 1), (0, generalA), (1, generalB.Shift(1))], () => (A(0) * f[0]) + (B(1) * f[1]));
}
