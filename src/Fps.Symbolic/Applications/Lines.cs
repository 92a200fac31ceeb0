using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The lines that the pages of the applications share.</summary>
internal static class Lines
{
    private const int ShownDigits = 15;

    /// <summary>left = value, followed by the digits of an irrational number.</summary>
    public static RelationExpr WithDigits(Expr left, Expr value) =>
        value is NumberExpr || value.Symbols().Any()
            ? RelationExpr.Equal(left, value)
            : new(RelationExpr.Equal(left, value), Relation.Approximately, BallEvaluator.ToDecimal(value, ShownDigits));

    /// <summary>A multiple of a variable, with its divisors last: πnx/L.</summary>
    public static Expr Times(Expr scale, Expr variable)
    {
        var factors = scale is ProductExpr ? scale.Children : [scale];
        return Constants.QuotientLayout.DivisorsLast(
            Expr.Product([.. factors.OrderBy(factor => factor is not ConstantExpr), variable])
        );
    }
}
