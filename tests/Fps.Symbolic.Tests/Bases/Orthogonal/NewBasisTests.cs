using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Language;

namespace Fps.Tests.Bases;

/// <summary>A basis that Fps does not have is one class and one line in the table of verbs; everything else follows.</summary>
public class NewBasisTests
{
    private static readonly Verb TableLine = BasisVerbs.Bounded(
        "chebyshevv",
        "",
        "Chebyshev polynomials of the third kind",
        "chebyshevv exp(x)",
        _ => new Basis(new ChebyshevVFamily())
    );

    // With x = cos θ, c(n) is the sum of the Fourier coefficients of f(cos θ) at n and n + 1.
    [TestCase("x", "piecewise((1/2, n <= 1))")]
    [TestCase("exp(x)", "besseli(n, 1) + besseli(n + 1, 1)")]
    [TestCase("1/(5 - 4x)", "1/2^(n + 1)")]
    [TestCase("sign(x)", "piecewise((2/pi, n == 0), (2 sin(n pi/2)/(n pi) + 2 cos(n pi/2)/((n + 1) pi), true))")]
    public void ItHasCheckedFormulas(string function, string expected)
    {
        var series = (Series)Run($"chebyshevv {function}");
        Assert.That(series.Evidence, Is.EqualTo(Evidence.Checked));
        foreach (var n in Enumerable.Range(0, 9))
        {
            var found = BallEvaluator.AtIndex(series.Coefficient!, new("n"), n, bits: 60);
            Assert.That(found.Overlaps(BallEvaluator.AtIndex(Expr.Parse(expected), new("n"), n, bits: 60)), $"c({n})");
        }
    }

    [TestCase("recurrence chebyshevv exp(x)", typeof(Recurrence))]
    [TestCase("solve recurrence chebyshevv 1/(5 - 4x)", typeof(Sequence))]
    [TestCase("steps chebyshevv exp(x) on [0, 3]", typeof(Derivation))]
    [TestCase("terms (chebyshevv tan(x)) 4 digits 20", typeof(TermTable))]
    [TestCase("truncate (chebyshevv exp(x)) tolerance 1e-8", typeof(Truncation))]
    [TestCase("plot chebyshevv abs(x)", typeof(Plot))]
    [TestCase("check (chebyshevv 1/(5 - 4x)) = 1/2^(n + 1)", typeof(CheckResult))]
    public void TheOtherVerbsTakeIt(string statement, Type kind) => Assert.That(Run(statement), Is.TypeOf(kind));

    private static object Run(string statement)
    {
        var result = new Session([.. VerbTable.All, TableLine]).Run(statement);
        return result.Value ?? throw new AssertionException(result.ToString());
    }

    /// <summary>V_n(cos θ) = cos((n + 1/2)θ)/cos(θ/2).</summary>
    private sealed class ChebyshevVFamily : OrthogonalFamily
    {
        public override string Name => "Chebyshev polynomials of the third kind";

        public override (Expr Left, Expr Right) EndExponents => (Half, -Half);

        public override Expr Function(Expr n, Expr x) =>
            Expr.Call("chebyshevu", n, x) - Expr.Call("chebyshevu", n - 1, x);

        public override Expr Weight(Expr x) => (1 + x).Sqrt() / (1 - x).Sqrt();

        public override FamilyRules Rules(ConstantField field)
        {
            var half = RationalFunction.One / 2;
            var identity = Rule.Band(0, 1, 0);
            var timesX = new Rule(Rule.Band(half, 0, half)) { AtZero = new(Rule.Band(0, half, half)) };
            var antiderivative = Rule.Band(-half / N, -half / (N * (N + 1)), half / (N + 1));
            return new(timesX, new Rule(antiderivative, identity) { AtZero = new(Rule.Band(0, 0, half), identity) });
        }

        protected override Expr GeneralNorm(Expr n) => ConstantExpr.Pi;
    }
}
