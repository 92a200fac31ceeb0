using Fps.Applications;
using Fps.Recurrences;

namespace Fps.Tests.Applications;

/// <summary>The recurrences that are not linear with rational coefficients. Expected terms come from plain recursion in C#.</summary>
public class RecurrenceKindTests
{
    private static IEnumerable<TestCaseData> Recursions()
    {
        static TestCaseData Case(string text, int first, Func<Func<int, double>, int, double> rule) =>
            new TestCaseData(text, first, rule).SetArgDisplayNames(text);
        static double Sum(int low, int high, Func<int, double> term) => Enumerable.Range(low, high - low + 1).Sum(term);
        static double Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;

        yield return Case("a(n+1) = a(n)/(a(n) + 2), a(0) = 1", 0, (a, n) => n == 0 ? 1 : a(n - 1) / (a(n - 1) + 2));
        yield return Case("a(n+1) = a(n)/(1 + n a(n)), a(1) = 3", 1, (a, n) =>
            n == 1 ? 3 : a(n - 1) / (1 + ((n - 1) * a(n - 1)))
        );
        yield return Case("a(n+1) = 2 + 1/a(n), a(0) = 1", 0, (a, n) => n == 0 ? 1 : 2 + (1 / a(n - 1)));
        yield return Case("a(n+1) = (a(n) - 1)/(a(n) + 1), a(0) = 2", 0, (a, n) =>
            n == 0 ? 2 : (a(n - 1) - 1) / (a(n - 1) + 1)
        );
        yield return Case("a(n+1) = -a(n)^2/3, a(0) = 2", 0, (a, n) => n == 0 ? 2 : -a(n - 1) * a(n - 1) / 3);
        yield return Case("a(n+2) = sqrt(a(n+1) a(n)), a(0) = 1, a(1) = 6", 0, (a, n) =>
            n < 2 ? 1 + (5 * n) : Math.Sqrt(a(n - 1) * a(n - 2))
        );
        yield return Case("a(n) = n a(n-1)^2, a(0) = 1/2", 0, (a, n) => n == 0 ? 0.5 : n * a(n - 1) * a(n - 1));
        yield return Case("a(n+1) = sqrt(2 a(n)^2 + n), a(0) = -1", 0, (a, n) =>
            n == 0 ? -1 : Math.Sqrt((2 * a(n - 1) * a(n - 1)) + n - 1)
        );
        yield return Case("a(n+1) = 4 a(n)(1 - a(n)), a(0) = 1/5", 0, (a, n) =>
            n == 0 ? 0.2 : 4 * a(n - 1) * (1 - a(n - 1))
        );
        yield return Case("a(n) = sqrt(n) a(n-1) + 1, a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : (Math.Sqrt(n) * a(n - 1)) + 1
        );
        yield return Case("a(n) = (2^n - 8) a(n-1) + n, a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : ((Math.Pow(2, n) - 8) * a(n - 1)) + n
        );
        yield return Case("a(n) = n + (2/n) sum(a(k), k, 0, n-1), a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : n + (2.0 / n * Sum(0, n - 1, a))
        );
        yield return Case("a(n) = 1 + sum(k a(n-k), k, 1, n), a(0) = 2", 0, (a, n) =>
            n == 0 ? 2 : 1 + Sum(1, n, k => k * a(n - k))
        );
        yield return Case("a(n+1) = a(n) + sum(a(k) a(n-k), k, 0, n), a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : a(n - 1) + Sum(0, n - 1, k => a(k) * a(n - 1 - k))
        );
        yield return Case("a(n) = sum(binomial(n, k) a(n-k), k, 1, n), a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : Sum(1, n, k => Choose(n, k) * a(n - k))
        );
        yield return Case("a(n+1) = sum(binomial(n, k) a(k), k, 0, n), a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : Sum(0, n - 1, k => Choose(n - 1, k) * a(k))
        );
        yield return Case("sum(binomial(n+1, k) a(k), k, 0, n) = 0, a(0) = 1", 0, (a, n) =>
            n == 0 ? 1 : -Sum(0, n - 1, k => Choose(n + 1, k) * a(k)) / (n + 1)
        );
        yield return Case("a(2n+1) = 2 a(2n), a(2n) = a(2n-1) + n, a(0) = 1", 0, (a, n) => n == 0 ? 1
            : n % 2 == 1 ? 2 * a(n - 1)
            : a(n - 1) + (n / 2));
        yield return Case("a(n) = 3a(n-1) if n is even, a(n) = a(n-1) - 1 otherwise, a(1) = 1", 1, (a, n) => n == 1 ? 1
            : n % 2 == 0 ? 3 * a(n - 1)
            : a(n - 1) - 1);
        yield return Case("a(n) = a(floor(n/2)) + a(ceil(n/2)) + n - 1, a(1) = 0", 1, (a, n) =>
            n == 1 ? 0 : a(n / 2) + a((n + 1) / 2) + n - 1
        );
        yield return Case("a(n) = 2a(floor(n/3)) + n, a(0) = 1", 0, (a, n) => n == 0 ? 1 : (2 * a(n / 3)) + n);
        yield return Case("a(2n) = 2a(n) - 1, a(2n+1) = 2a(n) + 1, a(1) = 1", 1, (a, n) =>
            n == 1 ? 1 : (2 * a(n / 2)) + (n % 2 == 0 ? -1 : 1)
        );
        yield return Case("a(2n) = a(n), a(2n+1) = a(n) + 1, a(0) = 0", 0, (_, n) => int.PopCount(n));
    }

    [TestCaseSource(nameof(Recursions))]
    public void TheFormulaGivesTheTerms(string text, int first, Func<Func<int, double>, int, double> rule)
    {
        Dictionary<int, double> known = [];
        double Term(int n) => known.TryGetValue(n, out var value) ? value : known[n] = rule(Term, n);
        var sequence = Sequence.Solve(text);
        foreach (var n in Enumerable.Range(first, 10))
        {
            var tolerance = 1e-9 * Math.Max(Math.Abs(Term(n)), 1);
            Assert.That(
                sequence.Formula!.Substitute("n", n).ToDouble(),
                Is.EqualTo(Term(n)).Within(tolerance),
                $"n = {n}"
            );
        }
    }

    // The orders of growth are those of the master theorem.
    [TestCase("T(n) = 2T(n/2) + n, T(1) = 1", 1024, 11264, "n*ln(n)")]
    [TestCase("T(n) = 8T(n/2) + n^2, T(1) = 1", 4, 112, "n^3")]
    [TestCase("T(n) = T(n/3) + n, T(1) = 1", 27, 40, "n")]
    [TestCase("T(n) = 2T(n/4) + sqrt(n), T(1) = 0", 16, 8, "sqrt(n)*ln(n)")]
    public void DivideAndConquerIsExactAtPowersAndTellsItsGrowth(string text, int n, int term, string growth)
    {
        var sequence = Sequence.Solve(text);
        Assert.That(sequence.Formula!.Substitute("n", n).ToDouble(), Is.EqualTo(term).Within(1e-9));
        Assert.That(sequence.Outline!.Growth!.ToString(), Is.EqualTo(growth));
    }

    [Test]
    public void NoGrowthIsClaimedWhereTermsCancel()
    {
        // T(n) = −n solves this, although the leaves would give n².
        var sequence = Sequence.Solve("T(n) = 4T(n/2) + n, T(1) = -1");
        Assert.That(sequence[8], Is.EqualTo((Expr)(-8)));
        Assert.That(sequence.Outline!.Growth, Is.Null);
    }

    [Test]
    public void ASystemHasAFormulaForEachSequence()
    {
        var system = SequenceSystem.Solve("x(n+1) = x(n) + 2y(n) + n, y(n+1) = x(n) + y(n), x(0) = 1, y(0) = 0");
        var (x, y) = (1.0, 0.0);
        for (var n = 0; n < 12; n++)
        {
            Assert.That(system["x"].Formula!.Substitute("n", n).ToDouble(), Is.EqualTo(x).Within(1e-7));
            Assert.That(system["y"].Formula!.Substitute("n", n).ToDouble(), Is.EqualTo(y).Within(1e-7));
            (x, y) = (x + (2 * y) + n, x + y);
        }
    }

    [Test]
    public void TheGamblersRuinMeetsBothEnds()
    {
        var ruin = Sequence.Solve("u(n) = p u(n+1) + (1-p) u(n-1), u(0) = 0, u(N) = 1");

        // With p = 1/3 and N = 3, the equations give u = 0, 1/7, 3/7, 1.
        var formula = ruin.Formula!.Substitute("p", "1/3").Substitute("N", 3);
        Assert.That(
            Enumerable.Range(0, 4).Select(n => 7 * formula.Substitute("n", n).ToDouble()),
            Is.EqualTo([0, 1, 3, 7]).Within(1e-12)
        );
        Assert.That(ruin.Conditions.Select(condition => condition.ToString()), Has.Some.Contains("^N"));
    }

    [TestCase("a(n+1) = 1/(2 - a(n)), a(0) = 4/3", "divides by")]
    [TestCase("a(n+1) = a(n)^2, a(0) = 2, a(1) = 5", "contradictory at a(1)")]
    [TestCase("a(n+2) = a(n+1) a(n), a(0) = 2", "too few")]
    [TestCase("a(n+1) = b(n), b(n+1) = a(n), a(0) = 1", "too few")]
    [TestCase("a(n) = 2a(n-1) for n even, a(0) = 1", "No equation gives")]
    [TestCase("a(n+1) = 2a(n), a(n+1) = 3a(n), a(0) = 1", "initial value")]
    public void BadInputIsAnError(string text, string cause) =>
        Assert.That(() => Sequence.Solve(text), Throws.TypeOf<InvalidInputException>().With.Message.Contains(cause));

    [Test]
    public void ASpoiledFormulaIsWithheld()
    {
        var problem = ReducedProblem.Of(RuleReader.Read("a(n+1) = a(n)/(a(n) + 2), a(0) = 1", []), []);
        using var budget = Budget.Start();
        Assert.That(() => problem.Solved("1/(2^(n+1) - 1)"), Throws.Nothing);
        Assert.That(
            () => problem.Solved("1/(n^2 + n + 1)"),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault")
        );
    }

    [Test]
    public void ALinearRecurrenceObjectStillTakesOneLinearEquation()
    {
        Assert.That(() => Recurrence.Parse("a(n+1) = a(n)^2, a(0) = 2"), Throws.TypeOf<NoResultException>());
        Assert.That(() => Recurrence.Parse("a(n+1) = b(n), b(n+1) = a(n)"), Throws.TypeOf<InvalidInputException>());
    }
}
