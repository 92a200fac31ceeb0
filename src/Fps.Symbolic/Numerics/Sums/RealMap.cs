using System.Globalization;
using Fps.Expressions;

namespace Fps.Numerics;

/// <summary>A function of a double x, together with the C# expression that computes the same, and the exact formula that both round.</summary>
internal sealed record RealMap(Func<double, double> At, string Source, Expr Formula)
{
    public static SymbolExpr X { get; } = new("x");

    public static RealMap One { get; } = new(_ => 1, "1", 1);

    /// <summary>Text that C# reads back as this double. The runtime's shortest form is one digit too short for some powers of 2.</summary>
    public static string Literal(double value)
    {
        var culture = CultureInfo.InvariantCulture;
        var shortest = value == 0 ? "0" : value.ToString("R", culture);
        return (double.Parse(shortest, culture) == value ? shortest : value.ToString("G17", culture)).Replace('E', 'e');
    }

    /// <summary>slope · (x − zero).</summary>
    public static RealMap Linear(Expr slope, Expr zero)
    {
        var scale = SeriesNumbers.RealOf(slope);
        var origin = SeriesNumbers.RealOf(zero);
        var moved = origin == 0 ? "x" : $"(x {(origin > 0 ? '-' : '+')} {Literal(Math.Abs(origin))})";
        return new(x => scale * (x - origin), scale == 1 ? moved : $"{Literal(scale)} * {moved}", slope * (X - zero));
    }

    public RealMap Cos() => Then(Math.Cos, nameof(Math.Cos), "cos");

    public RealMap Sin() => Then(Math.Sin, nameof(Math.Sin), "sin");

    public RealMap Log() => Then(Math.Log, nameof(Math.Log), "ln");

    public RealMap Pow(Expr power) =>
        SeriesNumbers.RealOf(power) switch
        {
            0 => One,
            1 => this,
            var exponent => new(
                x => Math.Pow(At(x), exponent),
                $"System.Math.Pow({Source}, {Literal(exponent)})",
                Formula.Pow(power)
            ),
        };

    public RealMap Times(RealMap other) =>
        this == One ? other
        : other == One ? this
        : new(x => At(x) * other.At(x), $"{Source} * ({other.Source})", Formula * other.Formula);

    private RealMap Then(Func<double, double> method, string methodName, string function) =>
        new(x => method(At(x)), $"System.Math.{methodName}({Source})", Expr.Call(function, Formula));
}
