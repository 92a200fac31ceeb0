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
    /// <summary>A closed form, else one with finite sums; null if the methods find neither.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="sequence">The recurrence and the values.</param>
    /// <param name="index">The symbol that the formula will be written in, which no variable of a sum may be named like.</param>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        Formula? OnHalfLine(HolonomicSequence half) =>
            ClosedFormSolver.Solve(field, half) ?? ByReductionOfOrder(field, half, index);

        var solution = sequence.SolveBy(OnHalfLine);
        return solution?.By(
            RecurrenceSteps.Solving,
            page => page.ShowSolution(field, sequence, source: null, solution),
            Evidence.Proved
        );
    }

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
