using Fps.Algebra;

namespace Fps.Summation;

/// <summary>
/// The products of harmonic numbers that an indefinite sum may need, as Σ H(k)/k needs H(k)² and H(k, 2). Their weight is at most that
/// of the summand, in which a pole counts with its order.
/// </summary>
internal static class HarmonicExtension
{
    private const int MaxMonomials = 40;
    private const int MaxWeight = 12;

    public static List<ShiftMonomial> For(ShiftAlgebra algebra, ShiftElement summand)
    {
        var plane = algebra.Plane;
        var weight = 0;
        var hasHalves = false;
        var hasProducts = false;
        List<ShiftMonomial> others = [];
        foreach (var (monomial, coefficient) in summand.Terms)
        {
            if (coefficient.Generators.Contains(plane.N) || Weight(monomial) is not int own)
            {
                continue;
            }

            var poles = plane.Factor(coefficient.Denominator).Powers;
            weight = Math.Max(weight, own + poles.Values.Append(0).Max());
            hasProducts |= own > 0;
            others.AddRange(poles.SelectMany(pole => AtOtherPoles(algebra, pole.Key, pole.Value)));
            hasHalves |= poles.Keys.Any(pole => pole.CoefficientsIn(plane.K) is [_, { AsInt32: 2 }]);
            hasHalves |= monomial.Powers.Any(part => part.Factor.Arguments[0].K == 2);
        }

        // A rational function needs no products.
        List<(ShiftMonomial Monomial, int Weight)> found = [(ShiftMonomial.One, 0)];
        for (var order = 1; order <= Math.Min(weight, MaxWeight); order++)
        {
            foreach (var stride in hasHalves ? (int[])[1, 2] : [1])
            {
                var number = algebra.Member(SequenceFamily.Harmonic(plane.Field, order), IndexForm.Counter * stride);
                var factor = number.Monomials.First(monomial => !monomial.Powers.IsEmpty);
                for (var place = 0; place < (hasProducts ? found.Count : 1) && found.Count < MaxMonomials; place++)
                {
                    if (found[place].Weight + order <= weight)
                    {
                        found.Add((found[place].Monomial * factor, found[place].Weight + order));
                    }
                }
            }
        }

        return [.. found.Skip(1).Select(part => part.Monomial), .. others];
    }

    /// <summary>The H(k + a, r) for a pole at −a that is neither a whole nor a half number.</summary>
    private static IEnumerable<ShiftMonomial> AtOtherPoles(ShiftAlgebra algebra, MultiPoly pole, int order)
    {
        if (
            IndexPlane.AsPolynomial(pole, algebra.Plane.K).Monic() is not { Degree: 1 } line
            || (2 * line[0]).AsInt32 is not null
        )
        {
            return [];
        }

        return Enumerable
            .Range(1, Math.Min(order, MaxWeight))
            .SelectMany(r =>
                algebra
                    .Member(SequenceFamily.Harmonic(algebra.Field, r), IndexForm.Counter + IndexForm.Of(line[0]))
                    .Monomials
            );
    }

    /// <summary>Null unless the monomial is a product of harmonic numbers in k.</summary>
    private static int? Weight(ShiftMonomial monomial)
    {
        var isHarmonic = monomial.Powers.All(part =>
            part.Factor.Family?.HarmonicOrder > 0 && part.Factor.Arguments[0].N.IsZero
        );
        return isHarmonic && monomial.BaseN.IsOne && monomial.BaseK.IsOne
            ? monomial.Powers.Sum(part => part.Factor.Family!.HarmonicOrder * part.Power)
            : null;
    }
}
