using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>Solves a recurrence with one special function of the solver's table, as subseries.</summary>
internal static class TabulatedSeries
{
    /// <summary>The factors of the function join the ingredients, whose poles restrict the parameters.</summary>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence, List<Formula> ingredients)
    {
        if (SpecialSolver.OneFunction(field, sequence) is not { IsClosed: false } formula)
        {
            return null;
        }

        var regular = formula.Exceptions.Select(n => n + 1).Append(formula.Start).Append(0).Max();
        SpecialTerm AsSubseries(SpecialTerm term)
        {
            var first = (int)new Rational(regular - term.Factor.Residue, term.Stride).Ceiling();
            var factor = Subseries.Of(field, [term.Factor], first);
            return factor with
            {
                Kernel = factor.Kernel * LinearForms.Substitute(term.Kernel, SpecialTerm.Index, factor.Power()),
            };
        }

        ingredients.Add(new(regular, formula.SpecialTerms.Select(term => term.Factor), [], _ => 0));
        var closed = new Formula(formula.Start, formula.Terms, Indices.Between(formula.Start, regular), n =>
            formula[n]
        );
        return Formula.Of(field, closed, [.. formula.SpecialTerms.Select(AsSubseries)]).After(formula);
    }
}
