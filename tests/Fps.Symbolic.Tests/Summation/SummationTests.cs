using CsCheck;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Tests.Summation;

internal sealed class SummationTests
{
    private static readonly SymbolExpr N = new("n");

    private static readonly Gen<Poly> Factors = Gen.Select(Gen.Int[1, 7], Gen.Int[1, 2], (top, bottom) =>
            Poly.X + ((Scalar)top / bottom)
        )
        .Array[0, 2]
        .Select(Poly.Product);

    private static readonly Gen<HypergeometricTerm> Terms = Gen.Select(
        Gen.Int[-1, 2].Select(c => c == 0 ? 1 : c),
        Factors,
        Factors,
        Factors,
        Factors,
        (scale, a, b, c, d) =>
            HypergeometricTerm.FromRatio(RationalFunction.Of(a * scale, b)).Times(RationalFunction.Of(c, d))
    );

    [Test]
    public void GosperSumsEveryDifference() =>
        Terms
            .Where(term => !term.Ratio.Equals(RationalFunction.One))
            .ForAll(
                term =>
                {
                    var difference = term.Times(term.Ratio - 1);
                    var sum = TermSummation.Gosper(difference);
                    Assert.That(sum is null ? null : sum.At(9)! - sum.At(2)!, Is.EqualTo(term.At(9)! - term.At(2)!));
                },
                count: 40
            );

    [Test]
    public void AReducedTermIsADifferencePlusOpenTerms() =>
        Terms.ForAll(
            term =>
            {
                var (closed, open) = TermSummation.Reduce(term);
                Assert.That(
                    closed.At(6)! - closed.At(5)! + Scalar.Sum(open.Select(part => part.Weight * part.Term.At(5)!)),
                    Is.EqualTo(term.At(5))
                );
                Assert.That(open.Select(part => TermSummation.Gosper(part.Term)), Is.All.Null);
            },
            count: 40
        );

    [TestCase("n 2^n + 1/(n-2)")]
    [TestCase("n! / (2n-3)! + binomial(3n, n+1)")]
    [TestCase("binomial(5, n) + binomial(-3, n) + binomial(n, 4)")]
    [TestCase("sin(n pi/2) + cos(n pi/3)^2")]
    [TestCase("(-1)^floor(n/2) mod(n, 3)")]
    [TestCase("factorial2(n) + gamma(n/2 + 1) + pochhammer(1/3, 2n)")]
    [TestCase("fibonacci(2n+1) exp(n)")]
    public void TheReaderKeepsTheValues(string text)
    {
        var (field, expression) = (new ConstantField(), Expr.Parse(text));
        var (terms, from) = TermReader.TryRead(field, expression, N)!.Value;
        foreach (var n in Enumerable.Range(from, 8))
        {
            Assert.That(
                Scalar
                    .Sum(terms.Select(term => term.At(n)!))
                    .Evaluate(128)
                    .Overlaps(BallEvaluator.Evaluate(expression.Replace(N, n), 128)),
                $"n = {n}"
            );
        }
    }

    [TestCase("2^(n^2)")]
    [TestCase("sqrt(n)")]
    [TestCase("1/(2^n + 1)")]
    [TestCase("factorial(n^2)")]
    public void TheReaderRefusesOtherSequences(string text) =>
        Assert.That(TermReader.TryRead(new ConstantField(), Expr.Parse(text), N), Is.Null);
}
