using static Fps.Tests.Applications.Marking;

namespace Fps.Tests.Applications;

public class WholeSumTests
{
    [TestCase("exponential = 1 + sum(x^(m+1)/(m+1)!, m, 0, inf)")]
    [TestCase("exponential = sum(x^(2k)/(2k)! + x^(2k+1)/(2k+1)!, k, 0, inf)")]
    [TestCase("(series sin x) = x sum((-x^2)^k/(2k+1)!, k, 0, inf)")]
    [TestCase("(series (1+x)^3) = 1 + 3x + 3x^2 + x^3")]
    [TestCase("(series ln(x) at 1) = -sum((1-x)^n/n, n, 1, inf)")]
    [TestCase("(series sqrt(x^2+1) at inf) = sum(binomial(1/2, k) x^(1-2k), k, 0, inf)")]
    [TestCase("(series 1/(1-x) at -inf) = -sum(x^(-n), n, 1, inf)")]
    [TestCase("(series sqrt(x) exp(x)) = sqrt(x) sum(x^k/k!, k, 0, inf)")]
    [TestCase("(series ln(x) exp(x)) = ln(x) sum(x^k/k!, k, 0, inf)")]
    [TestCase("triangle = pi/2 - 4/pi sum(cos((2k-1)t)/(2k-1)^2, k, 1, inf)")]
    [TestCase("square f(x) = 4/pi sum(sin((2n+1)x)/(2n+1), n, 0, inf)")]
    [TestCase("square = sum(piecewise((4 sin(n t)/(n pi), n odd), (0, true)), n, 1, inf)")]
    [TestCase("square = sum(2/(i pi (2k+1)) e^(i (2k+1) t), k, -inf, inf)")]
    [TestCase("pulse = sum(sinc(n pi/4)/4 exp(i n t), n, -inf, inf)")]
    [TestCase("(fourier t on [0, T]) = T/2 - T/pi sum(sin(2 pi n t/T)/n, n, 1, inf)")]
    [TestCase("(sine 1 on [1, 3] in x) = 4/pi sum(sin((2k+1) pi (x-1)/2)/(2k+1), k, 0, inf)")]
    [TestCase("(cosine x on [0, L]) = L/2 - 4L/pi^2 sum(cos((2k+1) pi x/L)/(2k+1)^2, k, 0, inf)")]
    [TestCase("(chebyshev exp(x)) = besseli(0, 1) + 2 sum(besseli(k, 1) chebyshevt(k, x), k, 1, inf)")]
    [TestCase("(legendre 1/sqrt(5 - 4x)) = 1/2 + x/4 + sum(legendrep(n, x)/2^(n+1), n, 2, inf)")]
    [TestCase("(neumann sin(x)) = 2 sum((-1)^k besselj(2k+1, x), k, 0, inf)")]
    public void ProvesTheSeriesUnderAnyIndexing(string claim) =>
        Assert.That(Check(claim).Verdict, Is.EqualTo(Verdict.ProvedEqual));

    [TestCase("triangle = pi/2 - 4/pi sum(cos((2k+1)t)/(2k+1)^2, k, 1, inf)", 1, Slip.MissedSpecialIndex)]
    [TestCase("parabola = 2pi^2/3 + 4 sum((-1)^n cos(n t)/n^2, n, 1, inf)", 0, Slip.MissedZero)]
    [TestCase("saw = sum(2 (-1)^(n+1) sin(n t)/n, n, 0, inf)", 0, Slip.MissedZero)]
    [TestCase("saw = sum(2 (-1)^n sin(n t)/n, n, 1, inf)", 1, Slip.Sign)]
    [TestCase("square = 2/pi sum(sin((2n+1)t)/(2n+1), n, 0, inf)", 1, Slip.ConstantFactor)]
    [TestCase("square = 4/pi sum(cos((2n+1)t)/(2n+1), n, 0, inf)", 1, Slip.None)]
    [TestCase("exponential = sum(x^k/k!, k, 0, 100)", 101, Slip.None)]
    [TestCase("geometric = sum(x^k, k, -1, inf)", -1, Slip.MissedSpecialIndex)]
    [TestCase("(sine x on [0, pi]) = cos(5x) + sum(2 (-1)^(n+1) sin(n x)/n, n, 1, inf)", 5, Slip.MissedSpecialIndex)]
    public void FindsTheFirstWrongTerm(string claim, int first, Slip slip)
    {
        var result = Check(claim);
        Assert.That((result.FirstDifference, result.Slip), Is.EqualTo((first, slip)));
    }

    [TestCase("square = 4/pi sum(sin((2n+1) pi t)/(2n+1), n, 0, inf)", "a term here has n = pi")]
    [TestCase("square = 4/pi sum(sin((2n+1) x)/(2n+1), n, 0, inf)", "the variable is t")]
    [TestCase("square b_n = sum(sin(k t)/k, k, 1, inf)", "stands for the whole series")]
    [TestCase("(series ln(x) at 1) = sum((-1)^(n+1) x^n/n, n, 1, inf)", "multiples of (x - 1)^n")]
    [TestCase("exponential = exp(x)", "cannot read")]
    [TestCase("exponential = 1 + x + x^2/2 + ...", "Write a sum")]
    [TestCase("geometric = sum(x^k, k, 0, inf) for abs(x) < 1", "takes no range")]
    public void SaysWhyItCannotCompareASum(string claim, string words) =>
        Assert.That(Run(claim).Message, Does.Contain(words));
}
