using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>An edge of the Newton polygon at infinity. It stands for the solutions that grow like Z^n Γ(n)^Slope, for the roots Z of its polynomial.</summary>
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
            yield return new(steepest.Key, Poly.Tabulate(from - first, k => k == 0 || steepest.Contains(first + k) ? coefficients[first + k].Leading : 0));
        }
    }

    /// <summary>For an integer slope: a polynomial that vanishes at each d for which a solution grows like root^n Γ(n)^Slope n^d.</summary>
    public Poly Indicial(IReadOnlyList<Poly> coefficients, Scalar root, int multiplicity)
    {
        // Only the highest multiplicity + 1 powers of n matter.
        var (slope, order) = (Slope.AsInt32!.Value, coefficients.Count - 1);
        Poly Head(Poly p) => p.TimesPower(multiplicity - p.Degree);
        var twisted = coefficients.Select((p, k) => (
            Degree: p.IsZero ? int.MinValue / 2 : p.Degree + (slope * k),
            Head: (slope < 0 ? Enumerable.Range(k, order - k) : Enumerable.Range(0, k))
                .Aggregate(Head(p), (product, j) => slope == 0 ? product : Head(product * (Poly.X + j).Pow(Math.Abs(slope)))))).ToList();
        var top = twisted.Max(part => part.Degree);
        return PolynomialSolutions.Indicial([.. twisted.Select((part, k) => part.Head.TimesPower(part.Degree - top) * root.Pow(k))]).Polynomial;
    }

    /// <summary>The polynomial of the Z^m that an m-fold solution can have. It brings all m-th roots of that number with it.</summary>
    public Poly Powers(int modulus) => !(Slope * modulus).IsInteger ? Poly.One
        : Enumerable.Range(0, modulus).Select(residue => Characteristic.Deflate(modulus, residue)).Aggregate(Poly.Gcd);
}
