using Fps.Expressions;

namespace Fps.Verification;

/// <summary>The high powers that a function is written with. A formula that overlooked one would look right at small indices.</summary>
internal static class WrittenPowers
{
    private const int MaxKept = 4;

    public static IEnumerable<int> Of(Expr function, SymbolExpr variable) =>
        function
            .Nodes()
            .OfType<PowerExpr>()
            .Where(power => power.Base.Equals(variable))
            .Select(power => (power.Exponent as NumberExpr)?.Value.AsInt32 ?? 0)
            .Where(exponent => exponent > 0)
            .Distinct()
            .OrderDescending()
            .Take(MaxKept);
}
