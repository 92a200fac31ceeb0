using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// The integral of f(t) exp(−ikt) over many waves. The path is moved into the half-plane where the wave dies out. What is
/// left are two short legs from the ends, on which nothing oscillates.
/// </summary>
internal static class SteepestDescent
{
    private const int GuardBits = 24;
    private const int GrowthBits = 16;
    private const int MaxBoxes = 256;

    /// <summary>Null unless the formula is proved analytic, and not much larger than on the line, down to the new path.</summary>
    public static ComplexBall? Integrate(
        Expr formula,
        SymbolExpr variable,
        RealBall from,
        RealBall to,
        RealBall k,
        int bits
    )
    {
        var depth = (RealBall.From(2, k.Precision).Log() * (bits + GuardBits) / k).Centre;
        if (Largest(formula, variable, from, to, depth) is not { } largest)
        {
            return null;
        }

        ComplexBall Down(RealBall end)
        {
            void Fill(RealBall share, ComplexBall[] values)
            {
                var fall = (depth * share).WithPrecision(share.Precision);
                var point = new Dictionary<string, ComplexBall> { [variable.Name] = new(end, -fall) };
                var damping = (-k * fall).WithPrecision(share.Precision).Exp();
                values[0] = BallEvaluator.Evaluate(formula, point, share.Precision) * damping;
            }

            return Quadrature.Integrate(1, Fill, 0, 1, bits)[0]
                * new ComplexBall(0, -k * end).Exp()
                * new ComplexBall(0, -depth);
        }

        var across = (largest * (to - from).MaxAbs).Scale(1 - bits - GuardBits);
        return (Down(from) - Down(to)).Widen(across);
    }

    private static Magnitude? Largest(Expr formula, SymbolExpr variable, RealBall from, RealBall to, RealBall depth)
    {
        const int Precision = IntervalSearch.Precision;
        var height = RealBall.From(0, Precision).Widen(depth.MaxAbs);
        var open = new Queue<RealBall>([RealBall.Between(from, to).WithPrecision(Precision)]);
        var (size, largest) = (default(Magnitude), default(Magnitude));
        for (var boxes = 0; open.TryDequeue(out var span); boxes++)
        {
            var value = IntervalSearch.Evaluate(formula, variable, span.Centre);
            size = value.IsFinite ? Magnitude.Max(size, value.MaxAbs) : size;
            var bound = new AnalyticBound(variable, new(span, height)).Of(formula);
            if (!(bound > size.Scale(GrowthBits)))
            {
                largest = Magnitude.Max(largest, bound);
            }
            else if (boxes < MaxBoxes)
            {
                open.Enqueue(RealBall.Between(span.Lower, span.Centre));
                open.Enqueue(RealBall.Between(span.Centre, span.Upper));
            }
            else
            {
                return null;
            }
        }

        return largest;
    }
}
