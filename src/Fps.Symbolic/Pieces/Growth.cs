using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Pieces;

/// <summary>Beside a point, a function is O(s^Order) up to powers of ln s.</summary>
/// <param name="Order">The real exponent.</param>
/// <param name="IsSharp">Whether the function is also at least that large.</param>
/// <param name="HasLogarithm">Whether powers of ln s may occur.</param>
internal sealed record Growth(Scalar Order, bool IsSharp, bool HasLogarithm = false)
{
    private const int Depth = 6;

    /// <summary>Null where Fps has no bound.</summary>
    public static Growth? Of(ConstantField field, Expr function, SymbolExpr variable, Scalar point, int direction)
    {
        if (SeriesOf(field, function, variable, point, direction) is { } series)
        {
            return new(series.Valuation, series.Length > 0 && !series[series.Valuation].Approximate(2).ContainsZero);
        }

        if (
            function is CallExpr defined
            && KnownFunctions.Of(defined).Definition?.Invoke(defined.Children) is { } definition
        )
        {
            return Of(field, definition, variable, point, direction);
        }

        // Fps has no series of ζ, but knows its simple pole.
        if (function is CallExpr { Name: "zeta", Children: [var argument] })
        {
            return
                Of(field, 1 / (argument - 1), variable, point, direction) is { } pole && field.TrySign(pole.Order) < 0
                ? pole
                : null;
        }

        var inner =
            function is CallExpr call ? [call.Children[KnownFunctions.Of(call).MainArgument]]
            : function is PowerExpr ? [function.Children[0]]
            : function.Children;
        var parts = inner.Select(part => Of(field, part, variable, point, direction)).OfType<Growth>().ToList();
        return parts.Count < inner.Length
            ? null
            : function switch
            {
                ProductExpr => new(
                    Scalar.Sum(parts.Select(part => part.Order)),
                    parts.TrueForAll(part => part.IsSharp),
                    parts.Exists(part => part.HasLogarithm)
                ),
                SumExpr => parts.Aggregate(
                    (a, b) =>
                        field.Sign(a.Order - b.Order) switch
                        {
                            < 0 => a,
                            > 0 => b,
                            _ => new(a.Order, IsSharp: false, a.HasLogarithm || b.HasLogarithm),
                        }
                ),
                PowerExpr power
                    when !power.Exponent.DependsOn(variable)
                        && field.Read(power.Exponent).Parts() is var (exponent, _) => parts[0].Pow(field, exponent),
                CallExpr outer => parts[0].Inside(field, outer),
                _ => null,
            };
    }

    /// <summary>The first terms of the Laurent series, or null if there is none.</summary>
    public static TruncatedSeries? SeriesOf(
        ConstantField field,
        Expr function,
        SymbolExpr variable,
        Scalar point,
        int direction
    )
    {
        try
        {
            var series = SeriesExpander.At(field, function, variable, point, direction, precision: 1);
            return series.Length > 0 ? series : SeriesExpander.At(field, function, variable, point, direction, Depth);
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    private Growth? Pow(ConstantField field, Scalar exponent) =>
        field.TrySign(exponent) > 0 ? this with { Order = Order * exponent }
        : IsSharp ? this with { Order = Order * exponent, IsSharp = !HasLogarithm }
        : null;

    private Growth? Inside(ConstantField field, CallExpr call)
    {
        var sign = field.Sign(Order);
        var isBounded = sign > 0 || (sign == 0 && !HasLogarithm);
        return call.Name switch
        {
            "ln" => new(0, IsSharp && sign != 0, HasLogarithm: true),
            "sin" or "sinh" or "asin" or "asinh" or "atan" or "atanh" or "erf" or "Si" when sign > 0 => this,
            "exp" or "cos" or "cosh" when sign > 0 => new(0, IsSharp: true),
            "asin"
            or "acos"
            or "asinh"
            or "acosh"
            or "atan"
            or "atanh"
            or "Ci"
            or "Chi"
            or "Ei"
            or "ellipk"
            or "ellipe"
            or "polylog" when isBounded => new(0, IsSharp: false, HasLogarithm: true),
            _ => isBounded && KnownFunctions.Of(call).Singularities(call.Children).IsEntire
                ? new(0, IsSharp: false)
                : null,
        };
    }
}
