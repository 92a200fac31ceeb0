using Fps.Expressions;
using Fps.Local;

namespace Fps.Bases;

internal static class Antiderivative
{
    /// <summary>
    /// The function whose series is the given one integrated term by term: an integral from the point, but for the terms that it would not
    /// survive.
    /// </summary>
    public static Expr Of(PuiseuxSeries results)
    {
        var (problem, writer, x) = (results.Problem, results.Notation, results.Problem.Variable);

        // dx is slope · s^lift ds.
        var power = problem.Infinity == 0 ? problem.Local.Ramification : -problem.Local.Ramification;
        var (slope, lift) = (power * (problem.Infinity == 0 ? 1 : problem.Infinity), power - 1);
        var principal = new LocalSeries(
            problem
                .Local.To(-lift)
                .Parts.Select(part =>
                    (part.Scale, part.Series.Map((n, c) => n + lift < 0 && part.Scale.Exponent.IsZero ? c : 0))
                )
        );
        Expr Write(LocalSeries series) =>
            Expr.Sum(
                series.Parts.SelectMany(part =>
                    Enumerable
                        .Range(part.Series.Valuation, part.Series.Length)
                        .Select(n =>
                            writer.Scaled(problem.Field.Write(part.Series[n]), part.Scale)
                            * writer.Base.Pow((Expr)n / power)
                        )
                )
            );
        var integrated = new LocalSeries(
            principal.Parts.Select(part => (part.Scale, part.Series.TimesPower(lift) * slope))
        ).Integral();
        var t = SymbolExpr.Fresh([problem.Function, problem.Point, x, .. problem.Field.Parameters], "t", "u");
        return Write(integrated)
            + new BinderExpr(Binder.Integral, [(problem.Smooth - Write(principal)).Replace(x, t), t, problem.Point, x]);
    }
}
