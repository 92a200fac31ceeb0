using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Draws the first term of a growth beside the sizes of the terms, where it is found quickly.</summary>
internal static class GrowthCurve
{
    private const int Digits = 4;
    private const int MaxRecurrenceSize = 40;

    // A plot does not wait longer for its curve.
    private static readonly FpsOptions Patience = new() { Timeout = TimeSpan.FromSeconds(2) };

    /// <summary>The plot with the curve in its last panel, or else as it is.</summary>
    public static Plot AddTo(Plot plot, Func<GrowthSubject> subject)
    {
        var sizes = plot.Panels[^1];
        var indices = sizes.Curves[0].X.Where(n => n >= 1).ToList();
        List<double>? heights;
        try
        {
            using var budget = Budget.Start(Patience);
            heights = Envelope(subject(), indices);
        }
        catch (FpsException)
        {
            // The curve is an extra, whatever stopped it.
            return plot;
        }

        if (heights is null || !heights.Exists(double.IsFinite))
        {
            return plot;
        }

        PlotCurve curve = new("asymptotic", CurveStyle.Line, indices, heights);
        PlotPanel panel = new(sizes.Title, sizes.XLabel, sizes.YLabel, sizes.IsLogarithmic, [.. sizes.Curves, curve]);
        return new Plot([.. plot.Panels.SkipLast(1), panel]).Warned(plot.AllWarnings);
    }

    /// <summary>The sizes of the first terms added up, on the residue class where they are largest.</summary>
    private static List<double>? Envelope(GrowthSubject subject, List<double> indices)
    {
        var constants = new GrowthConstants(subject.Field, Digits) { WantsExact = false };
        var problem = GrowthProblem.Directly(subject, constants);
        if (problem is null && subject.FindRecurrence()?.Coefficients.Sum(p => p.Degree + 1) is not > MaxRecurrenceSize)
        {
            problem = GrowthProblem.Numerically(subject, constants);
        }

        if (problem is null)
        {
            return null;
        }

        var classes = problem.Cut(1);
        return indices.ConvertAll(n =>
            classes.Select(cut => Height(cut, (int)n)).Max() is > 0 and < double.PositiveInfinity and var height
                ? height
                : double.NaN
        );
    }

    private static double Height(WrittenClass cut, int n)
    {
        var height = 0.0;
        foreach (var set in cut.Sets)
        {
            // Terms of one rate and power differ by logarithms, and are added with their signs.
            foreach (
                var like in set
                    .Kept.Where(term => LeadingTerms.Gap(set.Lead, term) < 1e-9)
                    .GroupBy(term => (term.Rate, term.Power))
            )
            {
                var rate = like.Key.Rate;
                var counter = (n - cut.Class.Residue) / (double)cut.Class.Modulus;
                var amplitude = like.Aggregate(default(ComplexBall), (sum, term) => sum + term.AmplitudeAt(n, 64));
                height += Math.Pow(
                    2,
                    (rate.At(n, 0, 64) * amplitude).MaxAbs.Log2 + (counter * rate.Base.Approximate().MaxAbs.Log2)
                );
            }
        }

        return height;
    }
}
