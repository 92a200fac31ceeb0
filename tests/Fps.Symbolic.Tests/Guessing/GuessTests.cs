using System.Text.Json.Nodes;
using Fps.Numbers;

namespace Fps.Tests.Guessing;

public class GuessTests
{
    private const string Catalan = "guess 1, 1, 2, 5, 14, 42, 132, 429";

    [TestCase(Catalan, "binomial(2n, n)/(n + 1)", 4)]
    [TestCase("guess 1, 4, 9, 16, 25", "(n + 1)^2", 2)]
    [TestCase("guess 1, 2, 6, 24, 120, 720 from 1", "n!", 2)]
    [TestCase("guess 1, 1/4, 1/9, 1/16, 1/25 from 1", "1/n^2", 2)]
    [TestCase("guess 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16", "piecewise((2^(n - 6), n >= 6))", 3)]
    [TestCase("guess 1, 3, 7, 15, 31", "2^(n + 1) - 1", 2)]
    [TestCase("guess 0, 1, 1, 2, 3, 5, 8, 13", "fibonacci(n)", 4)]
    [TestCase("guess 1, -1/3, 1/5, -1/7, 1/9, -1/11, 1/13", "(-1)^n/(2n + 1)", 3)]
    [TestCase("guess 1, 1 + q, 1 + q + q^2, 1 + q + q^2 + q^3, 1 + q + q^2 + q^3 + q^4", "(q^(n + 1) - 1)/(q - 1)", 2)]
    public void AClassicGetsItsFormula(string statement, string formula, int confirming)
    {
        var sequence = Guess(statement);
        Assert.That(sequence.Formula, Is.Not.Null);
        Assert.That(sequence.Check(formula).IsCorrect, sequence.ToString());
        Assert.That(sequence.ConfirmingTerms, Is.EqualTo(confirming));
    }

    [Test]
    public void FirstTermsMayBeExceptions()
    {
        var sequence = Guess("guess 7, 5, 4, 8, 16, 32, 64, 128, 256, 512");
        Assert.That(sequence.Recurrence.Range.ToString(), Is.EqualTo("n >= 2"));
        Assert.That(new[] { sequence[0], sequence[1], sequence[20] }, Is.EqualTo(new Expr[] { 7, 5, 1 << 20 }));
    }

    [Test]
    public void TheRecurrenceOfAperyIsFound()
    {
        static BigInteger Apery(int n) =>
            Sum(n + 1, k => BigInteger.Pow(Integers.Binomial(n, k) * Integers.Binomial(n + k, k), 2));
        var sequence = Sequence.Guess(Enumerable.Range(0, 18).Select(Apery));
        Assert.That(sequence.Recurrence.Order, Is.EqualTo(2));
        Assert.That(sequence[60], Is.EqualTo(Expr.Number(Apery(60))));
    }

    [Test]
    public void ALongRecurrenceWithAParameterIsFound()
    {
        static Expr Franel(int n, Expr t) =>
            Expr.Sum(
                Enumerable
                    .Range(0, n + 1)
                    .Select(k => Expr.Number(BigInteger.Pow(Integers.Binomial(n, k), 3)) * t.Pow(k))
            );
        var sequence = Sequence.Guess(Enumerable.Range(0, 30).Select(n => Franel(n, "t")));
        Assert.That(sequence[35].Substitute("t", 7), Is.EqualTo(Franel(35, 7)));
    }

    [Test]
    public void AnAlgebraicEquationNeedsFewerTermsThanItsRecurrence()
    {
        // The series y = 1 + x y^2 + x^2 y^3 + x^2.
        List<BigInteger> y = [];
        BigInteger Square(int n) => Sum(n + 1, k => y[k] * y[n - k]);
        for (var n = 0; n <= 40; n++)
        {
            var m = n - 2;
            y.Add((n is 0 or 2 ? 1 : 0) + Square(n - 1) + Sum(m + 1, k => Square(k) * y[m - k]));
        }

        var sequence = Sequence.Guess(y.Take(16));
        Assert.That(sequence.ToString(), Does.Contain("x^2*y(x)^3 + x*y(x)^2 - y(x)"));
        Assert.That(sequence[40], Is.EqualTo(Expr.Number(y[40])));
    }

    [Test]
    public void AnExponentialGeneratingFunctionIsTried()
    {
        // The permutations whose cycles are at most 4 long: the cycle of the last element has k others.
        List<BigInteger> counts = [1];
        for (var n = 0; n < 30; n++)
        {
            counts.Add(Sum(Math.Min(n, 3) + 1, k => Integers.Binomial(n, k) * Integers.Factorial(k) * counts[n - k]));
        }

        var sequence = Sequence.Guess(counts.Take(12));
        Assert.That(sequence.ToString(), Does.Contain("x^n/factorial(n)"));
        Assert.That(sequence[30], Is.EqualTo(Expr.Number(counts[30])));
    }

    [TestCase("2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97")]
    [TestCase("3 1 4 1 5 9 2 6 5 3 5 8 9 7 9 3 2 3 8 4 6 2 6 4 3")]
    [TestCase("1 1 2 3 5 7 11 15 22 30 42 56 77 101 135 176 231 297 385 490 627")]
    [TestCase("1 2 3 5 7 11 15 22 30 42 56 77")]
    [TestCase("2 0 3 0 5 0 7 0 11 0 13 0 17 0 19 0 23 0 29 0 31 0 37 0")]
    [TestCase("1 2 2 3 3 3 3 4 4 4 4 4 4 4 4 5 5 5 5 5 5 5 5 5 5 5 5 5 5 5 5")]
    public void NoStartOfTheseListsHasAGuess(string list)
    {
        var terms = list.Split(' ');
        for (var count = 1; count <= terms.Length; count++)
        {
            Assert.That(() => Sequence.Guess(terms[..count]), Throws.TypeOf<NoResultException>(), $"{count} terms");
        }
    }

    [Test]
    public void InterlacedZerosConfirmNothing()
    {
        var spaced = Guess("guess 1, 0, 1, 0, 2, 0, 5, 0, 14, 0, 42, 0, 132, 0, 429, 0");
        Assert.That(spaced.ConfirmingTerms, Is.EqualTo(Guess(Catalan).ConfirmingTerms));
        Assert.That(
            new Session().Run("guess 1, 0, 1, 0, 2, 0, 5, 0, 14, 0").Status,
            Is.EqualTo(StatementStatus.NoResult)
        );
    }

    [Test]
    public void ABreakInThePatternIsNotHiddenInACoefficient() =>
        Assert.That(Sequence.Guess(Enumerable.Range(0, 60).Select(n => n % 17))[70], Is.EqualTo((Expr)2));

    [Test]
    public void OneWrongTermIsNamed()
    {
        var terms = Enumerable.Range(0, 40).Select(n => BigInteger.Pow(3, n) + (n == 30 ? 1 : 0));
        Assert.That(() => Sequence.Guess(terms), Throws.TypeOf<NoResultException>().With.Message.Contains("but a(30)"));
    }

    [Test]
    public void TermsBeyondTheSearchMustFitToo()
    {
        var terms = Enumerable.Range(0, 1100).Select(n => n < 1050 ? n : 0);
        Assert.That(
            () => Sequence.Guess(terms),
            Throws.TypeOf<NoResultException>().With.Message.Not.Contains("budget")
        );
    }

    [TestCase("g")]
    [TestCase("terms g 3")]
    [TestCase("plot g")]
    [TestCase("steps g")]
    [TestCase("recurrence g")]
    [TestCase("solve g")]
    [TestCase("terms (solve recurrence g) 3")]
    [TestCase("check g = binomial(2n, n)/(n + 1)")]
    public void WhatAStatementComputesFromAGuessIsAConjecture(string statement)
    {
        var session = new Session();
        session.Run($"g = {Catalan}");
        var result = session.Run(statement);
        Assert.That((string?)JsonNode.Parse(result.ToJson())!["evidence"], Is.EqualTo("conjecture"));
        Assert.That(result.ToString(), Does.Contain("This is a conjecture.").And.Not.Contain("Proved"));
    }

    [Test]
    public void WhatCSharpComputesFromAGuessIsAConjecture()
    {
        var guess = Guess(Catalan);
        MathObject[] results =
        [
            guess,
            guess[20],
            guess.Formula!,
            guess.Terms(3),
            guess.Terms(3, digits: 5),
            guess.Steps,
            guess.Check("n"),
            guess.Recurrence,
            guess.Recurrence.Steps,
            guess.Recurrence.Least(),
            guess.Recurrence.Solve(),
            guess.Recurrence.Solve().Formula!,
            guess.Recurrence.ToOperator(),
            guess.Recurrence.ToGeneratingFunction(),
        ];
        Assert.That(results.Select(result => result.Evidence), Is.All.EqualTo(Evidence.Conjecture));
        Assert.That(results.Select(result => result.Warnings).Append(guess.Plot().Warnings), Is.All.Not.Empty);
    }

    [Test]
    public void TheJsonHasThePredictionAndTheEquation()
    {
        // Motzkin's numbers, OEIS A001006.
        var json = JsonNode.Parse(new Session().Run("guess 1, 1, 2, 4, 9, 21, 51, 127, 323, 835").ToJson())!;
        Assert.That(json["next"]![0]!.ToJsonString(), Is.EqualTo("""{"index":10,"value":"2188"}"""));
        Assert.That((int?)json["confirming"], Is.EqualTo(3));
        Assert.That((string?)json["equation"], Is.EqualTo("x^2*y(x)^2 + (x - 1)*y(x) + 1 == 0"));
    }

    private static Sequence Guess(string statement) => (Sequence)new Session().Run(statement).Value!;

    private static BigInteger Sum(int count, Func<int, BigInteger> summand) =>
        Enumerable.Range(0, Math.Max(count, 0)).Aggregate(BigInteger.Zero, (sum, k) => sum + summand(k));
}
