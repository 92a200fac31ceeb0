using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Fps.Tests;

public partial class LayeringTests
{
    private static readonly string[] Order =
    [
        "Control", "Numbers", "Algebra", "Expressions", "Presentation", "Constants", "Operators", "Holonomic", "Recurrences", "Expansions",
        "Applications", "Language",
    ];

    [Test]
    public void EveryFileIsInAKnownFolder() => Assert.That(Sources().Where(file => file.Layer < 0).Select(file => file.Path), Is.Empty);

    [Test]
    public void NoFileNamesATypeOfALaterFolder()
    {
        var files = Sources();
        var firstLayer = files.SelectMany(file => TopLevelType().Matches(file.Code).Select(match => (Name: match.Groups[1].Value, file.Layer)))
            .GroupBy(type => type.Name, type => type.Layer)
            .ToDictionary(group => group.Key, group => group.Min());
        Assert.That(firstLayer, Does.ContainKey(nameof(Session)));

        // An internal type of a later folder cannot be named without its namespace; a public one lives in Fps itself.
        var publicNames = typeof(Session).Assembly.GetExportedTypes().Select(type => type.Name.Split('`')[0]).ToHashSet();
        var members = files.SelectMany(file => Member().Matches(file.Code).Select(match => (match.Groups[1].Value, Folder: file.Layer))).ToHashSet();
        var types = from file in files
                    from name in Name().Matches(file.Code).Select(match => match.Value).Distinct()
                    where publicNames.Contains(name) && firstLayer.GetValueOrDefault(name) > file.Layer && !members.Contains((name, file.Layer))
                    select $"{file.Path} names {name}";
        var namespaces = from file in files
                         from match in Namespace().Matches(file.Code)
                         where Array.IndexOf(Order, match.Groups[1].Value) > file.Layer
                         select $"{file.Path} uses {match.Value}";
        Assert.That(types.Concat(namespaces), Is.Empty);
    }

    private static List<(string Path, int Layer, string Code)> Sources([CallerFilePath] string thisFile = "")
    {
        var root = Path.GetFullPath(Path.Combine(thisFile, "..", "..", "..", "src", "Fps.Symbolic"));
        return
        [
            .. from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
               let relative = Path.GetRelativePath(root, path)
               let folder = relative.Split(Path.DirectorySeparatorChar)[0]
               where folder is not ("bin" or "obj")
               select (relative, Array.IndexOf(Order, folder), CommentOrText().Replace(File.ReadAllText(path), " ")),
        ];
    }

    [GeneratedRegex("""//.*|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*"(?!")""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^(?:[a-z]+ )*(?:class|struct|record|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    // A method or property may share its name with a type of a later folder.
    [GeneratedRegex(@"^ +(?:public|internal|private|protected) [^=;{\n]*?[\w>\])?] ([A-Z]\w*)(?:<[^>]*>)?(?:\(| \{| =|$)", RegexOptions.Multiline)]
    private static partial Regex Member();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"\bFps\.(\w+)")]
    private static partial Regex Namespace();
}
