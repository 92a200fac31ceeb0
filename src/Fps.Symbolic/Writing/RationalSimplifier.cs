using Fps.Constants;
using Fps.Expressions;

namespace Fps.Writing;

/// <summary>
/// Simplifies a formula as a rational function of its powers, sums and calls. Those are kept as they are written, so the result
/// is right at the integers even where a base is negative.
/// </summary>
internal sealed class RationalSimplifier
{
    private readonly Dictionary<Expr, SymbolExpr> stand = [];
    private readonly SymbolExpr[] indices;
    private readonly Expr whole;

    private readonly bool keepsRadicals;

    private RationalSimplifier(Expr whole, SymbolExpr[] indices, bool keepsRadicals)
    {
        this.whole = whole;
        this.indices = indices;
        this.keepsRadicals = keepsRadicals;
    }

    /// <summary>The shorter of the formula and its simplified form.</summary>
    public static Expr Shorten(Expr formula, params SymbolExpr[] indices) =>
        formula is PiecewiseExpr cases
            ? new PiecewiseExpr(cases.Cases.Select(piece => (Shorten(piece.Value, indices), piece.Condition)))
            : ConstantWriter.Shortest(
                Simplify(formula, indices),
                SimplifyKeepingRadicals(formula, indices),
                Tidy(formula)
            );

    public static Expr Simplify(Expr formula, params SymbolExpr[] indices) =>
        new RationalSimplifier(formula, indices, keepsRadicals: false).Simplify();

    /// <summary>Conditions which together say that a value is not 0.</summary>
    public static IEnumerable<Expr> NonZero(Expr value) =>
        value switch
        {
            _ when !value.Symbols().Any() => [],
            ProductExpr => value.Children.SelectMany(NonZero),
            PowerExpr power => NonZero(power.Base),
            SumExpr when value.Children.OfType<NumberExpr>().FirstOrDefault() is { } number =>
            [
                value - number is ProductExpr { Children: [NumberExpr { Value.Sign: < 0 }, ..] } rest
                    ? new RelationExpr(-rest, Relation.NotEqual, number)
                    : new RelationExpr(value - number, Relation.NotEqual, -number),
            ],
            _ => [new RelationExpr(value, Relation.NotEqual, 0)],
        };

    /// <summary>Exact arithmetic would take the radicals out of a denominator, which lengthens a quotient of Fibonacci numbers.</summary>
    private static Expr SimplifyKeepingRadicals(Expr formula, SymbolExpr[] indices) =>
        new RationalSimplifier(formula, indices, keepsRadicals: true).Simplify();

    /// <summary>Puts divisors last, and writes 2 · 2^n as 2^(n + 1), and 2^n · 2^(−m) as 2^(n − m).</summary>
    public static Expr Tidy(Expr part)
    {
        part = part.Map(Tidy);
        if (part is not ProductExpr)
        {
            return part;
        }

        var isNegative = part.Children[0] is NumberExpr { Value.Sign: < 0 };
        var factors = isNegative && -part is ProductExpr positive ? positive.Children : part.Children;
        var merged = factors
            .GroupBy(
                factor => factor is PowerExpr power ? power.Base : factor,
                factor => factor is PowerExpr power ? power.Exponent : 1
            )
            .Select(same => same.Key.Pow(Expr.Sum(same.OrderBy(exponent => exponent is NumberExpr))));
        var product = QuotientLayout.DivisorsLast(Expr.Product(merged));
        return factors == part.Children ? product : -product;
    }

    private Expr Simplify()
    {
        var field = new ConstantField();
        var simple = field.Write(field.Read(Hide(whole)));
        foreach (var (part, symbol) in stand)
        {
            simple = simple.Replace(symbol, part);
        }

        return Tidy(simple);
    }

    private Expr Hide(Expr part)
    {
        if (part is SymbolExpr or NumberExpr || !(keepsRadicals || Array.Exists(indices, part.DependsOn)))
        {
            return part;
        }

        if (part is SumExpr or ProductExpr or PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } })
        {
            return part.Map(Hide);
        }

        if (
            part is PowerExpr
            {
                Exponent: NumberExpr { Value.Sign: < 0 }
                    or ProductExpr { Children: [NumberExpr { Value.Sign: < 0 }, ..] }
            } inverse
        )
        {
            return 1 / Hide(inverse.Base.Pow(-inverse.Exponent));
        }

        if (
            !keepsRadicals
            && part is PowerExpr { Exponent: SumExpr exponent } power
            && exponent.Children.OfType<NumberExpr>().FirstOrDefault() is { } shift
        )
        {
            return power.Base.Pow(shift) * Hide(power.Base.Pow(exponent - shift));
        }

        if (!stand.TryGetValue(part, out var symbol))
        {
            stand[part] = symbol = SymbolExpr.Fresh([whole, .. stand.Values], "w");
        }

        return symbol;
    }
}
