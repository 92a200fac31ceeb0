using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class PolynomialRootsTests
{
    [Test]
    public void FindsTheHundredthRootsOfUnity()
    {
        var roots = PolynomialRoots.Isolate([-1, .. new ComplexBall[99], 1], 64)!;
        Assert.That(roots, Has.Length.EqualTo(100));
        Assert.That(roots.All(root => root.Pow(100).Overlaps(1) && root.AccurateBits > 50));
        Assert.That((roots.Count(root => root.IsReal), roots.Count(root => root.Re.IsExactZero)), Is.EqualTo((2, 2)));
    }

    [Test]
    public void SolvesWilkinsonsPolynomial() =>
        AssertRecovers([.. Enumerable.Range(0, 30).Select(k => (Rational)k)], 200);

    [Test]
    public void SeparatesRootsOfVeryDifferentSizes() =>
        AssertRecovers([((Rational)10).Pow(-400), -3, ((Rational)10).Pow(400)], 64);

    [Test]
    public void CloseRootsNeedPrecision()
    {
        Rational[] roots = [new(1, 3), new Rational(1, 3) + ((Rational)10).Pow(-30), 5];
        Assert.That(PolynomialRoots.Isolate(WithRoots(roots, 64), 64), Is.Null);
        AssertRecovers(roots, 300);
    }

    [Test]
    public void RefinesEachRoot()
    {
        ComplexBall[] cubic = [-2, 0, 0, 1];
        foreach (var root in PolynomialRoots.Isolate(cubic, 64)!)
        {
            var refined = PolynomialRoots.Refine(cubic, root, 1000)!.Value;
            Assert.That(refined.Overlaps(root) && refined.Pow(3).Overlaps(2) && refined.IsReal == root.IsReal);
            Assert.That(refined.AccurateBits, Is.GreaterThan(990));
        }
    }

    private static void AssertRecovers(Rational[] roots, int precision)
    {
        var found = PolynomialRoots.Isolate(WithRoots(roots, precision), precision)!;
        Assert.That(found.All(root => root.IsReal));
        Assert.That(roots.Select(root => found.Count(ComplexBall.From(root, precision).Overlaps)), Is.All.EqualTo(1));
    }

    private static ComplexBall[] WithRoots(Rational[] roots, int precision) =>
        [
            .. roots
                .Aggregate<Rational, Rational[]>([1], (p, root) =>
                    [.. p.Prepend(0).Zip(p.Append(0), (a, b) => a - (root * b))]
                )
                .Select(coefficient => ComplexBall.From(coefficient, precision)),
        ];
}
