using static Fps.Tests.Applications.Marking;

namespace Fps.Tests.Applications;

/// <summary>Answers that agree at the first indices, or at one value of a parameter.</summary>
public class FarDifferenceTests
{
    [TestCase("(series (1 - x^39)/(1 - x)) = 1", 39)]
    [TestCase("(series (1 + x^12)/(1 - x)) = 1", 12)]
    [TestCase("(series 1/(1 - x^1000)) = 0^n", 1000)]
    [TestCase("(series exp(cos x) + x^51) = 0 for n odd", 51)]
    [TestCase("(fourier abs(sin(21t)) on [-pi, pi]) a_n = 0", 0)]
    [TestCase("(fourier abs(sin(21t)) on [-pi, pi]) a_n = 0 for n >= 1", 42)]
    [TestCase("geometric = piecewise((1, n^2 < 10000), (2, true))", 100)]
    [TestCase("geometric = min(1, 1000/n) for n > 0", 1001)]
    [TestCase("geometric = sign(1000000 - n)", 1_000_000)]
    [TestCase("exponential = 1/n! + floor(n/100)", 100)]
    [TestCase("exponential = 1/n! + floor(n/1000)", 1000)]
    [TestCase("exponential = 1/n! + 10^(-200)", 0)]
    [TestCase("geometric = 1 + sum(1, j, 700, n)", 700)]
    [TestCase("exponential = 1/n! + binomial(n, 77)", 77)]
    [TestCase("exponential = piecewise((1/n!, mod(n, 97) != 96))", 96)]
    [TestCase("exponential = piecewise((1/n!, 2^n < 10^60))", 200)]
    [TestCase("exponential = (1 + floor(sqrt(n)/30))/n!", 900)]
    [TestCase("(series exp(a x)) = abs(a)^n/n! + floor(n/5)", 1)]
    [TestCase("(series exp(a x)) = min(a, 50)^n/n!", 1)]
    [TestCase("(series exp(a x) assuming a >= 0) = piecewise((1, a == 0 and n > 50), (a^n/n!, true))", 51)]
    public void FindsTheTrueFirstDifferenceAndNamesNoSlip(string claim, int first)
    {
        var result = Check(claim);
        Assert.That((result.FirstDifference, result.Slip), Is.EqualTo((first, Slip.None)));
    }

    [TestCase("(series 1/(1 - x) + x^1000) = 1", Slip.MissedSpecialIndex, "It is right except at n = 1000.")]
    [TestCase("exponential = piecewise((1/n!, n != 100000))", Slip.MissedSpecialIndex, "right except at n = 100000.")]
    [TestCase("square b_{2k+1} = 4/(pi (2k - 1))", Slip.ShiftedIndex, "right with k + 1 in place of k.")]
    [TestCase("exponential = x^n/n!", Slip.GeneralTerm, "only the factor of x^n.")]
    [TestCase("saw = 2 (-1)^(n+1) sin(n t)/n", Slip.GeneralTerm, "is the general term.")]
    [TestCase("(series sin x) = (-1)^n x^(2n+1)/(2n+1)!", Slip.GeneralTerm, "is the general term.")]
    [TestCase("(series sin x) = (-1)^n/(2n+1)!", Slip.GeneralTerm, "it gives c(2*n + 1) for n >= 0.")]
    [TestCase("exponential = x^n/n", Slip.None, "holds x")]
    [TestCase("parabola a_n = -4 (-1)^n/n^2", Slip.None, "Apart from n = 0, the sign is wrong.")]
    [TestCase("(series 1/(1 - 2x)) = -sum(binomial(n, k), k, 0, n)", Slip.Sign, "As far as Fps compared, the sign")]
    public void NamesASlipThatHolds(string claim, Slip slip, string words)
    {
        var result = Check(claim);
        Assert.That(result.Slip, Is.EqualTo(slip));
        Assert.That(result.ToString(), Does.Contain(words));
    }

    [TestCase("saw b_n = 2 (-1)^n/n + floor(n/100)")]
    [TestCase("exponential = (2 + floor(n/100))/n!")]
    [TestCase("exponential = 1/(n + 1)! + floor(n/100)")]
    [TestCase("square b_n = 4/(n pi) for n even")]
    public void NamesNoSlipThatMendsOnlySomeIndices(string claim)
    {
        var result = Check(claim);
        Assert.That((result.Verdict, result.Slip), Is.EqualTo((Verdict.Differs, Slip.None)));
    }

    [Test]
    public void NamesTheValueOfAParameterThatShowsTheDifference() =>
        Assert.That(Check("(series exp(a x)) = abs(a)^n/n!").ToString(), Does.StartWith("For a = -"));

    [TestCase("geometric = 1 + tan(n pi/100) - tan(n pi/100)")]
    [TestCase("geometric = 1 + floor(ln(n + 1)/100)")]
    public void ProvesNothingFromAgreementAlone(string claim) =>
        Assert.That(Check(claim).Verdict, Is.EqualTo(Verdict.Agrees));
}
