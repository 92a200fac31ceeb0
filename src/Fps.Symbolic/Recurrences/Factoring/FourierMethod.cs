using Fps.Algebra;
using Fps.Operators;

namespace Fps.Recurrences;

/// <summary>
/// Nana Chiadjeu's Algorithm 4.2. A recurrence is that of the Fourier coefficients of the solutions of a differential
/// equation in z = exp(it), and the least recurrence of an exponential solution is a right factor. It is quick, and proves nothing when it fails.
/// </summary>
internal static class FourierMethod
{
    /// <summary>Proper right factors of a primitive operator.</summary>
    public static IEnumerable<OrePoly> RightFactors(Tower tower, OrePoly recurrence) =>
        ExponentialSolutions
            .Of(tower, MellinTransform.ToDifferential(recurrence))
            .Select(rate => OrePoly.Gcrd(recurrence, LeastRecurrence(rate)))
            .Where(factor => factor.Order > 0 && factor.Order < recurrence.Order);

    /// <summary>
    /// The first-order equation of f gives a longer recurrence for each zero of f. So f is written as p(z) g for a polynomial p
    /// that holds those zeros, and its coefficients are a combination of shifts of those of g.
    /// </summary>
    private static OrePoly LeastRecurrence(RationalFunction rate)
    {
        var zeros = Poly.Product(
            from part in PolyFactoring.Factor(rate.Denominator, rate.Generators)
            where part.Multiplicity == 1
            let residue = rate.Numerator * rate.Denominator.Derivative().InverseModulo(part.Factor)! % part.Factor
            where residue.Degree == 0 && residue[0].AsInt32 > 0
            select part.Factor.Pow(residue[0].AsInt32!.Value)
        );
        var rest = (rate - RationalFunction.Of(zeros.Derivative(), zeros)) * RationalFunction.X;
        return MellinTransform
            .ToRecurrence(-rest.Numerator, rest.Denominator)
            .AnnihilatorOfImage(MellinTransform.ToRecurrence(zeros));
    }
}
