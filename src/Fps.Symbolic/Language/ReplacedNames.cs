using Fps.Expressions;

namespace Fps.Language;

/// <summary>Notices that the value of a name has taken the place of the variable, as it does in "fourier t^2" after "t = 1".</summary>
internal static class ReplacedNames
{
    public static Warning? WarningFor(Verb verb, Slice body, SymbolExpr? namedVariable, Readings readings)
    {
        var replaced = readings.ReplacedIn(body.Start, body.End);
        if (replaced.Count == 0 || namedVariable is not null || body.StatementVerb is not null)
        {
            return null;
        }

        var symbols = readings.FormulasIn(body.Start, body.End).SelectMany(formula => formula.Symbols()).ToList();
        var isNameAlone = body.Tokens.Length == 1;

        // A formula may be named x, and then be given by that name.
        if (isNameAlone && symbols.Count > 0)
        {
            return null;
        }

        foreach (var usual in verb.Variables)
        {
            if (replaced.TryGetValue(usual, out var value))
            {
                return new(
                    $"'{usual}' is replaced by its value",
                    value,
                    $". To keep it as the variable, add 'in {usual}'."
                );
            }

            if (symbols.Exists(symbol => symbol.Name == usual))
            {
                return null;
            }
        }

        // A named constant, such as a temperature, is a usual thing to expand.
        var (name, constant) = replaced.First();
        var isFunctionName = name is "f" or "g" or "y";
        var isVariableName = name is "z" or "u" or "v" or "w" or "s" or "r" or "theta" or "phi";
        if (symbols.Count == 0 && (isFunctionName || (isVariableName && !isNameAlone)))
        {
            return new($"'{name}' has the value", constant, ", so no variable is left.");
        }

        return null;
    }
}
