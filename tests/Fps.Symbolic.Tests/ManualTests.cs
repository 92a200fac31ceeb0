using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Fps.Tests;

/// <summary>Runs the examples of the README and docs/, and follows their links.</summary>
public class ManualTests
{
    // One compilation serves every page, because starting the compiler costs more than the examples do.
    private static readonly Lazy<Type> Examples = new(Compile);

    private static IEnumerable<string> Pages => Manual.Pages;

    private static IEnumerable<string> PagesWithStatements => Pages.Where(page => Manual.Blocks(page, "fps").Any());

    private static IEnumerable<TestCaseData> Programs =>
        Pages.SelectMany(page => Manual.Blocks(page, "csharp").Select((_, place) => new TestCaseData(page, place)));

    [TestCaseSource(nameof(PagesWithStatements))]
    public void TheStatementsSucceed(string page)
    {
        var session = new Session();
        foreach (var statement in Manual.Blocks(page, "fps").SelectMany(Script.Split).Select(line => line.Statement))
        {
            var result = session.Run(statement);
            Assert.That(
                result is { Status: StatementStatus.Ok, Value: not CheckResult { IsCorrect: false } },
                $"{statement}\n{result}"
            );
        }
    }

    [TestCaseSource(nameof(Programs))]
    public void TheCSharpRunsAndPrintsWhatItsCommentsSay(string page, int place)
    {
        Action<object?, string> expect = (value, text) =>
            Assert.That(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim(), Is.EqualTo(text));
        Examples.Value.GetMethod(MethodName(page, place))!.CreateDelegate<Action<Action<object?, string>>>()(expect);
    }

    [TestCaseSource(nameof(Pages))]
    public void TheLinksLeadToFilesAndHeadings(string page)
    {
        var prose = Regex.Replace(Manual.Text(page), "```.*?```|`.*?`", "code", RegexOptions.Singleline);
        var links = Regex
            .Matches(prose, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
            .Select(link => (File: link.Groups[1].Value, Heading: link.Groups[2].Value));
        bool Exists(string path, string heading) =>
            Path.Exists(path) && (heading.Length == 0 || Anchors(path).Contains(heading));
        var own = Path.Combine(Manual.Root, page);
        Assert.That(
            links.Where(link =>
                !Exists(
                    link.File.Length == 0 ? own : Path.GetFullPath(Path.Combine(own, "..", link.File)),
                    link.Heading
                )
            ),
            Is.Empty
        );
    }

    [Test]
    public void TheReadmeListsEveryPage() =>
        Assert.That(
            Regex
                .Matches(Manual.Text("README.md"), @"^\| \[.*?\]\((.*?)\)", RegexOptions.Multiline)
                .Select(row => row.Groups[1].Value),
            Is.EquivalentTo(Pages.Skip(1))
        );

    private static IEnumerable<string> Anchors(string path) =>
        Regex
            .Matches(Manual.Text(path), "^#+ (.*)", RegexOptions.Multiline)
            .Select(heading =>
                Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
            );

    private static string MethodName(string page, int place) =>
        FormattableString.Invariant($"{Regex.Replace(page, @"\W", "_")}{place}");

    /// <summary>The assembly has no access to internals, so the examples can use only what users can.</summary>
    private static Type Compile()
    {
        static string Checked(string code) =>
            Regex.Replace(code, @"Console\.WriteLine\((.*)\); *// (.*)", line =>
                $"expect({line.Groups[1].Value}, {SymbolDisplay.FormatLiteral(line.Groups[2].Value, quote: true)});"
            );

        var methods = Pages.SelectMany(page =>
            Manual
                .Blocks(page, "csharp")
                .Select(
                    (code, place) =>
                        $"public static void {MethodName(page, place)}(Action<object?, string> expect) {{\n#line 1 \"{page}\"\n{Checked(code)}\n}}\n"
                )
        );
        var source =
            $"using System; using System.Collections.Generic; using System.Threading; using Fps; public static class Examples {{\n{string.Concat(methods)}}}";
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Append(typeof(Expr).Assembly.Location);
        var compilation = CSharpCompilation.Create(
            "Examples",
            [CSharpSyntaxTree.ParseText(source)],
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable)
        );
        using var image = new MemoryStream();
        Assert.That(
            compilation
                .Emit(image)
                .Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning)
                .Select(found => found.ToString()),
            Is.Empty
        );
        return Assembly.Load(image.ToArray()).GetType("Examples")!;
    }
}
