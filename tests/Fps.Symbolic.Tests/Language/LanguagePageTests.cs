using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Fps.Tests.Language;

/// <summary>Runs the examples of docs/language.md.</summary>
public class LanguagePageTests
{
    private static readonly string Page = Read();

    [Test]
    public void TheStatementsSucceed()
    {
        var session = new Session();
        Assert.That(Lines("fps").Select(line => session.Run(line)).ToList(), Is.Not.Empty.And.All.Property(nameof(StatementResult.Message)).Null);
    }

    [TestCaseSource(nameof(Pairs), ["readings"])]
    public void AFormulaIsReadAsShown(string typed, string meant) => Assert.That(new Session().Run(typed).ToString(), Is.EqualTo(meant));

    [TestCaseSource(nameof(Pairs), ["refusals"])]
    public void AFormulaIsRefusedAsShown(string typed, string cause) => Assert.That(new Session().Run(typed).Message, Does.Contain(cause));

    [Test]
    public void TheTableHoldsEveryLimit() => Assert.That(
        Regex.Matches(Page, @"\| ([0-9,]+) \|").Select(row => int.Parse(row.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)),
        Is.EqualTo(typeof(Limits).GetProperties().Select(property => ((Limit)property.GetValue(null)!).Most)));

    private static string Read([CallerFilePath] string here = "") =>
        File.ReadAllText(Path.Combine(Path.GetDirectoryName(here)!, "../../../docs/language.md")).ReplaceLineEndings("\n");

    private static IEnumerable<string> Lines(string kind) =>
        Regex.Matches(Page, $"```{kind}\n(.*?)\n```", RegexOptions.Singleline).SelectMany(block => block.Groups[1].Value.Split('\n'));

    private static IEnumerable<string[]> Pairs(string kind) => Lines(kind).Select(line => line.Split('→', StringSplitOptions.TrimEntries));
}
