using System.Globalization;

namespace Fps.Numerics;

/// <summary>A function of a double x, together with the C# expression that computes the same.</summary>
internal sealed record RealMap(Func<double, double> At, string Source)
{
    public static RealMap One { get; } = new(_ => 1, "1");

    /// <summary>Text that C# reads back as this double. The runtime's shortest form is one digit too short for some powers of 2.</summary>
    public static string Literal(double value)
    {
        var culture = CultureInfo.InvariantCulture;
        var shortest = value == 0 ? "0" : value.ToString("R", culture);
        return (double.Parse(shortest, culture) == value ? shortest : value.ToString("G17", culture)).Replace('E', 'e');
    }

    /// <summary>scale · (x − origin).</summary>
    public static RealMap Linear(double scale, double origin)
    {
        var moved = origin == 0 ? "x" : $"(x {(origin > 0 ? '-' : '+')} {Literal(Math.Abs(origin))})";
        return new(x => scale * (x - origin), scale == 1 ? moved : $"{Literal(scale)} * {moved}");
    }

    /// <summary>This, followed by the method of <see cref="Math"/> that has this name.</summary>
    public RealMap Then(Func<double, double> method, string name) =>
        new(x => method(At(x)), $"System.Math.{name}({Source})");

    public RealMap Pow(double exponent) =>
        exponent switch
        {
            0 => One,
            1 => this,
            _ => new(x => Math.Pow(At(x), exponent), $"System.Math.Pow({Source}, {Literal(exponent)})"),
        };

    public RealMap Times(RealMap other) =>
        this == One ? other
        : other == One ? this
        : new(x => At(x) * other.At(x), $"{Source} * ({other.Source})");
}
