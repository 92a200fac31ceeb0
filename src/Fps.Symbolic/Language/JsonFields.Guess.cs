using System.Text.Json.Nodes;

namespace Fps.Language;

internal static partial class JsonFields
{
    private static void AddMinimality(JsonObject json, Recurrence recurrence)
    {
        if (recurrence.IsLeast is bool isLeast)
        {
            json["leastProved"] = isLeast;
        }
    }

    private static void AddGuess(JsonObject json, Sequence sequence)
    {
        if (sequence.Predictions is not { } next)
        {
            return;
        }

        json["confirming"] = sequence.ConfirmingTerms;
        json["next"] = Indexed(next);
        if (sequence.GeneratingEquation is { } equation)
        {
            json[sequence.IsEquationExponential ? "exponentialEquation" : "equation"] = equation.ToString();
        }
    }
}
