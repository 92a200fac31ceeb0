using Fps.Expressions;

namespace Fps.Writing;

/// <summary>Changes to formulas that have been written.</summary>
internal static class Rewriting
{
    /// <summary>Replaces the outermost nodes that have an image. Unlike <see cref="Expr.Map"/>, it leaves 1/bⁿ a fraction.</summary>
    public static Expr Replace(Expr formula, Func<Expr, Expr?> image) =>
        image(formula)
        ?? formula switch
        {
            PowerExpr { Base: PowerExpr inner, Exponent: NumberExpr } power => new PowerExpr(
                Replace(inner, image),
                power.Exponent
            ),
            _ => formula.Map(child => Replace(child, image)),
        };
}
