using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>A partial sum as a mathematical function, free of the rounding that it has in doubles.</summary>
internal sealed class EnclosedSum(ClenshawSum sum)
{
    private readonly (Expr Factor, EnclosedPart Terms)[] parts =
    [
        .. sum.Parts.Select(part => (part.Factor.Formula, new EnclosedPart(part))),
    ];

    /// <summary>Enclosures on real balls of any width.</summary>
    public ComplexBall[] At(params RealBall[] points)
    {
        var scopes = Array.ConvertAll(points, x => new BallScope(
            new Dictionary<string, ComplexBall> { [RealMap.X.Name] = x },
            x.Precision
        ));
        var arguments = Array.ConvertAll(scopes, scope => scope.Value(sum.Argument.Formula));
        var totals = Array.ConvertAll(points, x => (ComplexBall)RealBall.From(0, x.Precision).Widen(sum.Remainder));
        foreach (var (factor, terms) in parts)
        {
            var values = terms.At(arguments);
            for (var k = 0; k < totals.Length; k++)
            {
                totals[k] += scopes[k].Value(factor) * values[k];
            }
        }

        return totals;
    }

    /// <summary>A bound on a rectangle; infinite unless the sum is analytic there.</summary>
    public Magnitude Majorant(ComplexBall box)
    {
        var bound = new AnalyticBound(RealMap.X, box);
        var argument = bound.Value(sum.Argument.Formula);
        if (!argument.IsFinite)
        {
            return Magnitude.Infinity;
        }

        var total = default(Magnitude);
        foreach (var (factor, terms) in parts)
        {
            total += bound.Of(factor) * terms.Majorant(argument);
        }

        return total;
    }
}
