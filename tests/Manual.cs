using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Fps.Tests;

/// <summary>The README and the pages under docs/, by their paths from the root of the repository.</summary>
internal static class Manual
{
    public static string Root { get; } = FindRoot();

    public static IEnumerable<string> Pages =>
        Directory
            .EnumerateFiles(Path.Combine(Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal)
            .Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Path.Combine(Root, page)).ReplaceLineEndings("\n");

    /// <summary>The fenced blocks whose language matches a pattern.</summary>
    public static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(Text(page), $"```{language}\n(.*?)\n```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    private static string FindRoot([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "..", ".."));
}
