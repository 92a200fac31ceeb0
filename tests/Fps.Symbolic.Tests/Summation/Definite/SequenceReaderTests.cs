using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Hunt;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Tests.Summation;

public class SequenceReaderTests
{
    private static readonly SymbolExpr N = new("n");

    // The judge sums directly, and tries the certificate at a point.
    [TestCase("sum(binomial(n, k)^3, k, 0, n)", 2)]
    [TestCase("sum(binomial(n, k)^5, k, 0, n)", 3)]
    [TestCase("sum(binomial(n, k) binomial(n + k, k) a^k, k, 0, n)", 2)]
    [TestCase("sum(binomial(2n, k), k, 0, n)", 1)]
    [TestCase("sum(binomial(n, k), k, 0, floor(n/3))", 1)]
    [TestCase("sum(k k!, k, 0, n)", 0)]
    [TestCase("sum(1/k, k, 1, n)", 1)]
    [TestCase("sum(binomial(n, k) harmonic(k), k, 0, n)", 2)]
    [TestCase("sum(binomial(n, k) legendrep(k, 1/3), k, 0, n)", 2)]
    [TestCase("product((2k - 1) (n + k), k, 1, n)", 1)]
    [TestCase("harmonic(n) + fibonacci(n)", 4)]
    public void TheRecurrenceHoldsAndHasThisOrder(string formula, int order)
    {
        var recurrence = Recurrence.OfSum(formula);
        var problem = new FiniteSumProblem("recurrence", formula);
        Assert.That(recurrence.Order, Is.EqualTo(order));
        Assert.That(Trial.Judge(problem, problem.Read(recurrence), seed: 1), Is.EqualTo(Finding.Right));
    }

    [TestCase("(1)")]
    [TestCase("(harmonic(n, 3) + sum((-1)^(m - 1)/(2m^3 binomial(n, m) binomial(n + m, m)), m, 1, k))")]
    public void BothSequencesOfAperySatisfyHisRecurrence(string weight)
    {
        var recurrence = Recurrence.OfSum($"sum(binomial(n, k)^2 binomial(n + k, k)^2 {weight}, k, 0, n)");
        Assert.That(
            recurrence.Coefficients.Append(recurrence.RightSide).Select(p => p.ToString()),
            Is.EqualTo(["(n + 1)^3", "-(2*n + 3)*(17*n^2 + 51*n + 39)", "(n + 2)^3", "0"])
        );
    }

    [Test]
    public void TheSolverGetsTheValuesOfTheSum()
    {
        var sequence = SequenceReader
            .Read(new ConstantField(), "sum(binomial(n, k) harmonic(k), k, 0, n)", N)
            .ToHolonomic();
        var unrolled = new UnrolledSequence(sequence.Recurrence, 0, sequence.Value);
        Assert.That(unrolled[4], Is.EqualTo(new ConstantField().Read("4 + 6*3/2 + 4*11/6 + 25/12")));
    }

    [Test]
    public void AFormulaWithoutARecurrenceIsNotRead() =>
        Assert.That(SequenceReader.TryRead(new ConstantField(), "n^n", N), Is.Null);

    [Test]
    public void TheChecksCatchASpoiledRecurrenceAndASpoiledFormula()
    {
        var values = new SequenceValues(new ConstantField(), "sum(binomial(n, k), k, 0, n)", N);

        Assert.That(
            () => new SequenceRecurrence(values, "S", [-3, Poly.One], [0], 2, Step.Joining([])),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault in Fps")
        );
        Assert.That(
            () => values.Verify("2^n + binomial(n, 9)", first: 0, provedFrom: 8),
            Throws.TypeOf<NoResultException>().With.Message.Contains("fault in Fps")
        );
    }
}
