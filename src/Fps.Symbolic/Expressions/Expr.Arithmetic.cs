using Fps.Expressions;
using Fps.Numbers;

namespace Fps;

// Building an expression flattens it and folds numbers, and does no more: terms keep the order they were given in,
// so input is shown as it was typed and a formula as it was arranged.
public abstract partial class Expr
{
    // Larger powers of numbers stay unevaluated.
    private const long MaxFoldedBits = 1 << 20;

    /// <summary>The integer as an expression.</summary>
    public static implicit operator Expr(long value) => new NumberExpr(value);

    /// <summary>The negation.</summary>
    public static Expr operator -(Expr operand) => Product([-1, operand]);

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, Expr right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, Expr right) => Sum([left, -right]);

    /// <summary>The product.</summary>
    public static Expr operator *(Expr left, Expr right) => Product([left, right]);

    /// <summary>The quotient.</summary>
    public static Expr operator /(Expr left, Expr right) => Product([left, right.Pow(-1)]);

    /// <summary>The principal value of this expression to a power.</summary>
    public Expr Pow(Expr exponent) => (this, exponent) switch
    {
        (_, NumberExpr { Value.IsOne: true }) => this,
        (NumberExpr { Value.IsZero: true }, NumberExpr { Value.Sign: < 0 }) => throw new InvalidInputException("Division by zero."),
        (_, NumberExpr { Value.IsZero: true }) or (NumberExpr { Value.IsOne: true }, _) => 1,
        (NumberExpr number, NumberExpr { Value.AsInt32: int power }) when IsSmallPower(number.Value, power) => Number(number.Value.Pow(power)),
        (ConstantExpr { Name: "e" }, _) => Call("exp", exponent),
        (PowerExpr inner, NumberExpr { Value.IsInteger: true }) => inner.Base.Pow(inner.Exponent * exponent),
        (ProductExpr, NumberExpr { Value.AsInt32: -1 }) => Map(factor => factor.Pow(exponent)),
        _ => new PowerExpr(this, exponent),
    };

    internal static Expr Number(Rational value) => new NumberExpr(value);

    internal static Expr Call(string name, params ReadOnlySpan<Expr> arguments) => new CallExpr(name, [.. arguments]);

    /// <summary>The numbers among the terms are added up in the place of the first.</summary>
    internal static Expr Sum(IEnumerable<Expr> terms)
    {
        var (kept, number, place) = (new List<Expr>(), Rational.Zero, -1);
        foreach (var term in terms.SelectMany(term => term is SumExpr ? term.Children : [term]))
        {
            if (term is NumberExpr { Value: var value })
            {
                (number, place) = (number + value, place < 0 && !value.IsZero ? kept.Count : place);
            }
            else
            {
                kept.Add(term);
            }
        }

        if (!number.IsZero)
        {
            kept.Insert(place, Number(number));
        }

        return kept.Count switch { 0 => 0, 1 => kept[0], _ => new SumExpr([.. kept]) };
    }

    /// <summary>The numbers among the factors are multiplied out and come first.</summary>
    internal static Expr Product(IEnumerable<Expr> factors)
    {
        var (kept, number) = (new List<Expr>(), Rational.One);
        foreach (var factor in factors.SelectMany(factor => factor is ProductExpr ? factor.Children : [factor]))
        {
            if (factor is NumberExpr { Value: var value })
            {
                number *= value;
            }
            else
            {
                kept.Add(factor);
            }
        }

        if (!number.IsOne)
        {
            kept.Insert(0, Number(number));
        }

        return number.IsZero ? 0 : kept.Count switch { 0 => 1, 1 => kept[0], _ => new ProductExpr([.. kept]) };
    }

    internal Expr Sqrt() => Pow(Number(Rational.Half));

    private static bool IsSmallPower(Rational value, int power) =>
        (value.Numerator.GetBitLength() + value.Denominator.GetBitLength() - 1) * Math.Abs(power) <= MaxFoldedBits;
}
