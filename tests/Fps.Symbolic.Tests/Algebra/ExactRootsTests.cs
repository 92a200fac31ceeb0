using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Tests.Algebra;

public class ExactRootsTests
{
    [TestCase("z^2 + 4z + 1", true)]
    [TestCase("z^2 + i z + 3", true)]
    [TestCase("z^4 + 10z^2 + 1", true)]
    [TestCase("z^4 + z^3 + 6z^2 + z + 1", true)]
    [TestCase("z^4 + z^3 + z^2 + z + 1", true)]
    [TestCase("(z^2 + 2a z + 1)^2 (z - pi)", true)]
    [TestCase("z^3 - z - 1", false)]
    [TestCase("2z^4 + i z^3 + 8i z^2 + i z - 1", false)]
    public void FindsEveryRoot(string text, bool inRadicals)
    {
        var field = new ConstantField();
        var polynomial = RationalReader.TryRead(field, text, new SymbolExpr("z"))!.Numerator;
        var roots = field.Tower.Roots.Of(polynomial);

        Assert.That(roots.Sum(root => root.Multiplicity), Is.EqualTo(polynomial.Degree));
        Assert.That(roots.Select(root => root.Root.ToComplex()), Is.Unique);
        Assert.That(roots.All(root => polynomial.Evaluate(root.Root).IsZero));
        Assert.That(
            field.Write(roots[0].Root).ToString().Contains("rootof", StringComparison.Ordinal),
            Is.EqualTo(!inRadicals)
        );
    }

    [Test]
    public void IntegerRootsHoldForAllParameters()
    {
        var polynomial = RationalReader
            .TryRead(new ConstantField(), "(z - 3)(z + 7)^2 (2z - 1)(z - a)(z - sqrt(2))", new SymbolExpr("z"))!
            .Numerator;
        Assert.That(RationalRoots.Integers(polynomial), Is.EqualTo(new[] { -7, 3 }));
    }
}
