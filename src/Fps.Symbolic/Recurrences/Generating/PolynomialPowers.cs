using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>The coefficients of P(x)^α by the binomial theorem, for a polynomial with P(0) = 1 and an α that is no integer.</summary>
internal static class PolynomialPowers
{
    // A polynomial with more terms than this, its 1 aside, would need more than three nested sums.
    private const int MaxTerms = 4;
    private const int MaxSums = 8;

    /// <summary>The ways to write P as (1 − bx)^m − c x^j, with b and c not 0.</summary>
    public static IEnumerable<Perturbation> Perturbations(Poly polynomial)
    {
        for (var m = polynomial.Degree; m >= 1; m--)
        {
            // Either the linear terms agree, or else the leading ones must.
            var leading = m == polynomial.Degree ? PolyFactoring.Factor(Poly.Monomial(1, m) - polynomial.Leading) : [];
            var slopes = leading.Where(part => part.Factor.Degree == 1).Select(part => part.Factor[0]);
            foreach (var b in slopes.Prepend(-polynomial[1] / m).Distinct().Where(slope => !slope.IsZero))
            {
                var rest = new Poly([1, -b]).Pow(m) - polynomial;
                if (rest is { IsZero: false, IsMonomial: true })
                {
                    yield return new(b, m, rest.Leading, rest.Degree);
                }
            }
        }
    }

    /// <summary>The series of (1 − cx)^α.</summary>
    public static HypergeometricTerm Binomial(Scalar c, Scalar alpha)
    {
        var term = HypergeometricTerm.FromRatio(RationalFunction.Of((Poly.X - alpha) * c, Poly.X + 1));
        return term.Times(term.At(0)!.Inverse());
    }

    /// <summary>
    /// (1 − bx)^extra · P^α is Σ binomial(α, k) (−c x^j)^k (1 − bx)^(mα + extra − mk), whose coefficients are single sums.
    /// These are the usual ones for the numbers of Motzkin, Delannoy and Schröder.
    /// </summary>
    public static Formula OfPerturbed(ConstantField field, Perturbation form, Scalar alpha, int extra)
    {
        var (b, m, c, j) = form;
        var outer = Binomial(c, alpha);
        var depth = -(m * alpha) - extra;

        // While the power of 1 − bx is not negative, a term is a polynomial.
        var first = depth.AsInt32 is int whole ? Math.Max((int)new Rational(1 - whole, m).Ceiling(), 0) : 0;
        var head = Poly.Sum(
            Enumerable
                .Range(0, first)
                .Select(k => new Poly([1, -b]).Pow(-depth.AsInt32!.Value - (m * k)).TimesPower(j * k) * outer.At(k)!)
        );
        var weights = Subseries.Of(field, [outer.Times(c.Pow(-first))], first);
        Expr Summand(Expr k, Expr l)
        {
            var below = (m * k) + field.Write(depth + (m * first) - 1);
            return weights.BodyAt(k)
                * Expr.Call("binomial", l + below, depth.AsInt32 is null ? l : below)
                * field.Write(b).Pow(l);
        }

        var sums = Subseries.OfDoubleSeries(j, 1, j * first, c.Pow(first), Summand);
        return Formula.Of(field, Formula.Finite([.. Enumerable.Range(0, head.Degree + 1)], n => head[n]), [.. sums]);
    }

    /// <summary>(Q + c x^e)^α is Σ binomial(α, k) (c x^e)^k Q^(α − k), one term after another. Null if that is too long.</summary>
    public static Formula? OfAny(ConstantField field, Poly polynomial, Scalar alpha)
    {
        var powers = Enumerable.Range(1, polynomial.Degree).Where(power => !polynomial[power].IsZero).ToList();
        if (powers.Count > MaxTerms)
        {
            return null;
        }

        var exponent = new SymbolExpr("#a");
        Expr Term(int power, Expr k) => Expr.Call("binomial", exponent, k) * field.Write(polynomial[power]).Pow(k);
        IEnumerable<SpecialTerm> With(int power, SpecialTerm inner) =>
            Subseries.OfDoubleSeries(power, inner.Stride, inner.First!.Value, inner.Weight, (k, l) =>
                Term(power, k) * LinearForms.Substitute(inner.BodyAt(l), exponent, exponent - k)
            );

        List<SpecialTerm> sums = [SpecialTerm.Subseries(powers[0], 0, Term(powers[0], SpecialTerm.Counter))];
        var done = 1;
        if (powers is [> 1 and var low, var next, ..] && low % (next - low) == 0)
        {
            // The powers of the two lowest terms together need no residue classes.
            var ratio = field.Write(polynomial[next] / polynomial[low]);
            sums =
            [
                .. Subseries.OfDoubleSeries(low, next - low, 0, 1, (k, l) =>
                    Term(low, k) * Expr.Call("binomial", k, l) * ratio.Pow(l)
                ),
            ];
            done = 2;
        }

        foreach (var power in powers.Skip(done))
        {
            sums = [.. sums.SelectMany(inner => With(power, inner))];
            if (sums.Count > MaxSums)
            {
                return null;
            }
        }

        var written = field.Write(alpha);
        return Formula.Of(
            field,
            SeriesArithmetic.Zero,
            sums.ConvertAll(sum => sum with { Kernel = LinearForms.Substitute(sum.Kernel, exponent, written) })
        );
    }

    /// <summary>The polynomial (1 − Bx)^M − C x^J.</summary>
    internal sealed record Perturbation(Scalar B, int M, Scalar C, int J);
}
