namespace Fps.Hunt;

/// <summary>
/// The series that Σ p_k y^(k) = Force defines, with the first derivatives at a point. Very near that point, its first terms must
/// satisfy the equation to as high an order as they can.
/// </summary>
internal sealed record SolutionProblem(string[] Coefficients, string Force, string Place, string[] Values)
    : CoefficientProblem("ode")
{
    private const int Terms = 11;
    private const int Bits = 40;
    private const int Precision = 2 * Bits * Terms;

    public override string Body =>
        $"series {string.Join(" + ", Coefficients.Select((p, k) => $"{p}*{Derivative(k)}"))} = {Force}"
        + string.Concat(Values.Select((value, k) => $", {Derivative(k)}({Place}) = {value}"))
        + " in x";

    private int Order => Coefficients.Length - 1;

    /// <summary>At a singular point the numerics cannot tell.</summary>
    public override bool? Exists(Sample sample) =>
        sample.Value(Expr.Parse(Coefficients[^1]).Replace(X, Place)).Magnitude > 1e-9 ? Values.Length == Order : null;

    public override Finding Judge(Answer answer, Sample sample)
    {
        var scope = sample.Scope(Precision);
        var terms = Enumerable
            .Range(0, Terms)
            .Select(n =>
                answer.Formula is { } formula
                    ? scope.Bind(answer.Index, ComplexBall.From(n, Precision)).Value(formula)
                    : scope.Value(answer.Term(n)!)
            )
            .ToList();
        if (terms.FindIndex(term => !term.IsFinite) is >= 0 and var undefined)
        {
            return Finding.Fault($"c({undefined}) is undefined");
        }

        var step = ComplexBall.From(1, Precision).Scale(-Bits);
        var near = scope.Bind(X, scope.Value(Place) + step);
        var (residual, row, findings) = (-near.Value(Force), terms, new List<Finding>());
        for (var k = 0; k <= Order; k++)
        {
            var start = row[0].ToComplex();
            findings.Add(
                k < Values.Length
                    ? Finding.Compare(Derivative(k), start, sample.Value(Values[k]), 1e-10 * (1 + start.Magnitude))
                    : Finding.Right
            );
            residual +=
                near.Value(Coefficients[k]) * row.Select((term, n) => term * step.Pow(n)).Aggregate((a, b) => a + b);
            row = [.. row.Select((term, n) => n * term).Skip(1)];
        }

        var allowed = Math.Max(0, terms.Max(term => term.MaxAbs.Log2)) - (Bits * (Terms - Order - 0.6));
        findings.Add(
            !residual.IsFinite ? Finding.Undecided("the equation has no value")
            : residual.MaxAbs.Log2 < allowed ? Finding.Right
            : Finding.Fault($"the equation fails at the order {-residual.MaxAbs.Log2 / Bits:F1}")
        );
        findings.Add(
            answer.JudgeRecurrence(sample, 0, Terms - 1, n =>
                (terms[n].ToComplex(), 1e-30 + (1e-9 * terms[n].MaxAbs.ToDouble()))
            )
        );
        return Finding.Heaviest(findings);
    }

    private static string Derivative(int order) => "y" + new string('\'', order);
}
