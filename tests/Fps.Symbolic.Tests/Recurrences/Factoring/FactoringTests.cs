using CsCheck;
using Fps.Expressions;
using Fps.Operators;
using Fps.Recurrences;
using Fps.Tests.Operators;

namespace Fps.Tests.Recurrences;

public class FactoringTests
{
    private const string Example45 = "(n-1) S^2 - (n^2+3n-2) S + 2n(n+1)";
    private const string Example46 = "S^6 - 5S^4 + (14-n) S^3 + (-n^2-n+2) S^2 + (n^2+11n-14) S + 24 - 12n";
    private const string Example48 = "(-5-n) S^4 + (-20-4n) S^3 - 4S^2 + (4n+4) S + n + 1";

    [TestCase(Example45, "S - n - 1")]
    [TestCase(Example46, "S^3 - (n+1) S + 12")]
    [TestCase(Example48, "S^2 + 4S + 1")]
    public void TheFourierMethodFindsTheFactorsOfTheThesis(string text, string factor) =>
        Assert.That(
            OperatorRing.Compute([Ore.Parse(text)], (ring, x) =>
                FourierMethod.RightFactors(ring.Constants.Tower, x[0].Primitive()).Select(ring.Write).ToList()
            ),
            Does.Contain(Ore.Parse(factor))
        );

    [TestCase(Example45, "C(n)", 1, 1)]
    [TestCase(Example46, "C(n)", 1, 2, 3)]
    [TestCase(Example48, "Q(n)", 1, 1, 2)]
    [TestCase("(S^2 - a n S + 1) (S^2 - n - b)", "C(a, b, n)", 2, 2)]
    [TestCase("S^2 - sqrt(5) S + 1", "C(n)", 1, 1)]
    [TestCase("1/n * S^-1 (S^2 - n) (n S + 1)", "C(n)", 2, 1)]
    public void FactorsMultiplyBack(string text, string field, params int[] orders)
    {
        var result = Ore.Parse(text).Factor();
        Assert.That((result.Outcome, result.Field), Is.EqualTo((FactorOutcome.Factored, field)));
        Assert.That(result.Factors.Select(factor => factor.Order), Is.EqualTo(orders));
        Assert.That(result.Factors.Aggregate((a, b) => a * b), Is.EqualTo(Ore.Parse(text)));
    }

    [TestCase(Example45, 1, "S - 2", "S - n - 1")]
    [TestCase(Example46, 3, "S^3 - (n+1) S + 12")]
    [TestCase("S^2 + 1", 1, "S - i", "S + i")]
    [TestCase("(S - 1) (S - 2) (S - 3)", 2, "S^2 - 3S + 2", "S^2 - 4S + 3", "S^2 - 5S + 6")]
    [TestCase(
        "S^4 + 1",
        2,
        "S^2 - i",
        "S^2 + i",
        "S^2 - sqrt(2) S + 1",
        "S^2 + sqrt(2) S + 1",
        "S^2 - sqrt(-2) S - 1",
        "S^2 + sqrt(-2) S - 1"
    )]
    public void AllRightFactorsOfAnOrderAreFound(string text, int order, params string[] factors)
    {
        var search = Ore.Parse(text).RightFactors(order);
        Assert.That((search.Outcome, search.IsInfinite), Is.EqualTo((FactorOutcome.Factored, false)));
        Assert.That(search.Factors, Is.EquivalentTo(factors.Select(factor => Ore.Parse(factor))));
    }

    [Test]
    public void PlueckersRelationsSortOutSimilarSolutions()
    {
        // Both factors have the determinant 1, so the exterior square has a plane of rational solutions with only two factors in it.
        var (first, second) = (Ore.Parse("S^2 - n S + 1"), Ore.Parse("S^2 - (2n + 1) S + 1"));
        var search = Closure.Sum(first, second).RightFactors(2);
        Assert.That(search.Factors, Is.EquivalentTo([first, second]));
        Assert.That(search.IsInfinite, Is.False);
    }

    [TestCase("(S - 1)^2", 1)]
    [TestCase("(S - 1)^4", 2)]
    [TestCase("(S^2 - 2)^2", 2)]
    public void AFamilyOfFactorsIsCalledInfinite(string text, int order)
    {
        var search = Ore.Parse(text).RightFactors(order);
        Assert.That(search.IsInfinite);
        Assert.That(
            search.Factors.Select(factor => Ore.Parse(text).DivideRight(factor).Remainder.Order),
            Is.Not.Empty.And.All.EqualTo(-1)
        );
    }

    // Bessel functions in their order are not hypergeometric, and an edge of slope 1/4 in Newton's polygon cannot be split.
    [TestCase("S^2 - 2(n + 1) S + 1", "C(n)")]
    [TestCase("S^4 + S + n", "C(n)")]
    [TestCase("S^2 - S - 1", "Q(n)")]
    [TestCase("S^2 - a", "Q(a, n)")]
    public void IrreducibilityNamesItsField(string text, string field)
    {
        var result = Ore.Parse(text).Factor();
        Assert.That((result.Outcome, result.Field), Is.EqualTo((FactorOutcome.Irreducible, field)));
        Assert.That(result.ToString(), Does.Contain($"proved irreducible over {field}"));
    }

    [Test]
    public void ASymmetricCubeOfBesselFunctionsIsIrreducible()
    {
        // Their Galois group is SL2, whose symmetric powers are irreducible. The slopes allow every order here.
        var result = Closure.Power(Ore.Parse("S^2 - a (n + 1) S + 1"), 3).Factor();
        Assert.That((result.Outcome, result.Field), Is.EqualTo((FactorOutcome.Irreducible, "C(a, n)")));
    }

    [Test]
    public void NoClaimIsMadeOverAFieldThatWasNotSearched()
    {
        // The factors hold √2, and the norm n⁶ − 2(n + 1)² has no root in square roots.
        var sum = Closure.Sum(Ore.Parse("S - n^3 - sqrt(2) (n + 1)"), Ore.Parse("S - n^3 + sqrt(2) (n + 1)"));
        Assert.That(sum.Factor().Field, Is.EqualTo("Q(n)"));
    }

    [Test]
    public void AReducibleOperatorCanLackAFactorOfOneOrder()
    {
        var search = Ore.Parse(Example46).RightFactors(2);
        Assert.That((search.Outcome, search.Field), Is.EqualTo((FactorOutcome.NoFactorOfOrder, "C(n)")));
    }

    [Test]
    public void AnUnfinishedSearchSaysSoAndKeepsWhatItFound()
    {
        var search = Ore.Parse("(S^7 + n) (S^7 + n S + 1)").RightFactors(7);
        Assert.That((search.Outcome, search.Field), Is.EqualTo((FactorOutcome.Unfinished, (string?)null)));
        Assert.That(search.Factors, Is.EqualTo([Ore.Parse("S^7 + n S + 1")]));
        Assert.That(search.ToString(), Does.Contain("unfinished").And.Not.Contain("proved"));
    }

    [Test]
    public void TheLclmOfFirstOrderOperatorsGivesThemBack() =>
        OreSamples
            .Of(OreAlgebra.Shift, 1, 1)
            .Array[2, 3]
            .ForAll(
                parts =>
                {
                    var factors = parts.Select(part => Write(part.Primitive())).ToList();
                    var multiple = factors.Aggregate((a, b) => Closure.Sum(a, b));
                    if (multiple.Order > 1)
                    {
                        // Similar solutions are found as a basis, whose span then holds them.
                        var search = multiple.RightFactors(1);
                        Assert.That(search.Factors.Aggregate((a, b) => Closure.Sum(a, b)), Is.EqualTo(multiple));
                        Assert.That(search.IsInfinite || search.Factors.ToHashSet().SetEquals(factors));
                    }
                },
                30
            );

    [Test]
    public void AProductYieldsARightFactorOfTheRightOrder() =>
        OreSamples
            .Of(OreAlgebra.Shift, 1, 2)
            .Array[2]
            .ForAll(
                parts =>
                {
                    var (product, right) = (Write(parts[0] * parts[1]), Write(parts[1].Primitive()));
                    var search = product.RightFactors(right.Order);
                    Assert.That(
                        search.Factors.Select(factor => (factor.Order, product.DivideRight(factor).Remainder.Order)),
                        Is.Not.Empty.And.All.EqualTo((right.Order, -1))
                    );
                    Assert.That(search.IsInfinite || search.Factors.Contains(right));
                },
                40
            );

    private static OreOperator Write(OrePoly value) =>
        new OperatorRing(new OperatorKind(IsShift: true, new SymbolExpr("n")), []).Write(value);
}
