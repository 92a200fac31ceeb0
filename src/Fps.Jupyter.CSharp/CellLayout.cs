using System.Text;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;

namespace Fps.Jupyter.CSharp;

/// <summary>Which language each line of a cell is in. A line such as <c>#!fps</c> chooses it for the lines below.</summary>
internal sealed partial class CellLayout
{
    public const string CSharp = "csharp";
    public const string Statements = "fps";

    private readonly List<(int Start, string Kernel)> sections = [];

    public CellLayout(CompositeKernel root, Cell cell)
    {
        // Polyglot editors name the language of a cell beside its text.
        FirstKernel = cell.Metadata["polyglot_notebook"].Text("kernelName")
            ?? cell.Metadata["dotnet_interactive"].Text("language");
        sections.Add((0, FirstKernel ?? CSharp));

        var code = new StringBuilder(cell.Code);
        foreach (Match directive in Directive().Matches(cell.Code))
        {
            var magic = directive.Groups["magic"];
            if (magic.Success && root.ChildKernels.TryGetByAlias(magic.Value, out var chosen))
            {
                sections.Add((directive.Index, chosen.Name));
            }
            else if (!magic.Success && sections[^1].Kernel == Statements)
            {
                // The host takes the comment "#r is the radius" for a reference, and its parser throws.
                code[directive.Index + 1] = ' ';
            }
            else if (!magic.Success)
            {
                HasReference = true;
            }
        }

        Code = code.ToString();
    }

    /// <summary>The text for the host. Every position in it is the same as in the cell.</summary>
    public string Code { get; }

    /// <summary>Whether a line starts with <c>#r</c> or <c>#i</c>, in a language where that is no comment.</summary>
    public bool HasReference { get; }

    /// <summary>The language that the front end asks for, if any.</summary>
    public string? FirstKernel { get; }

    public (int Start, string Kernel) SectionAt(int position) => sections.Last(section => section.Start <= position);

    /// <summary>The text without its lines of magics.</summary>
    public static string WithoutMagics(string code) => MagicLine().Replace(code, "");

    [GeneratedRegex(@"(?<=^|[\n\r\v])#(!(?<magic>\S+)|[ri](?![\p{L}\p{Nd}]))")]
    private static partial Regex Directive();

    [GeneratedRegex(@"^#!.*", RegexOptions.Multiline)]
    private static partial Regex MagicLine();
}
