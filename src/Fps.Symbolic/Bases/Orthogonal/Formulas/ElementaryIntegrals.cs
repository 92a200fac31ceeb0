using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// Single coefficients by antiderivatives, where the weight is a polynomial times an exponential: for polynomials times exponentials
/// and Gaussians, and on [−1, 1] for rational functions and for polynomials times a function with a rational derivative.
/// </summary>
internal sealed class ElementaryIntegrals(MonicFamily family, SymbolExpr x)
{
    private readonly OrdinaryAlgebra algebra = new(family.Field, x);

    private ConstantField Field => family.Field;

    /// <summary>The monic coefficients; null if a term is of another kind.</summary>
    public Formula? Of(ImmutableArray<Piece> pieces)
    {
        if (family.Left.AsInt32 is not int left || family.Right.AsInt32 is not int right)
        {
            return null;
        }

        var weight = (family.IsBounded ? Poly.X + 1 : Poly.X).Pow(left) * (1 - Poly.X).Pow(right);
        var terms = pieces
            .SelectMany(
                (piece, k) =>
                    algebra
                        .Read(piece.Function)
                        .Terms.Select(term =>
                            (
                                Term: term,
                                From: k == 0 && family.IsOnLine ? null : piece.From,
                                To: k == pieces.Length - 1 && !family.IsBounded ? null : piece.To
                            )
                        )
            )
            .ToList();
        List<Scalar?> Integrals(int n) =>
            terms.ConvertAll(part =>
                Integral(
                    part.Term.Monomial,
                    part.Term.Coefficient * (weight * family.Polynomial(n)),
                    part.From,
                    part.To
                )
            );
        if (Integrals(0).Contains(null))
        {
            return null;
        }

        var means = Formula.OfValues(0, n => Scalar.Sum(Integrals(n)!) / family.Mass);
        return family
            .FromMeans(means)
            .By("antiderivatives", "Each integral against the weight has an elementary antiderivative.");
    }

    /// <summary>The exponent of a monomial that is the exponential of a polynomial.</summary>
    public static Poly? ExponentOf(Monomial monomial) =>
        monomial.Powers.All(power => power.Function is ExponentialFunction { Argument.AsRational.IsPolynomial: true })
            ? Poly.Sum(monomial.Powers.Select(power => power.Function.Argument.AsRational!.Numerator * power.Exponent))
            : null;

    private static Poly Antiderivative(Poly p) => Poly.Tabulate(p.Degree + 1, k => k == 0 ? 0 : p[k - 1] / k);

    /// <summary>An end that is null is infinite.</summary>
    private Scalar? Integral(Monomial monomial, RationalFunction factor, Scalar? from, Scalar? to)
    {
        if (ExponentOf(monomial) is { Degree: <= 2 } own)
        {
            var exponent = family.IsBounded ? own : own - Poly.Monomial(1, family.DecayDegree);
            return exponent.IsZero
                ? from is null || to is null
                    ? null
                    : OfRational(factor, from, to)
                : factor.IsPolynomial
                    ? OfExponential(factor.Numerator, exponent, from, to)
                    : null;
        }

        if (
            !family.IsBounded
            || !factor.IsPolynomial
            || monomial.Powers is not [(AppliedFunction { Derivative.AsRational: { } slope } function, { IsOne: true })]
        )
        {
            return null;
        }

        var primitive = Antiderivative(factor.Numerator);
        Scalar At(Scalar point) =>
            primitive.Evaluate(point) * Field.Read(function.Source.Replace(x, Field.Write(point)));
        return OfRational(primitive * slope, from!, to!) is { } rest ? At(to!) - At(from!) - rest : null;
    }

    /// <summary>Null if a pole lies on the stretch, or has no form in square roots.</summary>
    private Scalar? OfRational(RationalFunction function, Scalar from, Scalar to)
    {
        var whole = Antiderivative(function.Numerator / function.Denominator);
        var sum = whole.Evaluate(to) - whole.Evaluate(from);
        foreach (var (pole, multiplicity) in Field.Tower.Roots.Of(function.Denominator))
        {
            if (
                pole.Generators.Any(root => Field.Tower.Roots.FamilyOf(root) is not null)
                || (pole.IsReal && Field.Sign((to - pole) * (from - pole)) <= 0)
            )
            {
                return null;
            }

            var principal = TruncatedSeries.PrincipalPart(function.Numerator, function.Denominator, pole, multiplicity);
            sum +=
                (principal[-1] * Field.Log((to - pole) / (from - pole)))
                - Scalar.Sum(
                    Enumerable
                        .Range(1, multiplicity - 1)
                        .Select(k => principal[-k - 1] * ((to - pole).Pow(-k) - (from - pole).Pow(-k)) / k)
                );
        }

        return sum;
    }

    /// <summary>Takes off derivatives of polynomials times the exponential, until only a constant is left, and that only of a Gaussian.</summary>
    private Scalar OfExponential(Poly factor, Poly exponent, Scalar? from, Scalar? to)
    {
        var (rate, primitive) = (exponent.Derivative(), Poly.Zero);
        while (factor.Degree >= rate.Degree)
        {
            Budget.Check();
            var step = factor / rate;
            (primitive, factor) = (primitive + step, factor - (step * rate) - step.Derivative());
        }

        Scalar At(Scalar? point) => point is null ? 0 : primitive.Evaluate(point) * Field.Exp(exponent.Evaluate(point));
        if (factor.IsZero)
        {
            return At(to) - At(from);
        }

        var (root, centre) = (Field.Power(-exponent[2], Rational.Half), -exponent[1] / (2 * exponent[2]));
        Scalar Erf(Scalar? point, int side) => point is null ? side : Field.Call("erf", root * (point - centre));
        return At(to)
            - At(from)
            + (
                factor[0]
                * Field.Exp(exponent.Evaluate(centre))
                * Field.Power(Scalar.Pi, Rational.Half)
                * (Erf(to, 1) - Erf(from, -1))
                / (2 * root)
            );
    }
}
