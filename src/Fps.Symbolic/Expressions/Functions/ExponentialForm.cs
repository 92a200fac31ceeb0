namespace Fps.Expressions;

internal static class ExponentialForm
{
    /// <summary>cos, sin, cosh or sinh in exponentials, in which their identities hold by arithmetic; null for other functions.</summary>
    public static Expr? Of(CallExpr call)
    {
        Expr Pair(Expr argument, int sign) => (Expr.Call("exp", argument) + (sign * Expr.Call("exp", -argument))) / 2;
        return call.Name switch
        {
            "cos" => Pair(ConstantExpr.I * call.Children[0], 1),
            "sin" => -ConstantExpr.I * Pair(ConstantExpr.I * call.Children[0], -1),
            "cosh" => Pair(call.Children[0], 1),
            "sinh" => Pair(call.Children[0], -1),
            _ => null,
        };
    }
}
