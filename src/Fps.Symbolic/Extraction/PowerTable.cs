using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// A formula for the coefficients of all the powers of a function h = Constant · s^Valuation · G(s), where G(0) is not 0:
/// G^k = Σ Term(k, r) s^(Stride · r) over r ≥ 0. Up to factorials they are Bell's partial polynomials at the derivatives of h.
/// </summary>
/// <param name="Constant">The factor that G leaves out.</param>
/// <param name="Valuation">The power of s that G leaves out.</param>
/// <param name="Stride">0 if G is 1.</param>
/// <param name="Term">The coefficient, for formulas k and r.</param>
internal sealed record PowerTable(Scalar Constant, int Valuation, int Stride, Func<Expr, Expr, Expr> Term)
{
    /// <summary>G(0).</summary>
    public Scalar First { get; init; } = 1;

    /// <summary>Whether k may be any number, and not only a natural one. Then G(0) is 1.</summary>
    public bool IsGeneral { get; init; }

    /// <summary>Whether the formula may be undefined unless k is positive.</summary>
    public bool NeedsPositive { get; init; }

    /// <summary>How deeply sums are nested in a term.</summary>
    public int Depth { get; init; }

    public static PowerTable Monomial(Scalar constant, int valuation) =>
        new(constant, valuation, 0, (_, _) => 1) { IsGeneral = true };

    /// <summary>A sum whose terms hold sums of a given depth. The depth names the counter, so that none is captured.</summary>
    public static Expr SumOver(int depth, Expr low, Expr high, Func<Expr, Expr> term)
    {
        var counter = new SymbolExpr(FormattableString.Invariant($"#{depth}"));
        var (free, dependent) = FactorOrder.Split(Products.Tidy(term(counter)), counter);
        return free * new BinderExpr(Binder.Sum, [dependent, counter, low, LinearForms.Collect(high)]);
    }

    public static Expr Floor(Expr index, int divisor) =>
        divisor == 1 ? index : Expr.Call("floor", LinearForms.Collect(index / divisor));

    public PowerTable Times(Scalar factor) => this with { Constant = Constant * factor };

    /// <summary>
    /// The table for any exponent. The r-th coefficient of (G/G(0))^k is a polynomial of degree r in k, so Lagrange's interpolation
    /// gives it from the exponents 0 to r (Comtet 1974, section 3.5).
    /// </summary>
    public PowerTable? Generalized(ConstantField field)
    {
        if (IsGeneral || NeedsPositive)
        {
            return IsGeneral ? this : null;
        }

        var inverse = field.Write(First.Inverse());
        Expr Interpolated(Expr k, Expr r) =>
            SumOver(Depth, 0, r, j =>
                Products.Binomial(k, j) * Products.Binomial(r - k, r - j) * inverse.Pow(j) * Term(j, r)
            );
        return new(Constant * First, Valuation, Stride, Interpolated) { IsGeneral = true, Depth = Depth + 1 };
    }

    /// <summary>The table of a power of G, with the constant 1 and the valuation 0 unless the exponent is whole.</summary>
    public PowerTable? Pow(ConstantField field, Scalar exponent)
    {
        var table = exponent.AsInt32 > 0 ? this : Generalized(field);
        if (table is null || (table.NeedsPositive && exponent.AsRational is { Sign: < 0 }))
        {
            return null;
        }

        var written = field.Write(exponent);
        var raised = table with { Term = (k, r) => table.Term(LinearForms.Collect(written * k), r) };
        return exponent.AsInt32 is int whole
            ? raised with
            {
                Constant = table.Constant.Pow(whole),
                Valuation = checked(Valuation * whole),
                First = table.First.Pow(whole),
            }
            : raised with
            {
                Constant = 1,
                Valuation = 0,
            };
    }

    /// <summary>The table of the product; null unless one stride divides the other.</summary>
    public PowerTable? Times(PowerTable other)
    {
        var (sparse, dense) = Stride > other.Stride ? (this, other) : (other, this);
        var joined = sparse with { Constant = Constant * other.Constant, Valuation = Valuation + other.Valuation };
        if (dense.Stride == 0)
        {
            return joined;
        }

        if (sparse.Stride % dense.Stride != 0)
        {
            return null;
        }

        var ratio = sparse.Stride / dense.Stride;
        var depth = Math.Max(Depth, other.Depth);
        return joined with
        {
            Stride = dense.Stride,
            Term = (k, r) =>
                SumOver(depth, 0, Floor(r, ratio), l => sparse.Term(k, l) * dense.Term(k, r - (ratio * l))),
            First = First * other.First,
            IsGeneral = IsGeneral && other.IsGeneral,
            NeedsPositive = NeedsPositive || other.NeedsPositive,
            Depth = depth + 1,
        };
    }

    /// <summary>The table of the sum with a monomial, by the binomial theorem; null if that takes more than one sum.</summary>
    public PowerTable? Plus(ConstantField field, Scalar constant, int power)
    {
        if (NeedsPositive || Stride == 0)
        {
            return null;
        }

        if (power == Valuation)
        {
            return PlusAtSamePower(field, constant);
        }

        var isLeading = Valuation < power;
        if (isLeading && !IsGeneral)
        {
            return null;
        }

        var gap = Math.Abs(power - Valuation);
        var stride = (int)Integers.Gcd(gap, Stride);
        if (stride != gap && stride != Stride)
        {
            return null;
        }

        var ratio = field.Write(isLeading ? constant / Constant : Constant / constant);
        Expr Part(Expr k, Expr l, Expr r) => Products.Binomial(k, l) * ratio.Pow(l) * Term(isLeading ? k - l : l, r);
        Expr Total(Expr k, Expr r) =>
            stride == Stride
                ? SumOver(Depth, 0, Floor(r, gap / stride), l => Part(k, l, r - (gap / stride * l)))
                : SumOver(Depth, 0, Floor(r, Stride / stride), j => Part(k, r - (Stride / stride * j), j));
        return new(isLeading ? Constant : constant, Math.Min(power, Valuation), stride, Total)
        {
            IsGeneral = true,
            Depth = Depth + 1,
        };
    }

    private PowerTable? PlusAtSamePower(ConstantField field, Scalar constant)
    {
        var own = field.Write(Constant);
        var added = field.Write(constant);
        Expr Total(Expr k, Expr r) =>
            SumOver(Depth, 0, k, l => Products.Binomial(k, l) * own.Pow(l) * added.Pow(k - l) * Term(l, r));
        var first = (Constant * First) + constant;
        if (!first.IsZero)
        {
            return new(1, Valuation, Stride, Total) { First = first, Depth = Depth + 1 };
        }

        // The first terms cancel, so the k-th power begins k places later.
        var second = Constant * field.Read(Term(1, 1));
        return second.IsZero
            ? null
            : new(1, Valuation + Stride, Stride, (k, r) => Total(k, r + k)) { First = second, Depth = Depth + 1 };
    }
}
