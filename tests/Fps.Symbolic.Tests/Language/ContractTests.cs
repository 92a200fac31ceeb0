using System.Text.Json;
using System.Text.Json.Nodes;
using Fps.Language;

namespace Fps.Tests.Language;

/// <summary>What scripts and programs rely on. A word or field may be added here; removing or renaming one breaks users.</summary>
public class ContractTests
{
    private const string Success = "status statement ms text";
    private const string Recurrence = "recurrence.coefficients recurrence.rhs recurrence.holds recurrence.initial.index recurrence.initial.value";

    [Test]
    public void TheVerbsTakeTheseArgumentsAndClauses() => Assert.That(
        VerbTable.All.Select(verb => string.Join(' ', verb.Clauses.Select(clause => clause.Word).Order(StringComparer.Ordinal)
            .Prepend(verb.ArgumentCount is (var least, > 0 and var most) ? $"{verb.Name}({least}..{most}):" : $"{verb.Name}:"))),
        Is.EquivalentTo(
        [
            "series: assuming at in index order",
            "de: assuming at in",
            "fourier: assuming in on",
            "sine: assuming in on",
            "cosine: assuming in on",
            "thde: assuming in on",
            "chebyshev: assuming in on",
            "chebyshevu: assuming in on",
            "legendre: assuming in on",
            "gegenbauer(1..1): assuming in on",
            "jacobi(2..2): assuming in on",
            "hermite: assuming in",
            "laguerre(0..1): assuming in",
            "neumann: assuming in",
            "recurrence:",
            "plot: at on terms",
            "terms: digits",
            "truncate: on terms tolerance",
            "parseval: assuming in on",
            "evaluate: at",
            "heat(0..1): assuming ends in on",
            "wave(0..1): assuming ends in on",
            "dsolve: assuming in on",
            "steps:",
            "check:",
            "solve: assuming",
            "operator: in",
            "factor: in order",
            "help:",
        ]));

    [TestCase("f = x + 1", $"{Success} name expression")]
    [TestCase("sinn(x)", "status statement ms message position length")]
    [TestCase("solve a(n+1) = a(n)^2, a(0) = 2", "status statement ms message stage")]
    [TestCase("series 1/(1 - x)", $"{Success} index conditions coefficient ramification radius")]
    [TestCase("series exp(exp(x))", $"{Success} index conditions ramification radius terms.index terms.value")]
    [TestCase("de exp(x)", $"{Success} operator rhs point initial.index initial.value")]
    [TestCase("fourier t on [-pi, pi]", $"{Success} index conditions coefficient")]
    [TestCase("legendre x^2", $"{Success} index conditions coefficient")]
    [TestCase("chebyshev exp(x)/(2 + x)", $"{Success} index conditions {Recurrence}")]
    [TestCase("thde cos t on [0, 2pi]", $"{Success} operator type")]
    [TestCase("recurrence series exp(x)", $"{Success} {Recurrence}")]
    [TestCase("recurrence series exp(exp(x))", $"{Success} relation holds")]
    [TestCase("solve a(n+1) = 2 a(n), a(0) = 1", $"{Success} index conditions coefficient {Recurrence}")]
    [TestCase("operator n S - 1", $"{Success} operator lowest")]
    [TestCase("factor S^2 - n", $"{Success} factors outcome field")]
    [TestCase("factor S^2 - 1 order 1", $"{Success} factors outcome field infinite")]
    [TestCase("check (series exp(x)) = 1", $"{Success} verdict slip difference expected actual")]
    [TestCase("terms (series exp(x)) 2", $"{Success} terms.name terms.index terms.value estimated")]
    [TestCase("truncate (series exp(x)) terms 3 on [0, 1]", $"{Success} expression lastIndex error csharp")]
    [TestCase("plot (series exp(x)) terms 2", $"{Success} panels")]
    [TestCase("steps series exp(x)", Success)]
    [TestCase("parseval t on [-pi, pi]", $"{Success} value conditions sum.series sum.value")]
    [TestCase("evaluate (fourier t on [-pi, pi]) at pi/2", $"{Success} series value conditions")]
    [TestCase("heat x on [0, pi]", $"{Success} solution conditions variable time")]
    [TestCase("dsolve y'' + 2y = cos t on [-pi, pi]", $"{Success} index constants conditions complete solution coefficient")]
    public void TheJsonHasTheseFields(string statement, string fields) =>
        Assert.That(Fields(JsonNode.Parse(new Session().Run(statement).ToJson())!.AsObject()), Is.EquivalentTo(fields.Split(' ')));

    [Test]
    public void TheJsonHasTheseWordsForOutcomes()
    {
        static IEnumerable<string> Spelt<T>()
            where T : struct, Enum => Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName);

        Assert.That(Spelt<Verdict>(), Is.EquivalentTo(["proved-equal", "agrees", "differs"]));
        Assert.That(Spelt<Slip>(), Is.EquivalentTo(["none", "sign", "constant-factor", "shifted-index", "missed-zero", "missed-special-index"]));
        Assert.That(Spelt<FactorOutcome>(), Is.EquivalentTo(["factored", "irreducible", "no-factor-of-order", "unfinished"]));
    }

    private static IEnumerable<string> Fields(JsonObject json) => json.SelectMany(field =>
        (field.Value is JsonArray and [var first, ..] ? first : field.Value) is JsonObject inner
            ? Fields(inner).Select(name => $"{field.Key}.{name}")
            : [field.Key]);
}
