using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Tests.Summation;

public class InfiniteSumTests
{
    [TestCase("1/n^4", 1, "pi^4/90")]
    [TestCase("(-1)^n/(2n + 1)^3", 0, "pi^3/32")]
    [TestCase("(-1)^n/(2n + 1)^2", 0, "catalan")]
    [TestCase("1/(2n + 1)^3", 0, "7 zeta(3)/8")]
    [TestCase("1/(n (2n + 1))", 1, "2 - 2 ln(2)")]
    [TestCase("1/(n^2 + a^2)", 1, "pi coth(pi a)/(2a) - 1/(2 a^2)")]
    [TestCase("(-1)^n/(n^2 - a^2)", 1, "1/(2 a^2) - pi/(2 a sin(pi a))")]
    [TestCase("n^2/3^n", 0, "3/2")]
    [TestCase("1/(2^n n^2)", 1, "pi^2/12 - ln(2)^2/2")]
    [TestCase("n^2/factorial(n)", 0, "2e")]
    [TestCase("binomial(2n, n)/8^n", 0, "sqrt(2)")]
    public void FindsClassicalSumsExactly(string term, int start, string expected)
    {
        var field = new ConstantField();
        Assert.That(Sum(field, term, start), Is.EqualTo(field.Read(expected)));
    }

    // The values are from mpmath.
    [TestCase("1/(n^2 + n + 1)", 0, 1.7981472805626902)]
    [TestCase("1/(n (n^2 + 1))", 1, 0.67186598552401)]
    [TestCase("1/(3n + 1)^2", 0, 1.1217330139363438)]
    [TestCase("1/((n + 1)(5n + 1))", 0, 1.1779560579226639)]
    [TestCase("1/((n + 1)(17n + 1))", 0, 1.0566993737052043)]
    [TestCase("1/(6n + 1)^3", 0, 1.0036855153479527)]
    [TestCase("(-1)^n/(3n + 1)", 0, 0.83564884826472105)]
    [TestCase("(-1)^n/(n^2 + 2)", 0, 0.27613216654423932)]
    [TestCase("1/(3^n (4n + 3))", 0, 0.39442300233623625)]
    [TestCase("1/(3^n (7n + 3)^2)", 0, 0.11490981530924052)]
    [TestCase("1/(2^n n^3)", 1, 0.5372131936080402)]
    [TestCase("((sqrt(5) - 1)/2)^n/n^2", 1, 0.75539561953174147)]
    [TestCase("((1 - sqrt(5))/2)^n/n^2", 1, -0.54219121645069338)]
    [TestCase("((3 - sqrt(5))/2)^n/n^2", 1, 0.42640880616209618)]
    [TestCase("((3 - sqrt(5))/2)^n/n^3", 1, 0.40268396295210902)]
    [TestCase("1/(n^3 + 2)", 0, 1.007160669571458)]
    [TestCase("(n^2 + 1)/binomial(2n, n)", 0, 3.741510734361018)]
    [TestCase("(-1)^n n/factorial(n)^2", 0, -0.57672480775687339)]
    [TestCase("1/(2n - 7)^2", 0, 2.4052198245125871)]
    [TestCase("cos(n pi/2)/n^2", 1, -0.20561675835602830)]
    [TestCase("cos(2 n pi/3)/n^3", 1, -0.53424751251537524)]
    [TestCase("sin(2 n pi/3)/n^3", 1, 0.76558707852592149)]
    [TestCase("cos(n)/n^2", 1, 0.32413774005332982)]
    [TestCase("sin(n)/n^2", 1, 1.01395913236076850)]
    public void AgreesWithNumericalSummation(string term, int start, double expected)
    {
        var field = new ConstantField();
        var value = BallEvaluator.ToAccuracy(field.Write(Sum(field, term, start)!), 53).ToComplex();
        Assert.That((value - expected).Magnitude, Is.LessThan(1e-13));
    }

    [TestCase("1/n")]
    [TestCase("(-1)^n")]
    [TestCase("2^n/n^2")]
    [TestCase("factorial(n)/2^n")]
    [TestCase("binomial(2n, n)/4^n")]
    public void GivesNoValueToADivergentSeries(string term) => Assert.That(Sum(new ConstantField(), term, 1), Is.Null);

    [Test]
    public void SumsResidueClassesInTheOrderOfTheirIndices()
    {
        // 1/n, less 3/n where 3 divides n, adds up to ln 3.
        var (field, inverse) = (new ConstantField(), RationalFunction.Power(-1));
        var form = new Formula(1, [new(inverse, 1), new(-inverse, 1) { Modulus = 3 }], [], _ => 0);
        Assert.That(InfiniteSum.Of(field, form), Is.EqualTo(field.Log(3)));
    }

    private static Scalar? Sum(ConstantField field, Expr term, int start)
    {
        var n = new SymbolExpr("n");
        var (terms, from) = TermReader.TryRead(field, term, n)!.Value;
        return InfiniteSum.Of(
            field,
            new Formula(start, terms, Enumerable.Range(start, Math.Max(from, start) - start), k =>
                field.Read(term.Replace(n, k))
            )
        );
    }
}
