using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Operators;

namespace Fps.Holonomic;

/// <summary>
/// The linear differential equation of an algebraic function (Comtet 1964). Modulo an irreducible F(x, y) of degree d in y, all the
/// derivatives of y are combinations of 1, y, …, y^(d − 1), and so d + 1 of them are dependent.
/// </summary>
internal static class AlgebraicEquation
{
    /// <summary>Beyond this degree in y the equation is too long to be of use.</summary>
    public const int MaxDegree = 12;

    /// <summary>The p_k of the least equation Σ p_k y^(k) = 0, for an irreducible F with these coefficients in y.</summary>
    public static ImmutableArray<Poly> Of(ImmutableArray<Poly> rows)
    {
        Budget.Stage = "deriving the differential equation";
        var module = ModuleOf(rows);
        var y = TimesY(module.BasisElement(0), rows);
        return module.Annihilator(y).Polynomials;
    }

    /// <summary>The equation of a branch, without initial values; null if it is not algebraic or its degree is too high.</summary>
    public static InitialValueProblem? Of(ConstantField field, ImplicitBranch branch)
    {
        if (!branch.IsAlgebraic || branch.Coefficients.Length > MaxDegree + 1)
        {
            return null;
        }

        return field.Remember(new Key(branch), _ => new InitialValueProblem(
            branch.Variable,
            [.. Of(PlaneCurves.RowsOf(field, branch)).Select(p => field.Writer.WriteExpanded(p, branch.Variable))],
            0,
            branch.Point,
            ImmutableSortedDictionary<int, Expr>.Empty
        ));
    }

    /// <summary>
    /// A polynomial that vanishes wherever a branch is singular. Elsewhere the powers of y solve a linear system with analytic
    /// coefficients. Unlike the discriminant, it may leave out points at which two regular branches cross.
    /// </summary>
    public static Poly Singularities(ImmutableArray<Poly> rows) =>
        Poly.Lcm(ModuleOf(rows).Action.SelectMany(row => row).Select(entry => entry.Denominator).Append(rows[^1]));

    private static OreModule ModuleOf(ImmutableArray<Poly> rows)
    {
        var degree = rows.Length - 1;
        var places = Enumerable.Range(0, degree).ToArray();

        // y′ solves F_y y′ = −F_x, which is a linear system for its coordinates.
        List<RationalFunction[]> multiples = [Array.ConvertAll(places, j => (RationalFunction)(rows[j + 1] * (j + 1)))];
        while (multiples.Count < degree)
        {
            multiples.Add(TimesY(multiples[^1], rows));
        }

        var top = RationalFunction.Of(rows[^1].Derivative(), rows[^1]);
        var right = places.Select(j => (top * rows[j]) - rows[j].Derivative());
        var matrix = places.Select(j => multiples.Select(column => column[j]));
        var slope = LinearSystem.Solve(matrix, right, degree)!;

        List<RationalFunction[]> action = [Array.ConvertAll(places, _ => RationalFunction.Zero)];
        while (action.Count < degree)
        {
            action.Add(Array.ConvertAll(slope, entry => entry * action.Count));
            slope = TimesY(slope, rows);
        }

        return new(OreAlgebra.Derivation, [.. action]);
    }

    private static RationalFunction[] TimesY(RationalFunction[] element, ImmutableArray<Poly> rows)
    {
        Budget.Check();
        var overflow = element[^1] / rows[^1];
        var product = new RationalFunction[element.Length];
        for (var j = 0; j < product.Length; j++)
        {
            product[j] = (j == 0 ? RationalFunction.Zero : element[j - 1]) - (overflow * rows[j]);
        }

        return product;
    }

    private sealed record Key(ImplicitBranch Branch);
}
