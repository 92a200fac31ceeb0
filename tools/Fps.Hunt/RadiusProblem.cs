namespace Fps.Hunt;

/// <summary>The radius of convergence against the growth of the coefficients, fitted as n^β ρⁿ through three windows of indices.</summary>
internal sealed record RadiusProblem(CoefficientProblem Subject) : FollowUpProblem("radius", Subject)
{
    private const int Window = 12;

    public override Claim Read(MathObject result)
    {
        if (result is not PowerSeries series)
        {
            return Claim.Undecided("the values single out no power series");
        }

        var answer = new Answer(result);
        var radius = Answer.Read(series.Radius) ?? throw new NoResultException("Fps states no radius.");
        return answer.Formula is null && Parameters.Count > 0
            ? Claim.Undecided("there are no numbers for far coefficients")
            : new(answer.Conditions, sample => Judge(answer, radius, sample));
    }

    /// <summary>Coefficients may settle late, so only a fault that stays further out counts.</summary>
    public static Finding Judge(Answer answer, Expr radius, Sample sample) =>
        Judge(answer, radius, sample, start: 24) is { Outcome: not Outcome.Fault } finding
            ? finding
            : Judge(answer, radius, sample, start: 96);

    /// <summary>The binary logarithm of the size of a coefficient.</summary>
    private static Func<int, double> Sizes(Answer answer, Sample sample, int last)
    {
        var series = (PowerSeries)answer.Series!;
        var table = answer.Formula is null ? series.Terms(last - Math.Min(series.Start, 0) + 1, digits: 5)["c"] : null;
        return n =>
        {
            var precision = 64 + (12 * n);
            var scope = sample.Scope(precision).Bind(X, ComplexBall.From(new Rational(13, 8), precision));
            var value = scope.Bind(answer.Index, ComplexBall.From(n, precision)).Value(answer.Formula ?? table![n]);
            return !value.IsFinite ? double.NaN
                : value.ContainsZero ? double.NegativeInfinity
                : value.MaxAbs.Log2;
        };
    }

    private static Finding Judge(Answer answer, Expr radius, Sample sample, int start)
    {
        var series = (PowerSeries)answer.Series!;
        if (radius is PiecewiseExpr cases)
        {
            radius = cases.Cases.First(option => sample.Meets([option.Condition])).Value;
        }

        var (size, isInfinite) = (Sizes(answer, sample, (4 * start) + Window), radius == ConstantExpr.Infinity);
        var stated = isInfinite ? 1 : sample.Value(radius);
        if (Complex.IsNaN(stated) && radius.Symbols().Any())
        {
            return Finding.Undecided("the radius divides by zero");
        }

        if (!(stated.Real >= 0) || Math.Abs(stated.Imaginary) > 1e-12)
        {
            return Finding.Fault($"the radius is {stated:G8}");
        }

        // With the stated radius taken out, the coefficients should neither grow nor fall geometrically.
        var slope = stated == 0 ? 0 : Math.Log2(stated.Real) / series.Ramification;
        double Peak(int from) => Enumerable.Range(from, Window).Select(n => size(n) + (slope * n)).Aggregate(Math.Max);
        var (near, middle, far) = (Peak(start), Peak(2 * start), Peak(4 * start));
        var (growth, bend) = (
            (far - (2 * middle) + near) / start,
            ((far - middle) / (2 * start)) - ((middle - near) / start)
        );

        var mustBeExact = series.IsRadiusExact && !isInfinite;

        // An entire part may outweigh the rest in the first window, and then the other two decide.
        bool Fits(double gain) => gain < 0.1 && (!mustBeExact || gain > -0.1);
        var isRight =
            double.IsNegativeInfinity(far) ? !mustBeExact
            : isInfinite ? bend < -0.06
            : stated == 0 ? !mustBeExact || bend > 0.06
            : Fits(growth) || Fits((far - middle) / (2 * start));
        return double.IsNaN(near + middle + far) ? Finding.Undecided("a coefficient has no value")
            : isRight ? Finding.Right
            : !isInfinite && growth is > 0 and < 0.2 && bend < 0
                ? Finding.Undecided("the coefficients may grow like exp(c sqrt(n))")
            : Finding.Fault(
                $"against the radius {radius}, the coefficients gain {growth:F2} bits an index, with a bend of {bend:F2}"
            );
    }
}
