using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// An infinite sum or product whose terms hold ever higher powers of the variable, such as Σ x^(k²) or ∏ (1 − x^k). Each coefficient
/// of its series at 0 comes from finitely many of them.
/// </summary>
internal sealed class InfiniteFold(ConstantField field, BinderExpr binder, SymbolExpr x)
{
    private const int MaxTerms = 20_000;

    // From this index on, every exponent is positive and rising.
    private int regular;

    /// <summary>The finite sum or product that agrees with it below a power; null if it is not of this kind.</summary>
    public Expr? Below(int power)
    {
        if (binder.Outside is not [NumberExpr { Value.AsInt32: int first }, ConstantExpr { Name: "inf" }])
        {
            return null;
        }

        var order = binder.Kind == Binder.Sum ? Order(binder.Body) : Deviation(binder.Body);
        if (order is not { Degree: > 0 })
        {
            return null;
        }

        List<Expr> terms = [];
        for (var k = first; k < regular || order.Evaluate(k).AsRational < power; k++)
        {
            Budget.Check();
            terms.Add(terms.Count < MaxTerms ? binder.Body.Replace(binder.Variable, k) : throw Limits.Terms.Refusal());
        }

        return binder.Kind == Binder.Sum ? Expr.Sum(terms) : Expr.Product(terms);
    }

    /// <summary>The power of the variable with which a part starts, for all large k; null if it is not known.</summary>
    private Poly? Order(Expr part)
    {
        if (!part.DependsOn(x))
        {
            return Poly.Zero;
        }

        switch (part)
        {
            case SymbolExpr:
                return Poly.One;
            case ProductExpr:
                var orders = part.Children.Select(Order).ToList();
                return orders.Contains(null) ? null : Rising(Poly.Sum(orders!));
            case SumExpr:
                return Least(part.Children);
            case PowerExpr power when !power.Exponent.DependsOn(x) && Order(power.Base) is { } order:
                if (order.IsZero || (power.Base is SumExpr && power.Exponent is not NumberExpr { Value.Sign: > 0 }))
                {
                    // The terms of a sum may cancel, which raises its order and lowers that of its inverse.
                    return IsUnit(power.Base) || (order.IsZero && power.Exponent is NumberExpr { Value.Sign: > 0 })
                        ? Poly.Zero
                        : null;
                }

                var exponent = RationalReader.TryRead(field, power.Exponent, binder.Variable);
                return exponent is { IsPolynomial: true, Numerator.IsRational: true }
                    ? Rising(order * exponent.Numerator)
                    : null;
            default:
                return null;
        }
    }

    /// <summary>Whether it is a constant other than 0 plus positive powers.</summary>
    private bool IsUnit(Expr part) =>
        part is SumExpr
        && part.Children.Count(term => !term.DependsOn(x)) == 1
        && part.Children.Any(term => term is NumberExpr)
        && Least(part.Children.Where(term => term.DependsOn(x))) is { IsZero: false };

    /// <summary>The power with which a factor less 1 starts.</summary>
    private Poly? Deviation(Expr factor) =>
        factor switch
        {
            SumExpr when IsUnit(factor) && factor.Children.Contains(1) => Least(
                factor.Children.Where(term => term.DependsOn(x))
            ),
            PowerExpr power when !power.Exponent.DependsOn(x) => Deviation(power.Base),
            ProductExpr => Least(factor.Children, Deviation),
            _ => null,
        };

    private Poly? Least(IEnumerable<Expr> parts, Func<Expr, Poly?>? measure = null)
    {
        Poly? least = null;
        foreach (var order in parts.Select(measure ?? Order))
        {
            if (order is null)
            {
                return null;
            }

            var isLower = least is null || Rising(order - least) is null;
            _ = isLower && least is not null ? Rising(least - order) : null;
            least = isLower ? order : least;
        }

        return least;
    }

    /// <summary>The polynomial, if in the end it is not negative and does not fall. That holds beyond Cauchy's bound.</summary>
    private Poly? Rising(Poly polynomial)
    {
        if (polynomial.IsZero)
        {
            return polynomial;
        }

        var bound = polynomial.Monic().Coefficients.Max(c => c.AsRational!.Value.Abs()).Ceiling() + 1;
        regular = Math.Max(regular, (int)BigInteger.Min(bound, MaxTerms));
        return polynomial.Leading.AsRational > 0 ? polynomial : null;
    }
}
