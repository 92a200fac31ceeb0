namespace Fps.Tests.Recurrences;

public class SequenceClosureTests
{
    private static readonly OreOperator Derangements = Ore.Parse("S^2 - (n + 1) S - (n + 1)");
    private static readonly OreOperator Fibonacci = Ore.Parse("S^2 - S - 1");

    [Test]
    public void SumsAndProducts()
    {
        AssertAnnihilates(Closure.Sum(Derangements, Fibonacci), 4, n => Derangement(n) + FibonacciNumber(n));
        AssertAnnihilates(Closure.Product(Derangements, Fibonacci), 4, n => Derangement(n) * FibonacciNumber(n));
        AssertAnnihilates(Closure.Power(Derangements, 3), 4, n => BigInteger.Pow(Derangement(n), 3));
        Assert.That(Closure.Power(Fibonacci, 2), Is.EqualTo(Ore.Parse("S^3 - 2S^2 - 2S + 1")));
    }

    [Test]
    public void PartialSums() =>
        AssertAnnihilates(Closure.PartialSums(Derangements), 3, n =>
            Enumerable.Range(0, n + 1).Aggregate(BigInteger.Zero, (sum, k) => sum + Derangement(k))
        );

    [Test]
    public void Sections()
    {
        AssertAnnihilates(Closure.Section(Derangements, 3, 2), 2, n => Derangement((3 * n) + 2));
        Assert.That(Closure.Section(Ore.Parse("S^2 - n - 1"), 2, 1), Is.EqualTo(Ore.Parse("S - 2n - 2")));
    }

    [Test]
    public void Interlacing() =>
        AssertAnnihilates(Closure.Interlace([Fibonacci, Derangements, Ore.Parse("S - 2")]), 15, n => (n % 3) switch
            {
                0 => FibonacciNumber(n / 3),
                1 => Derangement(n / 3),
                _ => BigInteger.Pow(2, n / 3),
            });

    private static BigInteger Derangement(int n) => n == 0 ? 1 : (n * Derangement(n - 1)) + (n % 2 == 0 ? 1 : -1);

    private static BigInteger FibonacciNumber(int n) =>
        Enumerable.Range(0, n).Aggregate((Now: 0L, Next: 1L), (f, _) => (f.Next, f.Now + f.Next)).Now;

    private static void AssertAnnihilates(OreOperator equation, int order, Func<int, BigInteger> sequence)
    {
        Assert.That(equation.Order, Is.EqualTo(order));
        Assert.That(
            Enumerable.Range(0, 12).Select(n => equation.ApplyAt(k => Expr.Number(sequence(k)), n).ToString()),
            Is.All.EqualTo("0")
        );
    }
}
