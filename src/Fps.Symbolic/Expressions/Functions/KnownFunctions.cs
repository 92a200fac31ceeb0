namespace Fps.Expressions;

/// <summary>The one table of the functions that expressions may call. Its entries are in the other parts of this class, by family.</summary>
internal static partial class KnownFunctions
{
    public static ImmutableArray<KnownFunction> All { get; } =
    [
        .. Elementary(),
        .. InverseTrigonometric(),
        .. NonAnalytic(),
        .. Combinatorial(),
        .. Integrals(),
        .. Special(),
        .. Polynomials(),
        .. Roots(),
    ];

    private static Dictionary<string, KnownFunction> ByName { get; } =
        All.SelectMany(function =>
                function.Aliases.Prepend(function.Name).Select(name => KeyValuePair.Create(name, function))
            )
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static Expr Pi => ConstantExpr.Pi;

    /// <summary>The function with this name or alias, in any case.</summary>
    public static KnownFunction? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>The function that a call refers to.</summary>
    public static KnownFunction Of(CallExpr call) => ByName.GetValueOrDefault(call.Name) ?? Formal(call.Name);

    private static Expr Call(string name, params ReadOnlySpan<Expr> arguments) => Expr.Call(name, arguments);

    private static KnownFunction Unary(
        string name,
        Singularities singularities,
        Func<Expr, Expr> derivative,
        Func<Expr, Expr>? definition = null
    ) =>
        new(name)
        {
            Singularities = _ => singularities,
            Derivative = arguments => derivative(arguments[0]),
            Definition = definition is null ? null : arguments => definition(arguments[0]),
        };

    private static bool IsInteger(Expr value) => value is NumberExpr { Value.IsInteger: true };

    private static bool IsNonPositiveInteger(Expr value) =>
        value is NumberExpr { Value: { IsInteger: true, Sign: <= 0 } };
}
