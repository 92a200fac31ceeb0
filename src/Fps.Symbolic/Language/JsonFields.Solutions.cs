using System.Text.Json.Nodes;

namespace Fps.Language;

internal static partial class JsonFields
{
    private static void AddGeneralSeries(JsonObject json, GeneralSeries general)
    {
        json["index"] = general.Index.ToString();
        json["conditions"] = Formulas(general.Conditions);
        AddSolutions(json, general);
        if (general.All.TrueForAll(solution => solution.Sum is not null))
        {
            json["series"] = general.Combine(solution => solution.Sum!).ToString();
        }

        if (general.Radius is { } radius)
        {
            json["radiusAtLeast"] = radius.ToString();
        }
    }

    private static void AddSolutions(JsonObject json, GeneralSeries general)
    {
        json["point"] = general.Point.ToString();
        json["kind"] = Kebab(general.Kind);
        json["indicial"] = general.IndicialPolynomial?.ToString();
        json["constants"] = Formulas(general.Constants);
        json["solutions"] = new JsonArray([.. general.Basis.Select(Of)]);
        if (general.Particular is { } particular)
        {
            json["particular"] = Of(particular);
        }
    }

    private static JsonObject Of(SeriesSolution solution)
    {
        var json = new JsonObject
        {
            ["name"] = solution.Name,
            ["partial"] = solution.Beginning().ToString(),
            ["formal"] = solution.IsFormal,
            ["polynomial"] = solution.IsPolynomial,
        };
        if (solution.Sum is { } sum)
        {
            json["series"] = sum.ToString();
        }

        if (solution.ClosedForm is { } closed)
        {
            json["closed"] = closed.ToString();
        }

        return json;
    }
}
