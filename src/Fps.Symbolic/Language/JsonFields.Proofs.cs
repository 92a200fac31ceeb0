using System.Text.Json.Nodes;

namespace Fps.Language;

internal static partial class JsonFields
{
    private static void AddCertificate(JsonObject json, Certificate? certificate)
    {
        if (certificate is not null)
        {
            json["certificate"] = new JsonObject
            {
                ["coefficients"] = Formulas(certificate.Coefficients),
                ["ratio"] = certificate.Ratio.ToString(),
                ["summand"] = certificate.Summand.ToString(),
                ["counter"] = certificate.Counter.ToString(),
            };
        }
    }
}
