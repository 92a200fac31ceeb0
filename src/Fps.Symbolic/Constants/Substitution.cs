using Fps.Expressions;

namespace Fps.Constants;

/// <summary>
/// Puts a value for a symbol from the leaves up, so that a case that does not apply is never formed, and a factor 0 hides no
/// undefined one. Parts with symbols are not simplified: that would take the symbols for real.
/// </summary>
internal sealed class Substitution(SymbolExpr symbol, Expr value)
{
    private readonly ConstantField field = new();

    public Expr Into(Expr formula) => formula.DependsOn(symbol) ? Settled(Put(formula)) : formula;

    private static bool IsExact(Expr part) =>
        !part.Has(node => node is DecimalExpr or IndexedExpr or DerivativeExpr or ConstantExpr { Name: "inf" });

    private Expr Put(Expr part) =>
        Budget.Checked(part) switch
        {
            _ when !part.DependsOn(symbol) => part,
            SymbolExpr => value,
            PiecewiseExpr piecewise => Choose(piecewise),
            BinderExpr binder => Bound(binder),
            ProductExpr => Multiply([.. part.Children.Select(Put)]),
            CallExpr or PowerExpr => Settled(part.Map(Into)),
            _ => part.Map(Put),
        };

    private Expr Multiply(List<Expr> factors)
    {
        if (factors.Contains(0))
        {
            // Reading a factor throws if it is undefined.
            factors.Where(IsExact).ToList().ForEach(factor => NoResultException.Attempt(() => field.Read(factor)));
        }

        return Expr.Product(factors);
    }

    private Expr Choose(PiecewiseExpr piecewise)
    {
        List<(Expr Value, Expr Condition)> open = [];
        foreach (var (piece, given) in piecewise.Cases)
        {
            if (Decide(given) is not { } condition)
            {
                continue;
            }

            open.Add((Put(piece), condition));
            if (condition == ConstantExpr.True)
            {
                break;
            }
        }

        return open.Count == 0 ? 0
            : open[0].Condition == ConstantExpr.True ? open[0].Value
            : new PiecewiseExpr(open);
    }

    /// <summary>What is left of a condition: true if it holds, null if it fails.</summary>
    private Expr? Decide(Expr given)
    {
        if (given is LogicExpr logic)
        {
            List<Expr> open = [];
            foreach (var operand in logic.Children.Select(Decide))
            {
                if (operand == (logic.IsAnd ? null : ConstantExpr.True))
                {
                    return operand;
                }

                open.AddRange(operand is null ? [] : [operand]);
            }

            return logic.IsAnd ? LogicExpr.And(open)
                : open.Count == 0 ? null
                : LogicExpr.Or(open);
        }

        var condition = Put(given);
        return condition.Symbols().Any()
            || !IsExact(condition)
            || NoResultException.Attempt(() => field.Read(new PiecewiseExpr([(1, condition)]))) is not { } truth
                ? condition
            : truth.IsOne ? ConstantExpr.True
            : null;
    }

    private Expr Bound(BinderExpr binder)
    {
        ImmutableArray<Expr> outside = [.. binder.Outside.Select(Into)];
        if (
            binder.Kind is Binder.Sum or Binder.Product
            && outside is [NumberExpr low, NumberExpr high]
            && high.Value < low.Value
        )
        {
            return binder.Kind == Binder.Sum ? 0 : 1;
        }

        var clashes = binder.Variable.Equals(symbol) || value.DependsOn(binder.Variable);
        var variable = clashes ? SymbolExpr.Fresh([binder, symbol, value], binder.Variable.Name) : binder.Variable;
        return binder.With([
            .. binder.Scope.Select(child => Put(child.Replace(binder.Variable, variable))),
            .. outside,
        ]);
    }

    private Expr Settled(Expr part) =>
        part is NumberExpr or ListExpr or RelationExpr or LogicExpr || part.Symbols().Any() || !IsExact(part) ? part
        : NoResultException.Attempt(() => field.Write(field.Read(part))) is not { } simple ? part
        : simple is NumberExpr ? simple
        : ConstantWriter.Shortest(simple, part);
}
