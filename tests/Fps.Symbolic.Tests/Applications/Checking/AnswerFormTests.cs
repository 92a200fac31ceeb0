using static Fps.Tests.Applications.Marking;

namespace Fps.Tests.Applications;

/// <summary>Subscripts, letters, ranges, cases and limits.</summary>
public class AnswerFormTests
{
    [TestCase("parabola a_0 = pi^2/3")]
    [TestCase("parabola a_0/2 = pi^2/3")]
    [TestCase("parabola a_n = pi^2/3 for n = 0, 4 (-1)^n/n^2 for n >= 1")]
    [TestCase("saw b_{2n} = -1/n")]
    [TestCase("saw b_k = 2 (-1)^(k+1)/k")]
    [TestCase("saw c_n = i (-1)^n/n for n != 0")]
    [TestCase("saw c_n = i (-1)^n/n for abs(n) > 1000")]
    [TestCase("square b₃ = 4/(3π)")]
    [TestCase("square b_{2k-1} = 4/((2k-1) pi) for k = 1, 2, 3, ...")]
    [TestCase("square b_n = 4/(n pi) for n odd")]
    [TestCase("square b_n = 4/(n pi), n = 1, 3, 5, ...")]
    [TestCase("square b_n = 4/(n pi) if n is odd, 0 otherwise")]
    [TestCase("square b_n = 4/(n pi) for odd n >= 1, 0 for all other n")]
    [TestCase("square B_m = 0 for m even")]
    [TestCase("square c_{-n} = 2i/(pi n) for n odd")]
    [TestCase("pulse c_n = sinc(n pi/4)/4")]
    [TestCase("exponential c(3) = 1/6")]
    [TestCase("exponential = 1/k!")]
    [TestCase("exponential a_i = 1/i!")]
    [TestCase("exponential c_{n+1} = 1/((n+1) n!)")]
    [TestCase("(series sin x) c_(2n+1) = (-1)^n/(2n+1)!")]
    [TestCase("(series sin x) c_0 = 0")]
    [TestCase("(series exp(a x)) a_n = a^n/n!")]
    [TestCase("(series x^2 exp(x)) = 1/(n-2)! for all n")]
    [TestCase("(series exp(sin x)) c_4 = -1/8")]
    [TestCase("(fourier t sin t on [-pi, pi]) a_n = 2 (-1)^n/(1 - n^2) for n != 1, 0")]
    [TestCase("(solve u(k+1) = 2u(k) + 1, u(1) = 1) u_{n-1} = 2^(n-1) - 1")]
    public void ProvesARightAnswer(string claim) => Assert.That(Check(claim).Verdict, Is.EqualTo(Verdict.ProvedEqual));

    [TestCase("(solve a(n+1) = 2a(n), a(0) = 1) a_{n+1} = 2^n", 1, "2", "1")]
    [TestCase("exponential c_(n+1) = 1/n!", 2, "1/2", "1")]
    [TestCase("exponential c(3) = 1/3", 3, "1/6", "1/3")]
    [TestCase("saw b_{2k+1} = 2/(k+1)", 3, "2/3", "1")]
    [TestCase("saw b_n = 2/n for n even", 2, "-1", "1")]
    [TestCase("saw b_n = 2/n for n = 1, 3, 6", 6, "-1/3", "1/3")]
    [TestCase("saw c_n = i (-1)^n/abs(n) for n != 0", -1, "i", "-i")]
    [TestCase("pulse c_n = sinc(n pi/4)/2", 0, "1/4", "1/2")]
    [TestCase("square c_n = (1 - (-1)^n)/(i pi n)", 0, "0", null)]
    [TestCase("pulse c_n = (-1)^n sinc(n)", 0, "1/4", "1")]
    [TestCase("geometric = ((-1)^n - 1)/(i pi n)", 0, "1", null)]
    [TestCase("(series x/(1-x)) = 1 for all n", 0, "0", "1")]
    public void GivesTheSubscriptAndValuesOfTheFirstDifference(string claim, int at, string expected, string? actual)
    {
        var result = Check(claim);
        Assert.That(
            (result.FirstDifference, result.Expected?.ToString(), result.Actual?.ToString()),
            Is.EqualTo((at, expected, actual))
        );
    }

    [TestCase("pulse c_n = sinc(n pi/4)/4", "At n = 0 the formula is read as its limit.")]
    [TestCase("geometric = piecewise((1, n < 0))/(n - 50) + 1", "At n = 50 the formula is read as its limit.")]
    [TestCase("square b_n = 4/(n pi) for n odd", "for odd n >= 1.")]
    [TestCase("parabola a_0 = 2pi^2/3", "series starts with a(0)/2")]
    [TestCase("parabola a_0/2 = pi^2/3", "is read as the constant term")]
    public void SaysHowItReadTheAnswer(string claim, string words) =>
        Assert.That(Check(claim).ToString(), Does.Contain(words));

    [TestCase("saw b_0 = 0", "first index is 1")]
    [TestCase("saw b_n = 0 for n >= 0", "first index is 1")]
    [TestCase("saw b_{-n} = 1", "cannot fall")]
    [TestCase("saw b_{n^2} = 1", "A subscript is")]
    [TestCase("saw b_n^2 = 4/n^2", "One coefficient")]
    [TestCase("saw 2 b_n = 4/n", "One coefficient")]
    [TestCase("saw b_n = 2/k", "uses k")]
    [TestCase("saw b_n = 2/n for k >= 1", "uses k")]
    [TestCase("saw b_1 = 2/n", "subscript is a number")]
    [TestCase("saw b_1 = 2 for n >= 1", "no range")]
    [TestCase("saw b_n = 1 for n > 5 and n < 3", "no index")]
    [TestCase("saw b_n = 1 for n >= 1, 0 for n even", "case 2")]
    [TestCase("saw b_n = 1 otherwise", "No case comes before")]
    [TestCase("saw b_n = 1 for n = 1, 2, 4, ...", "equal steps")]
    [TestCase("saw a_0 = 0, b_n = 2/n", "one left side")]
    [TestCase("(series exp(a x)) = a^n/n! for a > 0", "cannot be the index")]
    public void RefusesWhatItCannotUse(string claim, string words)
    {
        var result = Run(claim);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(words));
    }

    [TestCase("b_k = 2/k", 2)]
    [TestCase("b_{k+1} = 2/(k+1)", 2)]
    [TestCase("b_2k = 1/k", 2)]
    public void TheLetterOfASubscriptHidesAVariable(string claim, int first)
    {
        var session = new Session { Variables = { ["k"] = 4 } };
        var result = (CheckResult)session.Run($"check (fourier t on [-pi, pi]) {claim}").Value!;
        Assert.That(result.FirstDifference, Is.EqualTo(first));
    }

    [Test]
    public void DoesNotCallAnInfiniteSumUndefined() =>
        Assert.That(Run("saw b_n = sum(1/k^2, k, n, inf)").Status, Is.EqualTo(StatementStatus.NoResult));

    [Test]
    public void TakesAnyLetterWithAFirstIndexInCSharp()
    {
        var series = Series.Power("1 + x/(1 - 2x)");
        Assert.That(series.Check("2^(k - 1)", from: 1).Verdict, Is.EqualTo(Verdict.ProvedEqual));
        Assert.That(series.Check("2^(k - 1)").FirstDifference, Is.Zero);
    }
}
