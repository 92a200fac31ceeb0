using System.Text.Json.Nodes;
using CsCheck;
using Fps.Constants;
using static Fps.Tests.Applications.Samples;

namespace Fps.Tests.Applications;

public class ParsevalTests
{
    [TestCase("cos(3t)/(2 + sin 3t)^2", "2pi/3", "2 pi sqrt(3)/81", TestName = "ThesisExample5_2")]
    [TestCase("exp(i sqrt(2) t)/(2 + exp(i sqrt(2) t))", "sqrt(2) pi", "sqrt(2) pi/3", TestName = "ThesisExample5_3")]
    [TestCase("ln(2 + exp(i t))", "2pi", "2pi (ln(2)^2 + polylog(2, 1/4))", TestName = "ThesisExample5_5")]
    [TestCase("ln(2 sin(t/2))", "2pi", "pi^3/6")]
    [TestCase("ln(tan t)", "pi/2", "pi^3/8")]
    [TestCase("ln(t)", "1", "2")]
    [TestCase("exp(exp(i t))", "2pi", "2pi besseli(0, 2)")]
    [TestCase("exp(a t)", "1", "(exp(2a) - 1)/(2a)")]
    [TestCase("t (L - t)", "L", "L^5/30")]
    public void FindsKnownIntegrals(string function, string to, string expected)
    {
        var field = new ConstantField();
        Assert.That(field.Read(Parseval.Of(function, 0, to).Value), Is.EqualTo(field.Read(expected)));
    }

    // The values are from mpmath's quadrature.
    [TestCase("sin(t) ln(2 + cos t)", "2pi", "1.5860473017592149", TestName = "ThesisExample5_4")]
    [TestCase("t exp(-t) sin(3t)", "1", "0.047211098141064994")]
    [TestCase("1/(4 + cos t + sin 2t)", "2pi", "0.48853768750301188")]
    [TestCase("atan(2 + exp(i t))", "2pi", "7.9993620611162563")]
    [TestCase("sqrt(2 + exp(i t))", "2pi", "13.364893220555258")]
    [TestCase("t ln(1 + t)", "1", "0.10655887346852781")]
    [TestCase("t/(2 + cos t)", "2pi", "27.399601478506591")]
    public void AgreesWithQuadrature(string function, string to, string expected) =>
        AssertClose(Parseval.Of(function, 0, to).Value, expected);

    [Test]
    public void RandomLogarithmsAgreeWithTheirIntegral() =>
        Gen.Select(Gen.Int[4, 9], Gen.Int[-2, 2], Gen.Int[1, 2], Gen.Int[0, 3])
            .ForAll(
                input =>
                {
                    var (a, b, k, m) = input;
                    var f = FormattableString.Invariant($"cos({m} t) ln({a} + ({b}) cos({k} t) + sin({k} t))");
                    AssertClose(Parseval.Of(f, 0, "2pi").Value, $"integral(({f})^2, t, 0, 2pi)");
                },
                count: 5
            );

    [Test]
    public void ConjugatesTheSecondFunction()
    {
        AssertClose(Parseval.OfProduct("t", "exp(i t)", 0, "2pi").Value, "2 pi i");
        AssertClose(Parseval.OfProduct("exp(t)", "ln(2 + cos t)", 0, "2pi").Value, "469.577572061373263", 1e-11);
    }

    [TestCase("parseval t on [-pi, pi]", "sum(1/n^2, n, 1, inf)", "pi^2/6")]
    [TestCase("parseval abs(t) on [-pi, pi]", "sum(1/(2*k + 1)^4, k, 0, inf)", "pi^4/96")]
    [TestCase("evaluate fourier t^2 on [-pi, pi] at 0", "sum((-1)^(n + 1)/n^2, n, 1, inf)", "pi^2/12")]
    [TestCase("evaluate fourier t on [0, 2pi] at 1 + 4pi", "sum(sin(n)/n, n, 1, inf)", "(pi - 1)/2")]
    [TestCase("evaluate fourier exp(t) on [-pi, pi] at pi", "sum(1/(n^2 + 1), n, 1, inf)", "(pi coth(pi) - 1)/2")]
    [TestCase("evaluate sine 1 on [1, 3] at 2", "sum((-1)^k/(2*k + 1), k, 0, inf)", "pi/4")]
    public void GivesTheClassicalNumericalSeries(string statement, string series, string value)
    {
        var json = JsonNode.Parse(new Session().Run(statement).ToJson())!;
        json = json["sum"] ?? json;
        Assert.That((string?)json["series"], Is.EqualTo(series));
        AssertClose((string)json["value"]!, value);
    }

    [TestCase("parseval 1/sqrt(t) on [0, 1]", StatementStatus.Error, "diverges")]
    [TestCase("parseval t, t, t on [0, 1]", StatementStatus.Error, "too many")]
    [TestCase("parseval tan(t) on [0, 1]", StatementStatus.NoResult, "0.557407724")]
    [TestCase("evaluate fourier ln(2 sin(t/2)) on [0, 2pi] at 0", StatementStatus.Error, "diverges")]
    [TestCase("evaluate fourier t on [0, 2pi] at i", StatementStatus.Error, "real")]
    public void SaysWhyThereIsNoValue(string statement, StatementStatus status, string words)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(status));
        Assert.That(result.Message, Does.Contain(words));
    }

    [TestCase("1/sqrt(t)")]
    [TestCase("ln(t)/sqrt(t)")]
    public void ADivergentIntegralDoesNotDenyTheSeries(string function) =>
        Assert.That(
            () => Parseval.Of(function, 0, 1),
            Throws.TypeOf<InvalidInputException>().With.Message.Contains("diverges at t = 0. The Fourier series exists")
        );
}
