using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class HuntTests
{
    private static readonly Sample NoParameters = new(new Dictionary<string, Fps.Numbers.Rational>());

    [Test]
    public void RandomStatementsAgreeWithIndependentNumerics()
    {
        var trials = Enumerable
            .Range(0, 256)
            .Select(seed => (Seed: seed, Problem: Problems.Of(seed)))
            .Select(trial =>
                (
                    trial.Seed,
                    trial.Problem.Statement,
                    Finding: Trial.Run(trial.Problem, trial.Seed, TimeSpan.FromSeconds(1))
                )
            )
            .ToList();
        Assert.That(trials.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(trials.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(180));
    }

    [Test]
    public void NoClauseOrTokenOfARandomStatementIsIgnored()
    {
        var trials = Enumerable.Range(0, 64).SelectMany(seed => InputTrial.Run(seed, TimeSpan.FromSeconds(1))).ToList();

        Assert.That(trials.Where(trial => trial.Finding.Outcome == Outcome.Fault), Is.Empty);
        Assert.That(trials.Count(trial => trial.Finding.Outcome == Outcome.Right), Is.GreaterThan(30));
    }

    [TestCase("series exp(x) at 0", false, true)]
    [TestCase("series exp(x) at 1", false, false)]
    [TestCase("series exp(x) k", true, true)]
    [TestCase("series exp(x) in z", true, false)]
    public void TheJudgeOfInputCatchesASilentChange(string changed, bool mustBeTold, bool isFault)
    {
        var finding = InputTrial.Judge(new Session().Run("series exp(x)"), new Session().Run(changed), mustBeTold);

        Assert.That(finding.Outcome, Is.EqualTo(isFault ? Outcome.Fault : Outcome.Right));
    }

    [Test]
    public void TheJudgesCatchTheAnswerToANearbyProblem()
    {
        Func<string, Problem>[] kinds =
        [
            change => new WaveProblem("fourier", $"abs(x) + {change} sin(7 pi x)", "-1, 1"),
            change => new WaveProblem("cosine", $"1/(2 + {change} + cos(x))", "0, pi"),
            change => new PolynomialProblem("jacobi", ["1/2", "2"], $"exp(x) + {change} x", "0, 3"),
            change => new PolynomialProblem("laguerre", ["0"], $"atan(x) + {change}", null),
            change => new LocalProblem("series", $"ln(-x) sqrt(1 + x) + {change} x^8", "0"),
            change => new LocalProblem("neumann", $"exp(x) + {change} x^9", "0"),
            change => new SequenceProblem(["(-2)", "1"], $"n + {change}", 0, 0, ["1"], null),
            change => new EquationProblem($"exp((1 + {change}) x) sqrt(x)", "2"),
            change => new EquationProblem($"(1 + {change}) asin(x)", null),
            change => new SolutionProblem([$"(x + {change} x^5)", "1", "x"], "exp(x)", "0", ["1"]),
            change => new ThdeProblem($"ln(2 + {change} + cos(x))", "0, 2pi"),
            change => new RecurrenceProblem(new PolynomialProblem("legendre", [], $"exp(x) + {change} x", null)),
            change => new DigitsProblem(new PolynomialProblem("chebyshev", [], $"tan(x) + {change}^9", null)),
            change => new DigitsProblem(new LocalProblem("series", $"exp(x) + {change}^9 x^2", "1")),
            change => new ParsevalProblem($"abs(x) + {change}", null, "-1, 1"),
            change => new PointProblem(new("fourier", $"x^2 + 100*{change}", "-1, 1"), "1"),
            change => new EvolutionProblem($"1 + {change}", "x", null, "0, 2", "insulated"),
            change => new EvolutionProblem("2", "x", $"1 + {change}", "0, 2", "periodic"),
            change => new BoundaryProblem("1", "2", "abs(x)", "-1, 1", [new(0, 0, "0"), new(1, 1, $"10*{change}")]),
        ];
        foreach (var kind in kinds)
        {
            var result = (MathObject)new Session().Run(kind("0").Statement).Value!;
            Assert.That(
                kind("0").Read(result).Judge(NoParameters).Outcome,
                Is.EqualTo(Outcome.Right),
                kind("0").Statement
            );
            Assert.That(
                kind("0.001").Read(result).Judge(NoParameters).Outcome,
                Is.EqualTo(Outcome.Fault),
                kind("0").Statement
            );
        }
    }

    [Test]
    public void TheHuntTriesTheEndOfARangeAndBothSidesOfARoot()
    {
        (Problem Problem, string Narrow, string? Wide)[] trials =
        [
            (new WaveProblem("fourier", "sign(a*x)", "-1, 1"), "a > 0", "a >= 0"),
            (new LocalProblem("series", "floor(a)*exp(x)", "0"), "0 <= a < 1", "0 <= a <= 1"),
            (new ParsevalProblem("sqrt(a)*x", null, "0, 1"), "a > 0", null),
        ];
        foreach (var (problem, narrow, wide) in trials)
        {
            var asked = problem with { Assumption = narrow };
            var claim = asked.Read((MathObject)new Session().Run(asked.Statement).Value!);
            var overstated = claim with { Conditions = [] };
            Assert.That(Trial.Judge(asked, claim, seed: 1).Outcome, Is.EqualTo(Outcome.Right));
            Assert.That(
                Trial.Judge(problem with { Assumption = wide }, overstated, seed: 1).Outcome,
                Is.EqualTo(Outcome.Fault)
            );
        }
    }

    [TestCase("atan(x/2)", "2", "5/2")]
    [TestCase("atan(x/2)", "2", "3/2")]
    [TestCase("tan(x)", "pi/2", "inf")]
    [TestCase("exp(x^3)", "inf", "10")]
    public void TheJudgeOfRadiiCatchesAWrongOne(string function, string radius, string wrong)
    {
        var answer = new Answer(Series.Power(function));
        Assert.That(RadiusProblem.Judge(answer, radius, NoParameters).Outcome, Is.EqualTo(Outcome.Right));
        Assert.That(RadiusProblem.Judge(answer, wrong, NoParameters).Outcome, Is.EqualTo(Outcome.Fault));
    }

    [TestCase("1/sqrt(abs(x - 1/3))", "sin(x)/x", true)]
    [TestCase("1/(x - 1/3)", "exp(1/x)", false)]
    public void TheJudgesTellWhetherASeriesExists(string integrand, string local, bool exists)
    {
        Assert.That(new WaveProblem("sine", integrand, "0, 1").Exists(NoParameters), Is.EqualTo(exists));
        Assert.That(new LocalProblem("series", local, "0").Exists(NoParameters), Is.EqualTo(exists));
    }
}
