using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Expansions;

/// <summary>The recurrence of an expansion's coefficients, to be solved from its initial values like any other.</summary>
/// <param name="expansion">Where the initial values come from.</param>
/// <param name="recurrence">The recurrence in exact form.</param>
/// <param name="start">The first index; null if the coefficients run over all the integers.</param>
/// <param name="derivation">The step that gave the recurrence.</param>
internal sealed class CoefficientProblem(Expansion expansion, LinearRecurrence recurrence, int? start, Step derivation)
    : IRecurrenceProblem
{
    // Beyond this order the solver's search is not worth its time where a direct method has already given a formula.
    private const int MaxOrder = 10;

    private IBasis Basis => expansion.Basis;

    public Sequence Solve(Recurrence written) => Basis.Field.Run(() => SolveInTurn(written));

    private Sequence SolveInTurn(Recurrence written)
    {
        var known = expansion.FindFormula() is { HasTerms: true } direct ? direct : null;
        var solution = known is not null && recurrence.Order > MaxOrder ? null : BySolver(written);
        var result = solution is null ? null : expansion.Verify(solution);
        var page = new Page();
        if (known is not null && (solution is null || IsWorse(solution, result!.Value, known)))
        {
            page.Say("Expanding the function gives this solution of the recurrence:");
            solution = known;
            result = expansion.FindCoefficient();
        }

        IReadOnlyList<Expr> conditions = written.Conditions;
        if (solution is null || result is null)
        {
            written.Written.Show(page.Say("Fps finds no formula. The sequence is given by"));
        }
        else
        {
            conditions = SeriesConditions.Of([expansion], written.Written, (solution, result.Value));
            SeriesPage.ShowFormula(page, expansion, solution, result.Value);
        }

        var formula = result is null ? null : Basis.Scaled(result.Value);
        var last = result?.Step ?? written.LastStep;
        return new Sequence(written, formula, Term, page.SayDoubts(last).SayConditions(conditions))
        {
            Conditions = conditions,
            LastStep = last,
            Field = Basis.Field,
        };
    }

    /// <summary>Null also where the initial values are integrals, or roots whose conjugates the solver cannot tell apart.</summary>
    private Formula? BySolver(Recurrence written)
    {
        var holdsRoots = written.InitialValues.Values.Any(value =>
            value.Has(node => node is BinderExpr { Kind: Binder.RootOf })
        );
        if (expansion.Search().Formula is not { } values || holdsRoots)
        {
            return null;
        }

        var sequence = new HolonomicSequence(recurrence, start, n => Basis.Value(values, n));
        var outcome = new Method(() => RecurrenceSolver.Solve(Basis.Field, sequence, Basis.Index)).Try();
        return outcome.Formula?.Named(expansion.BareLetter, derivation.Giving(expansion.BareLetter), () =>
            ["So the solution is"]
        );
    }

    private bool IsWorse(Formula solution, Expr written, Formula known) =>
        !solution.IsClosed
        && (
            known.IsClosed || ConstantWriter.Length(written) > ConstantWriter.Length(expansion.FindCoefficient()!.Value)
        );

    private Expr Term(int n) =>
        n < Basis.FirstIndex
            ? throw new InvalidInputException($"The first index of this series is {Basis.FirstIndex}.")
            : Basis.Field.Run(() => expansion.Term(n));
}
