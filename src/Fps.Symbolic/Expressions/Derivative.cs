namespace Fps.Expressions;

/// <summary>Differentiation, right for principal branches wherever the expression is analytic.</summary>
internal static class Derivative
{
    /// <exception cref="NoResultException">A part of the expression has no derivative among the known functions.</exception>
    public static Expr Of(Expr expression, SymbolExpr variable)
    {
        Budget.Check();
        return !expression.DependsOn(variable)
            ? 0
            : expression switch
            {
                SymbolExpr => 1,
                SumExpr => expression.Map(term => Of(term, variable)),
                ProductExpr { Children: var factors } => Expr.Sum(
                    factors.Select((factor, k) => Expr.Product(factors.SetItem(k, Of(factor, variable))))
                ),
                PowerExpr power => OfPower(power, variable),
                CallExpr call => OfCall(call, variable),
                DerivativeExpr unknown => Of(unknown.Argument, variable) * unknown.Next,
                BinderExpr binder => OfBinder(binder, variable),
                PiecewiseExpr piecewise when !piecewise.Cases.Any(piece => piece.Condition.DependsOn(variable)) =>
                    new PiecewiseExpr(piecewise.Cases.Select(piece => (Of(piece.Value, variable), piece.Condition))),
                _ => throw Unknown(expression, variable),
            };
    }

    private static Expr OfPower(PowerExpr power, SymbolExpr variable) =>
        power.Exponent * Of(power.Base, variable) * power.Base.Pow(power.Exponent - 1)
        + Of(power.Exponent, variable) * Expr.Call("ln", power.Base) * power;

    private static Expr OfCall(CallExpr call, SymbolExpr variable)
    {
        var function = KnownFunctions.Of(call);
        var main = function.MainArgument.GetOffset(call.Children.Length);
        return
            function.Derivative is null || call.Children.RemoveAt(main).Any(parameter => parameter.DependsOn(variable))
            ? throw Unknown(call, variable)
            : Of(call.Children[main], variable) * function.Derivative(call.Children);
    }

    private static Expr OfBinder(BinderExpr binder, SymbolExpr variable)
    {
        var arguments = binder.Children;
        Expr Inside() =>
            !binder.Variable.Equals(variable) && binder.Body.DependsOn(variable)
                ? binder.With(arguments.SetItem(0, Of(binder.Body, variable)))
                : 0;
        Expr AtLimit(Expr limit) =>
            limit.DependsOn(variable) ? Of(limit, variable) * binder.Body.Replace(binder.Variable, limit) : 0;

        return binder.Kind switch
        {
            Binder.Integral => AtLimit(arguments[3]) - AtLimit(arguments[2]) + Inside(),
            Binder.Sum or Binder.RootSum when !arguments.Skip(2).Any(range => range.DependsOn(variable)) => Inside(),
            _ => throw Unknown(binder, variable),
        };
    }

    private static NoResultException Unknown(Expr expression, SymbolExpr variable) =>
        new($"Fps has no formula for the derivative of {expression} with respect to {variable}.");
}
