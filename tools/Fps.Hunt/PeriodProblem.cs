namespace Fps.Hunt;

/// <summary>The interval that Fps takes when none is given must be a period of the function.</summary>
/// <param name="Command">fourier or thde.</param>
/// <param name="Function">The function.</param>
/// <param name="Feature">A point at which a narrow or distant part of the function shows, which Fps is not told.</param>
internal sealed record PeriodProblem(string Command, string Function, string Feature) : Problem("period")
{
    private const int Points = 4000;

    public override string Body => $"{Command} {Function} in x";

    /// <summary>That Fps sees no period is never false.</summary>
    public override bool? Exists(Sample sample) => null;

    public override Claim Read(MathObject result)
    {
        var interval = result.Describe().Blocks.SelectMany(block => block.Parts).OfType<ListExpr>().First();
        var period = Answer.Read(interval.Children[1] - interval.Children[0])!;
        return Claim.Under((result as Series)?.Conditions ?? [], sample => Judge(period, sample));
    }

    public Finding Judge(Expr period, Sample sample)
    {
        Expr function = Function;
        var length = sample.Value(period).Real;
        if (!(length > 0))
        {
            return Finding.Undecided("the interval is empty");
        }

        var rough = sample.Compile(function, X);
        var change = function.Replace(X, X + period) - function;
        var points = Enumerable.Range(-Points / 2, Points).Select(k => 8 * length * (k + (1 / Math.E)) / Points);
        foreach (var x in points.Prepend(sample.Value(Feature).Real + 1e-9))
        {
            // Doubles may fall on the wrong side of a jump, so balls have the last word.
            var size = 1e-7 * (1 + rough(x).Magnitude);
            if ((rough(x + length) - rough(x)).Magnitude > size && sample.Value(change, X, x).Magnitude > size)
            {
                return Finding.Fault($"the function does not repeat after {period} at {x:R}");
            }
        }

        return Finding.Right;
    }
}
