namespace Fps.Hunt;

/// <summary>Derivatives by one-sided differences in balls, which need no rule of differentiation.</summary>
internal static class Differences
{
    private const int StepBits = 64;

    /// <summary>The derivatives up to an order, one step to the given side of a point; null where the function has no accurate value.</summary>
    public static Complex[]? At(Sample sample, Expr function, SymbolExpr variable, Expr point, int order, int side = 1)
    {
        var precision = StepBits * (order + 7);
        var scope = sample.Scope(precision);
        var (origin, step) = (scope.Value(point), ComplexBall.From(side, precision).Scale(-StepBits));
        var row = Enumerable
            .Range(1, order + 1)
            .Select(k => scope.Bind(variable, origin + (k * step)).Value(function))
            .ToList();
        var derivatives = new Complex[order + 1];
        for (var k = 0; k <= order; k++)
        {
            if (!row[0].IsFinite || row[0].Error.Log2 > -StepBits)
            {
                return null;
            }

            derivatives[k] = row[0].ToComplex();
            row = [.. row.Zip(row.Skip(1), (left, right) => (right - left) / step)];
        }

        return derivatives;
    }

    /// <summary>Whether Σ p_k f^(k) vanishes at a point.</summary>
    public static Finding JudgeEquation(
        Sample sample,
        IReadOnlyList<Expr> coefficients,
        Expr function,
        SymbolExpr variable,
        Expr point
    )
    {
        if (At(sample, function, variable, point, coefficients.Count - 1) is not { } derivatives)
        {
            return Finding.Undecided("the function has no value");
        }

        var scope = sample.Scope(400);
        var inner = scope.Bind(variable, scope.Value(point));
        var factors = coefficients.Select(p => inner.Value(p).ToComplex()).ToList();
        var terms = factors.Zip(derivatives, (p, derivative) => p * derivative).ToList();
        var noise = 1e-15 * factors.Sum(p => p.Magnitude) * (1 + derivatives.Max(derivative => derivative.Magnitude));
        return double.IsFinite(noise)
            ? Finding.Compare(
                $"at {point} the left side",
                terms.Aggregate(Complex.Add),
                0,
                noise + (1e-10 * terms.Sum(term => term.Magnitude))
            )
            : Finding.Undecided("the equation has no value");
    }
}
