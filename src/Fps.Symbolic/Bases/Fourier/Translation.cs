using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// What the step t → t + s does to a formula, read from its structure. A part g may become Factor · g + Offset: t gains s,
/// exp(it) is multiplied by exp(is), and floor(t) gains s if that is an integer.
/// </summary>
internal sealed class Translation(ConstantField field, SymbolExpr variable, Scalar step)
{
    private static readonly Effect Unchanged = new(1, 0);
    private static readonly Effect Negated = new(-1, 0);

    /// <summary>True only if the formula is proved to have the step as a period.</summary>
    public bool Preserves(Expr formula) => Of(formula) == Unchanged;

    /// <summary>Null if the effect is not of this form, or not known.</summary>
    private Effect? Of(Expr node)
    {
        Budget.Check();
        if (!node.DependsOn(variable))
        {
            return Unchanged;
        }

        return node switch
        {
            SymbolExpr => new(1, step),
            SumExpr => OfSum(node.Children),
            ProductExpr => OfProduct(node.Children),
            PowerExpr power => OfPower(power),
            CallExpr call => OfCall(call),
            PiecewiseExpr piecewise => OfCases(piecewise),
            RelationExpr relation => Preserves(relation.Left - relation.Right) ? Unchanged : null,
            BinderExpr binder when field.Write(step).DependsOn(binder.Variable) => null,
            _ => node.Children.All(Preserves) ? Unchanged : null,
        };
    }

    private Effect? OfSum(IEnumerable<Expr> terms)
    {
        Effect? total = null;
        foreach (var term in terms)
        {
            if (Of(term) is not { } effect || (total is not null && total.Factor != effect.Factor))
            {
                return null;
            }

            total = effect with { Offset = effect.Offset + (total?.Offset ?? Scalar.Zero) };
        }

        return total;
    }

    private Effect? OfProduct(ImmutableArray<Expr> factors)
    {
        var varying = factors.Where(factor => factor.DependsOn(variable)).ToList();
        var effects = varying.ConvertAll(Of);
        if (effects.TrueForAll(effect => effect is { Offset.IsZero: true }))
        {
            return new(Scalar.Product(effects.Select(effect => effect!.Factor)), 0);
        }

        if (effects is [{ } only])
        {
            var constant = field.Read(Expr.Product(factors.Remove(varying[0])));
            return only with { Offset = constant * only.Offset };
        }

        return null;
    }

    private Effect? OfPower(PowerExpr power)
    {
        var radix = Of(power.Base);
        var exponent = Of(power.Exponent);
        if (radix == Unchanged && exponent == Unchanged)
        {
            return Unchanged;
        }

        if (radix is { Offset.IsZero: true } && power.Exponent is NumberExpr { Value.AsInt32: int whole })
        {
            return new(radix.Factor.Pow(whole), 0);
        }

        if (power.Base is NumberExpr { Value.IsZero: false } && exponent is { Factor.IsOne: true })
        {
            return new(field.Power(field.Read(power.Base), exponent.Offset), 0);
        }

        return null;
    }

    private Effect? OfCall(CallExpr call)
    {
        var effects = call.Children.Select(Of).ToList();
        if (effects.TrueForAll(effect => effect == Unchanged))
        {
            return Unchanged;
        }

        if (effects is [{ Factor.IsOne: true, Offset: var gain }])
        {
            switch (call.Name)
            {
                case "exp":
                    return new(field.Exp(gain), 0);
                case "floor":
                    return gain.AsRational is { IsInteger: true } ? effects[0] : null;
            }
        }

        if (call.Name is "min" or "max" && effects.Distinct().ToList() is [{ Factor.IsOne: true } common])
        {
            return common;
        }

        var isNegated = effects[^1] == Negated && effects.SkipLast(1).All(effect => effect == Unchanged);
        if (isNegated && ParityOf(call) is not 0 and var parity)
        {
            return new(parity, 0);
        }

        var definition = ExponentialForm.Of(call) ?? KnownFunctions.Of(call).Definition?.Invoke(call.Children);
        return definition is null ? null : Of(definition);
    }

    /// <summary>1 if the function is even in its last argument, −1 if it is odd, and else 0.</summary>
    private int ParityOf(CallExpr call) =>
        call switch
        {
            {
                Name: "besselj"
                    or "besseli"
                    or "legendrep"
                    or "chebyshevt"
                    or "chebyshevu"
                    or "hermiteh"
                    or "gegenbauer",
                Children: [NumberExpr { Value.IsInteger: true } order, ..]
            } when order.Value.Sign >= 0 => order.Value.Numerator.IsEven ? 1 : -1,
            { Name: "Shi" or "fresnels" or "fresnelc" or "re" or "im" or "conj" } => -1,
            { Children.Length: 1 } => Parity.Of(call.With([variable]), variable),
            _ => 0,
        };

    private Effect? OfCases(PiecewiseExpr piecewise)
    {
        if (!piecewise.Cases.All(option => Preserves(option.Condition)))
        {
            return null;
        }

        // A value of 0, written or left out, takes any factor but no offset.
        var values = piecewise.Cases.Select(option => option.Value).ToList();
        var hasZero =
            values.RemoveAll(value => value is NumberExpr { Value.IsZero: true }) > 0
            || piecewise.Children[^1] != ConstantExpr.True;
        var effects = values.Select(Of).DefaultIfEmpty(Unchanged).Distinct().ToList();
        return effects is [{ } common] && (common.Offset.IsZero || !hasZero) ? common : null;
    }

    private sealed record Effect(Scalar Factor, Scalar Offset);
}
