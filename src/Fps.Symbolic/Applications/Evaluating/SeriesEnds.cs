using Fps.Constants;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>The interval of convergence of a power series that Fps has found, from its formula or else from its singularities.</summary>
internal static class SeriesEnds
{
    public static ConvergenceReport Of(PowerSeries series)
    {
        var x = (SymbolExpr)series.Variable;
        ImmutableArray<Expr> assumptions =
        [
            .. series.Conditions.Where(condition =>
                condition is RelationExpr { Relation: not Relation.Equal, EveryInteger: null }
            ),
        ];
        var sums = series.Coefficient is null
            ? []
            : series.Sum.Nodes().Where(SeriesProblem.IsInfinite).Cast<BinderExpr>().ToList();
        var isTaylor = series is { IsPlain: true, Start: >= 0 } && !series.Point.Has(ConstantExpr.Infinity.Equals);
        if (
            isTaylor
            && sums is [var only]
            && NoResultException.Attempt(() => ConvergenceReport.OfSum(new(only, assumptions, null), x)) is { } report
        )
        {
            return report with { Subject = series.Sum, Assumptions = [.. series.Conditions.Union(report.Assumptions)] };
        }

        if (series.Radius is not { } radius || !series.IsRadiusExact || radius is PiecewiseExpr)
        {
            var bound = series.Radius is { } least and not PiecewiseExpr ? $" It is at least {least}." : "";
            throw new NoResultException($"Fps finds no radius of convergence for this series.{bound}");
        }

        var inside = new TestVerdict(SeriesFate.ConvergesAbsolutely, "", ["it lies within the radius"]);
        var subject = series.Coefficient is null ? new DerivativeExpr("f", 0, x) : series.Sum;
        return new ConvergenceReport(subject, Cases(series, radius, inside, assumptions), series.Conditions)
        {
            Radius = radius,
            Inside = inside,
            Quantity = series.Point.Has(ConstantExpr.Infinity.Equals) ? 1 / x : null,
        }.Decided();
    }

    private static List<ConvergenceCase> Cases(
        PowerSeries series,
        Expr radius,
        TestVerdict inside,
        ImmutableArray<Expr> assumptions
    )
    {
        var x = (SymbolExpr)series.Variable;
        var field = new ConstantField(assumptions);
        var outside = inside with { Fate = SeriesFate.Diverges };
        var atInfinity = series.Point.Has(ConstantExpr.Infinity.Equals);
        var centre = atInfinity ? 0 : series.Point;
        var isUndefined = atInfinity ? radius == ConstantExpr.Infinity : series.Start < 0 || series.HasLogarithm;
        var middle = new ConvergenceCase(
            [ValueRange.Point(x, centre)],
            isUndefined ? TestVerdict.Undefined
                : atInfinity ? outside
                : inside
        );
        if (radius == ConstantExpr.Infinity || radius.Equals(0))
        {
            var elsewhere = radius.Equals(0) ? outside : inside;
            return [new([new(x, null, centre)], elsewhere), middle, new([new(x, centre, null)], elsewhere)];
        }

        var reach = atInfinity ? field.Read(radius).Inverse() : field.Read(radius);
        var (left, right) = (field.Write(field.Read(centre) - reach), field.Write(field.Read(centre) + reach));
        var (near, far) = atInfinity ? (outside, inside) : (inside, outside);
        var turn = series.Point == -ConstantExpr.Infinity ? -1 : 1;
        return
        [
            new([new(x, null, left)], far),
            .. End(series, left, -turn, assumptions),
            new([new(x, left, centre)], near),
            middle,
            new([new(x, centre, right)], near),
            .. End(series, right, turn, assumptions),
            new([new(x, right, null)], far),
        ];
    }

    private static List<ConvergenceCase> End(PowerSeries series, Expr end, int side, ImmutableArray<Expr> assumptions)
    {
        var x = (SymbolExpr)series.Variable;
        var cell = ValueRange.Point(x, end);
        if (series.Coefficient is { } coefficient && !coefficient.Has(node => node is BinderExpr))
        {
            var cases = series.Sum.Nodes().Where(SeriesProblem.IsInfinite).ToList() is [BinderExpr only]
                ? ConvergenceCase.Within(cell, only.Body, only.Variable, assumptions)
                : ConvergenceCase.Within(
                    cell,
                    coefficient * series.BasisFunction,
                    (SymbolExpr)series.Index,
                    assumptions
                );
            if (cases.TrueForAll(own => own.Verdict.Fate != SeriesFate.Unknown))
            {
                return cases;
            }
        }

        return
        [
            new(
                [cell],
                series.SingularitiesOnCircle() is [_, ..] points ? ByDarboux(points, side) : TestVerdict.Unknown
            ),
        ];
    }

    /// <summary>A singularity with the exponent α on the circle gives terms of the size n^(−α − 1), up to logarithms.</summary>
    private static TestVerdict ByDarboux(List<(int Side, Rational Exponent)> points, int side)
    {
        const string Test = "method of Darboux";
        var least = points.Min(point => point.Exponent);
        object[] strongest =
        [
            "the strongest singularity on the circle of convergence has the exponent",
            Expr.Number(least),
        ];
        if (least <= -1 || least > 0)
        {
            return least > 0
                ? new(
                    SeriesFate.ConvergesAbsolutely,
                    Test,
                    [.. strongest, ", so the terms fall like a power whose series converges"]
                )
                : new(SeriesFate.Diverges, Test, [.. strongest, ", so the terms do not tend to 0"]);
        }

        return points.Exists(point => point.Side == side && point.Exponent <= 0)
            ? new(SeriesFate.Diverges, "theorem of Abel", ["the function is unbounded there"])
            : new(
                SeriesFate.ConvergesConditionally,
                Test,
                [.. strongest, ", so the terms tend to 0, and the function is bounded near this end"]
            );
    }
}
