using Fps.Expressions;
using Fps.Hunt;

namespace Fps.Tests.Applications;

/// <summary>The values are judged by direct summation in balls at each n from 0 to 16, and at several values of a and b.</summary>
public class FiniteEvaluationTests
{
    [TestCase("sum(k^3, k, 1, n)")]
    [TestCase("sum(k a^k, k, 0, n)")]
    [TestCase("sum(k, k, 5, n)")]
    [TestCase("sum(k, k, n, 10)")]
    [TestCase("sum(n, n, 1, n)")]
    [TestCase("sum(harmonic(k)/k, k, 1, n)")]
    [TestCase("sum(1/(n + k), k, 1, n)")]
    [TestCase("sum(1/(3k + 1), k, 0, n)")]
    [TestCase("sum(fibonacci(k)^2, k, 1, n)")]
    [TestCase("sum((2k + 1) legendrep(k, a), k, 0, n)")]
    [TestCase("sum(sin(k a), k, 1, n)")]
    [TestCase("sum((-1)^k binomial(2n, k)^3, k, 0, 2n)")]
    [TestCase("sum((-1)^k binomial(n, k), k, 0, n)")]
    [TestCase("sum(binomial(2n, k), k, 0, n)")]
    [TestCase("sum(binomial(n, 3k), k, 0, n)")]
    [TestCase("sum(binomial(n - k, k), k, 0, floor(n/2))")]
    [TestCase("sum(binomial(n - 2, k - 2)/(k + 1), k, 0, n)")]
    [TestCase("sum(binomial(a, k) binomial(b, n - k), k, 0, n)")]
    [TestCase("sum((-1)^k binomial(a, n - k), k, 0, 2n + 1)")]
    [TestCase("sum(binomial(n, k)/2^n - binomial(n + 1, k)/2^(n + 1), k, 0, n)")]
    [TestCase("sum(binomial(n, k)^2 harmonic(k), k, 0, n)")]
    [TestCase("sum(binomial(n, k) fibonacci(k), k, 0, n)")]
    [TestCase("sum(laguerrel(k, a, 1/3) laguerrel(n - k, b, 2), k, 0, n)")]
    [TestCase("sum(floor(k/2), k, 0, n)")]
    [TestCase("sum(abs(n - 2k) binomial(n, k), k, 0, n)")]
    [TestCase("sum(sum(binomial(n, j) binomial(j, k), j, k, n), k, 0, n)")]
    [TestCase("sum(sum(binomial(n, j), j, 0, k)^2, k, 0, n)")]
    [TestCase("sum(exp(k/n), k, 1, n)")]
    [TestCase("sum(1/(sqrt(k) + sqrt(k + 1)), k, 1, n)")]
    [TestCase("sum(ln(1 + 1/k), k, 1, n)")]
    [TestCase("sum(k, k, 1, n^2)")]
    [TestCase("product((k^3 - 1)/(k^3 + 1), k, 2, n)")]
    [TestCase("product(n + k, k, 1, n)")]
    [TestCase("product(2^k, k, 1, floor(n/2))")]
    [TestCase("product(cos(a/2^k), k, 1, n)")]
    [TestCase("product(a^2 - 2a cos(k pi/n) + 1, k, 1, n - 1)")]
    public void AClosedFormIsRightAtEveryIndex(string formula)
    {
        var result = Evaluation.Of(formula);
        var problem = new FiniteSumProblem("evaluate", formula);
        Assert.That(result.Value!.Has(node => node is BinderExpr), Is.False, result.ToString());
        Assert.That(Trial.Judge(problem, problem.Read(result), seed: 1), Is.EqualTo(Finding.Right));
    }

    // Graham, Knuth and Patashnik, Concrete Mathematics, chapters 5 and 6.
    [TestCase("sum(binomial(r + k, k), k, 0, n)", "binomial(n + r + 1, n)")]
    [TestCase("sum(binomial(k, m), k, m, n)", "binomial(n + 1, m + 1)")]
    [TestCase("sum(binomial(n, k)^2, k, 0, n)", "binomial(2*n, n)")]
    [TestCase("sum(binomial(n - k, k), k, 0, n)", "fibonacci(n + 1)")]
    [TestCase("sum(1/k, k, a, b)", "harmonic(b) - harmonic(a - 1)")]
    [TestCase("sum(1/(2k - 1), k, 1, n)", "harmonic(2*n) - harmonic(n)/2")]
    [TestCase("sum(k^2, k, 1, 100)", "338350")]
    public void ItReadsAsInTheTextbook(string formula, string value) =>
        Assert.That(Evaluation.Of(formula).Value!.ToString(), Is.EqualTo(value));

    [TestCase("sum(x^k, k, 0, n)", "n >= 0; x != 1")]
    [TestCase("sum(k/n, k, 0, n)", "n >= 1")]
    [TestCase("sum(1/k, k, a, b)", "b >= a - 1; a >= 1")]
    [TestCase("sum(binomial(m, k)/binomial(n, k), k, 0, m)", "m >= 0; m != n + 1")]
    [TestCase("sum(binomial(n, k) binomial(k, m), k, 0, n)", "n >= m - 1; m >= 0; mod(m, 1) == 0")]
    public void ItStatesItsConditions(string formula, string conditions) =>
        Assert.That(string.Join("; ", Evaluation.Of(formula).Conditions), Is.EqualTo(conditions));

    [Test]
    public void WithoutAClosedFormItGivesTheRecurrence()
    {
        var result = Evaluation.Of("sum(binomial(n, k)^3, k, 0, n)");
        Assert.That(result.Value, Is.Null);
        Assert.That(result.Recurrence!.Solve()[4], Is.EqualTo((Expr)(1 + 64 + 216 + 64 + 1)));
    }

    [TestCase("sum(1/(k - 5), k, 0, n)", "k = 5 is undefined")]
    [TestCase("sum(1/(n - k), k, 0, n)", "is undefined")]
    [TestCase("sum(k, k, 0, n/2)", "floor(n/2)")]
    public void AnUndefinedSumIsAnError(string formula, string words) =>
        Assert.That(() => Evaluation.Of(formula), Throws.TypeOf<InvalidInputException>().With.Message.Contains(words));

    [Test]
    public void APoleBeyondTheRangeIsNoError() =>
        Assert.That(
            Evaluation.Of("sum(1/((k - 3000) (k - 2999)), k, 1, 2500)").Value,
            Is.EqualTo(Expr.Parse("1/499 - 1/2999"))
        );

    [TestCase("sum(k^k, k, 1, n)")]
    [TestCase("sum(1/(n^2 + k^2), k, 1, n)")]
    public void ASumWithoutARecurrenceHasNoResult(string formula) =>
        Assert.That(() => Evaluation.Of(formula), Throws.TypeOf<NoResultException>());

    [Test]
    public void AnEmptySumIsZeroAlsoWhereABinomialHasTwoNegativeArguments()
    {
        var value = Evaluation.Of("sum(k binomial(a, k) binomial(b, n - k), k, 0, n)").Value!;
        Assert.That(value.Substitute("a", 2).Substitute("b", -2).Substitute("n", 0), Is.EqualTo((Expr)0));
    }
}
