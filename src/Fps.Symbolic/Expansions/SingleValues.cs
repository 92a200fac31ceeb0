using Fps.Sequences;
using Fps.Verification;

namespace Fps.Expansions;

/// <summary>The last step of an expansion that has neither a formula nor a recurrence.</summary>
internal static class SingleValues
{
    /// <summary>Compares exact values with their definition. Integrals are that definition, so nothing can be compared with them.</summary>
    public static Step Of(Expansion expansion, IReadOnlyDictionary<int, Expr> values)
    {
        var basis = expansion.Basis;
        if (expansion.FindFormula() is not { } exact)
        {
            return Verdicts
                .Undecided("the coefficients are only their integrals, and there is nothing to compare those with")
                .After(basis.Definition);
        }

        var conclusion = new Step("no formula", page =>
            page.Next("Fps finds no formula and no recurrence, so each coefficient is worked out on its own.")
        );
        return expansion.Verifier.Values(values).After(conclusion.After(exact.Steps));
    }
}
