using System.Text.RegularExpressions;

namespace Fps.Benchmarks;

/// <summary>Requests to Maxima, in terms of the functions of peer.mac.</summary>
internal static partial class Maxima
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["pi"] = "%pi",
        ["i"] = "%i",
        ["e"] = "%e",
        ["ln"] = "log",
        ["sign"] = "signum",
        ["heaviside"] = "unit_step",
        ["besselj"] = "bessel_j",
        ["besseli"] = "bessel_i",
        ["airyai"] = "airy_ai",
        ["Si"] = "expintegral_si",
        ["ellipk"] = "elliptic_kc",
        ["hyper"] = "hypergeometric",
    };

    public static Peer Start(IEnumerable<Problem> warmUp, double limitSeconds) => new(
        "maxima", ["--very-quiet"], [$"(load(\"{Peer.Data("peer.mac")}\"), report([], true))$", .. warmUp.Select(Request).OfType<string>()], limitSeconds);

    /// <summary>Null if Maxima has no method, or no way to write the input.</summary>
    public static string? Request(Problem? problem)
    {
        if (problem is null || problem.Parts.Any(part => part.Contains("piecewise", StringComparison.Ordinal)))
        {
            return null;
        }

        var parts = problem.Parts.Select(Translate).ToList();
        var call = problem.Kind switch
        {
            "series" => $"has_series({parts[0]}, {problem.Variable}, {parts[1]})",
            "integrals" => $"has_integrals([{string.Join(", ", parts.Skip(2))}], {problem.Variable}, {parts[0]}, {parts[1]})",
            "solve" => $"has_solution([{Term().Replace(string.Join(", ", parts), "a[$1]")}])",
            "derivatives" => $"by_derivatives({parts[0]}, {problem.Variable})",
            _ => null,
        };
        var facts = Chain().Replace(Translate(problem.Assuming ?? ""), "$1 < $2, $2 < $3");
        return call is null ? null : $"report([{facts}], {call})$";
    }

    private static string Translate(string formula) =>
        Name().Replace(formula.Replace("polylog(2, ", "li[2](", StringComparison.Ordinal), name => Names.GetValueOrDefault(name.Value, name.Value));

    [GeneratedRegex(@"[A-Za-z]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"\ba\(([^()]*)\)")]
    private static partial Regex Term();

    [GeneratedRegex(@"(\S+) < (\S+) < (\S+)")]
    private static partial Regex Chain();
}
