using CsCheck;
using Fps.Algebra;

namespace Fps.Tests.Algebra;

public class KroneckerProductTests
{
    // Powers of two and their neighbours fill a slot to its edge.
    private static readonly Gen<BigInteger[]> Coefficients = Gen.Int[1, 90]
        .SelectMany(bits =>
            Gen.Select(Gen.Int[-1, 1], Gen.Int[-1, 1])
                .Select((sign, offset) => sign == 0 ? 1 : sign * ((BigInteger.One << bits) + offset))
                .Array[10, 40]
        );

    [Test]
    public void ItIsTheSchoolbookProduct() =>
        Gen.Select(Coefficients, Coefficients)
            .ForAll(pair =>
            {
                var (a, b) = pair;
                var expected = new BigInteger[a.Length + b.Length - 1];
                for (var j = 0; j < a.Length * b.Length; j++)
                {
                    expected[(j / b.Length) + (j % b.Length)] += a[j / b.Length] * b[j % b.Length];
                }

                var product = KroneckerProduct.Of([.. a.Select(c => (MultiPoly)c)], [.. b.Select(c => (MultiPoly)c)]);
                Assert.That(product!.Select(c => c.Constant), Is.EqualTo(expected));
            });
}
