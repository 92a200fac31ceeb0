using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>The growth of the coefficients of a function whose nearest singular points are known exactly.</summary>
internal sealed class SingularityGrowth(GrowthSubject subject, PowerProblem problem)
{
    private const int MaxRings = 3;
    private const int MaxPoints = 24;

    // Roots of a higher degree make the local series slow, and unreadable.
    private const int MaxFieldDegree = 12;

    private readonly List<(Scalar Point, LocalExpansion Local)> singular = [];

    // Inside this distance no singular point is missing.
    private double cleared;

    private ConstantField Field => subject.Field;

    public static GrowthFinding? Of(GrowthSubject subject)
    {
        if (subject.Function is not { } problem || problem.Moved.Has(node => node is DerivativeExpr or BinderExpr))
        {
            return null;
        }

        var growth = new SingularityGrowth(subject, problem);
        return growth.Search() ? new(growth.Expand, new("singularity analysis", growth.Tell)) : null;
    }

    /// <summary>A rate at which the rest falls: that of a circle between the last singular point and the distance that is clear.</summary>
    public static GrowthTerm Beyond(Scalar last, double cleared)
    {
        var inner = last.ToComplex().Magnitude;
        var ratio = Math.Min(cleared / inner, 4);
        var radius = Fractions.Simplest(inner * Math.Pow(ratio, 0.6), inner * Math.Pow(ratio, 0.99));
        return new(new(0, 1 / radius), 0, 0, 1) { Status = TermStatus.Bound };
    }

    /// <summary>Goes outwards, circle by circle. Beyond poles, later circles count for the indices at which the first cancel.</summary>
    private bool Search()
    {
        var search = new SingularityCandidates(problem.Functions);
        if (search.Of(problem.Moved) is not { } found)
        {
            return false;
        }

        var points = found
            .Where(point => !point.IsZero)
            .Distinct()
            .OrderBy(point => point.ToComplex().Magnitude)
            .ToList();
        var rings = 0;
        for (var next = 0; next < points.Count; )
        {
            var rate = new GrowthRate(0, points[next]);
            var signs = points.Skip(next).Select(point => new GrowthRate(0, point).Compare(Field, rate)).ToList();
            if (signs.Contains(null) && singular.Count == 0)
            {
                return false;
            }

            var ring = points.Skip(next).Take(signs.TakeWhile(sign => sign == 0).Count()).ToList();
            cleared = Math.Min(points[next].ToComplex().Magnitude, search.Reach);
            next += ring.Count;
            if (
                rings == MaxRings
                || next > MaxPoints
                || signs.Contains(null)
                || cleared == search.Reach
                || Singular(ring) is not { } parts
            )
            {
                return singular.Count > 0;
            }

            singular.AddRange(parts);
            rings += parts.Count > 0 ? 1 : 0;
            if (parts.Exists(part => !Transfer.IsMeromorphic(part.Local)))
            {
                cleared = 0;
                return true;
            }
        }

        cleared = search.Reach;
        return singular.Count > 0;
    }

    /// <summary>The points of a circle at which the function is singular; null if that is not known of each.</summary>
    private List<(Scalar Point, LocalExpansion Local)>? Singular(List<Scalar> ring)
    {
        List<(Scalar, LocalExpansion)> parts = [];
        foreach (var point in ring)
        {
            if (
                GeneratingConstants.DegreeOf(point) > (singular.Count == 0 ? MaxFieldDegree : 2)
                || new ConvergenceRadius(problem).MeetsCut(point)
                || Transfer.Near(Field, problem.Moved, problem.Variable, point) is not { } local
                || Transfer.Terms(Field, local, point, 1) is not { } terms
            )
            {
                return null;
            }

            if (terms.Count > 0)
            {
                parts.Add((point, local));
            }
        }

        return parts;
    }

    private List<GrowthClass> Expand(int depth)
    {
        var terms = singular.SelectMany(part => Transfer.Terms(Field, part.Local, part.Point, depth)!);
        if (cleared > 0)
        {
            // How far the next singular point lies may depend on the parameters, but it is farther.
            var last = singular[^1].Point;
            terms = terms.Append(
                subject.HasParameters ? GrowthTerm.Remainder(new(0, last.Inverse()), -depth) : Beyond(last, cleared)
            );
        }

        return [new(1, 0, GrowthTerm.Collect(terms))];
    }

    private void Tell(IStepPage page)
    {
        var x = problem.Functions.ShownVariable;
        var first = new GrowthRate(0, singular[0].Point);
        var nearest = singular.FindAll(part => new GrowthRate(0, part.Point).Compare(Field, first) == 0);
        var u = SymbolExpr.Fresh([problem.Moved, x, subject.Index], "u", "w");
        var paragraph = page.Next(
            "The coefficients are ruled by the singular points of",
            problem.Moved.Replace(problem.Variable, x),
            "that are nearest to 0. There the singular part begins with these terms:"
        );
        foreach (var (point, local) in nearest)
        {
            var lead = Transfer.LeadingSingularTerm(local)!;
            var written =
                Field.Write(lead.Coefficient)
                * u.Pow(Field.Write(lead.Power))
                * Expr.Call("ln", u).Pow(lead.Logarithms);
            paragraph.Show(
                QuotientLayout.DivisorsLast(written),
                "at",
                RelationExpr.Equal(x, Field.Write(point) * (1 - u))
            );
        }

        GrowthSteps.TellTransfer(page, subject, x);
    }
}
