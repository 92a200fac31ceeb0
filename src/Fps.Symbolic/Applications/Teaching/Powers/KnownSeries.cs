using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>A series that a student knows by heart.</summary>
/// <param name="Name">What it is called in a sentence.</param>
/// <param name="Function">Its sum, at an argument.</param>
/// <param name="Sum">Its terms.</param>
/// <param name="IsEntire">Whether it converges everywhere. Otherwise it does in the unit disc.</param>
internal sealed record KnownSeries(string Name, Func<Expr, Expr> Function, PowerSum Sum, bool IsEntire)
{
    /// <summary>Null for a function that has none. That of ln is the series of ln(1 + u).</summary>
    public static KnownSeries? Of(string function, SymbolExpr n)
    {
        var plain = new Affine(n);
        var even = plain * 2;
        var odd = even + 1;
        PowerSum OverFactorial(Affine exponent, bool alternates) =>
            new(Expr.Call("factorial", exponent.ToExpr()).Pow(-1), 0, exponent) { Alternates = alternates };
        Expr Call(Expr u) => Expr.Call(function, u);

        return function switch
        {
            "exp" => new("exponential series", Call, OverFactorial(plain, alternates: false), IsEntire: true),
            "sin" => new("sine series", Call, OverFactorial(odd, alternates: true), IsEntire: true),
            "cos" => new("cosine series", Call, OverFactorial(even, alternates: true), IsEntire: true),
            "sinh" => new("series of sinh", Call, OverFactorial(odd, alternates: false), IsEntire: true),
            "cosh" => new("series of cosh", Call, OverFactorial(even, alternates: false), IsEntire: true),
            "ln" => new(
                "logarithmic series",
                u => Call(1 + u),
                new(n.Pow(-1), 1, plain) { Alternates = true, Weight = -1 },
                IsEntire: false
            ),
            "atan" => new(
                "arctangent series",
                Call,
                new(odd.ToExpr().Pow(-1), 0, odd) { Alternates = true },
                IsEntire: false
            ),
            _ => null,
        };
    }

    public static KnownSeries Binomial(Expr exponent, SymbolExpr n) =>
        new(
            "binomial series",
            u => (1 + u).Pow(exponent),
            new(Expr.Call("binomial", exponent, n), 0, new(n)),
            IsEntire: false
        );

    /// <summary>The series of 1/(1 − u)^power.</summary>
    public static KnownSeries Geometric(int power, SymbolExpr n)
    {
        var shape = Expr.Product(Enumerable.Range(1, power - 1).Select(j => (n + j) / j));
        return new("geometric series", u => (1 - u).Pow(-power), new(shape, 0, new(n)), IsEntire: false);
    }
}
