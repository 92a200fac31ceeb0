using System.Text.RegularExpressions;

namespace Fps.Expressions;

/// <summary>The names that may be called: the known functions, shorthands for other expressions, and constructs such as sum.</summary>
internal static partial class FunctionNames
{
    private static readonly Dictionary<string, Func<Expr, Expr>> Shorthands = new(StringComparer.OrdinalIgnoreCase)
    {
        ["sqrt"] = x => x.Sqrt(),
        ["cbrt"] = x => x.Pow((Expr)1 / 3),
        ["sinc"] = x => x is NumberExpr { Value.IsZero: true } ? 1 : Expr.Call("sin", x) / x,
        ["log2"] = x => Logarithm(2, x),
        ["log10"] = x => Logarithm(10, x),
        ["acoth"] = x => Expr.Call("atanh", 1 / x),
        ["arccoth"] = x => Expr.Call("atanh", 1 / x),
        ["acsch"] = x => Expr.Call("asinh", 1 / x),
        ["arccsch"] = x => Expr.Call("asinh", 1 / x),
        ["digamma"] = x => Expr.Call("polygamma", 0, x),
    };

    private static readonly Dictionary<string, Binder> Binders = Enum.GetValues<Binder>()
        .ToDictionary(Of, StringComparer.OrdinalIgnoreCase);

    /// <summary>Every callable name, without aliases.</summary>
    public static ImmutableArray<string> All { get; } =
    [.. KnownFunctions.All.Select(function => function.Name), .. Shorthands.Keys, .. Binders.Keys, "piecewise"];

    public static string Of(Binder binder) =>
        binder switch
        {
            Binder.Sum => "sum",
            Binder.Product => "product",
            Binder.Integral => "integral",
            Binder.RootSum => "rootsum",
            _ => "rootof",
        };

    public static Binder? BinderNamed(string name) => Binders.TryGetValue(name, out var binder) ? binder : null;

    public static Func<Expr, Expr>? ShorthandNamed(string name) => Shorthands.GetValueOrDefault(name);

    public static bool IsPiecewise(string name) => name.Equals("piecewise", StringComparison.OrdinalIgnoreCase);

    public static bool Contains(string name) =>
        KnownFunctions.Find(name) is { IsLater: false }
        || Shorthands.ContainsKey(name)
        || Binders.ContainsKey(name)
        || IsPiecewise(name);

    /// <summary>Whether the name is that of a function only before a bracket, so that it takes no name from an older script.</summary>
    public static bool IsLater(string name) => KnownFunctions.Find(name) is { IsLater: true };

    public static Expr Logarithm(Expr @base, Expr x) =>
        @base == ConstantExpr.E ? Expr.Call("ln", x) : Expr.Call("ln", x) / Expr.Call("ln", @base);

    /// <summary>Splits a name such as sinx or cos5t, which is surely a function run together with its argument.</summary>
    public static (string Function, string Argument)? Unglue(string name) =>
        GluedPattern().Match(name) is { Success: true, Groups: var groups } ? (groups[1].Value, groups[2].Value) : null;

    /// <summary>The callable name that a misspelling most likely stands for, if any is close.</summary>
    public static string? Nearest(string name) =>
        StrayWords.FunctionMeantBy(name)
        ?? Spelling.Nearest(name, All.Concat(KnownFunctions.All.SelectMany(function => function.Aliases)));

    [GeneratedRegex("^((?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|ln|log|sqrt)([0-9]+[a-z]?|[a-z]|pi|theta)$")]
    private static partial Regex GluedPattern();
}
