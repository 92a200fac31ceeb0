using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>
/// An edge of the Newton polygon at infinity. It stands for the solutions that grow like Z^n Γ(n)^Slope, for the roots Z of its
/// polynomial.
/// </summary>
internal sealed record NewtonEdge(Rational Slope, Poly Characteristic)
{
    public static IEnumerable<NewtonEdge> Of(IReadOnlyList<Poly> coefficients)
    {
        for (var from = 0; from < coefficients.Count - 1;)
        {
            var first = from;
            var steepest = Enumerable.Range(first + 1, coefficients.Count - first - 1).Where(k => !coefficients[k].IsZero)
                .GroupBy(k => new Rational(coefficients[first].Degree - coefficients[k].Degree, k - first)).MinBy(group => group.Key)!;
            from = steepest.Last();
            yield return new(steepest.Key,
                Poly.Tabulate(from - first, k => k == 0 || steepest.Contains(first + k) ? coefficients[first + k].Leading : 0));
        }
    }

    /// <summary>The polynomial of the Z^m that an m-fold solution can have. It brings all m-th roots of that number with it.</summary>
    public Poly Powers(int modulus) => !(Slope * modulus).IsInteger ? Poly.One
        : Enumerable.Range(0, modulus).Select(residue => Characteristic.Deflate(modulus, residue)).Aggregate(Poly.Gcd);
}
