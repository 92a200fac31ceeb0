namespace Fps.Tests.Applications;

public class CheckTests
{
    [TestCase("(fourier t on [-pi, pi]) b_n = -2 cos(n pi)/n")]
    [TestCase("(fourier t on [-pi, pi]) = piecewise((0, n == 0), (i (-1)^n/n, true))")]
    [TestCase("(fourier abs(t) on [-pi, pi]) a_n = 2 ((-1)^n - 1)/(pi n^2) for n >= 1")]
    [TestCase("(fourier 1/(2 + cos t)) = (-1/(2 + sqrt(3)))^abs(n)/sqrt(3)")]
    [TestCase("(fourier exp(cos t)) a_n = 2 besseli(n, 1) for n > 0")]
    [TestCase("(fourier t^2 on [0, T]) b(n) = -T^2/(n pi)")]
    [TestCase("(sine min(t, pi - t) on [0, pi]) = 4 sin(n pi/2)/(pi n^2)")]
    [TestCase("(series 1/sqrt(1 - 4x)) = 4^n gamma(n + 1/2)/(sqrt(pi) n!)")]
    [TestCase("(series exp(x) sin(x)) = ((1 + i)^n - (1 - i)^n)/(2i n!)")]
    [TestCase("(legendre 1/sqrt(5 - 4x)) = 2^(-n - 1)")]
    [TestCase("(solve a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1) = fibonacci(n)")]
    public void ProvesAnyFormOfTheRightAnswer(string claim) =>
        Assert.That(Check(claim).Verdict, Is.EqualTo(Verdict.ProvedEqual));

    [Test]
    public void OnlyAgreesWhereItHasNoProof() =>
        Assert.That(Check("(series 1/(1 - 2x)) = sum(binomial(n, k), k, 0, n)").Verdict, Is.EqualTo(Verdict.Agrees));

    [TestCase("(fourier t on [-pi, pi]) b_n = 2 (-1)^n/n", 1, Slip.Sign)]
    [TestCase("(fourier t on [-pi, pi]) b_n = 2/n", 2, Slip.Sign)]
    [TestCase("(fourier t on [-pi, pi]) b_n = pi (-1)^(n + 1)/n", 1, Slip.ConstantFactor)]
    [TestCase("(series exp(x)) = 1/(n + 1)!", 1, Slip.ShiftedIndex)]
    [TestCase("(fourier t^2 on [-pi, pi]) a_n = 4 (-1)^n/n^2", 0, Slip.MissedZero)]
    [TestCase("(fourier exp(t) on [-pi, pi]) a_n = 2 sinh(pi) (-1)^n/(pi (n^2 + 1))", 0, Slip.MissedZero)]
    [TestCase("(fourier t sin t on [-pi, pi]) a_n = 2 (-1)^n/(1 - n^2) for n >= 1", 1, Slip.MissedSpecialIndex)]
    [TestCase("(fourier t + sin(100t) on [-pi, pi]) b_n = 2 (-1)^(n + 1)/n", 100, Slip.MissedSpecialIndex)]
    [TestCase("(series exp(x)) = 1/2^n", 1, Slip.None)]
    public void NamesTheFirstDifferenceAndTheSlip(string claim, int index, Slip slip)
    {
        var result = Check(claim);
        Assert.That((result.IsCorrect, result.FirstDifference, result.Slip), Is.EqualTo((false, index, slip)));
    }

    [TestCase("(series exp(a x)) = abs(a)^n/n!", false)]
    [TestCase("(series exp(a x) assuming a > 0) = min(a, 1)^n/n!", false)]
    [TestCase("(fourier exp(a cos t) on [0, 2pi]) = besseli(n, abs(a))", false)]
    [TestCase("(fourier exp(a cos t) on [0, 2pi] assuming a > 0) = besseli(n, abs(a))", true)]
    [TestCase("(series ln(x) exp(x)) = ln(abs(x))/n!", true)]
    public void TriesEachAdmittedRangeOfAParameter(string claim, bool isCorrect) =>
        Assert.That(Check(claim).IsCorrect, Is.EqualTo(isCorrect));

    [Test]
    public void GivesBothValues()
    {
        var result = Series.Fourier("t", "-pi", "pi").CheckSine("2/n");
        Assert.That((result.Expected!.ToString(), result.Actual!.ToString()), Is.EqualTo(("-1", "1")));
    }

    [TestCase("check (series exp(x)) = 1/(k! n)", "index is n")]
    [TestCase("check (series exp(x)) b_n = 1", "no coefficients 'b'")]
    [TestCase("check (series exp(x)) = 1 for 2", "range such as")]
    [TestCase("check 3 = 1", "A series")]
    public void RefusesAMalformedClaim(string statement, string message) =>
        Assert.That(new Session().Run(statement).Message, Does.Contain(message));

    private static CheckResult Check(string claim) =>
        new Session().Run($"check {claim}") is var result && result.Value is CheckResult verdict
            ? verdict
            : throw new AssertionException(result.ToString());
}
