using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// Cauchy's integrals for the Laurent coefficients, by the trapezoidal rule on a circle about 0. It converges geometrically, so
/// the difference between two rules is the estimate of the error.
/// </summary>
/// <param name="function">The function, without parameters.</param>
/// <param name="variable">Its variable.</param>
/// <param name="radius">The radius of the circle.</param>
internal sealed class ContourIntegral(Expr function, SymbolExpr variable, double radius)
{
    private const int FewestNodes = 32;
    private const int MostNodes = 4096;

    private readonly Dictionary<(int Count, int Precision), (ComplexBall Node, ComplexBall Value)[]> rules = [];

    /// <summary>A circle well inside an annulus, whose radii may be 0 and infinite.</summary>
    public static double Between(double inner, double outer) =>
        (inner > 0, double.IsFinite(outer)) switch
        {
            (true, true) => Math.Sqrt(inner) * Math.Sqrt(outer),
            (true, false) => 2.6 * inner,
            (false, true) => Math.Min(outer / 2.6, 1.0625),
            _ => 1.0625,
        };

    public ComplexBall ValueAt(ComplexBall point) =>
        BallEvaluator.Evaluate(
            function,
            new Dictionary<string, ComplexBall> { [variable.Name] = point },
            point.Precision
        );

    /// <summary>
    /// Whether the rules settle as quickly as they should if the nearest singularity is off the circle by this factor. Several
    /// indices are tried, since symmetry can hide a jump from one.
    /// </summary>
    public bool Settles(double clearance)
    {
        const int Bits = 24;
        var nodes = Math.Clamp(8 * Bits / Math.Log2(clearance), 16 * FewestNodes, MostNodes);
        return Enclose([.. Indices.Between(-3, 4)], Bits, (int)nodes)[0].IsFinite;
    }

    /// <summary>The coefficients, to about so many bits of the function's size. They are not finite if the rules do not settle.</summary>
    public ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits) => Enclose(indices, bits, MostNodes);

    private ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits, int mostNodes)
    {
        var precision = 64 * ((bits / 64) + 2);
        var count = FewestNodes;
        while (count < 2 * indices.Select(Math.Abs).DefaultIfEmpty().Max())
        {
            count *= 2;
        }

        ComplexBall[]? earlier = null;
        for (
            ;
            count <= mostNodes && radius is > 0 and < double.MaxValue && Rule(count, precision) is { } rule;
            count *= 2
        )
        {
            ComplexBall[] means = [.. indices.Select(n => Mean(rule, n))];
            var tolerance = rule.Select(sample => sample.Value.MaxAbs).Aggregate(Magnitude.Max).Scale(-bits);
            var gap = earlier?.Zip(means, (a, b) => (a - b).MaxAbs).Aggregate(default(Magnitude), Magnitude.Max);
            if (gap is { } error && !(tolerance < error))
            {
                ComplexBall scale = RealBall.FromDouble(radius, precision);
                return [.. indices.Zip(means, (n, mean) => mean.Widen(error.Scale(1)) * scale.Pow(-n))];
            }

            earlier = means;
        }

        return [.. indices.Select(_ => ComplexBall.Undefined(precision))];
    }

    /// <summary>The mean of f(z) (radius/z)^n. Node j to the power n is a node too, up to the turn that all of them share.</summary>
    private static ComplexBall Mean((ComplexBall Node, ComplexBall Value)[] rule, int n)
    {
        Budget.Check();
        ComplexBall sum = 0;
        for (var j = 0; j < rule.Length; j++)
        {
            sum += rule[j].Value * rule[(int)Integers.Mod(-(long)j * n, rule.Length)].Node;
        }

        return sum * rule[0].Node.Pow(-n - 1) / rule.Length;
    }

    /// <summary>Null if the function has no value at a node. Each rule is turned by its own angle, so that no two alias a power alike.</summary>
    private (ComplexBall Node, ComplexBall Value)[]? Rule(int count, int precision)
    {
        if (rules.TryGetValue((count, precision), out var rule))
        {
            return rule;
        }

        rule = new (ComplexBall, ComplexBall)[count];
        var turn = RealBall.FromDouble(1 / Math.Sqrt(count + 1), precision);
        for (var j = 0; j < count; j++)
        {
            Budget.Check();
            var angle = turn + (RealBall.Pi(precision) * (2 * j) / count);
            var node = j < count / 4 ? new ComplexBall(0, angle).Exp() : rule[j - (count / 4)].Node.TimesI();
            rule[j] = (node, ValueAt(node * RealBall.FromDouble(radius, precision)));
            if (!rule[j].Value.IsFinite)
            {
                return null;
            }
        }

        return rules[(count, precision)] = rule;
    }
}
