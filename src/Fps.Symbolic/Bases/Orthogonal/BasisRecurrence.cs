using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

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

    public static Derived<LinearRecurrence> Of(
        ConstantField field,
        Family family,
        SymbolExpr x,
        ImmutableArray<Poly> equation
    )
    {
        var found = new Morphism(field, family).RecurrenceOf(equation);
        var recurrence = new LinearRecurrence(found.Coefficients, Formula.ZeroFrom(Math.Max(found.From, 0)));
        void Write(IStepPage page)
        {
            var coefficients = equation.Select(p => field.Writer.Write(p, x));
            page.Next(
                    $"{(page.IsWhole ? "The function" : "A part of the function")} satisfies the differential equation"
                )
                .Show(DerivativeExpr.Equation(page.IsWhole ? "f" : "g", x, coefficients, 0));
            page.ShowRecurrence(
                field,
                recurrence,
                "Multiplying by",
                x,
                $"and differentiating act on its coefficients in {family.Name} by shifts of the index, so the equation becomes"
            );
        }

        return new(recurrence, new Step("equation to recurrence", Write));
    }

    /// <summary>A closed form or one special function, for coefficients that are known one by one from this source; else null.</summary>
    public static Formula? Solve(
        ConstantField field,
        Family family,
        SymbolExpr x,
        ImmutableArray<Poly> equation,
        Formula values,
        string source
    )
    {
        var (recurrence, derivation) = Of(field, family, x, equation);
        var sequence = new HolonomicSequence(recurrence, 0, n => values[n]);
        var solution = sequence.SolveBy(half =>
            ClosedFormSolver.Solve(field, half) ?? SpecialSolver.OneFunction(field, half)
        );
        return solution?.By(RecurrenceSteps.Solving, page =>
        {
            derivation.Write(page);
            page.ShowSolution(field, sequence, source, solution);
        });
    }
}
