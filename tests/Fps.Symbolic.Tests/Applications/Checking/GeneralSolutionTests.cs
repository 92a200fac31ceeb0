using static Fps.Tests.Applications.Marking;

namespace Fps.Tests.Applications;

public class GeneralSolutionTests
{
    [TestCase("general = C1 2^n + C2 3^n")]
    [TestCase("general = C2 2^n + C1 3^n")]
    [TestCase("general a_k = A (2^k + 3^k) + B (2^k - 3^k)")]
    [TestCase("general = (A + C) 2^n + B 3^n")]
    [TestCase("(solve a(n+2) = 4a(n+1) - 4a(n)) = (A + B n) 2^n")]
    [TestCase("(solve a(n+2) = -a(n) + n) = (n-1)/2 + A i^n + B (-i)^n")]
    [TestCase("(solve a(n+2) = a(n+1) + a(n)) = A fibonacci(n) + B fibonacci(n+1)")]
    [TestCase("(solve a(n+1) = a(n) + 1/n) = C + harmonic(n-1)")]
    [TestCase("(solve a(n+1) = 2a(n) + 1) = (a_0 + 1) 2^n - 1")]
    public void AcceptsAnyChoiceOfConstants(string claim) =>
        Assert.That(Check(claim).Verdict, Is.EqualTo(Verdict.ProvedEqual));

    [TestCase("general = C1 2^n + C2 2^(n+1)", null)]
    [TestCase("general = (A + B) (2^n + 3^n)", null)]
    [TestCase("general = 2^n", null)]
    [TestCase("general = A 2^n + B 4^n", 2)]
    [TestCase("general = A 2^n + B 3^n + C", 2)]
    [TestCase("general = A 2^n + B 3^n + floor(n/100)", 100)]
    [TestCase("(solve a(n+1) = 2a(n) + 1) = C 2^n", 1)]
    [TestCase("(solve a(n+1) = 2a(n) + 1) = a_0 2^n - 1", 0)]
    public void RejectsTooFewSolutionsOrTooMany(string claim, int? first)
    {
        var result = Check(claim);
        Assert.That((result.Verdict, result.FirstDifference), Is.EqualTo((Verdict.Differs, first)));
    }

    [Test]
    public void DoesNotProveThatSquaresReachEveryConstant() =>
        Assert.That(Check("general = A^2 2^n + B 3^n").Verdict, Is.EqualTo(Verdict.Agrees));
}
