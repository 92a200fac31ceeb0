using System.Text.RegularExpressions;

namespace Fps.Expressions;

/// <summary>The names that may be called: the known functions, shorthands for other expressions, and constructs such as sum.</summary>
internal static partial class FunctionNames
{
    private static readonly Dictionary<string, Func<Expr, Expr>> Shorthands = new(StringComparer.OrdinalIgnoreCase)
    {
        ["sqrt"] = x => x.Sqrt(),
        ["log2"] = x => Logarithm(2, x),
        ["log10"] = x => Logarithm(10, x),
        ["acoth"] = x => Expr.Call("atanh", 1 / x),
        ["arccoth"] = x => Expr.Call("atanh", 1 / x),
        ["acsch"] = x => Expr.Call("asinh", 1 / x),
        ["arccsch"] = x => Expr.Call("asinh", 1 / x),
        ["digamma"] = x => Expr.Call("polygamma", 0, x),
    };

    private static readonly Dictionary<string, Binder> Binders = Enum.GetValues<Binder>().ToDictionary(Of, StringComparer.OrdinalIgnoreCase);

    /// <summary>Every callable name, without aliases.</summary>
    public static ImmutableArray<string> All { get; } =
        [.. KnownFunctions.All.Select(function => function.Name), .. Shorthands.Keys, .. Binders.Keys, "piecewise"];

    public static string Of(Binder binder) => binder.ToString().ToLowerInvariant();

    public static Binder? BinderNamed(string name) => Binders.TryGetValue(name, out var binder) ? binder : null;

    public static Func<Expr, Expr>? ShorthandNamed(string name) => Shorthands.GetValueOrDefault(name);

    public static bool IsPiecewise(string name) => name.Equals("piecewise", StringComparison.OrdinalIgnoreCase);

    public static bool Contains(string name) =>
        KnownFunctions.Find(name) is not null || Shorthands.ContainsKey(name) || Binders.ContainsKey(name) || IsPiecewise(name);

    public static Expr Logarithm(Expr @base, Expr x) => @base == ConstantExpr.E ? Expr.Call("ln", x) : Expr.Call("ln", x) / Expr.Call("ln", @base);

    /// <summary>Splits a name such as sinx or cos5t, which is surely a function run together with its argument.</summary>
    public static (string Function, string Argument)? Unglue(string name) =>
        GluedPattern().Match(name) is { Success: true, Groups: var groups } ? (groups[1].Value, groups[2].Value) : null;

    /// <summary>The callable name that a misspelling most likely stands for, if any is close.</summary>
    public static string? Nearest(string name)
    {
        var tolerance = name.Length > 5 ? 2 : 1;
        return All.Concat(KnownFunctions.All.SelectMany(function => function.Aliases))
            .Where(candidate => Math.Abs(candidate.Length - name.Length) <= tolerance && name.Length > 2)
            .Select(candidate => (Name: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= tolerance)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    // The least number of insertions, deletions, changes and swaps of neighbours.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }

    [GeneratedRegex("^((?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|ln|log|sqrt)([0-9]+[a-z]?|[a-z]|pi|theta)$")]
    private static partial Regex GluedPattern();
}
