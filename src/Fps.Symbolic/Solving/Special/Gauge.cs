using Fps.Algebra;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>
/// The map y(n) ↦ h(n) (R0(n) y(n) + R1(n) y(n + 1)) between the solutions of two recurrences, where h is hypergeometric
/// and h(n + 1)/h(n) is the ratio (Cha, van Hoeij and Levy 2010).
/// </summary>
internal sealed record Gauge(RationalFunction Ratio, RationalFunction R0, RationalFunction R1)
{
    /// <summary>The map that is a hypergeometric factor alone; null if there is none.</summary>
    public static Gauge? ByFactor(ThreeTerm source, ThreeTerm target)
    {
        var ratio = source.RatioTo(target);
        return source.Twist(ratio).Equals(target) ? new(ratio, 1, 0) : null;
    }

    /// <summary>A map whose R1 is not 0; null if none is found. It is confirmed by substitution.</summary>
    public static Gauge? WithShift(ThreeTerm source, ThreeTerm target)
    {
        if (RatioBetween(source, target) is not { } ratio)
        {
            return null;
        }

        // The matrix of the map satisfies a first-order system, and R1 is one of its four entries.
        var twisted = source.Twist(ratio);
        var module = Homomorphisms(twisted, target);
        var dependence = new Dependence(module.Dimension);
        var element = module.BasisElement(1);
        Poly[]? equation;
        while ((equation = dependence.Add(element)) is null)
        {
            element = module.Apply(element);
        }

        if (dependence.Rank < module.Dimension || RationalSolutions.Of(equation) is not [var r1, ..])
        {
            return null;
        }

        var relation = dependence.Add(module.BasisElement(0))!;
        var r0 = -RationalFunction.Sum(relation.SkipLast(1).Select((weight, k) => weight * r1.Shift(k))) / relation[^1];
        return Maps(r0, r1, twisted, target) ? new(ratio, r0, r1 * ratio) : null;
    }

    /// <summary>The same map from a recurrence that the ratio twists into the source.</summary>
    public Gauge After(RationalFunction ratio) => new(Ratio * ratio, R0, R1 * ratio);

    /// <summary>The Casoratians differ by h² and a rational function, and the dominant solutions fix the sign of h.</summary>
    private static RationalFunction? RatioBetween(ThreeTerm source, ThreeTerm target)
    {
        var square = HypergeometricTerm.FromRatio(target.V / source.V);
        var leading = target.U.Numerator.Leading / source.U.Numerator.Leading;
        if (square.Base != leading * leading || square.Products.Any(part => part.Exponent % 2 != 0))
        {
            return null;
        }

        var halves = square.Products.Select(part => ((RationalFunction)part.Factor).Pow(part.Exponent / 2));
        return leading * RationalFunction.Product(halves);
    }

    /// <summary>G(n + 1) = A(n) G(n) B(n)⁻¹, for the companion matrices A of the target and B of the source.</summary>
    private static OreModule Homomorphisms(ThreeTerm source, ThreeTerm target)
    {
        RationalFunction[][] forwards =
        [
            [0, 1],
            [target.V, target.U],
        ];
        RationalFunction[][] backwards =
        [
            [-source.U / source.V, source.V.Inverse()],
            [1, 0],
        ];
        RationalFunction[] Image(int entry) =>
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(other => forwards[entry / 2][other / 2] * backwards[other % 2][entry % 2]),
            ];
        return new(OreAlgebra.Shift, [.. Enumerable.Range(0, 4).Select(Image)]);
    }

    private static bool Maps(RationalFunction r0, RationalFunction r1, ThreeTerm source, ThreeTerm target)
    {
        var module = new OreModule(
            OreAlgebra.Shift,
            [
                [0, 1],
                [source.V, source.U],
            ]
        );
        RationalFunction[] image = [r0, r1];
        var next = module.Apply(image);
        var last = module.Apply(next);
        return Enumerable.Range(0, 2).All(k => last[k].Equals((target.U * next[k]) + (target.V * image[k])));
    }
}
