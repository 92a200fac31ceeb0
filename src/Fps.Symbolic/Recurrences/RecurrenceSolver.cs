using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>Solves a recurrence from its initial values alone, whether it was typed or came from a basis.</summary>
internal static class RecurrenceSolver
{
    // A formula with no more sums than this reads better than a combination of two hypergeometric functions.
    private const int FewSums = 4;

    /// <summary>A closed form, else a formula with finite sums or special functions; null if the methods find none.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="sequence">The recurrence and the values.</param>
    /// <param name="index">The symbol that the formula will be written in, which no variable of a sum may be named like.</param>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        Formula? OnHalfLine(HolonomicSequence half)
        {
            if ((ClosedFormSolver.Solve(field, half) ?? ByReductionOfOrder(field, half, index)) is { } direct)
            {
                return direct;
            }

            var found = Try(() => Decomposition.Solve(field, half, part => OfHomogeneous(field, part, index)))
                ?? Try(() => WithoutParticularSolution(field, half, index));
            return sequence.Start is null && half.Start == 1 ? found?.Following(Reflection(field, half)) : found;
        }

        var solution = sequence.SolveBy(OnHalfLine);
        return solution?.By(
            RecurrenceSteps.Solving,
            page => page.ShowSolution(field, sequence, source: null, solution),
            Evidence.Proved
        );
    }

    private static Step Reflection(ConstantField field, HolonomicSequence lower)
    {
        void Tell(IStepPage page) =>
            page.ShowRecurrence(field, lower.Recurrence, "The terms at the indices", -page.Index, "satisfy");
        return new("reflection", Tell) { Evidence = Evidence.Proved };
    }

    private static Formula? Try(Func<Formula?> method) => new Method(method, isForPart: true).Try().Formula;

    /// <summary>The right side goes into the equation of the generating function, or else is removed by a higher order.</summary>
    private static Formula? WithoutParticularSolution(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        if (Decomposition.Particular(field, sequence.Recurrence) is not null)
        {
            return null;
        }

        Formula? BySums(HolonomicSequence equivalent) => GeneratingFunctionSolver.Solve(field, equivalent, index);
        return BySums(sequence) ?? Decomposition.ByHigherOrder(field, sequence, BySums);
    }

    /// <summary>A function with no parameter but its index is best, and then one finite sum. Else the shortest formula is taken.</summary>
    private static Formula? OfHomogeneous(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        var table = SpecialSolver.For(field, sequence);
        var special = Try(() => table?.Familiar());
        if (special is not null && Count(special, node => node is CallExpr { Name: "gegenbauer" or "jacobi" }) == 0)
        {
            return special;
        }

        var sums = Try(() => GeneratingFunctionSolver.Solve(field, sequence, index));
        var sumCount = sums is null ? int.MaxValue : Count(sums, node => node is BinderExpr { Kind: Binder.Sum });
        if (sumCount > 1)
        {
            special ??= Try(() => table?.Hypergeometric(admitsPairs: sumCount > FewSums));
        }

        if (special is not null && sums is not null)
        {
            var writer = new FormulaWriter(field, index);
            return new[] { special, sums }.MinBy(formula => ConstantWriter.Length(writer.Write(formula)));
        }

        Formula? OfLeftFactor(HolonomicSequence image) =>
            Decomposition.Solve(field, image, part => OfHomogeneous(field, part, index));
        return special ?? sums ?? RightFactorMethod.Solve(field, sequence, index, OfLeftFactor);
    }

    private static int Count(Formula formula, Func<Expr, bool> test) =>
        formula.SpecialTerms.Sum(term => term.Kernel.Nodes().Count(test));

    private static Formula? ByReductionOfOrder(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        var start = sequence.Start!.Value;
        var terms = new UnrolledSequence(sequence.Recurrence, start, sequence.Value);
        var solver = new DAlembertianSolver(field, index);
        return solver.Solve(sequence.Recurrence, start, sequence.Value) is { } solution
            ? solver.ToFormula(solution, start, n => terms[n])
            : null;
    }
}
