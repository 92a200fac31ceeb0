namespace Fps.Hunt;

/// <summary>Sums a series of numbers. A smooth cut-off removes an oscillating tail, and extrapolation one that falls as 1/N.</summary>
internal static class InfiniteSums
{
    public static Finding Judge(NumericalSeries claim, Sample sample)
    {
        var (series, value) = (Answer.Read(claim.Series)!, sample.Value(Answer.Read(claim.Value)!));

        // A peak or a slow wave in the terms calls for more of them.
        return Judge(series, value, sample, width: 12) is { Outcome: Outcome.Right } finding
            ? finding
            : Judge(series, value, sample, width: 150);
    }

    private static Finding Judge(Expr series, Complex value, Sample sample, int width)
    {
        Complex Sum(int factor) => sample.Value(Damped(series, factor * width));
        var (near, middle, far) = (Sum(1), Sum(2), Sum(4));
        var (rough, estimate) = ((2 * middle) - near, (2 * far) - middle);
        var error = (10 * (estimate - rough).Magnitude) + (1e-9 * (1 + estimate.Magnitude));
        return error > 0.1 * estimate.Magnitude
            ? Finding.Undecided("the series does not settle")
            : Finding.Compare("the sum", value, estimate, error);
    }

    private static Expr Damped(Expr series, int width) =>
        series is BinderExpr { Kind: Binder.Sum } sum && sum.Children[3] == ConstantExpr.Infinity
            ? sum.With([
                sum.Body * Expr.Call("exp", -(sum.Variable / (Expr)width).Pow(4)),
                sum.Variable,
                sum.Children[2],
                5 * width / 2,
            ])
            : series.Map(child => Damped(child, width));
}
