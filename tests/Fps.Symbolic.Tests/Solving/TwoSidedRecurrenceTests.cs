using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Tests.Solving;

public class TwoSidedRecurrenceTests
{
    // (S − 2)² has the solutions 2ⁿ and n 2ⁿ.
    private static readonly LinearRecurrence DoubleRoot = new([4, -4, 1], new Formula([], [], [], _ => 0));

    [Test]
    public void APowerWithinTheMultiplicityIsConfirmed() =>
        Assert.DoesNotThrow(() => DoubleRoot.Confirm(Form(Poly.X, 2)));

    [Test]
    public void AWrongFormulaIsRefusedEvenIfItFitsNearZero()
    {
        var vanishingNearZero = Poly.Product(Enumerable.Range(-5, 11).Select(k => Poly.X - k));
        Assert.Throws<NoResultException>(() => DoubleRoot.Confirm(Form(vanishingNearZero, 2)));
    }

    private static Formula Form(Poly multiplier, Scalar @base) => Formula.Geometric([(multiplier, @base)], [], _ => 0);
}
