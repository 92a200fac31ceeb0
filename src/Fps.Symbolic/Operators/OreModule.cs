using Fps.Algebra;

namespace Fps.Operators;

/// <summary>A space over the rational functions on which ∂ acts: row k of the action is the image of the k-th basis element.</summary>
internal sealed class OreModule(OreAlgebra algebra, ImmutableArray<RationalFunction[]> action)
{
    public OreAlgebra Algebra => algebra;

    public ImmutableArray<RationalFunction[]> Action => action;

    public int Dimension => action.Length;

    /// <summary>The span of y, ∂y, ∂²y, … for a generic solution y.</summary>
    public static OreModule Of(OrePoly equation)
    {
        var (primitive, order) = (equation.Primitive(), equation.Order);
        return new(
            equation.Algebra,
            [
                .. Enumerable
                    .Range(1, order)
                    .Select(Budget.Checked)
                    .Select(k =>
                        Enumerable
                            .Range(0, order)
                            .Select(j =>
                                k == order ? -primitive[j] / primitive.Leading
                                : j == k ? RationalFunction.One
                                : RationalFunction.Zero
                            )
                            .ToArray()
                    ),
            ]
        );
    }

    public RationalFunction[] BasisElement(int place) =>
        [.. Enumerable.Range(0, Dimension).Select(k => k == place ? RationalFunction.One : RationalFunction.Zero)];

    public RationalFunction[] Apply(RationalFunction[] element)
    {
        var image = Array.ConvertAll(element, algebra.Delta);
        for (var k = 0; k < Dimension; k++)
        {
            Budget.Check();
            var weight = algebra.Sigma(element[k]);
            for (var j = 0; j < Dimension && !weight.IsZero; j++)
            {
                image[j] += weight * action[k][j];
            }
        }

        return image;
    }

    /// <summary>The primitive operator of least order that sends the element to 0, with ∂^stride as its generator.</summary>
    public OrePoly Annihilator(RationalFunction[] element, int stride = 1)
    {
        var dependence = new Dependence(Dimension);
        for (; ; element = Enumerable.Range(0, stride).Aggregate(element, (image, _) => Apply(image)))
        {
            if (dependence.Add(element) is { } weights)
            {
                return algebra.Of(weights);
            }
        }
    }
}
