using Fps.Expressions;

namespace Fps.Tests.Expressions;

public class ParserTests
{
    [Test]
    public void FollowsThePrecedenceOfArithmetic()
    {
        Expr x = new SymbolExpr("x"),
            y = new SymbolExpr("y");
        Assert.That(Expr.Parse("-x^2 + 3*y/x - 1"), Is.EqualTo(-x.Pow(2) + 3 * y / x - 1));
        Assert.That(Expr.Parse("x^y^-2"), Is.EqualTo(x.Pow(y.Pow(-2))));
        Assert.That(Expr.Parse("x/y/2"), Is.EqualTo(x / (2 * y)));
        Assert.That(Expr.Parse("2^x!"), Is.EqualTo(((Expr)2).Pow(Expr.Call("factorial", x))));
    }

    [TestCase("2pi/5", "2*pi/5")]
    [TestCase("(n-1) S^2 + 2n(n+1)", "(n - 1)*S^2 + 2*n*(n + 1)")]
    [TestCase("cos(5t) ln(2 + cos 5t)", "cos(5*t)*ln(2 + cos(5*t))")]
    [TestCase("t sin t cos t", "t*sin(t)*cos(t)")]
    [TestCase("sin x/x", "sin(x)/x")]
    [TestCase("sin x^2 (1 + x)", "sin(x^2)*(1 + x)")]
    [TestCase("cos t e^t", "cos(t)*exp(t)")]
    [TestCase("ln cos x", "ln(cos(x))")]
    [TestCase("sin^2(x) + cos² x + tan^n x", "sin(x)^2 + cos(x)^2 + tan(x)^n")]
    [TestCase("||t| - 1| |t|", "abs(abs(t) - 1)*abs(t)")]
    [TestCase("ln|t|", "ln(abs(t))")]
    [TestCase("n! 2^n (2n-1)!!", "factorial(n)*2^n*factorial2(2*n - 1)")]
    [TestCase("e ^ x + x**3.5 + .25 + 1.5e-3", "exp(x) + x^(7/2) + 503/2000")]
    [TestCase("1/2 x", "x/2")]
    [TestCase("log(b, x) + log x", "ln(x)/ln(b) + ln(x)")]
    [TestCase("arctan(x) + cotan(x) + cosec(x) + sgn(x)", "atan(x) + cot(x) + csc(x) + sign(x)")]
    [TestCase("Sin[x] + Abs(%pi I) + Γ(x) + γ(x + 1)", "sin(x) + abs(pi*i) + gamma(x) + gamma*(x + 1)")]
    [TestCase("[-∞, +oo]", "[-inf, inf]")]
    [TestCase("2πt − √3·θ²\u00A0+ √(x)^3 + x⁻¹ + ρ₁", "2*pi*t - sqrt(3)*theta^2 + x^(3/2) + 1/x + rho_1")]
    [TestCase("0 < r ≤ 1 or r = 2 and r ≠ a", "(0 < r and r <= 1) or (r == 2 and r != a)")]
    [TestCase("sum(i^2, i, 1, n) + i", "sum(i^2, i, 1, n) + i")]
    [TestCase("piecewise((hyper([], [1], z), n > 0), (1, true))", "piecewise((hyper([], [1], z), n > 0), (1, true))")]
    [TestCase(@"\frac12 x + \frac\pi2 + \sqrt2 \left[ 1 + x \right]^2", "x/2 + pi/2 + sqrt(2)*(1 + x)^2")]
    [TestCase(@"re^{i\theta} + \sin^2x + \sin\frac{x}{2}\cos{x}", "r*exp(i*theta) + sin(x)^2 + sin(x/2)*cos(x)")]
    [TestCase(@"\theta(\pi - \theta) + \mathrm{rate}\,x_{0}", "theta*(pi - theta) + rate*x_0")]
    [TestCase(
        @"\int_0^1 \frac{dt}{1+t} t + \int_0^1 \int_0^y xy\,dx\,\mathrm{d}y",
        "integral(1/(1 + t), t, 0, 1)*t + integral(integral(x*y, x, 0, y), y, 0, 1)"
    )]
    [TestCase(@"\sum_{i \ge 1} x^i + \sum_{z^3 - z - 1 = 0} z^n", "sum(x^i, i, 1, inf) + rootsum(z^n, z, z^3 - z - 1)")]
    [TestCase(@"n \equiv 1 \pmod{3} \land a \notin \mathbb{Z}", "mod(n, 3) == 1 and mod(a, 1) != 0")]
    [TestCase(
        @"HypergeometricPFQ[{a}, {}, \[Theta]] + Gamma[a, x] + 1.5*^-3",
        "hyper([a], [], theta) + uppergamma(a, x) + 3/2000"
    )]
    [TestCase("UnitStep[x] + unit_step(x)", "piecewise((1, x >= 0), (0, true)) + piecewise((1, x > 0), (0, true))")]
    [TestCase("%gamma + integrate(t, t, 0, x) + psi[1](x)$", "eulergamma + integral(t, t, 0, x) + polygamma(1, x)")]
    [TestCase("𝑠𝑖𝑛 𝑥 + ½ 𝜋 + ∛x + ２（ｘ＋１）", "sin(x) + pi/2 + x^(1/3) + 2*(x + 1)")]
    [TestCase(
        @"\left\{\begin{array}{ll} \frac x2 & \text{if $x>0$} \\ 0 & \text{otherwise.} \end{array}\right.",
        "piecewise((x/2, x > 0), (0, true))"
    )]
    public void ReadsWhatPeopleType(string typed, string meant) =>
        Assert.That(Expr.Parse(typed).ToString(), Is.EqualTo(meant));

    [TestCase("1 + sinn(x)", "sinn", "Did you mean 'sin'?")]
    [TestCase("sqtr(x)", "sqtr", "Did you mean 'sqrt'?")]
    [TestCase("foo(x)", "foo", "Unknown function")]
    [TestCase("2 + cos5t", "cos5t", "cos(5t)")]
    [TestCase("1 + sin(x, y)", "sin(x, y)", "takes 1 argument, not 2")]
    [TestCase("besselj(x)", "besselj(x)", "takes 2 arguments, not 1")]
    [TestCase("2 + sin", "sin", "needs an argument")]
    [TestCase("x + (1 + x", "(", "never closed")]
    [TestCase("x + 1)", ")", "closes nothing")]
    [TestCase("(x + 1]", "]", "')' is needed")]
    [TestCase("x/(2 - 2)", "(2 - 2)", "Division by zero")]
    [TestCase("1/2x", "/2x", "ambiguous")]
    [TestCase("e^2x", "2x", "ambiguous")]
    [TestCase("cos 2*t", "cos 2", "ambiguous")]
    [TestCase("sin^-1(x)", "sin^-1", "ambiguous")]
    [TestCase("0,5", ",", "point")]
    [TestCase("1 000", "000", "operator is missing")]
    [TestCase("x +", "+", "incomplete")]
    [TestCase("x $ y", "$", "Unexpected")]
    [TestCase("", "", "missing")]
    [TestCase("1 + (x < 1)", "(x < 1)", "value is needed")]
    [TestCase("piecewise((1, x))", "x", "condition")]
    [TestCase("hyper(1, [2], z)", "1", "list")]
    [TestCase("sum(k, 2, 0, n)", "sum", "its variable")]
    [TestCase("1e999999999999", "1e999999999999", "limit")]
    [TestCase("2½", "½", "operator is missing")]
    [TestCase("cos(npi)", "npi", "'n pi'")]
    [TestCase("T_0(1 - x)", "T_0", "ambiguous")]
    [TestCase(@"1 + \foo{x}", @"\foo", "Unknown LaTeX command")]
    [TestCase(@"\frac{d}{dx} x^2", @"\frac", "derivative")]
    [TestCase(@"x^{2e-3}", "2e-3", "ambiguous")]
    [TestCase(@"\pi sinn(x)", "sinn", "Did you mean 'sin'?")]
    [TestCase(@"\int_0^1 1 + t\,dt", @"\int", "written as")]
    [TestCase(@"{}_2F_1(a; b; z)", "{}_2F_1", "written as")]
    [TestCase("cos(2k+1)t", "cos(2k+1)", "ambiguous")]
    public void NamesTheCauseAndPlaceOfAFault(string text, string atFault, string cause)
    {
        var error = Assert.Throws<InvalidInputException>(() => Expr.Parse(text))!;
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(text.Substring(error.Position!.Value, error.Length), Is.EqualTo(atFault));
    }

    [TestCase("(")]
    [TestCase("x^")]
    [TestCase("sin ")]
    [TestCase("sin^")]
    [TestCase("√")]
    [TestCase("!")]
    [TestCase("piecewise((")]
    [TestCase(@"\frac")]
    [TestCase(@"\sqrt{")]
    [TestCase(@"\sum_{k=0}^n ")]
    [TestCase(@"\log_")]
    public void RefusesDeepNesting(string level)
    {
        var text = "x " + string.Concat(Enumerable.Repeat(level, 5_000)) + "x";
        Assert.That(
            () => Expr.Parse(text),
            Throws.TypeOf<InvalidInputException>().With.Message.Contain("nested too deeply")
        );
    }

    [Test]
    public void ReadsASliceWithTheCallersNames()
    {
        var options = new ParseOptions { Lookup = name => name is "wave" or "k" ? Expr.Parse("cos t") : null };
        Assert.That(Parser.Parse("de wave (1 + t) on", 3..15, options), Is.EqualTo(Expr.Parse("cos(t)*(1 + t)")));
        Assert.That(Parser.Parse("sum(k, k, 0, k)", .., options), Is.EqualTo(Expr.Parse("sum(k, k, 0, cos t)")));
        Assert.That(
            Assert.Throws<InvalidInputException>(() => Parser.Parse("de 1/0 on", 3..6))!.Position,
            Is.EqualTo(5)
        );
    }

    [TestCase("a(n+1)", "n + 1")]
    [TestCase("a[n]", "n")]
    [TestCase("a_{n+1}", "n + 1")]
    [TestCase("a_n", "n")]
    [TestCase("a₀", "0")]
    public void ReadsTermsOfSequences(string text, string index) =>
        Assert.That(
            Parser.Parse(text, .., new() { Sequences = new HashSet<string> { "a" } }),
            Is.EqualTo(new IndexedExpr("a", index))
        );

    [Test]
    public void TokensKnowTheirDepthAndPosition()
    {
        var outer = Tokenizer.Split("f(a, b) on [0, 1], 2..3", ..).Where(token => token.Text is "on" or "," or "..");
        Assert.That(
            outer.Where(token => token.Depth == 0).Select(token => token.Position),
            Is.EqualTo(new[] { 8, 17, 20 })
        );
    }
}
