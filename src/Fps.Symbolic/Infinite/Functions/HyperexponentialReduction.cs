using Fps.Algebra;

namespace Fps.Infinite;

/// <summary>
/// Hermite's reduction of f · H, where H has the logarithmic derivative U/V, which has no residue that is a positive integer (Bostan,
/// Chen, Chyzak, Li and Xin 2013). What is left has simple poles and a low degree, and is 0 just if the integral is a multiple of H.
/// </summary>
internal sealed class HyperexponentialReduction(RationalFunction rate)
{
    private const int MaxDegree = 200;

    /// <summary>The y and r with f H = (y H)′ + r H.</summary>
    public (RationalFunction Integral, RationalFunction Remainder) Of(RationalFunction f)
    {
        var integral = RationalFunction.Zero;
        var rest = f * rate.Denominator;
        foreach (
            var (pole, multiplicity) in PolyFactoring.Factor(
                rest.Denominator,
                [.. rest.Generators.Union(rate.Generators)]
            )
        )
        {
            var isKept = !(rate.Denominator % pole).IsZero;
            for (var order = multiplicity; order > (isKept ? 1 : 0); order--)
            {
                Budget.Check();
                var trial = RationalFunction.Of(Poly.One, pole.Pow(isKept ? order - 1 : order));
                var inverse = Lead(Image(trial), pole, order).InverseModulo(pole) ?? throw Stuck();
                var step = trial * (Lead(rest, pole, order) * inverse % pole);
                integral += step;
                rest -= Image(step);
            }
        }

        var source = ReducePolynomial(rest.Numerator / rest.Denominator);
        return (integral + source, (rest - Image(source)) / rate.Denominator);
    }

    private static NoResultException Stuck() => new("Fps cannot integrate this function.");

    private static Poly Lead(RationalFunction function, Poly pole, int order)
    {
        var regular = function * pole.Pow(order);
        return regular.Numerator * (regular.Denominator.InverseModulo(pole) ?? throw Stuck()) % pole;
    }

    /// <summary>V (y H)′/H.</summary>
    private RationalFunction Image(RationalFunction y) => (y.Derivative() * rate.Denominator) + (y * rate.Numerator);

    /// <summary>The polynomial whose image takes as many powers out of a given one as can be.</summary>
    private Poly ReducePolynomial(Poly polynomial)
    {
        var (top, bottom) = (rate.Numerator, rate.Denominator);
        var rise = top.IsZero ? bottom.Degree - 1 : Math.Max(top.Degree, bottom.Degree - 1);

        // At one power the leading terms of the image may cancel.
        var exceptional = !top.IsZero && top.Degree == bottom.Degree - 1 ? (-top.Leading).AsInt32 ?? 0 : 0;
        var highest = Math.Max(polynomial.Degree - rise, Math.Min(exceptional, MaxDegree));
        Dictionary<int, (Poly Source, Poly Image)> echelon = [];
        (Poly Source, Poly Remainder) Eliminate(Poly rest)
        {
            var source = Poly.Zero;
            for (var degree = rest.Degree; degree >= 0; degree--)
            {
                if (!rest[degree].IsZero && echelon.TryGetValue(degree, out var row))
                {
                    var weight = rest[degree] / row.Image.Leading;
                    source += row.Source * weight;
                    rest -= row.Image * weight;
                }
            }

            return (source, rest);
        }

        for (var power = 0; power <= highest; power++)
        {
            Budget.Check();
            var monomial = Poly.Monomial(1, power);
            var (source, image) = Eliminate(Image(monomial).Numerator);
            if (!image.IsZero)
            {
                echelon[image.Degree] = (monomial - source, image);
            }
        }

        return Eliminate(polynomial).Source;
    }
}
