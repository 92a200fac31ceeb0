using CsCheck;
using Fps.Algebra;
using Fps.Operators;

namespace Fps.Tests.Operators;

public class DependenceTests
{
    [TestCase(4, 3, false)]
    [TestCase(8, 8, false)]
    [TestCase(9, 4, false)]
    [TestCase(7, 3, true)]
    public void APlantedRelationIsRecovered(int dimension, int rank, bool isComplex) =>
        Gen.Select(
                OreSamples.Polynomials(1).Array[dimension + 1].Array[rank],
                OreSamples
                    .Polynomials(2, isComplex)
                    .Select(p => p.Pow(isComplex ? 1 : 9) * (Scalar)1_000_000_007)
                    .Array[rank],
                (vectors, weights) =>
                    (
                        Vectors: vectors
                            .Select(v => v.Skip(1).Select(p => RationalFunction.Of(p, v[0])).ToArray())
                            .ToList(),
                        Weights: weights
                    )
            )
            .ForAll(
                x =>
                {
                    var dependence = new Dependence(dimension);
                    Assert.That(x.Vectors.Select(dependence.Add), Is.All.Null);
                    var relation = dependence.Add([
                        .. Enumerable
                            .Range(0, dimension)
                            .Select(k => RationalFunction.Sum(x.Vectors.Zip(x.Weights, (v, w) => v[k] * w))),
                    ])!;
                    Assert.That(
                        relation[..^1].Select(weight => RationalFunction.Of(weight, -relation[^1])),
                        Is.EqualTo(x.Weights.Select(w => (RationalFunction)w))
                    );
                },
                4
            );
}
