using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

// Makes the equation a polynomial in its unknowns, with a new one for each function of the old.
internal sealed partial class ConvolutionRecurrence
{
    /// <summary>Multiplies out a polynomial in the unknown, its derivatives and the functions of them.</summary>
    private List<(Expr Coefficient, ImmutableArray<(string Letter, int Order)> Factors)> Monomials(Expr part)
    {
        // In a − 2q cos 2x the constant needs no sum.
        bool IsRational(Expr term) => RationalReader.TryRead(constants, term, x) is not null;
        if (!HasUnknown(part) && !(part is SumExpr && part.Children.Any(IsRational) && !IsRational(part)))
        {
            return [(part, [])];
        }

        switch (part)
        {
            case DerivativeExpr derivative:
                return [(1, [(derivative.Name == unknown.Name ? unknown.Letter : derivative.Name, derivative.Order)])];
            case SumExpr:
                return [.. part.Children.SelectMany(Monomials)];
            case ProductExpr:
                return Multiply(part.Children);
            case PowerExpr { Exponent: NumberExpr { Value.AsInt32: int count and > 0 and <= MaxFactors } } power:
                return Multiply(Enumerable.Repeat(power.Base, count));
            default:
                return Monomials(Auxiliary(part));
        }
    }

    private List<(Expr Coefficient, ImmutableArray<(string Letter, int Order)> Factors)> Multiply(
        IEnumerable<Expr> factors
    )
    {
        List<(Expr Coefficient, ImmutableArray<(string Letter, int Order)> Factors)> product = [(1, [])];
        foreach (var factor in factors.Select(Monomials))
        {
            product =
            [
                .. product.SelectMany(
                    _ => factor,
                    (a, b) => (a.Coefficient * b.Coefficient, a.Factors.AddRange(b.Factors))
                ),
            ];
            if (product.Count > MaxMonomials)
            {
                throw NoRule();
            }
        }

        return product;
    }

    /// <summary>The new unknown for a function of the old ones. Its equation is queued when it is first met.</summary>
    private DerivativeExpr Auxiliary(Expr function)
    {
        var isNew = !letters.ContainsKey(function);
        var own = new DerivativeExpr(LetterOf(function), 0, x);
        if (!isNew)
        {
            return own;
        }

        var inner = function.Children[0];
        var slope = Derivative.Of(inner, x);
        pending.Enqueue(
            function switch
            {
                PowerExpr { Exponent: NumberExpr { Value.AsInt32: int count and > 0 } } => own
                    - (inner.Pow(count / 2) * inner.Pow(count - (count / 2))),
                PowerExpr { Exponent: NumberExpr { Value.AsInt32: -1 } } => (inner * own) - 1,
                PowerExpr power when !power.Exponent.DependsOn(x) => (inner * own.Next)
                    - (power.Exponent * slope * own),
                CallExpr { Name: "ln" } => (inner * own.Next) - slope,
                CallExpr { Name: "exp" or "sin" or "cos" or "sinh" or "cosh" } => own.Next - Derivative.Of(function, x),
                _ => throw NoRule(),
            }
        );
        return own;
    }
}
