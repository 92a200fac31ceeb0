using System.Globalization;

namespace Fps.Hunt;

/// <summary>Makes boundary problems: rods, strings, discs and balls in time, and potentials in two variables.</summary>
internal sealed class SeparationFamily(Random random)
{
    private const int LastIndex = 30;

    public static Problem Of(int seed, Random random) =>
        seed % 5 < 3 ? new SeparationFamily(random).InTime() : new SeparationFamily(random).Potential();

    /// <summary>The solution as it is printed, with each sum written out to its first terms.</summary>
    public static Expr? Written(MathObject result)
    {
        static Expr Unrolled(Expr part) =>
            part
                is BinderExpr
                {
                    Kind: Binder.Sum,
                    Children: [var body, _, NumberExpr { Value.AsInt32: int low }, var high]
                } sum
                ? Expr.Sum(
                    Enumerable
                        .Range(low, ((high as NumberExpr)?.Value.AsInt32 ?? LastIndex) - low + 1)
                        .Select(n => Unrolled(body.Replace(sum.Variable, n)))
                )
                : part.Map(Unrolled);
        return Answer.Read(((PdeSolution)result).Solution) is { } series ? Unrolled(series) : null;
    }

    public static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The conditions of an axis, with the arguments of u as a function of its point.</summary>
    public static IEnumerable<string> Conditions(GridAxis axis, Func<string, string> arguments)
    {
        foreach (var (sign, point, end) in new[] { ("-", axis.From, axis.Low), ("", axis.To, axis.High) })
        {
            var at = arguments(Text(point));
            if (end is not null)
            {
                yield return end.Rate is double rate
                    ? $"{sign}u_{axis.Name}({at}) + ({Text(rate)})*u({at}) = {end.Data}"
                    : $"u({at}) = {end.Data}";
            }
        }
    }

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Profile(string name) =>
        OneOf(
                "1",
                "#",
                "#^2",
                "2 - #^3",
                "exp(#)",
                "cos(#)",
                "sin(pi*#)",
                "#*cos(3*#)",
                "abs(# - 3/4)",
                "piecewise((1, # < 4/3), (0, true))",
                "0"
            )
            .Replace("#", name, StringComparison.Ordinal);

    private GridEnd End(string data, bool mayGain) =>
        new(OneOf<double?>(null, null, 0, 0, 1, 0.5, mayGain ? OneOf(-1, -0.5, -2) : 3), data);

    private RodProblem InTime()
    {
        string Data() => OneOf("0", "0", "0", "1", "-2", "t", "sin(2*t)", "exp(-t)");
        var dimension = OneOf(1, 1, 1, 1, 2, 3, 3);
        var drift = dimension == 1 ? OneOf(0, 0, 0, 1, -2) : 0;
        var from = dimension == 1 ? OneOf(0, 0, -1, 0.5) : OneOf(0, 0, 0.5);
        var axis = new GridAxis(
            "x",
            from,
            from + OneOf(1, 2),
            x => Math.Pow(x, dimension - 1) * Math.Exp(drift * x),
            dimension > 1 && from == 0 ? null : End(Data(), mayGain: dimension != 2),
            End(Data(), mayGain: dimension != 2)
        );
        string Shape() =>
            dimension == 2 ? OneOf("1", "x^2", "1 - x^4", "piecewise((1, x < 3/4), (0, true))", "0") : Profile("x");
        var laplacian = dimension == 1 ? $"u_xx + ({drift})*u_x" : $"u_xx + {dimension - 1}*u_x/x";
        return new(axis, laplacian, OneOf("1", "1/4", "a"), OneOf(0, 0, 0, 1, -3), Shape())
        {
            Velocity = OneOf(null, Shape()),
            Damping = OneOf(0, 0, 1, 8),
            Source = OneOf("0", "0", Shape()),
            Forcing = OneOf("1", "1", "t", "cos(pi*t)", "exp(-t)"),
        };
    }

    private PlateProblem Potential()
    {
        var shape = OneOf("rectangle", "rectangle", "disc", "sector", "ball");
        string Data(string name) => OneOf("0", Profile(name));
        if (shape == "rectangle")
        {
            var x = new GridAxis(
                "x",
                0,
                OneOf(1, 2),
                _ => 1,
                End(Data("y"), mayGain: false),
                End(Data("y"), mayGain: false)
            );
            var y = new GridAxis(
                "y",
                OneOf(0, -1),
                1,
                _ => 1,
                new(OneOf<double?>(null, 1), Data("x")),
                End(Data("x"), mayGain: false)
            );
            return new(x, y, "u_xx + u_yy", OneOf("0", "0", Profile("x")), OneOf("1", Profile("y")), OneOf(0, 0, 2));
        }

        string Rim() => shape == "ball" ? OneOf("1", "cos(y)^3", "sin(y)^2", "cos(2*y)", "abs(cos(y))") : Profile("y");
        var inner = OneOf(0, 0, 0.5);
        var radius = new GridAxis(
            "x",
            inner,
            OneOf(1, 2),
            r => shape == "ball" ? r * r : r,
            inner == 0 ? null : End(Rim(), mayGain: false),
            new(OneOf<double?>(null, 2), Rim())
        );
        var angle = shape switch
        {
            "disc" => new GridAxis("y", -Math.PI, Math.PI, _ => 1, null, null) { IsPeriodic = true },
            "ball" => new GridAxis("y", 0, Math.PI, Math.Sin, null, null),
            _ => new GridAxis(
                "y",
                0,
                OneOf(1, 2),
                _ => 1,
                new(OneOf<double?>(null, 0), OneOf("0", "1", "x")),
                new(null, OneOf("0", "x^2"))
            ),
        };
        var laplacian = shape == "ball" ? "u_xx + 2*u_x/x + (u_yy + cot(y)*u_y)/x^2" : "u_xx + u_x/x + u_yy/x^2";
        return new(
            radius,
            angle,
            laplacian,
            OneOf("0", "0", "1", "x"),
            shape == "ball" ? OneOf("1", "cos(y)") : OneOf("1", "sin(y)"),
            0
        )
        {
            IsPolar = true,
        };
    }
}
