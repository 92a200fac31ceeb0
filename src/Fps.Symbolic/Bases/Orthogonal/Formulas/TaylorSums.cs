using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// By Rodrigues' formula the n-th monic coefficient is the mean of f⁽ⁿ⁾/n! under the n-th raised weight. With the Taylor series
/// of f that is Σ f(n + dk) binomial(n + dk, n) μ(n, k), where μ are the moments of that weight and d is 2 about a centre of
/// symmetry, else 1. For hypergeometric f(j) it is a pFq, which continues it analytically where the Taylor series diverges.
/// </summary>
internal sealed class TaylorSums
{
    // Beyond this, the sums are too many and too long to be of use.
    private const int MaxModulus = 4;

    private readonly MonicFamily family;
    private readonly Formula taylor;
    private readonly int stride;
    private readonly int direction;
    private readonly Func<int, Scalar?> exact;

    private TaylorSums(MonicFamily family, Formula taylor, int direction, bool isCentred, Func<int, Scalar?> exact) =>
        (this.family, this.taylor, this.direction, stride, this.exact) = (
            family,
            taylor,
            direction,
            isCentred ? 2 : 1,
            exact
        );

    private ConstantField Field => family.Field;

    /// <summary>The expansion of a function that is analytic inside the interval; null if its Taylor coefficients do not serve.</summary>
    /// <remarks>Where the general formula fails and a pFq would stand for one coefficient, <paramref name="exact"/> may know it better.</remarks>
    public static Formula? Of(MonicFamily family, Expr function, SymbolExpr x, Func<int, Scalar?> exact)
    {
        Formula? About(Expr moved, int direction) =>
            Coefficients(family.Field, moved, x) is { } form
                ? new TaylorSums(family, form, direction, family.IsSymmetric, exact).Sum()
                : null;
        return family.IsSymmetric || family.IsOnHalfLine
            ? About(function, 1)
            : Method.Best(() => About(function.Replace(x, x - 1), 1), () => About(function.Replace(x, 1 - x), -1));
    }

    /// <summary>The expansion of a series in powers of the distance from the left end.</summary>
    public static Formula? OfSeries(MonicFamily family, Formula series) =>
        new TaylorSums(family, series, 1, isCentred: false, _ => null).Sum();

    /// <summary>The closed form of the Taylor coefficients at 0, from index 0; null if there is none, or the function is singular there.</summary>
    private static Formula? Coefficients(ConstantField field, Expr function, SymbolExpr x) =>
        new PowerProblem(field, function, x, 0) is { Local.Start: >= 0 } problem
        && problem.ClosedForm is var (form, root)
        && (root == 1 ? form : form.Deflate(field, root)) is { } formula
            ? formula.From(0)
            : null;

    private Formula? Sum()
    {
        Budget.Stage = "summing the Taylor series";
        if (
            taylor.Terms.Any(term =>
                Integers.Lcm(term.Modulus, stride) > MaxModulus
                || term.Base.Generators.Any(root => Field.Tower.Roots.FamilyOf(root) is not null)
            )
        )
        {
            return null;
        }

        var zeros = taylor.Terms.SelectMany(term =>
            RationalRoots.Integers(term.Multiplier.Numerator).Select(k => (term.Modulus * k) + term.Residue)
        );
        var regular = taylor.Exceptions.Concat(zeros).Append(-1).Max() + 1;
        var (terms, from) = (new List<SpecialTerm>(), regular);
        foreach (var (term, first) in Tails(0))
        {
            if (
                Tail(term, Poly.X, first) is not { } parts
                || new HypergeometricValue(Field).Terms(term.Shift(stride * first), parts, from)
                    is not var (found, start)
            )
            {
                return null;
            }

            terms.AddRange(found);
            from = start;
        }

        var early = Enumerable.Range(0, from).Select(n => Value(n, regular)).ToList();
        if (early.Contains(null))
        {
            return null;
        }

        var sum = Formula.Of(Field, terms, from, n => early[n]!).After(taylor);
        return (direction < 0 ? MonicFamily.Reflect(sum) : sum).By(
            "Rodrigues' formula",
            "By Rodrigues' formula each coefficient is a sum of those Taylor coefficients times moments of the weight, which is a hypergeometric series.",
            isShown: false
        );
    }

    /// <summary>
    /// Each term with each residue class of k that makes one hypergeometric series, given by its first k from <paramref name="least"/> on.
    /// </summary>
    private IEnumerable<(HypergeometricTerm Term, int First)> Tails(int least) =>
        taylor.Terms.SelectMany(term =>
            Enumerable.Range(least, (int)Integers.Lcm(term.Modulus, stride) / stride).Select(first => (term, first))
        );

    /// <summary>One coefficient, with the Taylor coefficients before the regular ones taken singly.</summary>
    private Scalar? Value(int n, int regular)
    {
        var count = Math.Max(0, (regular - n + stride - 1) / stride);
        var sum = Scalar.Sum(
            Enumerable.Range(0, count).Select(k => taylor[n + (stride * k)] * Weight(n, k).AsConstant!)
        );
        foreach (var (term, first) in Tails(count))
        {
            if (term.At(n + (stride * first)) is { IsZero: false } lead)
            {
                if (Tail(term, n, first) is not { } parts)
                {
                    return null;
                }

                if (parts.Exists(part => part.Kernel is CallExpr { Name: "hyper" }) && exact(n) is { } known)
                {
                    return ((Scalar)direction).Pow(n) * known;
                }

                sum +=
                    lead
                    * Scalar.Sum(parts.Select(part => part.Weight.AsConstant! * Field.Read(part.Closed * part.Kernel)));
            }
        }

        return sum;
    }

    /// <summary>The factors of the quotient of consecutive binomial(n + dk, n) μ(n, k).</summary>
    private IEnumerable<LinearFactor> Factors(Poly n)
    {
        var near = direction > 0 ? family.Left : family.Right;
        LinearFactor[] moments = (stride, family.IsBounded) switch
        {
            (2, true) => [new((Scalar)Rational.Half, 1, 1), new(n + (near + new Rational(3, 2)), 1, -1)],
            (2, false) => [new((Scalar)Rational.Half, 1, 1)],
            (_, true) => [new((n + near + 1) * 2, 2, 1), new((n * 2) + family.Left + family.Right + 2, 1, -1)],
            (_, false) => [new(n + near + 1, 1, 1)],
        };
        return Enumerable
            .Range(1, stride)
            .SelectMany(l => new LinearFactor[] { new(n + l, stride, 1), new(l, stride, -1) })
            .Concat(moments);
    }

    private RationalFunction Weight(Poly n, int k) =>
        RationalFunction.Product(
            Enumerable
                .Range(0, k)
                .SelectMany(j =>
                    Factors(n)
                        .Select(factor => ((RationalFunction)(factor.Offset + (factor.Slope * j))).Pow(factor.Exponent))
                )
        );

    /// <summary>The sum over one residue class of k, divided by the first Taylor coefficient in it.</summary>
    private List<KernelTerm>? Tail(HypergeometricTerm term, Poly n, int first)
    {
        var period = (int)Integers.Lcm(term.Modulus, stride);
        var (steps, turns) = (period / stride, period / term.Modulus);
        var place = (n + ((stride * first) - term.Residue)) * (Scalar)new Rational(1, term.Modulus);
        var factors = Enumerable
            .Range(first, steps)
            .SelectMany(k =>
                Factors(n)
                    .Select(factor =>
                        factor with
                        {
                            Offset = factor.Offset + (factor.Slope * k),
                            Slope = factor.Slope * steps,
                        }
                    )
            );
        return new HypergeometricValue(Field)
            .Of(term, place, turns, factors)
            ?.ConvertAll(part => part.Times(Weight(n, first), 1));
    }
}
