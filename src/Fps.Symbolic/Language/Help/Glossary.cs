using Fps.Expressions;

namespace Fps.Language;

/// <summary>The help on the words of formulas.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, string> CircularNames = new()
    {
        ["sin"] = "sine",
        ["cos"] = "cosine",
        ["tan"] = "tangent",
        ["cot"] = "cotangent",
        ["sec"] = "secant",
        ["csc"] = "cosecant",
    };

    private static readonly (string Usage, string Summary)[] Described =
    [
        .. CircularNames.SelectMany(pair =>
            new[]
            {
                ($"{pair.Key}(x)", $"The {pair.Value}."),
                ($"{pair.Key}h(x)", $"The hyperbolic {pair.Value}."),
                ($"a{pair.Key}(x)", $"The inverse {pair.Value}."),
                ($"a{pair.Key}h(x)", $"The inverse hyperbolic {pair.Value}."),
            }
        ),
        ("arccoth(x)", "The inverse hyperbolic cotangent."),
        ("arccsch(x)", "The inverse hyperbolic cosecant."),
        ("exp(x)", "The exponential function."),
        ("ln(x)", "The natural logarithm."),
        ("log2(x)", "The logarithm to base 2."),
        ("log10(x)", "The logarithm to base 10."),
        ("sqrt(x)", "The principal square root."),
        ("cbrt(x)", "The principal cube root, which is not real for x < 0."),
        ("sinc(x)", "sin(x)/x, without a factor pi."),
        ("abs(x)", "The absolute value, also written |x|."),
        ("sign(x)", "The sign: -1, 0 or 1."),
        ("floor(x)", "The greatest integer that is at most x."),
        ("ceil(x)", "The least integer that is at least x."),
        ("dirac(x)", "Dirac's delta, in a Fourier, sine or cosine series."),
        ("heaviside(x)", "The step from 0 to 1, with the value 1/2 at 0."),
        ("mod(x, m)", "The remainder x - m floor(x/m)."),
        ("min(x, y)", "The least of two or more values."),
        ("max(x, y)", "The greatest of two or more values."),
        ("re(z)", "The real part."),
        ("im(z)", "The imaginary part."),
        ("conj(z)", "The complex conjugate."),
        ("gamma(x)", "The Gamma function."),
        ("uppergamma(a, x)", "The upper incomplete Gamma function."),
        ("digamma(x)", "The logarithmic derivative of the Gamma function."),
        ("polygamma(m, x)", "The m-th derivative of the digamma function."),
        ("factorial(n)", "The factorial, also written n!."),
        ("factorial2(n)", "The double factorial n (n - 2) (n - 4) …"),
        ("binomial(n, k)", "The binomial coefficient."),
        ("pochhammer(a, n)", "The rising factorial a (a + 1) … (a + n - 1)."),
        ("harmonic(n)", "The sum of 1/k for k from 1 to n; harmonic(n, m) sums 1/k^m."),
        ("fibonacci(n)", "The Fibonacci number."),
        ("stirling1(n, k)", "The signed Stirling number of the first kind."),
        ("stirling2(n, k)", "The Stirling number of the second kind."),
        ("bernoulli(n)", "The Bernoulli number."),
        ("euler(n)", "The Euler number."),
        ("erf(x)", "The error function."),
        ("erfc(x)", "The complementary error function."),
        ("erfi(x)", "The imaginary error function."),
        ("Si(x)", "The sine integral."),
        ("Ci(x)", "The cosine integral."),
        ("Shi(x)", "The hyperbolic sine integral."),
        ("Chi(x)", "The hyperbolic cosine integral."),
        ("Ei(x)", "The exponential integral."),
        ("fresnels(x)", "The integral of sin(pi t^2/2) from 0 to x."),
        ("fresnelc(x)", "The integral of cos(pi t^2/2) from 0 to x."),
        ("ellipk(m)", "The complete elliptic integral of the first kind, with parameter m = k^2."),
        ("ellipe(m)", "The complete elliptic integral of the second kind, with parameter m = k^2."),
        ("besselj(n, x)", "The Bessel function of the first kind."),
        ("bessely(n, x)", "The Bessel function of the second kind."),
        ("besseli(n, x)", "The modified Bessel function of the first kind."),
        ("besselk(n, x)", "The modified Bessel function of the second kind."),
        ("besseljzero(v, n)", "The n-th positive zero of besselj(v, x), for v >= 0."),
        (
            "dinizero(v, h, n)",
            "The n-th positive root of x J'(x) + h J(x), where J has the order v >= 0 and v + h > 0."
        ),
        (
            "robinroot(a, b, n)",
            "The square root of the n-th eigenvalue of -X'' with X'(0) = a X(0) and X'(1) = -b X(1); without a, X(0) = 0."
        ),
        ("airyai(x)", "The Airy function Ai."),
        ("airybi(x)", "The Airy function Bi."),
        ("polylog(s, z)", "The polylogarithm, the sum of z^k/k^s for k from 1."),
        ("lerchphi(z, s, a)", "The Lerch transcendent, the sum of z^k/(k + a)^s for k from 0."),
        ("zeta(s)", "The Riemann zeta function; zeta(s, a) is that of Hurwitz."),
        ("lambertw(x)", "The principal solution w of w exp(w) = x."),
        ("hyper([a, b], [c], z)", "The hypergeometric series with these upper and lower parameters."),
        ("legendrep(n, x)", "The Legendre polynomial."),
        ("chebyshevt(n, x)", "The Chebyshev polynomial of the first kind."),
        ("chebyshevu(n, x)", "The Chebyshev polynomial of the second kind."),
        ("hermiteh(n, x)", "The Hermite polynomial for the weight exp(-x^2)."),
        ("gegenbauer(n, l, x)", "The Gegenbauer polynomial."),
        ("jacobi(n, a, b, x)", "The Jacobi polynomial."),
        ("laguerrel(n, a, x)", "The generalised Laguerre polynomial."),
        ("sum(1/k, k, 1, n)", "The sum of a term over an index, between two limits."),
        ("product(2k + 1, k, 1, n)", "The product of a factor over an index, between two limits."),
        ("integral(exp(-t^2), t, 0, x)", "The integral over a variable, between two limits."),
        ("rootsum(z^n, z, z^3 - z - 1)", "The sum of a term over all roots of a polynomial."),
        ("rootof(z^3 - z - 1, z, 1.3)", "The root of a polynomial that is nearest to a point."),
        ("piecewise((0, x < 0), (x, true))", "The value of the first case whose condition holds, and 0 if none does."),
    ];

    public static ImmutableArray<HelpTopic> Functions { get; } = [.. FunctionNames.All.Select(Function)];

    public static ImmutableArray<HelpTopic> Constants { get; } =
    [
        Constant("pi", "The ratio of a circle's circumference to its diameter."),
        Constant("e", "The base of the natural logarithm."),
        Constant("i", "The imaginary unit."),
        Constant("inf", "Infinity, as a point of expansion or a limit."),
        Constant("eulergamma", "Euler's constant, 0.5772…"),
        Constant("catalan", "Catalan's constant, 0.9159…"),
    ];

    private static HelpTopic Constant(string name, string summary) => new(name, WordKind.Constant, name, summary);

    // A function that is not described above still gets its place in the lists.
    private static HelpTopic Function(string name)
    {
        var known = KnownFunctions.Find(name);
        var arguments = string.Join(", ", "abcd".Take((known?.ArgumentCount.Least ?? 1) - 1).Append('x'));
        var (usage, summary) = Described.FirstOrDefault(
            entry => entry.Usage.StartsWith($"{name}(", StringComparison.Ordinal),
            (Usage: $"{name}({arguments})", Summary: "A known function.")
        );
        return new(
            name,
            WordKind.Function,
            usage,
            known?.Aliases is [_, ..] aliases ? $"{summary} Also named {string.Join(", ", aliases)}." : summary
        );
    }
}
