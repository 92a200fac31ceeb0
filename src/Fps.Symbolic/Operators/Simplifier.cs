using Fps.Constants;
using Fps.Expressions;

namespace Fps.Operators;

/// <summary>Shortens the result of applying an operator. With the variable as a parameter, the identities of exp and Γ hold by arithmetic.</summary>
internal static class Simplifier
{
    public static Expr Of(Expr formula)
    {
        // A root of a function need not be real, as a parameter is; under a name of its own it at least cancels.
        var roots = new OrderedDictionary<Expr, SymbolExpr>();
        Expr Name(Expr part)
        {
            if (
                part is not PowerExpr { Exponent: NumberExpr { Value: { IsInteger: false } exponent } } power
                || !part.Symbols().Any()
            )
            {
                return part is SumExpr or ProductExpr or PowerExpr { Exponent: NumberExpr } ? part.Map(Name) : part;
            }

            var root = Canonical(power.Base).Pow(Expr.Number(exponent - exponent.Floor()));
            roots.TryAdd(root, SymbolExpr.Fresh([formula, .. roots.Values], "u"));
            return roots[root] * Name(power.Base).Pow(Expr.Number(exponent.Floor()));
        }

        var named = Canonical(Name(formula));
        var restored = roots.Aggregate(named, (result, root) => result.Replace(root.Value, root.Key));
        return ConstantWriter.Shortest(restored, roots.Count == 0 ? formula : Canonical(formula), formula);
    }

    private static Expr Canonical(Expr formula)
    {
        try
        {
            var constants = new ConstantField();
            return constants.Write(constants.Read(formula));
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return formula;
        }
    }
}
