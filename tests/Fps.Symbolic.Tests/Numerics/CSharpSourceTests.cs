using Fps.Expressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Fps.Tests.Numerics;

/// <summary>Names in generated source text stay names.</summary>
public class CSharpSourceTests
{
    private static Truncation Wave => Series.Fourier("cos t + sin 2t").Truncate(2);

    [Test]
    public void EveryKeywordAndEveryNameOfTheBodyCanNameTheMethod()
    {
        var (wave, keywords) = (Wave, SyntaxFacts.GetKeywordKinds().Select(SyntaxFacts.GetText));
        var names = keywords.Concat(["x", "y", "n", "sum", "b0", "c1", "Math", "Cos", "θ", "_"]).Distinct().ToList();
        Assert.That(MethodsOf(string.Join('\n', names.Select(wave.ToCSharp))), Is.EquivalentTo(names));
    }

    [TestCase("F(double x) => 0; static double G")]
    [TestCase("F\n")]
    [TestCase("\"F\"")]
    [TestCase("F</script>")]
    [TestCase("2F")]
    [TestCase("System")]
    [TestCase("")]
    public void AnyOtherNameIsRefused(string name) => Assert.That(() => Wave.ToCSharp(name), Throws.ArgumentException);

    [TestCase("class")]
    [TestCase("u\nstatic int Extra() => 1; //")]
    [TestCase("u\u2028static int Extra() => 1; //")]
    [TestCase("*/\"\\")]
    public void TheVariableStaysInTheComment(string name)
    {
        var variable = new SymbolExpr(name);
        Assert.That(MethodsOf(Series.Power(variable * variable).Truncate(2, 0, 1).ToCSharp("F")), Is.EqualTo(["F"]));
    }

    private static IEnumerable<string> MethodsOf(string source)
    {
        var compilation = CSharpCompilation.Create(
            "Pasted",
            [CSharpSyntaxTree.ParseText($"static class Pasted {{\n{source}\n}}")],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        Assert.That(compilation.GetDiagnostics(), Is.Empty);
        return compilation.GetTypeByMetadataName("Pasted")!.GetMembers().Select(member => member.Name);
    }
}
