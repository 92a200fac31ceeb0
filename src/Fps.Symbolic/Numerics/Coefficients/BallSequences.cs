using Fps.Algebra;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Numerics;

/// <summary>Runs of consecutive terms in balls, at a constant cost for each term.</summary>
internal static class BallSequences
{
    /// <summary>The terms from the index <paramref name="first"/> on; 0 before the form starts.</summary>
    public static ComplexBall[] Of(Formula form, int first, int count, int precision)
    {
        var values = new ComplexBall[count];
        foreach (var term in form.Terms)
        {
            Add(term, values, first, precision);
        }

        for (var n = first; n < first + count; n++)
        {
            values[n - first] =
                n < form.Start ? 0
                : n < 0 || form.IsException(n) ? form[n].Evaluate(precision)
                : values[n - first];
        }

        return values;
    }

    /// <summary>A polynomial as a function of the index.</summary>
    public static Func<int, ComplexBall> Of(Poly polynomial, int precision)
    {
        var coefficients = polynomial.Coefficients.Reverse().Select(c => c.Evaluate(precision)).ToArray();
        return n => coefficients.Aggregate(default(ComplexBall), (sum, c) => (sum * n) + c);
    }

    /// <summary>Unrolls a recurrence. The radii grow like its largest solution, so a decaying one needs many guard bits.</summary>
    /// <param name="recurrence">The recurrence.</param>
    /// <param name="first">The first index.</param>
    /// <param name="count">The number of terms.</param>
    /// <param name="given">The terms that the recurrence does not determine.</param>
    /// <param name="precision">The working precision.</param>
    public static ComplexBall[] Forwards(
        LinearRecurrence recurrence,
        int first,
        int count,
        Func<int, Scalar> given,
        int precision
    )
    {
        var (order, from) = (recurrence.Order, Math.Max(recurrence.RightSide.Start, first));
        var singular = RationalRoots.Integers(recurrence.Coefficients[order]).ToHashSet();
        var weights = recurrence.Coefficients.Select(p => Of(p, precision)).ToArray();
        var (right, values) = (Of(recurrence.RightSide, first, count, precision), new ComplexBall[count]);
        for (var k = 0; k < count; k++)
        {
            Budget.Check();
            var n = first + k - order;
            if (n < from || singular.Contains(n))
            {
                values[k] = given(first + k).Evaluate(precision);
                continue;
            }

            var rest = right[k - order];
            for (var j = 0; j < order; j++)
            {
                rest -= weights[j](n) * values[k - order + j];
            }

            values[k] = rest.IsExactZero ? rest : rest / weights[order](n);
        }

        return values;
    }

    private static void Add(HypergeometricTerm term, ComplexBall[] values, int first, int precision)
    {
        var (top, bottom) = (Of(term.Multiplier.Numerator, precision), Of(term.Multiplier.Denominator, precision));
        var factors = term.Products.Select(part => (At: Of(part.Factor, precision), part.Exponent)).ToList();
        var (ratio, kernel) = (term.Base.Evaluate(precision), ComplexBall.From(1, precision));
        for (var (k, n) = (0, term.Residue); n < first + values.Length; k++, n += term.Modulus)
        {
            Budget.Check();
            if (n >= first)
            {
                // A rectangle grows each time it is turned, so a complex power is not kept as a running product.
                values[n - first] += (ratio.IsReal ? kernel : kernel * ratio.Pow(k)) * top(k) / bottom(k);
            }

            kernel = ratio.IsReal ? kernel * ratio : kernel;
            foreach (var (at, exponent) in factors)
            {
                kernel = exponent > 0 ? kernel * at(k).Pow(exponent) : kernel / at(k).Pow(-exponent);
            }
        }
    }
}
