using Fps.Expressions;

namespace Fps.Numerics;

/// <summary>Values of a function that is known by its differential equation alone, from a much longer sum of its series.</summary>
internal static class LongSum
{
    private const int MaxDoublings = 6;

    // The last half of the terms may change the value by this share of what all terms beyond the index do.
    private const double Share = 0.02;

    /// <summary>Good enough to measure the error of the sum up to an index; NaN where the sums do not settle.</summary>
    public static double[] Of(SeriesNumbers series, int last, (double From, double To) interval, double[] grid)
    {
        var reach = (2 * last) + 32 + (4 * Gap(series.Function));
        for (var doublings = 0; ; doublings++, reach *= 2)
        {
            var coefficients = series.RealCoefficients(reach);
            var cut = series.Sum(coefficients, last, interval).At(grid);
            var half = series.Sum(coefficients, reach / 2, interval).At(grid);
            var whole = series.Sum(coefficients, reach, interval).At(grid);
            var isGrowing = false;
            for (var k = 0; k < grid.Length; k++)
            {
                var change = Math.Abs(whole[k] - half[k]);
                isGrowing |= !(change <= 1e30 * (Math.Abs(half[k]) + Math.Abs(cut[k])));
                var allowed = (Share * Math.Abs(whole[k] - cut[k])) + (1e-15 * Math.Abs(whole[k]));
                whole[k] = change <= allowed && double.IsFinite(change) ? whole[k] : double.NaN;
            }

            if (!whole.Any(double.IsNaN) || isGrowing || doublings == MaxDoublings || reach > Limits.Terms.Most / 8)
            {
                return whole;
            }
        }
    }

    /// <summary>How far apart the terms may lie: y′ = x^100 y has only every 101st.</summary>
    private static int Gap(Expr function)
    {
        var problems = function
            .Nodes()
            .OfType<DerivativeExpr>()
            .Select(unknown => unknown.Problem)
            .OfType<InitialValueProblem>();
        var gaps = problems.Select(problem =>
            problem.Coefficients.Length + problem.Coefficients.Append(problem.RightSide).Max(Degree)
        );
        return gaps.DefaultIfEmpty().Max();
    }

    private static int Degree(Expr node) =>
        node switch
        {
            SymbolExpr => 1,
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } raised => Math.Abs(power)
                * Degree(raised.Base),
            ProductExpr => node.Children.Sum(Degree),
            _ => node.Children.Select(Degree).DefaultIfEmpty().Max(),
        };
}
