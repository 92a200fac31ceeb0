using CsCheck;
using Fps.Algebra;
using Fps.Constants;

namespace Fps.Tests.Algebra;

/// <summary>One suite of laws, for each kind of field that a tower can grow into.</summary>
[TestFixture("1/3")]
[TestFixture("i", "sqrt(2)", "sqrt(3)")]
[TestFixture("a", "pi", "i")]
[TestFixture("sqrt(2 + sqrt(5))", "2^(1/3)")]
[TestFixture("sqrt(a^2 + 1)", "a")]
[TestFixture("rootof(3*z^5 - z - 1, z, 1)")]
[TestFixture("e", "exp(1/2)", "ln(2)")]
public class FieldLawTests(params string[] generators)
{
    private readonly ConstantField constants = new();

    private Gen<Scalar> Scalars =>
        Gen.Select(Gen.Int[-4, 4].Array[generators.Length + 1], Gen.Int[1, 3])
            .Select(
                (weights, divisor) =>
                    Scalar.Sum(generators.Append("1").Zip(weights, (text, weight) => constants.Read(text) * weight))
                    / divisor
            );

    private Gen<Poly> Polynomials =>
        Scalars.Array[2, 3].Select(coefficients => new Poly(coefficients)).Where(p => p.Degree > 0);

    [Test]
    public void ConstantsFormAField() =>
        Gen.Select(Scalars, Scalars, Scalars)
            .ForAll(triple => AssertLaws(triple.Item1, triple.Item2, triple.Item3), count: 40);

    [Test]
    public void RationalFunctionsFormAField() =>
        Gen.Select(Polynomials, Polynomials, RationalFunction.Of)
            .Array[3]
            .ForAll(r => AssertLaws(r[0], r[1], r[2].Numerator), count: 1);

    [Test]
    public void ArithmeticAgreesWithBalls() =>
        Gen.Select(Scalars, Scalars.Where(b => !b.IsZero))
            .ForAll(
                pair =>
                {
                    var (a, b) = pair;
                    Assert.That(
                        ((a * a) + (a / b))
                            .Evaluate(128)
                            .Overlaps((a.Evaluate(128) * a.Evaluate(128)) + (a.Evaluate(128) / b.Evaluate(128)))
                    );
                },
                count: 40
            );

    [Test]
    public void WritingThenReadingIsTheIdentity() =>
        Gen.Select(Scalars, Scalars.Where(b => !b.IsZero), (a, b) => a / b)
            .ForAll(
                value => Assert.That(constants.Read(constants.Write(value).ToString()), Is.EqualTo(value)),
                count: 20
            );

    [Test]
    public void FactorsMultiplyBack() =>
        Gen.Select(Polynomials, Polynomials)
            .ForAll(
                pair =>
                {
                    var product = pair.Item1 * pair.Item2;
                    var factors = PolyFactoring.Factor(product, pair.Item1.Generators.Concat(pair.Item2.Generators));
                    Assert.That(
                        Poly.Product(factors.Select(part => part.Factor.Pow(part.Multiplicity))),
                        Is.EqualTo(product.Monic())
                    );
                    Assert.That(factors.Sum(part => part.Multiplicity), Is.GreaterThan(1));
                },
                count: 4
            );

    private static void AssertLaws<T>(T a, T b, T c)
        where T : IField<T>
    {
        Assert.That(a + b + c, Is.EqualTo(c + b + a));
        Assert.That(a * b * c, Is.EqualTo(c * b * a));
        Assert.That(a * (b - c), Is.EqualTo((a * b) - (a * c)));
        Assert.That((a + -a).IsZero);
        Assert.That(b.IsZero ? a : a / b * b, Is.EqualTo(a * T.One));
    }
}
