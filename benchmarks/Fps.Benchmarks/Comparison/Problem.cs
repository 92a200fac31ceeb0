using System.Text.RegularExpressions;

namespace Fps.Benchmarks;

/// <summary>A statement as a task for a peer. Its formulas stay in the plain text of Fps, which must have every * written out.</summary>
internal sealed partial record Problem(
    string Kind,
    string Variable,
    IReadOnlyList<string> Parts,
    string? Assuming = null
)
{
    /// <summary>Null if the peers have no method for statements of this kind.</summary>
    public static Problem? Of(string statement)
    {
        var groups = Shape().Match(statement).Groups;
        var (verb, f, assuming) = (
            groups["verb"].Value,
            groups["body"].Value,
            groups["assuming"].Success ? groups["assuming"].Value : null
        );
        var (a, b) = groups["from"].Success ? (groups["from"].Value, groups["to"].Value) : ("-1", "1");
        var x = Regex.IsMatch(f, @"\bt\b") ? "t" : "x";
        var (angle, length) = ($"n*pi*{x}/(({b}) - ({a}))", $"({b}) - ({a})");
        var onCircle = Regex.Replace(f, $@"\b{x}\b", $"((({a}) + ({b}))/2 + ({length})*cos({x})/2)");
        return verb switch
        {
            "series" => new("series", x, [f, groups["at"].Success ? groups["at"].Value : "0"], assuming),
            "fourier" => new("integrals", x, [a, b, f, $"({f})*cos(2*{angle})", $"({f})*sin(2*{angle})"], assuming),
            "cosine" => new("integrals", x, [a, b, f, $"({f})*cos({angle})"], assuming),
            "sine" => new("integrals", x, [a, b, $"({f})*sin({angle})"], assuming),
            "parseval" when !Regex.IsMatch(f, @"\bi\b") => new("integrals", x, [a, b, $"({f})^2"], assuming),
            "chebyshev" => new("integrals", x, ["0", "pi", onCircle, $"({onCircle})*cos(n*{x})"], assuming),
            "solve" => new("solve", "n", f.Split(", ")),
            "de" => new("de", x, [f]),
            _ => null,
        };
    }

    [GeneratedRegex(
        @"^(?<verb>\w+) (?<body>.*?)( on \[(?<from>[^,]*), (?<to>[^\]]*)\])?( at (?<at>\S+))?( assuming (?<assuming>.*))?$"
    )]
    private static partial Regex Shape();
}
