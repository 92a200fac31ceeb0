using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Solving;

/// <summary>Reduces a recurrence on a half-line to homogeneous ones that do not fall apart into residue classes.</summary>
internal static class Decomposition
{
    private const int MaxClasses = 8;

    /// <summary>Null if the right side has no particular solution in closed form, or if the method fails on a class.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="sequence">The recurrence and the values.</param>
    /// <param name="method">It is given recurrences whose right side is 0.</param>
    public static Formula? Solve(
        ConstantField field,
        HolonomicSequence sequence,
        Func<HolonomicSequence, Formula?> method
    )
    {
        var recurrence = sequence.Recurrence;
        if (Particular(field, recurrence) is not { } particular)
        {
            return null;
        }

        var start = sequence.Start!.Value;
        var terms = new UnrolledSequence(recurrence, start, sequence.Value);
        var closed = new Formula(start, particular.Terms, [], _ => 0);
        var homogeneous = recurrence with { RightSide = Formula.ZeroFrom(particular.Start) };
        if (ByResidueClass(field, new(homogeneous, start, n => terms[n] - closed[n]), method) is not { } rest)
        {
            return null;
        }

        if (closed.IsZero)
        {
            return rest;
        }

        void Tell(IStepPage page)
        {
            var written = new ClosedFormWriter(field).WriteTerms(particular.Terms, page.Index, particular.Start);
            var range = new RelationExpr(page.Index, Relation.GreaterOrEqual, particular.Start);
            page.ShowRecurrence(
                field,
                homogeneous,
                "A particular solution for",
                range,
                "is",
                written,
                ". What is left without it satisfies"
            );
        }

        var step = new Step("particular solution", Tell) { Evidence = Evidence.Proved };
        return Formula.Sum([closed, rest]).From(start).Following(step);
    }

    /// <summary>A closed form that solves the recurrence from its own first index on; null if there is none.</summary>
    public static Formula? Particular(ConstantField field, LinearRecurrence recurrence)
    {
        var right = recurrence.RightSide;
        if (InterlacedSolutions.Particular(field, recurrence.Coefficients, right.Terms) is not { } terms)
        {
            return null;
        }

        var irregular = terms.SelectMany(term => term.Poles).Concat(right.Exceptions);
        var from = irregular.Select(n => n + 1).Append(right.Start).Append(0).Max();
        var particular = new Formula(from, terms, [], _ => 0);
        (recurrence with { RightSide = right.From(from) }).Confirm(particular);
        return particular;
    }

    /// <summary>Solves a recurrence whose right side is one hypergeometric term as a homogeneous one of the next order.</summary>
    public static Formula? ByHigherOrder(
        ConstantField field,
        HolonomicSequence sequence,
        Func<HolonomicSequence, Formula?> method
    )
    {
        var recurrence = sequence.Recurrence;
        if (HypergeometricTerm.Merge(recurrence.RightSide.Terms) is not [{ Modulus: 1, Ratio: var ratio }])
        {
            return null;
        }

        var start = sequence.Start!.Value;
        var terms = new UnrolledSequence(recurrence, start, sequence.Value);
        var multiple =
            OreAlgebra.Shift.Of([-ratio.Numerator, ratio.Denominator]) * OreAlgebra.Shift.Of(recurrence.Coefficients);
        var homogeneous = new LinearRecurrence(
            multiple.Polynomials,
            Formula.ZeroFrom(ClosedFormSolver.RegularFrom(recurrence, start))
        );
        void Tell(IStepPage page) =>
            page.ShowRecurrence(field, homogeneous, "Eliminating the right side between two consecutive indices gives");
        return method(new(homogeneous, start, n => terms[n]))
            ?.Following(new Step("annihilation", Tell) { Evidence = Evidence.Proved });
    }

    private static Formula? ByResidueClass(
        ConstantField field,
        HolonomicSequence sequence,
        Func<HolonomicSequence, Formula?> method
    )
    {
        var recurrence = sequence.Recurrence;
        var stride = SectionRecurrence.Stride(recurrence.Coefficients);
        if (stride <= 1 || stride > MaxClasses)
        {
            return stride == 1 ? method(sequence) : null;
        }

        var start = sequence.Start!.Value;
        var terms = new UnrolledSequence(recurrence, start, sequence.Value);
        var sections = new SectionRecurrence(recurrence.Coefficients, stride);
        Formula? OfClass(int residue)
        {
            int CounterFrom(int n) => (int)new Rational(n - residue, stride).Ceiling();
            var own = new LinearRecurrence(
                [.. sections.Coefficients(residue)],
                Formula.ZeroFrom(CounterFrom(recurrence.RightSide.Start))
            );
            var section = new HolonomicSequence(own, CounterFrom(start), k => terms[(stride * k) + residue]);
            void Tell(IStepPage page) =>
                page.ShowRecurrence(
                    field,
                    own,
                    "The terms at the indices",
                    (stride * page.Index) + residue,
                    "have a recurrence of their own:"
                );
            var step = new Step("residue class", Tell) { Evidence = Evidence.Proved };

            // A class that is 0 drops out of the sum, and takes its step with it.
            return (ClosedFormSolver.Solve(field, section) ?? method(section))
                ?.Following(step)
                .Interlace(stride, residue);
        }

        if (Formula.SumIfKnown(Enumerable.Range(0, stride).Select(OfClass))?.From(start) is not { } sum)
        {
            return null;
        }

        // An order such as (n − 1)/2 + 1 is gathered into (n + 1)/2.
        var gathered = sum.AllTerms.Select(term => term with { Kernel = LinearForms.Collect(term.Kernel) });
        return Formula.Of(start, gathered, sum.Exceptions, n => terms[n]).Restating(sum);
    }
}
