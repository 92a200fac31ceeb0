using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// The formal solutions exp(Growth(1/t)) u of an operator, where u is a <see cref="FrobeniusSeries"/> of <paramref name="Operator"/>.
/// There are as many as the degree of that operator's indicial polynomial.
/// </summary>
/// <param name="Growth">A polynomial in 1/t without a constant term.</param>
/// <param name="Operator">The operator for u. Its ramification says which root of s the variable t is.</param>
internal sealed record ExponentialPart(Poly Growth, LocalOperator Operator)
{
    /// <summary>
    /// All parts, from the edges of Newton's polygon (Fabry; Tournier 1987). The one with no exponential comes first, if there is one.
    /// Together they have as many solutions as the order, for general values of the parameters.
    /// </summary>
    public static List<ExponentialPart> Of(Tower tower, LocalOperator local)
    {
        List<ExponentialPart> parts = [];
        new ExponentialPart(Poly.Zero, local).Refine(tower, local.Order, parts);
        return parts;
    }

    /// <summary>Adds the parts that begin as this one. They belong to the polygon as far as the power θ^count.</summary>
    private void Refine(Tower tower, int count, List<ExponentialPart> parts)
    {
        var left = Operator.Indicial.Degree;
        if (left > 0)
        {
            parts.Add(this);
        }

        var height = 0;
        while (left < count)
        {
            var slope = LeastSlope(left, height, count);
            var edge = Poly.Tabulate(count - left, k =>
                (slope * k).AsInt32 is int rise ? Operator[height + rise][left + k] : Scalar.Zero
            );

            // On this edge θy/y begins as a root of its polynomial, over t^slope.
            var root = (int)slope.Denominator;
            var power = (int)slope.Numerator;
            var ramified = Operator.Ramify(root);
            foreach (var (rate, multiplicity) in ExponentRoots.Of(tower, edge))
            {
                var term = Poly.Monomial(-rate / slope, power);
                new ExponentialPart(Growth.Inflate(root) + term, ramified.Twist(term)).Refine(
                    tower,
                    multiplicity,
                    parts
                );
            }

            left += edge.Degree;
            height += (slope * edge.Degree).AsInt32!.Value;
        }
    }

    /// <summary>The slope of the edge that starts at the term t^height θ^left.</summary>
    private Rational LeastSlope(int left, int height, int count)
    {
        Rational? least = null;
        for (var rise = 1; least is null || new Rational(rise, count - left) < least; rise++)
        {
            var part = Operator[height + rise];
            for (var k = left + 1; k <= count; k++)
            {
                var slope = new Rational(rise, k - left);
                if (!part[k].IsZero && (least is null || slope < least))
                {
                    least = slope;
                }
            }
        }

        return least.Value;
    }
}
