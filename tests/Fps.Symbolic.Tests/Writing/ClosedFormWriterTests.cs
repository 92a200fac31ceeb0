using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Writing;
using static Fps.Tests.Writing.SampleForms;

namespace Fps.Tests.Writing;

/// <summary>Classical series come out as tables print them. The terms are in the notation of <see cref="SampleForms.Terms"/>.</summary>
public class ClosedFormWriterTests
{
    [TestCase("(4k + 2sqrt(3))/(k^2 - 1) | sqrt(3) - 2", "2*(sqrt(3) - 2)^n*(2*n + sqrt(3))/(n^2 - 1)")]
    [TestCase("sinh(pi)/(pi (1 - i k)) | -1", "(-1)^n*sinh(pi)/(pi*(1 - i*n))")]
    [TestCase("sinh(pi)/(pi (1 - i k)) | -1; sinh(pi)/(pi (1 + i k)) | -1", "2*(-1)^n*sinh(pi)/(pi*(n^2 + 1))")]
    [TestCase("a sin(pi a)/(pi (a^2 - k^2)) | -1", "(-1)^n*a*sin(pi*a)/(pi*(a^2 - n^2))")]
    [TestCase("-i/(pi k) | exp(i a); i/(pi k) | exp(-i a)", "2*sin(n*a)/(pi*n)")]
    [TestCase("1 | exp(2i pi/3)", "exp(2*i*n*pi/3)")]
    [TestCase("1/(k + 1) | (4k + 2)/(k + 1)", "binomial(2*n, n)/(n + 1)")]
    [TestCase("1 | 27(k + 1/3)(k + 2/3)/(k + 1)^2", "factorial(3*n)/factorial(n)^3")]
    [TestCase("1 | 2/(2k + 3)", "2^n/factorial2(2*n + 1)")]
    [TestCase(
        "1 | (k + a)(k + b)/((k + c)(k + 1))",
        "pochhammer(a, n)*pochhammer(b, n)/(pochhammer(c, n)*factorial(n))"
    )]
    [TestCase("(k + 1)(k + 2)(k + 3)(k + 4)/24 | 1", "binomial(n + 4, 4)")]
    [TestCase("2 | 2; -1 | 1", "2^(n + 1) - 1")]
    [TestCase("1/sqrt(a^2 + 1) | 1", "1/sqrt(a^2 + 1)")]
    [TestCase("1/(a - k) | -1; 1/(a + k) | -1", "2*(-1)^n*a/(a^2 - n^2)")]
    [TestCase("1/3 | 1/3", "1/3^(n + 1)")]
    [TestCase("p/(p - q) | p; q/(q - p) | q", "(p^(n + 1) - q^(n + 1))/(p - q)")]
    [TestCase("roots k^2 - k - 1", "fibonacci(n)")]
    [TestCase("roots k^2 - k - 3", "(((1 + sqrt(13))/2)^n - ((1 - sqrt(13))/2)^n)/sqrt(13)")]
    [TestCase("roots k^2 - 2k + 5", "5^(n/2)*sin(n*atan(2))/2")]
    [TestCase("roots k^3 - k - 1", "rootsum(z^n/(3*z^2 - 1), z, z^3 - z - 1)")]
    [TestCase("1 | 1/((2k + 1)(2k + 2)) | 2 0; 1 | 1/((2k + 2)(2k + 3)) | 2 1", "1/factorial(n)")]
    public void WritesTerms(string terms, string expected)
    {
        var samples = new SampleForms();
        Assert.That(samples.Writer.WriteTerms(samples.Terms(terms), N).ToString(), Is.EqualTo(expected));
    }

    [TestCase(
        "cos",
        0,
        "-2/(pi k^2) | 1; 2/(pi k^2) | -1",
        "0: pi/2",
        "pi/2 - 4/pi*sum(cos((2*k + 1)*t)/(2*k + 1)^2, k, 0, inf)"
    )]
    [TestCase(
        "cos",
        0,
        "2/sqrt(3) | sqrt(3) - 2",
        "0: 1/sqrt(3)",
        "1/sqrt(3) + 2/sqrt(3)*sum((sqrt(3) - 2)^n*cos(n*t), n, 1, inf)"
    )]
    [TestCase("sin", 1, "-2/k | -1", "", "2*sum((-1)^(n + 1)*sin(n*t)/n, n, 1, inf)")]
    [TestCase("cos", 0, "4/k^2 | -1", "0: pi^2/3", "pi^2/3 + 4*sum((-1)^n*cos(n*t)/n^2, n, 1, inf)")]
    [TestCase(
        "cos",
        0,
        "2/(pi (1 - k^2)) | 1; 2/(pi (1 - k^2)) | -1",
        "0: 2/pi",
        "2/pi - 4/pi*sum(cos(2*k*t)/(4*k^2 - 1), k, 1, inf)"
    )]
    [TestCase(
        "x",
        0,
        "-i/2 | (1 + i)/(k + 1); i/2 | (1 - i)/(k + 1)",
        "",
        "sum(2^(n/2)*sin(n*pi/4)*x^n/factorial(n), n, 0, inf)"
    )]
    [TestCase("x", 0, "1 | -1/((2k + 2)(2k + 3)) | 2 1", "", "sum((-1)^k*x^(2*k + 1)/factorial(2*k + 1), k, 0, inf)")]
    [TestCase(
        "x",
        0,
        "1/(2k + 1) | (k + 1/2)/(k + 1) | 2 1",
        "",
        "sum(factorial(2*k)*x^(2*k + 1)/(4^k*(2*k + 1)*factorial(k)^2), k, 0, inf)"
    )]
    [TestCase(
        "x",
        0,
        "1/(2k^2) | (k + 1)/(k + 1/2) | 2 0",
        "",
        "sum(2^(2*k - 1)*factorial(k - 1)^2*x^(2*k)/factorial(2*k), k, 1, inf)"
    )]
    [TestCase("x", 0, "1 | (a - k)/(k + 1)", "", "sum(binomial(a, n)*x^n, n, 0, inf)")]
    [TestCase("x", -2, "1/((k + 1)(k + 2)) | 1/(k + 1)", "-2: 1, -1: 1", "sum(x^n/factorial(n + 2), n, -2, inf)")]
    public void WritesSeries(string basis, int start, string terms, string exceptions, string expected)
    {
        var samples = new SampleForms();
        var series = samples.Writer.WriteSeries(
            [(samples.Form(start, terms, exceptions), basis == "x" ? Power : Wave(basis))],
            N
        );
        Assert.That(series.ToString(), Is.EqualTo(expected));
    }

    [Test]
    public void JoinsCosinesAndSinesUnderOneSum()
    {
        var samples = new SampleForms();
        var (cosines, sines) = (samples.Form(0, "2/(k^2 + 1) | -1", "0: 1"), samples.Form(1, "-2k/(k^2 + 1) | -1"));
        Assert.That(
            samples.Writer.WriteSeries([(cosines, Wave("cos")), (sines, Wave("sin"))], N).ToString(),
            Is.EqualTo("1 + 2*sum((-1)^n*(cos(n*t) - n*sin(n*t))/(n^2 + 1), n, 1, inf)")
        );
    }

    [TestCase("i/k | -1", "-i/k | -1", "", "piecewise((0, n == 0), ((-1)^n*i/n, true))")]
    [TestCase("1 | 1/3", "1 | 1/3", "", "1/3^abs(n)")]
    [TestCase("i | 1/3", "-i | 1/3", "0: 0", "i*sign(n)/3^abs(n)")]
    [TestCase(
        "1/(k^2 - 1) | -1",
        "1/(k^2 - 1) | -1",
        "1: 1/4, -1: 1/4",
        "piecewise((1/4, abs(n) == 1), ((-1)^n/(n^2 - 1), true))"
    )]
    [TestCase("1 | 1/2", "", "-1: 2, -2: 4", "piecewise((1/2^n, n >= -2))")]
    [TestCase("1 | 1/(k + 1)", "1 | 1/2", "", "piecewise((1/factorial(n), n >= 0), (2^n, n <= -1))")]
    public void WritesBothSides(string upper, string lower, string exceptions, string expected)
    {
        var samples = new SampleForms();
        Assert.That(
            samples.Writer.Write(samples.TwoSided(upper, lower, exceptions), N).ToString(),
            Is.EqualTo(expected)
        );
    }

    [TestCase(1, "1/(k^2 - 1) | 1", "1: 1/4", "a(1) = 1/4\na(n) = 1/(n^2 - 1) for n >= 2")]
    [TestCase(1, "1/(k - 5) | 1", "5: 2", "a(5) = 2\na(n) = 1/(n - 5) for n >= 1, n != 5")]
    [TestCase(
        0,
        "1 | 1/(k + 1)",
        "0: 0, 1: 0, 2: 0",
        "a(n) = 0 for 0 <= n and n <= 2\na(n) = 1/factorial(n) for n >= 3"
    )]
    [TestCase(1, "1 | 3 | 2 1", "", "a(n) = 3^((n - 1)/2) for odd n >= 1\na(n) = 0 for all other n")]
    public void ShowsALineForEachCase(int start, string terms, string exceptions, string expected)
    {
        var (samples, page) = (new SampleForms(), new Page());
        samples.Writer.Show(page, "a", N, samples.Form(start, terms, exceptions));
        Assert.That(PlainText.Of(page), Is.EqualTo(expected));
    }

    [Test]
    public void NamesARootOnce()
    {
        var (samples, page) = (new SampleForms(), new Page());
        var plastic = samples.Terms("roots k^3 - k - 1").Single(term => term.Base.IsReal).Base;
        samples.Writer.Show(page, "a", N, Form(0, [new(Poly.X + plastic, plastic)], []));
        Assert.That(
            PlainText.Of(page),
            Is.EqualTo("    a(n) = rho^n*(n + rho) for n >= 0\nwhere rho ≈ 1.32472 is a root of z^3 - z - 1")
        );
    }

    [TestCase("true", "a/(a^2 - k^2) | -1", "a not an integer")]
    [TestCase("0 < a < 1", "a/(a^2 - k^2) | -1", "")]
    [TestCase("true", "1/(a^2 + k^2) | 1", "a != 0")]
    [TestCase("a > 0", "1/(a^2 + k^2) | 1", "")]
    [TestCase("true", "p/(p - q) | p; q/(q - p) | q", "p != q")]
    [TestCase("true", "1/sin(a) | 1", "sin(a) != 0")]
    [TestCase("true", "1 | (a - k)/(k + 1)", "")]
    [TestCase("true", "1 | (k + a)/(k + c)", "c > 0 or c not an integer")]
    [TestCase("c > 0", "1 | (k + a)/(k + c)", "")]
    public void StatesWhatTheParametersMustSatisfy(string assumption, string terms, string expected)
    {
        var samples = new SampleForms(assumption);
        var conditions = ParameterConditions.Of(samples.Field, [samples.Form(0, terms)]);
        Assert.That(PlainText.Of(new Page().Say([.. conditions])), Is.EqualTo(expected));
    }

    [Test]
    public void TypesetsANonInteger() =>
        Assert.That(
            new RelationExpr(Expr.Parse("mod(a, 1)"), Relation.NotEqual, 0).ToLatex(),
            Is.EqualTo(@"a \notin \mathbb{Z}")
        );
}
