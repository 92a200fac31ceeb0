namespace Fps.Hunt;

/// <summary>
/// A solution of F(x, y) = 0. Very near the point, the printed terms must leave a residual far below the one that a change of the last
/// of them causes.
/// </summary>
internal sealed record ImplicitProblem(string Verb, string Text, string Left) : CoefficientProblem(Verb)
{
    private static readonly SymbolExpr Y = new("y");

    public override string Body => Text;

    /// <summary>A branch number may be too high, which numerics do not show.</summary>
    public override bool? Exists(Sample sample) => Text.Contains("branch 2", StringComparison.Ordinal) ? null : true;

    /// <summary>Large coefficients call for a nearer point, so only a fault that stays there counts.</summary>
    public override Finding Judge(Answer answer, Sample sample) =>
        Judge(answer, sample, bits: 60) is { Outcome: Outcome.Right } finding
            ? finding
            : Judge(answer, sample, bits: 300);

    private Finding Judge(Answer answer, Sample sample, int bits)
    {
        var series = (PowerSeries)answer.Series!;
        var first = series.Start - 1;
        var last = first + (answer.Formula is null ? 6 : 12);
        var precision = 256 + (bits * (Math.Abs(last) + 24));
        var outer = sample.Scope(precision);
        var s = ComplexBall.From(1, precision).Scale(-bits);
        var scope = outer.Bind(X, outer.Value(series.Point) + s.Pow(series.Ramification));
        ComplexBall y = 0;
        for (var n = first; n <= last; n++)
        {
            var coefficient = answer.Formula is { } formula
                ? scope.Bind(answer.Index, ComplexBall.From(n, precision)).Value(formula)
                : scope.Value(answer.Term(n)!);
            if (!coefficient.IsFinite)
            {
                return Finding.Fault($"c({n}) is undefined");
            }

            y += coefficient * s.Pow(n);
        }

        RealBall Residual(ComplexBall value) => scope.Bind(Y, value).Value(Left).Abs();
        var excess = Residual(y).Scale(8) - Residual(y + s.Pow(last));
        if (excess.IsPositive)
        {
            return Finding.Fault($"the terms up to {last} do not solve the equation");
        }

        return excess.IsNegative ? Finding.Right : Finding.Undecided("the residual is not accurate enough");
    }
}
