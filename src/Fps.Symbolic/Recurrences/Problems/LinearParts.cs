using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>Writes an equation as a linear combination of the parts that hold its unknown sequences.</summary>
internal static class LinearParts
{
    /// <summary>
    /// The summands, each as an unknown part (null for none) and its factor. In a linear recurrence, each unknown part is one term.
    /// </summary>
    public static List<(Expr? Unknown, Expr Factor)> Of(Expr expression)
    {
        if (!RecurrenceText.HasTerms(expression))
        {
            return [(null, expression)];
        }

        if (expression is SumExpr)
        {
            return [.. expression.Children.SelectMany(Of)];
        }

        if (expression is not ProductExpr)
        {
            return [(expression, 1)];
        }

        var unknowns = expression.Children.Where(RecurrenceText.HasTerms).ToList();
        if (unknowns is not [var linear])
        {
            var known = expression.Children.Where(factor => !RecurrenceText.HasTerms(factor));
            return [(Expr.Product(unknowns), Expr.Product(known))];
        }

        return Of(linear)
            .ConvertAll(part => (part.Unknown, Expr.Product(expression.Children.Replace(linear, part.Factor))));
    }
}
