using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Writing;

/// <summary>The closed forms inside a formula, whose denominators restrict the parameters.</summary>
internal static class Divisors
{
    public static IEnumerable<Formula> Of(ConstantField field, Formula formula) =>
        formula.HasTerms ? formula.Halves.SelectMany(half => OfHalf(field, half)) : [];

    /// <summary>Single values, as a closed form without terms.</summary>
    public static Formula OfConstants(IReadOnlyList<Scalar> constants) =>
        Formula.Finite([.. Enumerable.Range(0, constants.Count)], k => constants[k]);

    /// <summary>Each step of a recurrence divides by its leading coefficient.</summary>
    public static Formula OfRecurrence(Poly leading, int from) =>
        new(from, [TermAlgebra.Of(RationalFunction.One / leading)], [], _ => 0);

    private static IEnumerable<Formula> OfHalf(ConstantField field, Formula half)
    {
        if (half.IsClosed)
        {
            return [half];
        }

        var inside = half
            .SpecialTerms.SelectMany(term => term.Ingredients)
            .Select(term => new Formula(0, [term], [], _ => 0));
        var outside = half.HasSubseries
            ? [half.ClosedPart, OfConstants([.. half.SpecialTerms.SelectMany(term => ConstantsOf(field, term))])]
            : new[]
            {
                new Formula(half.Start, half.AllTerms.Select(term => term.Factor), half.Exceptions, n => half[n]),
            };
        return outside.Concat(inside);
    }

    /// <summary>The weight of a subseries, and the powers in it whose bases hold parameters alone.</summary>
    private static IEnumerable<Scalar> ConstantsOf(ConstantField field, SpecialTerm subseries) =>
        subseries
            .Kernel.Nodes()
            .OfType<PowerExpr>()
            .Where(power => power.Base.Symbols().Any() && !power.Base.Symbols().Except(field.Parameters).Any())
            .Select(power => field.Read(power.Exponent is NumberExpr ? power : power.Base))
            .Append(subseries.Weight);
}
