using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Bases;

/// <summary>The recurrence of one function's coefficients. The morphism sees to the ends of the interval, and this to the breaks inside.</summary>
internal static class BasisRecurrence
{
    /// <summary>
    /// The least multiple of an equation that is a polynomial in (x − c) d/dx at each break c. That operator makes no delta function
    /// of a jump or an integrable singularity, so the equation holds across the break: hypothesis (H′), moved inside the interval.
    /// </summary>
    public static ImmutableArray<Poly> Across(ImmutableArray<Poly> equation, IEnumerable<Scalar> breaks)
    {
        var factor = Poly.Product(
            breaks.Select(point =>
                (Poly.X - point).Pow(
                    equation.Select((p, order) => p.IsZero ? 0 : order - p.Shift(point).Valuation).Append(0).Max()
                )
            )
        );
        return [.. equation.Select(p => p * factor)];
    }

    public static LinearRecurrence Of(ConstantField field, Family family, ImmutableArray<Poly> equation)
    {
        var found = new Morphism(field, family).RecurrenceOf(equation);
        return new(found.Coefficients, new ClosedForm(Math.Max(found.From, 0), [], [], _ => 0));
    }

    /// <summary>The closed form of coefficients that are known one by one; null if they have none.</summary>
    public static Expansion? Solve(ConstantField field, Family family, ImmutableArray<Poly> equation, Expansion values)
    {
        var recurrence = Of(field, family, equation);
        Budget.Stage = "solving the recurrence";
        return ClosedFormSolver.Solve(field, recurrence, 0, n => values[n]) is { } form ? Expansion.Of(form) : null;
    }
}
