using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// A function with a branch point at the left end, as a series in fractional powers u^σ of the distance from it. Each power
/// has hypergeometric coefficients in both n and σ, so a hypergeometric series of powers sums to a pFq.
/// </summary>
internal sealed class PuiseuxSums(MonicFamily family)
{
    private const int MaxStep = 2;

    /// <summary>The expansion of a function that is analytic inside the interval; null if its local series does not serve.</summary>
    public Formula? Of(Expr function, SymbolExpr x)
    {
        if (
            new PowerProblem(family.Field, family.IsBounded ? function.Replace(x, x - 1) : function, x, 0).ClosedForm
                is not
                (var form, > 1 and var root)
            || family.Field.TrySign(family.Left + 1 + new Rational(form.Start, root)) is not > 0
        )
        {
            return null;
        }

        var terms = form
            .Terms.SelectMany(term => term.Refine((int)Integers.Lcm(term.Modulus, root)))
            .ToLookup(term => term.Residue % root == 0);
        var zeros = terms[false]
            .SelectMany(term =>
                RationalRoots.Integers(term.Multiplier.Numerator).Select(k => (term.Modulus * k) + term.Residue)
            );
        var regular = form.Exceptions.Concat(zeros).Append(form.Start - 1).Append(-1).Max() + 1;
        var whole = new Formula(
            0,
            terms[true].Select(term => term with { Modulus = term.Modulus / root, Residue = term.Residue / root }),
            Enumerable.Range(0, (regular / root) + 1),
            n => form[n * root]
        );
        var singles = Indices.Between(form.Start, regular).Where(j => !form[j].IsZero && (j < 0 || j % root != 0));
        var sum = Formula.SumIfKnown([
            TaylorSums.OfSeries(family, whole),
            .. singles.Select(j =>
                j % root == 0
                    ? null
                    : Formula.Of(family.Field, [new(Power(new Rational(j, root)).Times(form[j]), 1)], 0, _ => 0)
            ),
            .. terms[false]
                .Select(term => Tail(term, (int)new Rational(regular - term.Residue, term.Modulus).Ceiling(), root)),
        ]);
        return sum
            ?.Restating(form)
            .By(
                "Rodrigues' formula",
                "That is the series at an end of the interval. Rodrigues' formula expands each of its powers, and they add up to hypergeometric series.",
                isShown: false
            );
    }

    /// <summary>The monic coefficients of u^σ, by Rodrigues' formula and a Beta or Gamma integral.</summary>
    private HypergeometricTerm Power(Scalar sigma)
    {
        var (n, sum) = (RationalFunction.X, family.Left + family.Right + 2);
        Scalar Rising(Scalar start) => family.Field.Call("gamma", start + sigma) / family.Field.Call("gamma", start);
        var (ratio, mean) = ((sigma - n) / ((n + 1) * (n + family.Left + 1)), Rising(family.Left + 1));
        return family.IsOnHalfLine
            ? MonicFamily.Through(ratio, 0, mean)
            : MonicFamily.Through(
                ratio * ((2 * n) + sum) * ((2 * n) + sum + 1) / (2 * (n + sum + sigma)),
                0,
                mean * family.Field.Power(2, sigma) / Rising(sum)
            );
    }

    private Formula? Tail(HypergeometricTerm term, int first, int root)
    {
        var (start, step) = ((term.Modulus * first) + term.Residue, term.Modulus / root);
        Scalar sigma = new Rational(start, root);
        IEnumerable<LinearFactor> Of(Scalar next) =>
            [
                new(next, step, 1),
                new(next - Poly.X, step, -1),
                new(next + family.Left, step, 1),
                .. family.IsOnHalfLine
                    ? []
                    : new LinearFactor[]
                    {
                        new(
                            (Poly.X + (next + family.Left + family.Right + 1)) * (Scalar)Rational.Half,
                            new Rational(step, 2),
                            -1
                        ),
                    },
            ];
        var value = new HypergeometricValue(family.Field);
        return
            step > MaxStep
            || value.Of(term, first, 1, Enumerable.Range(1, step).SelectMany(l => Of(sigma + l))) is not { } parts
            || value.Terms(Power(sigma).Times(term.At(start)!), parts) is not (var terms, 0)
            ? null
            : Formula.Of(family.Field, terms, 0, _ => 0);
    }
}
