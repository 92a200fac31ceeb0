using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>
/// The growth of the series of y with x = g(y). At a zero of g′, y has a branch point like that of a root. Which of these points
/// the series runs into is read off its terms.
/// </summary>
internal static class CriticalPointGrowth
{
    private const int MaxPoints = 12;
    private const int TrialDepth = 4;
    private const int MaxIndex = 4;

    public static GrowthFinding? Of(GrowthSubject subject)
    {
        if (
            subject.Function
                is not { Moved: DerivativeExpr { Implicit: { IsAlgebraic: false, Infinity: 0 } branch, Order: 0 } }
            || subject.HasParameters
        )
        {
            return null;
        }

        var field = subject.Field;
        var y = branch.Unknown;
        var slope = Derivative.Of(branch.Left, branch.Variable);
        if (slope.DependsOn(branch.Variable))
        {
            return null;
        }

        var g = -branch.Left.Replace(branch.Variable, branch.Point) / slope;
        var places = NoResultException.Attempt(() =>
            new SingularityCandidates(new LocalFunctions(field, y)).Of(1 / Derivative.Of(g, y))
        ) ?? [];
        List<CriticalPoint> points = [];
        foreach (var place in places.Distinct().OrderBy(place => place.ToComplex().Magnitude).Take(MaxPoints))
        {
            var local = Transfer.Expansion(field, g, y, new Poly([place, 1]));
            if (local is null || !Transfer.IsMeromorphic(local) || local.To(1).Valuation != 0)
            {
                continue;
            }

            var index = Enumerable.Range(1, MaxIndex).FirstOrDefault(j => !local[j].IsZero);
            if (index > 1 && !local[index].Approximate().ContainsZero)
            {
                points.AddRange(
                    Enumerable.Range(0, index).Select(turn => new CriticalPoint(place, local, index, turn))
                );
            }
        }

        if (Choose(subject, points) is not { } chosen)
        {
            return null;
        }

        void Tell(IStepPage page)
        {
            var paragraph = page.Next(
                "The series inverts",
                g,
                ". Where the derivative of that is 0, the inverse has a branch point:"
            );
            foreach (var point in chosen)
            {
                paragraph.Show(
                    RelationExpr.Equal(y, field.Write(point.Place)),
                    "at the distance",
                    field.Write(point.Local[0])
                );
            }

            GrowthSteps.TellTransfer(page, subject, branch.Variable);
        }

        var doubt = "That no other singular point is as near is seen from the terms; Fps has not proved it.";
        return new(
            depth => [new(1, 0, GrowthTerm.Collect(chosen.SelectMany(point => point.Terms(field, depth))))],
            new("singularity analysis", Tell) { Doubt = doubt }
        );
    }

    /// <summary>The one or two points whose terms add up to the last coefficients.</summary>
    private static List<CriticalPoint>? Choose(GrowthSubject subject, List<CriticalPoint> points)
    {
        int[] indices = [subject.Reach - 1, subject.Reach];
        var actual = Array.ConvertAll(indices, n => subject.Enclose(n, 64));
        var size = Magnitude.Max(actual[0].MaxAbs, actual[1].MaxAbs);
        bool IsNear(CriticalPoint point) =>
            Math.Abs((size.Log2 / subject.Reach) + point.Local[0].Approximate().MaxAbs.Log2) < 0.5;
        var values = points
            .Where(IsNear)
            .ToDictionary(point => point, point => Array.ConvertAll(indices, n => point.ValueAt(subject.Field, n)));
        var singles = values.Keys.Select(point => new List<CriticalPoint> { point });
        var pairs = values.Keys.SelectMany(first =>
            values.Keys.TakeWhile(other => other != first).Select(other => new List<CriticalPoint> { other, first })
        );
        bool Fits(List<CriticalPoint> set) =>
            actual
                .Index()
                .All(term =>
                    set.Aggregate(term.Item, (rest, point) => rest - values[point][term.Index]).MaxAbs < size.Scale(-12)
                );
        return singles.Concat(pairs).FirstOrDefault(Fits);
    }

    /// <param name="Place">The value of y.</param>
    /// <param name="Local">The series of g there.</param>
    /// <param name="Index">The number of branches that meet there.</param>
    /// <param name="Turn">Which of them is meant.</param>
    private sealed record CriticalPoint(Scalar Place, LocalExpansion Local, int Index, int Turn)
    {
        /// <summary>With u = 1 − x/g(place) = c w^Index (1 + h(w)), Lagrange's theorem gives w in powers of a root of u/c.</summary>
        public List<GrowthTerm> Terms(ConstantField field, int depth)
        {
            var count = Index * (depth + 1);
            var unit = new TruncatedSeries(0, Enumerable.Range(Index, count).Select(j => Local[j]));
            var root =
                field.Exp(2 * Exponentials.HalfTurn * Turn / Index)
                * field.Power(-Local[0] / Local[Index], new Rational(1, Index));
            var singular = Enumerable
                .Range(1, count)
                .Where(m => m % Index != 0)
                .Select(m => new LocalTerm(
                    new Rational(m, Index),
                    0,
                    unit.UnitPower(new Rational(-m, Index))[m - 1] * root.Pow(m) / m
                ));
            return Transfer.OfSingularTerms(field, [.. singular], Local[0], depth + 1, depth);
        }

        public ComplexBall ValueAt(ConstantField field, int n) =>
            Terms(field, TrialDepth)
                .Where(term => term.Status == TermStatus.Known)
                .Aggregate(default(ComplexBall), (sum, term) =>
                    sum + (term.Rate.At(n, n, 128) * term.AmplitudeAt(n, 128))
                );
    }
}
