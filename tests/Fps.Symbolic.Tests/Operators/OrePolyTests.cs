using CsCheck;
using Fps.Algebra;
using Fps.Operators;

namespace Fps.Tests.Operators;

[TestFixtureSource(typeof(OreSamples), nameof(OreSamples.Kinds))]
public class OrePolyTests(string kind)
{
    private readonly OreAlgebra algebra = OreSamples.Named(kind);

    private Gen<(OrePoly A, OrePoly B, OrePoly C)> Triples =>
        Gen.Select(OreSamples.General(algebra, 2), OreSamples.General(algebra, 2), OreSamples.General(algebra, 1));

    [Test]
    public void AProductActsAsItsFactorsInTurn() =>
        Triples.ForAll(
            x =>
            {
                var function = RationalFunction.Of(new Poly([1, 0, 3]), new Poly([5, 1]));
                Assert.That((x.A * x.B).Apply(function), Is.EqualTo(x.A.Apply(x.B.Apply(function))));
                Assert.That((x.A * x.B).Adjoint(), Is.EqualTo(x.B.Adjoint() * x.A.Adjoint()));
                Assert.That(x.A.Adjoint().Adjoint(), Is.EqualTo(x.A));
            },
            12
        );

    [Test]
    public void DivisionLeavesASmallerRemainder() =>
        Triples.ForAll(
            x =>
            {
                var dividend = (x.A * x.C) + x.B;
                var (right, left) = (dividend.DivideRight(x.B), dividend.DivideLeft(x.B));
                Assert.That((right.Quotient * x.B) + right.Remainder, Is.EqualTo(dividend));
                Assert.That((x.B * left.Quotient) + left.Remainder, Is.EqualTo(dividend));
                Assert.That(Math.Max(right.Remainder.Order, left.Remainder.Order), Is.LessThan(x.B.Order));
            },
            12
        );

    [Test]
    public void EuclidsIdentitiesHoldOnTheRight() =>
        Triples.ForAll(
            x =>
            {
                var (a, b) = (x.A * x.C, x.B * x.C);
                var (divisor, u, v) = OrePoly.Bezout(a, b);
                var (multiple, p, q) = OrePoly.LclmWithCofactors(a, b);
                Assert.That((u * a) + (v * b), Is.EqualTo(divisor).And.EqualTo(OrePoly.Gcrd(a, b)));
                Assert.That(
                    a.IsLeftMultipleOf(divisor) && b.IsLeftMultipleOf(divisor) && divisor.IsLeftMultipleOf(x.C)
                );
                Assert.That(multiple, Is.EqualTo(p * a).And.EqualTo(q * b));
                Assert.That(multiple.Order + divisor.Order, Is.EqualTo(a.Order + b.Order));
            },
            8
        );

    [Test]
    public void EuclidsIdentitiesHoldOnTheLeft() =>
        Triples.ForAll(
            x =>
            {
                var (a, b) = (x.C * x.A.Primitive(), x.C * x.B.Primitive());
                var (divisor, u, v) = OrePoly.LeftBezout(a, b);
                var (multiple, p, q) = OrePoly.LcrmWithCofactors(a, b);
                Assert.That((a * u) + (b * v), Is.EqualTo(divisor).And.EqualTo(OrePoly.Gcld(a, b)));
                Assert.That(a.DivideLeft(divisor).Remainder.IsZero && b.DivideLeft(divisor).Remainder.IsZero);
                Assert.That(multiple, Is.EqualTo(a * p).And.EqualTo(b * q));
                Assert.That(multiple.Order + divisor.Order, Is.EqualTo(a.Order + b.Order));
            },
            8
        );

    [Test]
    public void FractionsFormAField() =>
        OreSamples
            .Of(algebra, 0, 1)
            .Array[4]
            .ForAll(
                x =>
                {
                    var (f, g) = (new OreFraction(x[0], x[1]), new OreFraction(x[2], x[3]));
                    Assert.That((f + g - g).Reduce(), Is.EqualTo(f.Reduce()));
                    Assert.That((f * g * g.Inverse()).Reduce(), Is.EqualTo(f.Reduce()));
                    Assert.That(new OreFraction(x[2] * x[0], x[2] * x[1]).Reduce(), Is.EqualTo(f.Reduce()));
                },
                12
            );
}
