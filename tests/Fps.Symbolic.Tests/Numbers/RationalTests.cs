using CsCheck;
using Fps.Numbers;

namespace Fps.Tests.Numbers;

public class RationalTests
{
    private static readonly Gen<(int Top, int Bottom)> Fractions = Gen.Select(Gen.Int[-1000, 1000], Gen.Int[-60, 60].Where(bottom => bottom != 0));

    [Test]
    public void ArithmeticAgreesWithDoubles() => Gen.Select(Fractions, Fractions).ForAll(pair =>
    {
        var (a, b) = (new Rational(pair.Item1.Top, pair.Item1.Bottom), new Rational(pair.Item2.Top, pair.Item2.Bottom));
        var (x, y) = ((double)pair.Item1.Top / pair.Item1.Bottom, (double)pair.Item2.Top / pair.Item2.Bottom);
        Assert.That(((a * b) - a).ToDouble(), Is.EqualTo((x * y) - x).Within(1e-9));
        Assert.That((double)a.Floor(), Is.EqualTo(Math.Floor(x)));
        Assert.That(a.CompareTo(b), Is.EqualTo(x.CompareTo(y)));
    });

    [Test]
    public void EqualFractionsHaveOneForm() => Assert.That(new Rational(6, -4), Is.EqualTo(new Rational(-3, 2)));
}
