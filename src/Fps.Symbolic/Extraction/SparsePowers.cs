using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Extraction;

/// <summary>Functions g(s^m), whose series has the coefficients of g.</summary>
internal static class SparsePowers
{
    /// <summary>The largest such m that the expression shows; 0 if it is a constant.</summary>
    public static int Stride(Expr function, SymbolExpr variable) =>
        function switch
        {
            _ when !function.DependsOn(variable) => 0,
            PowerExpr { Base: SymbolExpr, Exponent: NumberExpr { Value.AsInt32: int power } } => Math.Abs(power),
            SumExpr or ProductExpr or PowerExpr or CallExpr => function.Children.Aggregate(0, (gcd, child) =>
                (int)Integers.Gcd(gcd, Stride(child, variable))
            ),
            _ => 1,
        };

    /// <summary>g(s), for an m above 1 that divides the stride.</summary>
    public static Expr Deflate(Expr function, SymbolExpr variable, int stride) =>
        function switch
        {
            _ when !function.DependsOn(variable) => function,
            PowerExpr { Base: SymbolExpr, Exponent: NumberExpr } power => variable.Pow(power.Exponent / stride),
            _ => function.Map(child => Deflate(child, variable, stride)),
        };
}
