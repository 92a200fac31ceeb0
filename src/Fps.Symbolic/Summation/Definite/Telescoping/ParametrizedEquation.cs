using Fps.Algebra;
using Fps.Constants;

namespace Fps.Summation;

/// <summary>
/// The rational functions z and the weights w_j, free of k, with Σ a_i z(k + i) = Σ w_j f_j. The orders of the poles and zeros of z are
/// bounded from both ends of each shift class (Abramov 1995; van Hoeij 1998). For one hypergeometric term this gives Gosper's equation.
/// </summary>
internal sealed class ParametrizedEquation(IndexPlane plane, Scalar[] coefficients, Scalar[] rightSides)
{
    private const int MaxDispersion = 2000;

    private int Order => coefficients.Length - 1;

    /// <summary>A basis of the solutions.</summary>
    public List<(Scalar[] Weights, Scalar Solution)> Solve()
    {
        var rights = Array.ConvertAll(rightSides, WithPoles);
        var bound = Bound(Lowest(rights));
        var lefts = coefficients.Select((a, i) => WithZerosAndPoles(a).Times(Shifted(bound, i))).ToArray();
        var common = Lowest([.. lefts, .. rights]);

        // Factors without k go into the weights, which keeps the system small.
        var leftScale = Scalar.CommonDenominator(lefts.Select(part => Scalar.Fraction(1, part.Bottom)));
        var contents = Array.ConvertAll(rights, part => part.Top.IsZero ? MultiPoly.One : plane.ContentOf(part.Top));
        var solutions = PolynomialAnsatz.Solve(
            plane,
            [.. lefts.Select(part => Cleared(part.Top * (leftScale / part.Bottom), part, common))],
            [.. rights.Select((part, j) => Cleared(part.Top / contents[j], part, common))]
        );
        if (solutions.Count == 0)
        {
            return [];
        }

        var factor = Scalar.Product(bound.Select(part => Scalar.Of(part.Key).Pow(part.Value)));
        Scalar Weight(Scalar found, int j) => found * Scalar.Of(rights[j].Bottom) / Scalar.Of(contents[j] * leftScale);
        return solutions.ConvertAll(found =>
            (found.Weights.Select(Weight).ToArray(), IndexPlane.AsScalar(found.Solution, plane.K) * factor)
        );
    }

    /// <summary>A denominator of all rational y with y(k + 1) A − y(k) = f, from the denominators of A, of its inverse and of f.</summary>
    public static Scalar DenominatorOfSystem(
        IndexPlane plane,
        MultiPoly ofMatrix,
        MultiPoly ofInverse,
        MultiPoly ofRightSide
    )
    {
        var equation = new ParametrizedEquation(plane, [-1, 1], []);
        Part Poles(MultiPoly denominator) => equation.WithPoles(Scalar.Fraction(1, denominator));
        var (forward, backward, right) = (Poles(ofMatrix), Poles(ofInverse), Poles(ofRightSide));
        var bound = equation.Bound([right, forward], [backward, backward.Times(right.Powers)]);
        return Scalar.Product(bound.Select(part => Scalar.Of(part.Key).Pow(-part.Value)));
    }

    /// <summary>For each irreducible polynomial, its least exponent in the parts that are not 0.</summary>
    private static Dictionary<MultiPoly, int> Lowest(Part[] parts)
    {
        var present = Array.FindAll(parts, part => !part.Top.IsZero);
        var factors = present.SelectMany(part => part.Powers.Keys).Distinct();
        return factors.ToDictionary(p => p, p => present.Min(part => part.Powers.GetValueOrDefault(p)));
    }

    private Poly Cleared(MultiPoly top, Part part, Dictionary<MultiPoly, int> common)
    {
        if (top.IsZero)
        {
            return Poly.Zero;
        }

        foreach (var (factor, least) in common)
        {
            Budget.Check();
            top *= factor.Pow(part.Powers.GetValueOrDefault(factor) - least);
        }

        return IndexPlane.AsPolynomial(top, plane.K);
    }

    private Dictionary<MultiPoly, int> Shifted(Dictionary<MultiPoly, int> powers, int offset) =>
        powers.ToDictionary(part => IndexPlane.Shift(part.Key, plane.K, offset), part => part.Value);

    private Part WithPoles(Scalar value)
    {
        var (content, powers) = plane.Factor(value.Denominator);
        return new(value.Numerator, content, powers.ToDictionary(part => part.Key, part => -part.Value));
    }

    private Part WithZerosAndPoles(Scalar value)
    {
        var part = WithPoles(value);
        if (value.IsZero || value.TopAlgebraic is not null)
        {
            return part;
        }

        var (content, powers) = plane.Factor(value.Numerator);
        return (part with { Top = content }).Times(powers);
    }

    /// <summary>A product of powers that leaves a polynomial when it is divided out of any solution.</summary>
    private Dictionary<MultiPoly, int> Bound(Dictionary<MultiPoly, int> poles)
    {
        // Entry i of each is the weight of z(k + i) when the equation is solved for its first or its last term.
        Part[] SolvedFor(int own) =>
            [
                .. coefficients.Select(
                    (a, i) =>
                        i == own
                            ? WithZerosAndPoles(a.Inverse()).Times(poles)
                            : WithZerosAndPoles(a / coefficients[own])
                ),
            ];
        return Bound(SolvedFor(0), SolvedFor(Order));
    }

    private Dictionary<MultiPoly, int> Bound(Part[] forFirst, Part[] forLast)
    {
        Dictionary<MultiPoly, int> bound = [];
        var factors = forFirst.Concat(forLast).SelectMany(part => part.Powers.Keys).Distinct();
        foreach (var places in factors.Select(Locate).GroupBy(point => point.Origin, point => point.Place))
        {
            var (low, high) = (places.Min(), places.Max());
            if (high - low > MaxDispersion)
            {
                throw new NoResultException("The poles of the term lie too far apart.");
            }

            var members = Enumerable
                .Range(low, high - low + 1)
                .ToDictionary(h => h, h => IndexPlane.Shift(places.Key, plane.K, h));
            var upwards = Valuations(forFirst, 0, members.OrderBy(member => member.Key));
            var downwards = Valuations(forLast, Order, members.OrderByDescending(member => member.Key));
            for (var place = low; place <= high - Order; place++)
            {
                if (Math.Max(upwards[place], downwards[place]) is not 0 and var least)
                {
                    bound[members[place]] = least;
                }
            }
        }

        return bound;
    }

    /// <summary>Lower bounds for the valuations of z at p(k + h), by h. That of z(k + i) there is that of z at p(k + h − i).</summary>
    private static Dictionary<int, int> Valuations(
        Part[] solved,
        int own,
        IEnumerable<KeyValuePair<int, MultiPoly>> members
    )
    {
        Dictionary<int, int> valuations = [];
        foreach (var (place, factor) in members)
        {
            var least = solved[own].Powers.GetValueOrDefault(factor);
            for (var i = 0; i < solved.Length; i++)
            {
                if (i != own && !solved[i].Top.IsZero)
                {
                    var term = solved[i].Powers.GetValueOrDefault(factor) + valuations.GetValueOrDefault(place - i);
                    least = Math.Min(least, term);
                }
            }

            valuations[place - own] = least;
        }

        return valuations;
    }

    /// <summary>An irreducible polynomial as origin(k + place), where the origin is the same for its whole shift class.</summary>
    private (MultiPoly Origin, int Place) Locate(MultiPoly factor)
    {
        var parts = factor.CoefficientsIn(plane.K);
        var mean = Scalar.Fraction(parts[^2], parts[^1] * (parts.Length - 1));
        var place = FunctionValues.RationalPart(mean).Floor();
        Limits.Index.Require((double)BigInteger.Abs(place));
        return (IndexPlane.Shift(factor, plane.K, -(int)place), (int)place);
    }

    /// <summary>Top/Bottom times powers of irreducible polynomials in k. The bottom is free of k.</summary>
    private sealed record Part(MultiPoly Top, MultiPoly Bottom, Dictionary<MultiPoly, int> Powers)
    {
        public Part Times(Dictionary<MultiPoly, int> more)
        {
            var product = new Dictionary<MultiPoly, int>(Powers);
            foreach (var (factor, power) in more)
            {
                product[factor] = product.GetValueOrDefault(factor) + power;
            }

            return this with
            {
                Powers = product,
            };
        }
    }
}
