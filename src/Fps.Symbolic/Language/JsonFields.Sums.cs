using System.Text.Json.Nodes;

namespace Fps.Language;

internal static partial class JsonFields
{
    private static void AddEvaluation(JsonObject json, Evaluation evaluation)
    {
        if (evaluation.Value is { } value)
        {
            json["value"] = value.ToString();
        }

        if (evaluation.Approximation is { } digits)
        {
            json["approximation"] = digits.ToString();
        }

        if (evaluation.Recurrence is { } recurrence)
        {
            json["recurrence"] = Of(recurrence);
        }

        json["conditions"] = Formulas(evaluation.Conditions);
    }
}
