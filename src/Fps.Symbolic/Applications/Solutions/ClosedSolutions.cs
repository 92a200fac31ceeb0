using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Operators;

namespace Fps.Applications;

/// <summary>One solution as a sum of rational functions of z times other functions, with the way to it.</summary>
internal sealed record ClosedSolution(ImmutableArray<(RationalFunction Factor, Expr Function)> Terms, string Source)
{
    /// <summary>A linear combination, with like terms gathered.</summary>
    public static Expr Write(ExactEquation equation, IEnumerable<(ClosedSolution Solution, Scalar Weight)> parts)
    {
        OrderedDictionary<Expr, RationalFunction> factors = [];
        foreach (var (solution, weight) in parts)
        {
            foreach (var (factor, function) in solution.Terms)
            {
                factors[function] = factors.GetValueOrDefault(function, RationalFunction.Zero) + (factor * weight);
            }
        }

        return Expr.Sum(factors.Select(term => Product(equation.Write(term.Value), term.Key)));
    }

    /// <summary>A constant power of e joins the exponential of a function, as in exp(exp(x) − 1).</summary>
    private static Expr Product(Expr factor, Expr function) =>
        factor is CallExpr { Name: "exp", Children: [NumberExpr constant] }
        && function is CallExpr { Name: "exp", Children: [var exponent] }
        && exponent.Has(node => node is CallExpr)
            ? Expr.Exp(exponent + constant)
            : QuotientLayout.DivisorsLast(factor * function);
}

/// <summary>Finds solutions in closed form, the simplest kinds first. They need not be independent.</summary>
/// <param name="equation">The kind of the coefficients.</param>
/// <param name="homogeneous">The operator to solve, in d/dz.</param>
/// <param name="point">An ordinary point, near which roots and logarithms are to be real if they can.</param>
internal sealed class ClosedSolutions(ExactEquation equation, OrePoly homogeneous, Scalar point)
{
    private const string Hyperexponential = "solutions whose logarithmic derivative is rational";

    private ConstantField Field => equation.Field;

    private SymbolExpr X => equation.Variable;

    /// <summary>The last kind are series at some centres.</summary>
    public IEnumerable<ClosedSolution> Find(IEnumerable<Scalar> centres)
    {
        var rates = RatesOf(homogeneous);
        foreach (var solution in rates.SelectMany(OfRate))
        {
            yield return solution;
        }

        foreach (var solution in rates.SelectMany(ByReductionOfOrder))
        {
            yield return solution;
        }

        foreach (var solution in equation.Waves is null ? centres.SelectMany(Hypergeometric) : [])
        {
            yield return solution;
        }
    }

    private static bool HasConjugate(RationalFunction function) =>
        function.Numerator.Coefficients.Concat(function.Denominator.Coefficients).All(c => c.Conjugate() is not null);

    private static (RationalFunction Re, RationalFunction Im) PartsOf(RationalFunction function)
    {
        var conjugate = function.Map(c => c.Conjugate()!);
        return ((function + conjugate) * (Scalar.One / 2), (function - conjugate) * (-Scalar.I / 2));
    }

    private bool IsExplicit(IEnumerable<Generator> generators) =>
        Generator.Closure(generators).All(generator => Field.Tower.Roots.FamilyOf(generator) is null);

    private List<RationalFunction> RatesOf(OrePoly linear) =>
        new HyperexponentialSearch(Field.Tower, linear).Rates.FindAll(rate => IsExplicit(rate.Generators));

    /// <summary>exp ∫ rate dz; for a real equation, its real and imaginary parts.</summary>
    private List<ClosedSolution> OfRate(RationalFunction rate)
    {
        var (factor, exponent) = RationalIntegral.Of(rate).SplitExponential();
        if (LogarithmicPart.Of(equation, exponent.Fractions, point) is not { } logarithms)
        {
            return [];
        }

        var terms = logarithms.Terms;
        var isRealEquation = homogeneous.Polynomials.All(p => p.Coefficients.All(c => c.IsReal));
        var hasParts =
            HasConjugate(factor)
            && HasConjugate(exponent.Rational)
            && terms.TrueForAll(term => term.Weight.Parts() is not null);
        if (equation.Waves is not null || !isRealEquation || !logarithms.IsReal || !hasParts)
        {
            return [new([(factor, Exponential(exponent.Rational, terms))], Hyperexponential)];
        }

        var (re, im) = PartsOf(factor);
        var (growth, turning) = PartsOf(exponent.Rational);
        var size = Exponential(growth, terms.ConvertAll(term => (term.Weight.Parts()!.Value.Re, term.Function)));
        var phase = Sum(turning, terms.ConvertAll(term => (term.Weight.Parts()!.Value.Im, term.Function)));
        if (phase.Equals(0))
        {
            return [new([(re, size)], Hyperexponential), new([(im, size)], Hyperexponential)];
        }

        // The conjugate solution gives the same pair, with a phase that reads better.
        if (Presentation.Signs.IsNegative(phase is SumExpr ? phase.Children[0] : phase))
        {
            im = -im;
            phase = Sum(-turning, terms.ConvertAll(term => (-term.Weight.Parts()!.Value.Im, term.Function)));
        }

        var cosine = size * Expr.Cos(phase);
        var sine = size * Expr.Sin(phase);
        return [new([(re, cosine), (-im, sine)], Hyperexponential), new([(re, sine), (im, cosine)], Hyperexponential)];
    }

    private Expr Sum(RationalFunction rational, IEnumerable<(Scalar Weight, Expr Function)> terms) =>
        equation.Write(rational)
        + Expr.Sum(terms.Select(term => QuotientLayout.DivisorsLast(Field.Write(term.Weight) * term.Function)));

    private Expr Exponential(RationalFunction rational, List<(Scalar Weight, Expr Function)> terms)
    {
        var isLogarithm = terms.ToLookup(term => term.Function is CallExpr { Name: "ln" });
        var powers = isLogarithm[true].Select(term => term.Function.Children[0].Pow(Field.Write(term.Weight)));
        var exponent = Sum(rational, isLogarithm[false]);
        return Expr.Product(powers) * (exponent.Equals(0) ? 1 : Expr.Exp(exponent));
    }

    /// <summary>If h has this rate, the operator is M (D − rate), and h ∫ w/h is a solution for each solution w of M.</summary>
    private IEnumerable<ClosedSolution> ByReductionOfOrder(RationalFunction rate)
    {
        var (factor, exponent) = RationalIntegral.Of(rate).SplitExponential();
        if (LogarithmicPart.Of(equation, exponent.Fractions, point) is not { } logarithms)
        {
            yield break;
        }

        var function = Exponential(exponent.Rational, logarithms.Terms);
        var quotient = homogeneous.DivideRight(new OrePoly(homogeneous.Algebra, [-rate, 1])).Quotient;
        foreach (var other in RatesOf(quotient))
        {
            if (Antiderivative(other - rate) is { } terms)
            {
                yield return new(
                    [.. terms.Select(term => (factor * term.Factor, function * term.Function))],
                    "reduction of order"
                );
            }
        }
    }

    /// <summary>An antiderivative of the function that has this rate; null if Fps has none.</summary>
    private List<(RationalFunction Factor, Expr Function)>? Antiderivative(RationalFunction rate)
    {
        var (integrand, exponent) = RationalIntegral.Of(rate).SplitExponential();
        if (!exponent.Rational.IsZero || exponent.Fractions.Count > 0)
        {
            return equation.Waves is null && KnownAntiderivative(rate) is { } known
                ? [(RationalFunction.One, known)]
                : null;
        }

        var integral = RationalIntegral.Of(integrand);
        if (LogarithmicPart.Of(equation, integral.Fractions, point) is not { } logarithms)
        {
            return null;
        }

        return
        [
            (integral.Rational, 1),
            .. logarithms.Terms.Select(term => ((RationalFunction)term.Weight, term.Function)),
        ];
    }

    private Expr? KnownAntiderivative(RationalFunction rate)
    {
        if (rate.Equals(RationalFunction.Of(Poly.X, new Poly([1, 0, -1]))))
        {
            return Expr.Asin(X);
        }

        if (rate.Equals(RationalFunction.Of(-Poly.X, new Poly([1, 0, 1]))))
        {
            return Expr.Call("asinh", X);
        }

        if ((rate / RationalFunction.X).AsConstant is { } slope && Field.TrySign(slope) is int sign and not 0)
        {
            var scale = Field.Power(sign * slope / 2, Scalar.One / 2);
            return Expr.Call(sign < 0 ? "erf" : "erfi", equation.Write(Poly.Monomial(scale, 1)));
        }

        return null;
    }

    /// <summary>An operator P(θ) + s^m Q(θ) in s = x − centre has hypergeometric series in s^m as its solutions.</summary>
    private IEnumerable<ClosedSolution> Hypergeometric(Scalar centre)
    {
        var form = EulerForm.Of([.. homogeneous.Polynomials.Select(p => p.Shift(centre))]);
        var stride = form.Parts.Length - 1;
        var first = form.Parts[0];
        var last = form.Parts[^1];
        if (form.Parts.Count(part => !part.IsZero) != 2 || last.Degree > first.Degree)
        {
            yield break;
        }

        var distance = Poly.X - centre;
        foreach (var exponent in form.FreeIndices().Order())
        {
            // The quotient of the terms k + 1 and k is −top(k)/bottom(k), and bottom has the root −1.
            var top = last.Shift(exponent).ScaleArgument(stride);
            var bottom = first.Shift(exponent + stride).ScaleArgument(stride) / (Poly.X + 1);
            if (
                RationalRoots.Integers(bottom).Any(k => k >= 0)
                || ParametersOf(top) is not { } upper
                || ParametersOf(bottom) is not { } lower
            )
            {
                continue;
            }

            var argument = Field.Write(-top.Leading / bottom.Leading) * equation.Write(distance).Pow(stride);
            var series = Expr.Call("hyper", upper, lower, QuotientLayout.DivisorsLast(argument));
            yield return new(
                [(distance.Pow(exponent), series)],
                "power series whose coefficients have a recurrence of two terms"
            );
        }
    }

    private ListExpr? ParametersOf(Poly polynomial)
    {
        var roots = polynomial.Degree == 0 ? [] : Field.Tower.Roots.Of(polynomial);
        return IsExplicit(roots.SelectMany(zero => zero.Root.Generators))
            ? new([.. roots.SelectMany(zero => Enumerable.Repeat(Field.Write(-zero.Root), zero.Multiplicity))])
            : null;
    }
}
