namespace Fps.Hunt;

/// <summary>Makes problems whose functions hide something between samples: a spike, a pulse, a pole, or a distant bump.</summary>
internal static class NarrowFeatures
{
    public static Problem Of(int seed, Random random) =>
        seed % 3 == 0
            ? Period(new(random, hasParameters: random.Next(5) == 0))
            : Truncation(new(random, hasParameters: false));

    private static PeriodProblem Period(Grammar grammar)
    {
        var place = grammar.OneOf("1/3", "1", "5/7", "2");
        var width = grammar.OneOf("1/10", "1/1000", "1/100000");
        var repeating = grammar.OneOf(
            "{periodic}",
            "{step}({wave}({k}*x))",
            "abs(sin({k}*x))+abs(cos({k}*x))",
            "{wave}({r}*x)^{m}+{wave}({k}*x)^2",
            "{wave}({k}*x)*{wave}({k}*x+{phase})",
            "max({wave}({k}*x), {wave}({k}*x+{phase}))",
            "mod(x, {k}*pi)+mod(x+pi/{k}, pi)",
            "x/pi-floor(x/pi+{r})",
            "(-1)^floor({k}*x/pi)*{wave}(x)",
            "{entire}({wave}(x))+{entire}(-{wave}(x))"
        );
        var (hidden, feature) = grammar.OneOf(
            ("0", "0"),
            ("0", "0"),
            ($"piecewise((1, abs(mod(x, {{k}}*2*pi)-{place}) < {width}), (0, true))", place),
            ($"heaviside({width}-mod(x-{place}, {{k}}*pi))", place),
            ("piecewise((1, cos(x/{k}) > 9999/10000), (0, true))", "0"),
            ($"piecewise((1, abs(x-100) < {width}), (0, true))", "100"),
            ("exp(-(x-1000)^2)", "1000")
        );
        return new(grammar.OneOf("fourier", "fourier", "thde"), grammar.Expand($"{repeating}+{hidden}"), feature);
    }

    private static TruncationProblem Truncation(Grammar grammar)
    {
        var (verb, domain, interval) = grammar.OneOf(
            ("series", "", "-1/2, 3/4"),
            ("series", "", "0, 1"),
            ("neumann", "", "-1, 2"),
            ("fourier", "-1, 1", "-1, 1"),
            ("fourier", "-pi, pi", "0, 1"),
            ("sine", "0, 1", "0, 1"),
            ("cosine", "0, pi", "0, pi"),
            ("chebyshev", "-1, 1", "-1, 1"),
            ("chebyshev", "0, 3", "1/10, 2"),
            ("chebyshevu", "-1, 1", "-1, 1"),
            ("legendre", "-1, 1", "-1, 5/4"),
            ("gegenbauer({lambda})", "-1, 1", "-1, 1"),
            ("jacobi({weight}, {weight})", "0, 1", "0, 1"),
            ("hermite", "", "-2, 3"),
            ("laguerre({weight})", "", "0, 4")
        );
        var isLocal = verb is "series" or "neumann";
        var place = grammar.OneOf("1/3", "2/7", "5/8", "1/sqrt(2)");
        var sharpness = grammar.OneOf("10^2", "10^4", "10^6", "10^10");
        var height = grammar.OneOf("1", "(-1)", "1/1000", "10^(-9)");
        var smooth = grammar.OneOf("{wave}({k}*x)", "exp(-x/{k})", "x^{m}", "1/(4+x^2)", "sin({k}*x)/x", "erf(x)", "0");
        var (hidden, isBounded) = grammar.OneOf<(string, bool?)>(
            ("0", true),
            ($"{height}/(1+{sharpness}*(x-{place})^2)", true),
            ($"{height}/(1+{sharpness}*(x-{place})^2)", true),
            ($"{height}*exp(-{sharpness}*(x-{place})^2)", true),
            ($"piecewise(({height}, abs(x-{place}) < 1/{sharpness}), (0, true))", true),
            ($"{height}*max(0, 1-{sharpness}*abs(x-{place}))", true),
            ($"{height}*abs(x-{place})^{grammar.OneOf("(1/2)", "1", "(1/3)")}", true),
            (isLocal ? $"{height}/(x-{place})" : $"{height}*ln(abs(x-{place}))", false),
            (isLocal ? "{regular}" : "{finite}", null)
        );
        var function = grammar.Expand($"{smooth}+{hidden}");
        var series = $"{grammar.Expand(verb)} {function}{(domain.Length > 0 ? $" on [{domain}]" : "")} in x";
        var request = grammar.OneOf(
            "terms 0",
            "terms 3",
            "terms 12",
            "terms 30",
            "tolerance 0.5",
            "tolerance 0.01",
            "tolerance 1e-7",
            "tolerance 1e-12"
        );
        return new(series, function, request, interval, place) { IsBounded = isBounded };
    }
}
