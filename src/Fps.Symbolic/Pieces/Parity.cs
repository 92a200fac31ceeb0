using Fps.Expressions;

namespace Fps.Pieces;

internal static class Parity
{
    /// <summary>1 for a function that is written as an even one, −1 for an odd one, and else 0.</summary>
    public static int Of(Expr function, SymbolExpr x) =>
        !function.DependsOn(x)
            ? 1
            : (function, function.Children.Select(part => Of(part, x)).ToList()) switch
            {
                (SymbolExpr, _) => -1,
                (ProductExpr, var parts) => parts.Aggregate((a, b) => a * b),
                (_, var parts) when parts.TrueForAll(part => part == 1) => 1,
                (SumExpr, var parts) when parts.TrueForAll(part => part == -1) => -1,
                (PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } power }, [-1, _]) => power
                    .Value
                    .Numerator
                    .IsEven
                    ? 1
                    : -1,
                (
                    CallExpr { Name: "besselj" or "besseli", Children: [NumberExpr { Value.AsInt32: int order }, _] },
                    [_, -1]
                ) => order % 2 == 0 ? 1 : -1,
                (CallExpr { Name: "cos" or "cosh" or "sec" or "sech" or "abs" }, [-1]) => 1,
                (
                    CallExpr
                    {
                        Name: "sin"
                            or "sinh"
                            or "tan"
                            or "tanh"
                            or "asin"
                            or "asinh"
                            or "atan"
                            or "atanh"
                            or "erf"
                            or "erfi"
                            or "Si"
                            or "sign"
                    },
                    [-1]
                ) => -1,
                _ => 0,
            };
}
