using Fps.Algebra;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Bases;

/// <summary>What the page of a Fourier series has of its own: its opening, the choice of real form, and the sums at the jumps.</summary>
internal static class FourierLayout
{
    private const int MaxJumpsShown = 6;

    // A complex function without a formula has its coefficients listed around 0.
    private const int FirstListed = -3;

    /// <summary>Judged from samples, since it only chooses between two true forms.</summary>
    public static bool LooksReal(FourierProblem problem)
    {
        var value = DoubleEvaluator.Compile(
            problem.Constants.AtSample(problem.Function, problem.Variable),
            problem.Variable
        );
        var (from, length) = (problem.Whole.From.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        return !Enumerable
            .Range(0, 23)
            .Select(k => value(from + (length * (k + 0.37) / 23)))
            .Any(sample => Math.Abs(sample.Imaginary) > 1e-10 * sample.Magnitude);
    }

    public static SeriesAnswer Write(FourierProblem problem, bool isReal)
    {
        var complex = problem.Complex.FindCoefficient();
        IReadOnlyList<Expansion> parts =
            isReal && complex is not null ? [problem.Cosines, problem.Sines] : [problem.Complex];
        var page = new SeriesPage(parts, [problem.Complex])
        {
            NeedsNumbers = true,
            FirstListed = isReal ? 0 : FirstListed,
        };
        if (complex is not null)
        {
            page.RestOn(complex.Step);
        }

        WriteSeries(page, "Fourier", problem);
        if (isReal && complex is null)
        {
            SayRealCoefficients(page.Page, problem);
        }

        SayJumps(page.Page, problem, half: null);
        return page.Finish();
    }

    public static SeriesAnswer Write(HalfRange range)
    {
        var page = new SeriesPage(range.Expansion) { NeedsNumbers = true, FirstListed = range.First };
        WriteSeries(page, range.IsOdd ? "sine" : "cosine", range.Original);
        SayJumps(page.Page, range.Extension, range.Original);
        return page.Finish();
    }

    private static void WriteSeries(SeriesPage page, string kind, FourierProblem given)
    {
        var name = new DerivativeExpr("f", 0, given.Variable);
        var interval = new ListExpr([given.From, given.To]);
        page.Page.Say($"The {kind} series of", RelationExpr.Equal(name, given.Given), "on", interval, "is");
        page.ShowSum(
            new RelationExpr(name, given.Impulses.IsEmpty ? Relation.Equal : Relation.Corresponds, page.WriteSum())
        );
        page.ShowCoefficients();
    }

    private static void SayRealCoefficients(Page page, FourierProblem problem)
    {
        var n = problem.Index;
        var plus = new IndexedExpr("c", n);
        var minus = new IndexedExpr("c", -n);
        page.Say(
            "The coefficients of",
            problem.Cosines.Basis.Function(n),
            "and",
            problem.Sines.Basis.Function(n),
            "are",
            RelationExpr.Equal(new IndexedExpr("a", n), plus + minus),
            "and",
            RelationExpr.Equal(new IndexedExpr("b", n), ConstantExpr.I * (plus - minus)),
            "."
        );
    }

    /// <summary>For a half-range series, only the jumps in the interval that was given are named.</summary>
    private static void SayJumps(Page page, FourierProblem problem, FourierProblem? half)
    {
        if (!problem.Impulses.IsEmpty)
        {
            page.Say(
                "The series converges as a distribution: it may be integrated term by term against a smooth periodic function."
            );
            return;
        }

        var field = problem.Constants;
        bool IsInside(Scalar place) => half is null || field.Sign(place) >= 0;
        var jumps = Jumps(problem, IsInside).Take(MaxJumpsShown + 1).ToList();
        if (jumps.Count > MaxJumpsShown)
        {
            page.Say("At each jump the series converges to the mean of the two limits.");
            return;
        }

        var origin = field.Read(half?.From ?? 0);
        foreach (var group in jumps.GroupBy(jump => jump.Mean))
        {
            var places = group
                .SelectMany(jump => jump.Places)
                .Where(IsInside)
                .OrderBy(place => place.ToComplex().Real)
                .Select(place => field.Write(place + origin))
                .ToList();
            page.Say([
                places.Count == 1 ? "At the jump" : "At the jumps",
                RelationExpr.Equal(problem.Variable, places[0]),
                .. places.Skip(1),
                "the series converges to",
                field.Write(group.Key),
                ".",
            ]);
        }
    }

    /// <summary>The finite jumps of the periodic extension. That between the two ends is at both of them.</summary>
    private static IEnumerable<(Scalar[] Places, Scalar Mean)> Jumps(
        FourierProblem problem,
        Func<Scalar, bool> isWanted
    )
    {
        var partition = problem.Partition;
        var pieces = partition.Pieces;
        for (var k = 0; k < pieces.Length && !problem.IsSmooth; k++)
        {
            if (k > 0 && !isWanted(pieces[k].From))
            {
                continue;
            }

            var left = partition.Limit(pieces[(k + pieces.Length - 1) % pieces.Length], -1);
            var right = partition.Limit(pieces[k], 1);
            if (left is not null && right is not null && IsNonZero(left - right))
            {
                yield return (k == 0 ? [problem.Whole.From, problem.Whole.To] : [pieces[k].From], (left + right) / 2);
            }
        }
    }

    private static bool IsNonZero(Scalar gap) => !gap.IsZero && (gap.IsCertain || !gap.Evaluate(256).ContainsZero);
}
