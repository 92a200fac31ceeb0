namespace Fps.Hunt;

/// <summary>The stated error of a partial sum must be at least the largest that a dense search finds.</summary>
/// <param name="Series">The statement of the series.</param>
/// <param name="Function">Its function.</param>
/// <param name="Request">The clause that gives the terms or the tolerance.</param>
/// <param name="Interval">Where the sum is to serve.</param>
/// <param name="Feature">The place of a narrow peak or a pole, which the search is told and Fps is not.</param>
internal sealed record TruncationProblem(
    string Series,
    string Function,
    string Request,
    string Interval,
    string Feature
) : Problem("truncate")
{
    private const int Points = 6000;
    private const int Confirmed = 6;

    /// <summary>Whether the function is known to be real and bounded on the interval; null if that is left open.</summary>
    public bool? IsBounded { get; init; }

    public override string Body => $"truncate ({Series}) {Request} on [{Interval}]";

    /// <summary>A jump or a radius may stand in the way of a tolerance, but not of a number of terms.</summary>
    public override bool? Exists(Sample sample) =>
        IsBounded == true && Request.StartsWith("tolerance", StringComparison.Ordinal) ? null : IsBounded;

    public override Claim Read(MathObject result) =>
        new([], sample => Judge((Truncation)result, ((Truncation)result).Error, sample));

    public Finding Judge(Truncation cut, double stated, Sample sample)
    {
        if (!double.IsFinite(stated))
        {
            return Finding.Undecided("the sum overflows");
        }

        if (IsBounded == false)
        {
            return Finding.Fault($"an unbounded function gets the error {stated:G4}");
        }

        if (Request.Split(' ') is ["tolerance", var tolerance] && stated > sample.Value(tolerance).Real)
        {
            return Finding.Fault($"the error {stated:G4} is above the tolerance");
        }

        Expr function = Function;
        var sum = cut.ToFunc();
        var rough = sample.Compile(function, X);
        double Distance(double x) =>
            (rough(x) - sum(x)).Magnitude is var distance && double.IsFinite(distance) ? distance : 0;
        var (from, to) = (sample.Value(Interval.Split(',')[0]).Real, sample.Value(Interval.Split(',')[1]).Real);
        var suspects = Grid(from, to, sample.Value(Feature).Real).OrderByDescending(Distance).Take(Confirmed);

        // Doubles only choose the points. Balls measure the printed formula there, and the sum in doubles.
        var printed = Answer.Read(cut.Formula)!;
        var largest = 0.0;
        foreach (var x in suspects)
        {
            var inDoubles = Expr.Number(RealBall.FromDouble(sum(x), 64).Midpoint);
            var errors = new[] { printed, inDoubles }.Select(value => sample.Value(function - value, X, x).Magnitude);
            var error = errors.Where(double.IsFinite).DefaultIfEmpty().Max();
            if (error > stated)
            {
                return Finding.Fault($"the error at {x:R} is {error:G6}, above the stated {stated:G6}");
            }

            largest = Math.Max(largest, error);
        }

        return stated <= (1.25 * largest) + 1e-12
            ? new(Outcome.Right, cut.IsEstimated ? "estimate" : "bound")
            : Finding.Undecided(FormattableString.Invariant($"the search finds only {largest:G4} of {stated:G4}"));
    }

    /// <summary>Even points, and points that close in on the ends and on the feature. None is a simple number, where a break may lie.</summary>
    private static IEnumerable<double> Grid(double from, double to, double feature)
    {
        var even = Enumerable.Range(0, Points).Select(k => from + ((to - from) * (k + (1 / Math.E)) / Points));
        var distances = Enumerable.Range(1, 300).Select(k => Math.Exp(-k / 10.0)).ToList();
        var graded = new[] { from, to, feature }.SelectMany(centre =>
            distances.SelectMany(distance => new[] { centre - distance, centre + distance })
        );
        return even.Concat(graded).Where(x => x > from && x < to);
    }
}
