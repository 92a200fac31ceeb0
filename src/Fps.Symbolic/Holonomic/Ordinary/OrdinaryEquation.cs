using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Holonomic;

/// <summary>
/// The linear differential equation of least order with polynomial coefficients: the first dependence among f, f′, f″, …
/// in a basis of monomials. The order is least as far as the basic functions are independent.
/// </summary>
internal static class OrdinaryEquation
{
    // Up to this order, elimination beats modular images.
    private const int SmallOrder = 2;

    /// <summary>Coprime p_0 to p_r with Σ p_k f^(k) = 0. For the anchor see <see cref="OrdinaryAlgebra"/>.</summary>
    /// <exception cref="NoResultException">The function is not holonomic, as far as Fps can tell.</exception>
    public static ImmutableArray<Poly> Of(ConstantField field, Expr function, SymbolExpr variable, Scalar? anchor = null)
    {
        var algebra = new OrdinaryAlgebra(field, variable, anchor);
        return Of(algebra, algebra.Read(function));
    }

    public static ImmutableArray<Poly> Of(OrdinaryAlgebra algebra, Element function)
    {
        Budget.Stage = "deriving the differential equation";
        if (function.IsZero)
        {
            return [Poly.One];
        }

        var tower = new DerivativeTower(algebra, [function]);
        var (order, places) = Rank(tower);
        var equation = order > SmallOrder ? RationalRelation.Of(tower, order) : null;
        return [.. equation ?? Eliminate(tower, places) ?? Eliminate(tower, [.. Enumerable.Range(0, tower.Basis.Length)])!];
    }

    /// <summary>A lower bound of the order, almost always sharp, and monomials that show it.</summary>
    private static (int Order, int[] Places) Rank(DerivativeTower tower)
    {
        foreach (var image in ModularImage.Of(tower.Generators))
        {
            var (rows, point) = (new List<ulong[]>(), image.Scatter(-2));
            while (tower[rows.Count].Select(image.Reduce).ToList() is var row && !row.Contains(null))
            {
                rows.Add([.. row.Select(entry => entry!.Evaluate(point))]);
                if (ModularMatrix.Reduce(image.Field, [.. rows.Select(entry => entry.ToArray())]).Columns is var places && places.Length < rows.Count)
                {
                    return (places.Length, places);
                }
            }
        }

        throw new InvalidOperationException("The primes ran out.");
    }

    /// <summary>The first dependence at some monomials; null if it fails at the others.</summary>
    private static Poly[]? Eliminate(DerivativeTower tower, int[] places)
    {
        var dependence = new Dependence(places.Length);
        var scales = Array.ConvertAll(places, place =>
            Enumerable.Range(0, places.Length + 1).Select(k => tower[k][place]).FirstOrDefault(p => !p.IsZero, Poly.One).Leading is { Numerator.IsMonomial: true } lead ? lead.Inverse() : 1);
        for (var order = 0; ; order++)
        {
            if (dependence.Add([.. places.Select((place, k) => (RationalFunction)(tower[order][place] * scales[k]))]) is { } weights)
            {
                var holds = Enumerable.Range(0, tower.Basis.Length).All(place => Poly.Sum(weights.Select((weight, k) => weight * tower[k][place])).IsZero);
                return holds ? PolyVector.Primitive([.. weights.Select((weight, k) => weight * tower.Step.Pow(k))]) : null;
            }
        }
    }
}
