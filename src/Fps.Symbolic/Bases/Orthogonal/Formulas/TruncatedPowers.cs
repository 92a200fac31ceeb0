using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// A polynomial that is switched on at a point c. Rodrigues' formula integrates (x − c)^j against q_n by parts, and leaves a
/// polynomial of degree n − j − 1 at c, from the family whose weight is raised j + 1 times.
/// </summary>
internal sealed class TruncatedPowers(MonicFamily family, Scalar point)
{
    private ConstantField Field => family.Field;

    public Formula Of(Poly polynomial) =>
        Expand(polynomial)
            .By(
                "Rodrigues' formula",
                "At a break the function changes by a polynomial, which is integrated by parts with Rodrigues' formula.",
                isShown: false
            );

    private Formula Expand(Poly polynomial)
    {
        if (family.IsAbove(-Numbers.Rational.Half))
        {
            return family.Times(family.Raise(ChebyshevStep(), -Numbers.Rational.Half), polynomial);
        }

        var parts = polynomial
            .Shift(point)
            .Coefficients.Select((c, j) => (Weight: c * FunctionValues.Rising(1, j), Power: j))
            .Where(part => !part.Weight.IsZero);
        var terms = parts.SelectMany(part => Mean(part.Power).Select(term => term.Times(part.Weight)));
        var (step, tail) = (Mean(0), MassBeyond());
        var values = family.Times(
            family.FromMeans(
                Formula.OfValues(0, n => n == 0 ? tail : Scalar.Sum(step.Select(term => term.At(Field, n)!)))
            ),
            polynomial
        );
        var irregular = Indices.Between(0, polynomial.Degree + 1).ToList();
        var general = family.FromMeans(Formula.Of(0, terms, irregular, _ => 0));
        return Formula.Of(0, general.AllTerms, irregular.Concat(general.Exceptions), n => values[n]);
    }

    /// <summary>With c = cos θ, the step has the monic Chebyshev coefficients 2ⁿ sin(nθ)/(πn).</summary>
    private Formula ChebyshevStep()
    {
        var sine = Scalar.I * Field.Power(1 - (point * point), Numbers.Rational.Half);
        var weight = RationalFunction.Power(-1) / (2 * Scalar.I * Scalar.Pi);
        return Formula.Of(
            Field,
            [new(new(weight, 2 * (point + sine)), 1), new(new(-weight, 2 * (point - sine)), 1)],
            1,
            _ => Field.Call("acos", point) / Scalar.Pi
        );
    }

    /// <summary>E[q_n (x − c)^j/j!] over x > c, for n > j.</summary>
    private List<SpecialTerm> Mean(int j)
    {
        var (n, c, raised) = (RationalFunction.X, Field.Write(point), j + 1);
        var (degree, m) = (SpecialTerm.Index - raised, n - raised);
        var front = Field.Read(family.Family.Weight(c)) / family.Mass;
        if (family.IsOnLine)
        {
            return [new(new(front, Numbers.Rational.Half), Expr.Call("hermiteh", degree, c))];
        }

        if (family.IsOnHalfLine)
        {
            return
            [
                new(
                    MonicFamily.Through(-m - 1, raised, front * point.Pow(raised)),
                    Expr.Call("laguerrel", degree, Field.Write(family.Left + raised), c)
                ),
            ];
        }

        var (alpha, sum) = (family.Right + raised, family.Left + family.Right + (2 * raised));
        var atOne = MonicFamily.Through(
            2 * (m + alpha + 1) * (m + sum + 1) / (((2 * m) + sum + 1) * ((2 * m) + sum + 2)),
            raised,
            front * (1 - (point * point)).Pow(raised)
        );
        var factor = atOne.Times(
            RationalFunction
                .Product(Enumerable.Range(1, raised).Select(i => n + family.Left + family.Right + i))
                .Inverse()
        );
        if (sum == 2 * raised && alpha == raised)
        {
            return Legendre(factor, raised);
        }

        var upper = new ListExpr([raised - SpecialTerm.Index, SpecialTerm.Index + Field.Write(sum + 1 - raised)]);
        return
        [
            new(
                factor,
                Expr.Call("hyper", upper, new ListExpr([Field.Write(alpha + 1)]), Field.Write((1 - point) / 2))
            ),
        ];
    }

    /// <summary>The raised polynomial is a derivative of P_n over its value at 1, and Legendre's equation reduces that to P_n and P_(n−1).</summary>
    private List<SpecialTerm> Legendre(HypergeometricTerm factor, int order)
    {
        var (n, gap) = (RationalFunction.X, 1 - (point * point));
        (RationalFunction Own, RationalFunction Previous) lower = (1, 0),
            upper = (n * (-point / gap), n / gap);
        var atOne = n * (n + 1) / 2;
        for (var k = 1; k < order; k++)
        {
            RationalFunction Next(RationalFunction last, RationalFunction before) =>
                ((2 * k * point * last) - ((n + k) * (n - k + 1) * before)) / gap;
            (lower, upper) = (upper, (Next(upper.Own, lower.Own), Next(upper.Previous, lower.Previous)));
            atOne *= (n - k) * (n + k + 1) / (2 * (k + 1));
        }

        Expr At(Expr index) => Expr.Call("legendrep", index, Field.Write(point));
        return
        [
            new(factor.Times(upper.Own / atOne), At(SpecialTerm.Index)),
            new(factor.Times(upper.Previous / atOne), At(SpecialTerm.Index - 1)),
        ];
    }

    private Scalar MassBeyond()
    {
        var (left, right, u) = (family.Left, family.Right, (1 - point) / 2);
        if (family.IsOnLine)
        {
            return Field.Call("erfc", point) / 2;
        }

        if (family.IsOnHalfLine)
        {
            return left.AsInt32 is int whole
                ? Field.Exp(-point)
                    * Scalar.Sum(Enumerable.Range(0, whole + 1).Select(k => point.Pow(k) / FunctionValues.Rising(1, k)))
                : Field.Call("uppergamma", left + 1, point) / family.Mass;
        }

        var series = Expr.Call(
            "hyper",
            new ListExpr([Field.Write(right + 1), Field.Write(-left)]),
            new ListExpr([Field.Write(right + 2)]),
            Field.Write(u)
        );
        return Field.Power(2, left + right + 1)
            * Field.Power(u, right + 1)
            * Field.Read(series)
            / ((right + 1) * family.Mass);
    }
}
