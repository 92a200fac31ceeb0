using Fps.Algebra;
using Fps.Operators;

namespace Fps.Recurrences;

/// <summary>The right factors of a differential operator that have order 1, or leave a left factor of order 1.</summary>
internal static class DifferentialFactors
{
    private const string OtherOrders =
        "In a differential operator, Fps looks only for a factor of order 1 at either end.";

    public static FactorList RightFactors(Tower tower, OrePoly equation, int order)
    {
        if (order == 1)
        {
            return OfFirstOrder(tower, equation);
        }

        if (order < equation.Order - 1)
        {
            return new([], IsInfinite: false, Reach.None) { Obstacle = OtherOrders };
        }

        // The adjoint of a left factor is a right factor of the adjoint.
        var adjoints = OfFirstOrder(tower, equation.Adjoint());
        var quotients = adjoints.Factors.Select(left => equation.DivideLeft(left.Adjoint()).Quotient.Primitive());
        return adjoints with { Factors = [.. quotients] };
    }

    private static FactorList OfFirstOrder(Tower tower, OrePoly equation)
    {
        // The derivation is slope · d/dz, where z is the variable itself or its exponential.
        var slope = equation.Algebra.Delta(RationalFunction.X);
        var search = new HyperexponentialSearch(
            tower,
            equation.Substitute(a => a, OreAlgebra.Derivation.Term(slope, 1))
        );
        var factors = search.Rates.Select(rate => new OrePoly(equation.Algebra, [-slope * rate, 1]).Primitive());
        var reach = search.Obstacle is null ? Reach.ComplexNumbers : Reach.None;
        return new([.. factors], search.IsInfinite, reach) { Obstacle = search.Obstacle };
    }
}
