using Fps.Algebra;

namespace Fps.Operators;

/// <summary>
/// How solutions of an operator in θ = x d/dx can behave at x = 0: the polynomials e in 1/x for which one is
/// exp(∫ e dx/x) times a power series. They are read off the edges of integer slope of Newton's polygon.
/// </summary>
internal static class LocalExponents
{
    /// <summary>Those over the given field, as polynomials in 1/x. Of exponents that differ by an integer, only the least is kept.</summary>
    public static IEnumerable<Poly> Of(OrePoly equation, IReadOnlyList<Generator> field) =>
        Of(equation, edge =>
            PolyFactoring.Factor(edge, field).Where(part => part.Factor.Degree == 1).Select(part => -part.Factor[0])
        );

    /// <summary>The same, for any way to find the distinct roots of the polynomial of an edge.</summary>
    public static IEnumerable<Poly> Of(OrePoly equation, Func<Poly, IEnumerable<Scalar>> rootsOf)
    {
        var steepest = Enumerable
            .Range(0, equation.Order)
            .Where(k => !equation[k].IsZero)
            .Select(k => (equation.Leading.Valuation - equation[k].Valuation) / (equation.Order - k))
            .Append(0)
            .Max();
        return Of(equation, steepest, rootsOf);
    }

    private static IEnumerable<Poly> Of(OrePoly equation, int slope, Func<Poly, IEnumerable<Scalar>> rootsOf)
    {
        Budget.Check();
        int Height(int k) => equation[k].IsZero ? int.MaxValue : equation[k].Valuation - (k * slope);
        Scalar Lowest(RationalFunction a) =>
            a.Numerator[a.Numerator.Valuation] / a.Denominator[a.Denominator.Valuation];
        var least = Enumerable.Range(0, equation.Order + 1).Min(Height);
        var edge = Poly.Tabulate(equation.Order, k => Height(k) == least ? Lowest(equation[k]) : 0);
        var roots = rootsOf(edge).ToList();
        if (slope == 0)
        {
            return roots
                .Where(root => !roots.Exists(other => (root - other).AsRational is { IsInteger: true, Sign: > 0 }))
                .Select(root => (Poly)root);
        }

        return from root in roots
            let twisted = root.IsZero
                ? equation
                : equation.Substitute(a => a, new OrePoly(OreAlgebra.Euler, [root * RationalFunction.Power(-slope), 1]))
            from rest in Of(twisted, slope - 1, rootsOf)
            select rest + Poly.Monomial(root, slope);
    }
}
