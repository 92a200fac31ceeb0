using System.Text.Json.Nodes;

namespace Fps.Tests.Numerics;

// Decimals come from mpmath at 50 to 1,000 digits: its quadrature, or its Bessel, Bell, Bernoulli and Tricomi functions.
public class TermTableTests
{
    [TestCase(
        "(chebyshev erf(x)) 1000 digits 100",
        "c",
        999,
        "-1.048671599413658968188937751164061878236924079861427766986924843826924730166128667604296084148368993e-1435"
    )]
    [TestCase("(fourier 1/(2 + cos t)^20 on [-pi, pi]) 100 digits 30", "a", 99, "-4.46620719144398885920943648776e-40")]
    [TestCase("(fourier exp(sin t)) 100 digits 30", "a", 98, "-6.71148540146418236254158670297e-184")]
    [TestCase("(fourier t/(2 + sin t) on [0, 2pi]) 40 digits 25", "a", 39, "-0.0003286221147587582370557338")]
    [TestCase("(cosine exp(x^2) on [0, 1]) 10 digits 20", "a", 9, "-0.013434068907565498841")]
    [TestCase("(series tan x) 100 digits 30", "c", 99, "4.88699947810437052169625792765e-20")]
    [TestCase("(series exp(-x)/(1 - x)) 301 digits 30", "c", 300, "0.367879441171442321595523770161")]
    [TestCase("(series exp(exp(x))) 50 digits 30", "c", 49, "4.79328177293703246721974922606e-17")]
    [TestCase("(series bessely(0, x)) 1 digits 20", "c", 0, "-0.073804295108687225274 + 0.63661977236758134308*ln(x)")]
    [TestCase("(neumann exp(x)) 100 digits 30", "c", 99, "7.84861179029326838180094670109e37")]
    [TestCase("(fourier exp(i t/2) on [0, 2pi]) 2 digits 20", "c", -1, "0.21220659078919378103*i")]
    [TestCase("(solve a(n+1) = a(n)/3, a(2) = 1) 3 digits 5", "a", 4, "0.11111")]
    public void BoundedDigitsAreRight(string request, string name, int index, string expected)
    {
        var table = Table(request);
        Assert.That((table[name][index].ToString(), table.IsEstimated), Is.EqualTo((expected, false)));
    }

    [TestCase(
        "(chebyshev erf(x)) 3000 digits 30",
        "c",
        2999,
        "-2.31345290618136508309672354327e-5018",
        TestName = "Miller from exact values"
    )]
    [TestCase(
        "(fourier t exp(sin t) on [0, 2pi]) 60 digits 25",
        "b",
        59,
        "-0.03388855860074718066023001",
        TestName = "Olver with a right side"
    )]
    [TestCase(
        "(chebyshev exp(x) sqrt(100 + x)) 400 digits 10",
        "c",
        399,
        "1.472938395e-965",
        TestName = "A faint singularity takes over late"
    )]
    [TestCase(
        "(hermite atan(2x)) 40 digits 20",
        "c",
        39,
        "-9.5413761013453937335e-33",
        TestName = "Recurrence on the whole line"
    )]
    [TestCase(
        "(laguerre 1/(1 + x)) 100 digits 20",
        "c",
        99,
        "1.9749022609263684851e-9",
        TestName = "Recurrence on a half line"
    )]
    [TestCase(
        "(fourier exp(exp(cos t))) 60 digits 30",
        "a",
        59,
        "1.85448862781433002108830525476e-38",
        TestName = "Trapezoid rule"
    )]
    [TestCase(
        "(chebyshev tan(x)) 40 digits 30",
        "c",
        39,
        "1.54129479648678030456853118216e-17",
        TestName = "Trapezoid rule in the angle"
    )]
    [TestCase("(legendre tan(x)) 16 digits 20", "c", 15, "2.2975073521843499122e-6", TestName = "Gauss rule")]
    public void EstimatedDigitsAreRight(string request, string name, int index, string expected) =>
        Assert.That(Table(request)[name][index].ToString(), Is.EqualTo(expected));

    [Test]
    public void LongTablesOfExactTermsAreRight()
    {
        var (fibonacci, sine) = (Table("(series x/(1 - x - x^2)) 200")["c"], Table("(series sin(2x)) 200")["c"]);
        var (current, next, taylor) = (BigInteger.One, BigInteger.One, (Fps.Numbers.Rational)2);
        for (var n = 1; n < 200; n++)
        {
            Assert.That(
                (fibonacci[n], sine[n]),
                Is.EqualTo(
                    (
                        Expr.Number(current),
                        Expr.Number(
                            n % 2 == 0 ? 0
                            : n % 4 == 1 ? taylor
                            : -taylor
                        )
                    )
                ),
                $"at {n}"
            );
            (current, next, taylor) = (next, current + next, taylor * 2 / (n + 1));
        }
    }

    [Test]
    public void ExactTermsFollowTheFormOfTheSeries()
    {
        var series = Series.Fourier("t", "-pi", "pi");
        Assert.That(series.Terms(3).ToString(), Is.EqualTo("a(0) = 0\na(1) = 0, b(1) = 2\na(2) = 0, b(2) = -1"));
        Assert.That(series.ToComplexForm().Terms(2).ToString(), Is.EqualTo("c(0) = 0\nc(1) = -i, c(-1) = i"));
        Assert.That(Table("(series cot x) 3").ToString(), Is.EqualTo("c(-1) = 1\nc(0) = 0\nc(1) = -1/3"));
        Assert.That(Table("(series exp(a x)) 3")["c"][2].ToString(), Is.EqualTo("a^2/2"));
    }

    [Test]
    public void ZerosThatComeFromCancellationAreExact() =>
        Assert.That(
            Table("(series exp(x) sin(x)) 41 digits 10")["c"]
                .Where(entry => entry.Value.ToString() == "0")
                .Select(entry => entry.Key),
            Is.EqualTo(Enumerable.Range(0, 11).Select(k => 4 * k))
        );

    [Test]
    public void AZeroThatIsNotProvedIsShownAsABound()
    {
        var json = JsonNode.Parse(
            new Session().Run("terms (fourier exp(exp(cos 2t)) on [0, 2pi]) 3 digits 20").ToJson()
        )!;
        Assert.That((bool)json["estimated"]!);
        Assert.That(
            json["terms"]![1]!.ToJsonString(),
            Does.Match("""^{"name":"a","index":1,"value":"0","below":"1e-\d\d+"}$""")
        );
    }

    [Test]
    public void AHighHarmonicIsNotMistakenForAConstant() =>
        Assert.That(
            Table("(fourier exp(exp(cos 32t)) on [0, 2pi]) 1 digits 10")["a"][0].ToString(),
            Is.EqualTo("5.058694327")
        );

    [TestCase("terms (series exp(a x)) 3 digits 5", "give a a value")]
    [TestCase("terms (series exp(x)) 0", "at least 1")]
    [TestCase("terms (series exp(x)) 200000", "the limit is 100,000")]
    [TestCase("terms x^2 3", "not a series or a sequence")]
    public void BadRequestsAreErrors(string statement, string message)
    {
        var result = new Session().Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(message));
    }

    private static TermTable Table(string request) =>
        new Session().Run($"terms {request}") is var result && result.Value is TermTable table
            ? table
            : throw new AssertionException(result.ToString());
}
