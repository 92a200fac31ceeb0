namespace Fps.Hunt;

/// <summary>Random implicit and inverse functions, Padé approximants and compositions.</summary>
internal sealed class ImplicitFamily(Random random)
{
    public static Problem Of(int seed, Random random)
    {
        var family = new ImplicitFamily(random);
        return (seed % 8) switch
        {
            0 or 1 => family.Algebraic(),
            2 => family.Transcendental(),
            3 => family.Inverse(),
            4 => family.Pade(),
            5 => new RadiusProblem(family.Algebraic()),
            _ => new LocalProblem("series", family.Composition(), "0"),
        };
    }

    private string OneOf(params string[] choices) => choices[random.Next(choices.Length)];

    private string Number() => OneOf("1", "1", "(-1)", "2", "(-2)", "3", "(1/2)", "(-1/3)");

    private string Constant() => random.Next(7) == 0 ? "a" : Number();

    /// <summary>A function that vanishes at 0.</summary>
    private string Small(string u) =>
        OneOf(
                "(exp(#) - 1)",
                "ln(1 + #)",
                "sin(#)",
                "sinh(#)",
                "(cos(#) - 1)",
                "atan(#)",
                "(# exp(#))",
                "(#/(1 - #))",
                "(# + #^2)",
                "(sqrt(1 + #) - 1)",
                "lambertw(#)",
                "(# - #^3)",
                "(# ln(1 + #))",
                "tan(#)",
                "(# (1 + #)^(1/3))"
            )
            .Replace("#", $"({u})", StringComparison.Ordinal);

    /// <summary>A curve through a point, which is singular unless the term in y alone is drawn.</summary>
    private ImplicitProblem Algebraic()
    {
        var point = OneOf("0", "0", "0", "1", "(-2)");
        var value = OneOf("0", "0", "1", "(-1/2)");
        var x = $"(x - {point})";
        var y = $"(y - {value})";
        var mixed = OneOf($"{x} {y}", $"{x} {y}^2", $"{x}^2 {y}", $"{y}^3", $"{x} {y}^3", $"{y}^4");
        var lowest = OneOf(y, y, $"{y}^2", $"{y}^3");
        mixed = mixed == lowest ? $"{y}^4" : mixed;
        var left = $"{lowest} + {Constant()} {mixed} + {Number()} {OneOf(x, x, $"{x}^2", $"{x}^3")}";
        return new(
            "implicit",
            $"series {left} = 0, y({point}) = {value}, branch {OneOf("1", "1", "1", "2")} in x",
            left
        );
    }

    private ImplicitProblem Transcendental()
    {
        var value = OneOf("0", "0", "1");
        var y = $"y - {value}";
        var left = OneOf(
            $"{y} - x ({Constant()} + {Small(y)})",
            $"{Small(y)} + {Number()} ({y}) - {Small("x")}",
            $"{Small(y)} - {Small($"{Number()} x")}",
            $"{Small($"x + {y}")} + {Constant()} x y",
            $"{y} - {Number()} x exp({Constant()} ({y}))"
        );
        return new("implicit", $"series {left} = 0, y(0) = {value}, branch 1 in x", left);
    }

    private ImplicitProblem Inverse()
    {
        var point = OneOf("0", "0", "1");
        var small = Small($"{Constant()} (@ - {point})");
        var function =
            $"{OneOf("0", "0", "2")} + "
            + OneOf(small, $"(@ - {point}) {small}", $"{small} + {Number()} (@ - {point})", $"{small} (1 + @)^2");
        return new(
            "inverse",
            $"inverse {function.Replace('@', 'x')} at {point} in x",
            $"{function.Replace('@', 'y')} - x"
        );
    }

    private PadeProblem Pade()
    {
        var function = OneOf(
            Composition(),
            Small("x^2"),
            $"1 + {Small("x^3")}",
            $"1/{Small("x")}",
            $"(1 + {Constant()} x)/(2 - x^2)"
        );
        return new(function, random.Next(5), random.Next(5));
    }

    private string Composition()
    {
        var inner = random.Next(6) == 0 ? $"{Number()} x ln(x)" : Small($"{Constant()} {OneOf("x", "x", "x^2")}");
        var outer = OneOf(
            "exp(#)",
            "1/(1 - #)",
            "ln(1 + #)",
            "sqrt(4 + #)",
            "cos(#)",
            "#^3",
            "#^(-2)",
            "(1 + #)^b",
            "x exp(-#)/(1 - x)",
            "besselk(0, #)",
            "ellipk(1 - #^2)",
            "hyper([1/3, 2/3], [2], 1 - x) + #"
        );
        return outer.Replace("#", $"({inner})", StringComparison.Ordinal);
    }
}
