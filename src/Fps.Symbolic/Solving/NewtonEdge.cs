using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>
/// An edge of the Newton polygon at infinity. It stands for the solutions that grow like Z^n Γ(n)^Slope, for the roots Z of its
/// polynomial.
/// </summary>
internal sealed record NewtonEdge(Rational Slope, Poly Characteristic)
{
    public static List<NewtonEdge> Of(IReadOnlyList<Poly> coefficients)
    {
        List<NewtonEdge> edges = [];
        for (var from = 0; from < coefficients.Count - 1; )
        {
            var (first, steepest) = (from, (Rational?)null);
            Rational? SlopeTo(int k) =>
                coefficients[k].IsZero
                    ? null
                    : new Rational(coefficients[first].Degree - coefficients[k].Degree, k - first);
            for (var k = first + 1; k < coefficients.Count; k++)
            {
                (from, steepest) = SlopeTo(k) is { } slope && !(slope > steepest) ? (k, slope) : (from, steepest);
            }

            edges.Add(
                new(
                    steepest!.Value,
                    Poly.Tabulate(from - first, k =>
                        k == 0 || SlopeTo(first + k) == steepest ? coefficients[first + k].Leading : 0
                    )
                )
            );
        }

        return edges;
    }

    /// <summary>The polynomial of the Z^m that an m-fold solution can have. It brings all m-th roots of that number with it.</summary>
    public Poly Powers(int modulus) =>
        !(Slope * modulus).IsInteger
            ? Poly.One
            : Enumerable
                .Range(0, modulus)
                .Select(residue => Characteristic.Deflate(modulus, residue))
                .Aggregate(Poly.Gcd);
}
