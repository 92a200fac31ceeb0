using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>Polylogarithms of a wave, such as Clausen's functions. Their defining series is their Fourier series.</summary>
internal static class PolylogarithmKind
{
    private const int MaxStride = 360;

    /// <summary>Null unless the function is one combination of them, or of their real and imaginary parts, on the whole period.</summary>
    public static Formula? Of(FourierProblem problem)
    {
        var branches = problem.Branches.ConvertAll(branch => Read(problem, branch.Function, 1));
        if (branches.Contains(null))
        {
            return null;
        }

        var parts = Collect(branches[0]!);
        if (!branches.TrueForAll(branch => Collect(branch!).ToHashSet().SetEquals(parts)))
        {
            return null;
        }

        return Formula
            .Sum(parts.Select(Coefficients))
            .By("polylogarithmic series", "The series that defines a polylogarithm gives the coefficients:");
    }

    private static Formula Coefficients(Part part)
    {
        HypergeometricTerm[] terms = [new(RationalFunction.Power(-part.Order) * part.Weight, part.Scale)];
        var dense = new Formula(part.Stride > 0 ? terms : [], part.Stride < 0 ? terms : [], [0], _ => 0);
        return dense.Interlace(Math.Abs(part.Stride));
    }

    private static List<Part> Collect(List<Part> parts) =>
        [
            .. parts
                .GroupBy(part => part with { Weight = 1 }, part => part.Weight)
                .Select(group => group.Key with { Weight = Scalar.Sum(group) }),
        ];

    private static List<Part>? Read(FourierProblem problem, Expr function, Scalar weight)
    {
        var field = problem.Constants;
        switch (function)
        {
            case SumExpr:
                var summands = function.Children.Select(summand => Read(problem, summand, weight)).ToList();
                return summands.Contains(null) ? null : [.. summands.SelectMany(parts => parts!)];
            case ProductExpr:
                var factors = function.Children.ToLookup(factor => factor.DependsOn(problem.Variable));
                return factors[true].ToList() is [var only]
                    ? Read(problem, only, weight * field.Read(Expr.Product(factors[false])))
                    : null;
            case CallExpr { Name: "re" or "im", Children: [var inner] } call:
                return Read(problem, inner, 1) is { } whole ? Project(whole, weight, call.Name == "re") : null;
            case CallExpr { Name: "polylog", Children: [NumberExpr { Value.AsInt32: int order and > 1 }, var wave] }
                when problem.Algebra.TryRead(wave)?.AsRational
                    is { Numerator.IsMonomial: true, Denominator.IsMonomial: true, Degree: not 0 } power
                    && Math.Abs(power.Degree) <= MaxStride
                    && UnitCircle.SideOf(field, power.Numerator.Leading) <= 0:
                return [new(weight, order, power.Numerator.Leading, power.Degree)];
            default:
                return null;
        }
    }

    /// <summary>A multiple of the real or the imaginary part, by the conjugate.</summary>
    private static List<Part>? Project(List<Part> parts, Scalar weight, bool isReal)
    {
        var half = weight / (isReal ? 2 : 2 * Scalar.I);
        List<Part> projected = [];
        foreach (var part in parts)
        {
            if (part.Weight.Conjugate() is not { } mirror || part.Scale.Conjugate() is not { } scale)
            {
                return null;
            }

            projected.Add(part with { Weight = half * part.Weight });
            projected.Add(new((isReal ? half : -half) * mirror, part.Order, scale, -part.Stride));
        }

        return projected;
    }

    /// <summary>Weight · polylog(Order, Scale · z^Stride), for the wave z of the period.</summary>
    private sealed record Part(Scalar Weight, int Order, Scalar Scale, int Stride);
}
