using Fps.Algebra;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Summation;

/// <summary>Indefinite sums of a hypergeometric term of modulus 1.</summary>
internal static class TermSummation
{
    /// <summary>
    /// A term T with T(n + 1) − T(n) = term(n), or null if there is none. Its multiplier is a rational solution of Gosper's equation
    /// (1978).
    /// </summary>
    public static HypergeometricTerm? Gosper(HypergeometricTerm term) =>
        RationalSolutions.SimilarTo([-Poly.One, Poly.One], term);

    /// <summary>
    /// Writes the term as T(n + 1) − T(n) plus multiples of standard terms, no combination of which has a closed sum (Abramov and
    /// Petkovšek 2002; Chen, Huang, Kauers and Li 2015). For a rational function, these are powers of 1/(n + 1) and their like.
    /// </summary>
    public static (HypergeometricTerm Closed, IReadOnlyList<(Scalar Weight, HypergeometricTerm Term)> Open) Reduce(
        HypergeometricTerm term
    )
    {
        if (Gosper(term) is { } sum)
        {
            return (sum, []);
        }

        var ratio = term.KernelRatio;
        var (closed, rest) = GatherPoles(term.Multiplier, ratio);
        rest *= ratio.Denominator;
        var (whole, fraction) = rest.Numerator.DivRem(rest.Denominator);
        var (polynomial, remainder) = ReducePolynomial(whole, ratio);
        var monomials = Monomials(remainder, Poly.One)
            .Concat(
                PolyFactoring
                    .Factor(rest.Denominator)
                    .SelectMany(part =>
                        Digits(
                            PrincipalPart(RationalFunction.Coprime(fraction, rest.Denominator), part.Factor).Numerator,
                            part.Factor,
                            part.Multiplicity
                        )
                    )
            );
        return (
            term with
            {
                Multiplier = closed + polynomial,
            },
            [.. monomials.Select(part => (part.Weight, term with { Multiplier = part.Value / ratio.Denominator }))]
        );
    }

    /// <summary>Moves all poles of a shift class to one place. Each step changes the term by a difference.</summary>
    private static (RationalFunction Closed, RationalFunction Remainder) GatherPoles(
        RationalFunction rest,
        RationalFunction ratio
    )
    {
        var (closed, top) = (RationalFunction.Zero, ratio.Numerator.Monic());
        var classes = ShiftClass.Of(rest.Denominator, top, [.. rest.Denominator.Generators.Union(top.Generators)]);
        foreach (var points in classes)
        {
            for (var place = points.First; place < 0; place++)
            {
                var part = PrincipalPart(rest, points.Factor.Shift(-place));
                var moved = (part / ratio).Shift(-1);
                (closed, rest) = (closed + moved, rest - part + moved);
            }
        }

        foreach (var points in classes)
        {
            for (var place = points.Last + 1; place > 0; place--)
            {
                var part = PrincipalPart(rest, points.Factor.Shift(-place));
                (closed, rest) = (closed - part, rest - part + (part.Shift(1) * ratio));
            }
        }

        return (closed, rest);
    }

    /// <summary>For the ratio u/v: a polynomial x, and what is left of the given one after u(n) x(n + 1) − v(n) x(n) is taken off.</summary>
    private static (Poly Sum, Poly Remainder) ReducePolynomial(Poly polynomial, RationalFunction ratio)
    {
        var (indicial, rise) = PolynomialSolutions.Indicial([-ratio.Denominator, ratio.Numerator]);
        var echelon = new Dictionary<int, (Poly Source, Poly Image)>();
        foreach (
            var power in Enumerable.Range(
                0,
                RationalRoots.Integers(indicial).Append(polynomial.Degree - rise).Append(0).Max() + 1
            )
        )
        {
            var source = Poly.Monomial(1, power);
            var (sum, image) = Eliminate((ratio.Numerator * source.Shift(1)) - (ratio.Denominator * source));
            if (!image.IsZero)
            {
                echelon[image.Degree] = (source - sum, image);
            }
        }

        return Eliminate(polynomial);

        (Poly Sum, Poly Remainder) Eliminate(Poly rest)
        {
            var sum = Poly.Zero;
            for (var degree = rest.Degree; degree >= 0; degree--)
            {
                Budget.Check();
                if (echelon.TryGetValue(degree, out var row))
                {
                    var weight = rest[degree] / row.Image.Leading;
                    (sum, rest) = (sum + (row.Source * weight), rest - (row.Image * weight));
                }
            }

            return (sum, rest);
        }
    }

    private static RationalFunction PrincipalPart(RationalFunction value, Poly irreducible)
    {
        var (power, cofactor) = (Poly.One, value.Denominator);
        while (cofactor.DivRem(irreducible) is (var quotient, { IsZero: true }))
        {
            (power, cofactor) = (power * irreducible, quotient);
        }

        return power.IsOne
            ? RationalFunction.Zero
            : RationalFunction.Coprime(value.Numerator * cofactor.InverseModulo(power)! % power, power);
    }

    private static IEnumerable<(Scalar Weight, RationalFunction Value)> Digits(
        Poly numerator,
        Poly irreducible,
        int power
    ) =>
        power == 0
            ? []
            : Digits(numerator / irreducible, irreducible, power - 1)
                .Concat(Monomials(numerator % irreducible, irreducible.Pow(power)));

    private static IEnumerable<(Scalar Weight, RationalFunction Value)> Monomials(Poly numerator, Poly denominator) =>
        numerator
            .Coefficients.Select(
                (weight, power) => (Weight: weight, RationalFunction.Of(Poly.Monomial(1, power), denominator))
            )
            .Where(part => !part.Weight.IsZero);
}
