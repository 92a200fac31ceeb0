namespace Fps.Hunt;

/// <summary>Makes the problem that a seed stands for.</summary>
internal static class Problems
{
    private static readonly string[] Verbs =
    [
        "series", "fourier", "solve", "chebyshev", "series", "sine", "legendre", "fourier", "hermite", "solve", "series", "cosine",
        "laguerre", "fourier", "gegenbauer", "series", "jacobi", "solve", "chebyshevu", "neumann",
    ];

    public static Problem Of(int seed)
    {
        // Generators with neighbouring seeds start alike, so the seed is scattered first.
        var scattered = (ulong)seed * 0x9E3779B97F4A7C15;
        var random = new Random((int)(((scattered ^ (scattered >> 29)) * 0xBF58476D1CE4E5B9) >> 33));
        var grammar = new Grammar(random, hasParameters: random.Next(5) < 2);
        var problem = Draw(Verbs[seed % Verbs.Length], grammar);
        if (problem.Parameters is not ["a", ..] || grammar.Next(3) == 0)
        {
            return problem;
        }

        return problem with { Assumption = grammar.Expand(problem.Parameters.Count > 1 ? "{assuming2}" : "{assuming}") };
    }

    private static Problem Draw(string verb, Grammar grammar)
    {
        string Text(string template) => grammar.Expand(template);
        string Span() => grammar.Next(3) == 0 ? Text("{span}") : "-1, 1";
        return verb switch
        {
            "series" => new LocalProblem(verb, Text("{power}"), Text("{place}")),
            "neumann" => new LocalProblem(verb, Text("{neumann}"), "0"),
            "fourier" or "sine" or "cosine" => grammar.Next(2) == 0
                ? new WaveProblem(verb, Text("{circle}"), Text(verb == "fourier" ? "{turn}" : "{half}"))
                : new WaveProblem(verb, Text("{line}"), Text("{span}")),
            "hermite" => new PolynomialProblem(verb, [], Text("{unbounded}"), null),
            "laguerre" => new PolynomialProblem(verb, [Text(grammar.OneOf("0", "{weight}"))], Text("{unbounded}"), null),
            "gegenbauer" => new PolynomialProblem(verb, [Text("{lambda}")], Text("{bounded}"), Span()),
            "jacobi" => new PolynomialProblem(verb, [Text("{weight}"), Text("{weight}")], Text("{bounded}"), Span()),
            "solve" => Recurrence(grammar),
            _ => new PolynomialProblem(verb, [], Text("{bounded}"), Span()),
        };
    }

    private static SequenceProblem Recurrence(Grammar grammar)
    {
        var (u, v) = (grammar.Expand("{c}"), grammar.Expand("{r}"));
        var (f, g) = (grammar.Expand("{factor}"), grammar.Expand(grammar.OneOf("{r}", "(n+{m})", "(n-{k})")));
        string[] coefficients = grammar.OneOf<string[]>(
            ["{factor}", "{leading}"],
            ["{factor}", "{leading}"],
            [$"(-{u})", "1"],
            ["{factor}", "0", "{leading}"],
            ["{c}", "{r}", "1"],
            [$"{u}*{v}", $"(-{u}-{v})", "1"],
            [$"{u}^2", $"(-2*{u})", "1"],
            ["{r}", grammar.OneOf("0", "1", "(-1)"), grammar.OneOf("0", "0", "1"), "1"],

            // (S − f)(S − g) has a hypergeometric solution, and a second one that is a sum.
            [$"{f}*{g}", $"(-{f}-{g.Replace("(n", "(n+1", StringComparison.Ordinal)})", "1"]);
        var force = grammar.OneOf("0", "0", "0", "{force}", "{force}", "{force}", $"{u}^n", $"n*{v}^n");
        return new(
            [.. coefficients.Select(grammar.Expand)],
            grammar.Expand(force),
            Lag: grammar.OneOf(0, 0, 0, 1, coefficients.Length - 1),
            Start: grammar.OneOf(0, 0, 0, 1, 1, 3, -2),
            [.. coefficients.Skip(1).Select(_ => grammar.Expand("{value}"))],
            Spare: grammar.OneOf(null, grammar.Expand("{value}"), "1"));
    }
}
