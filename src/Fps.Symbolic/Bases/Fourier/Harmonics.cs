using Fps.Expressions;

namespace Fps.Bases;

/// <summary>
/// The indices near the frequencies that a function is written with. A formula that overlooked one of them would look right
/// at all the others, so the verifier tries them.
/// </summary>
internal static class Harmonics
{
    // Of the sums of frequencies in a product, only the highest are followed.
    private const int MaxKept = 4;

    public static IReadOnlyList<int> Of(FourierProblem problem)
    {
        var function = problem.Constants.AtSample(problem.Function, problem.Variable);
        var fundamental = problem.Algebra.Frequency.ToComplex().Real;
        var multiples = Frequencies(function, problem.Variable)
            .Select(frequency => Math.Round(frequency / fundamental));
        return [.. multiples.Select(multiple => (int)Math.Min(multiple, int.MaxValue / 2)).Distinct()];
    }

    private static List<double> Frequencies(Expr part, SymbolExpr t)
    {
        if (!part.DependsOn(t))
        {
            return [];
        }

        var inner = part.Children.Select(child => Frequencies(child, t)).ToList();
        var all = part switch
        {
            CallExpr { Name: "sin" or "cos", Children: [var angle] } when Slope(angle, t) is { } slope =>
            [
                Math.Abs(slope.Real),
            ],
            CallExpr { Name: "exp", Children: [var exponent] } when Slope(exponent, t) is { } slope =>
            [
                Math.Abs(slope.Imaginary),
            ],
            ProductExpr => inner.Aggregate(Beats),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power and > 0 } } =>
            [
                .. inner[0],
                .. inner[0].Select(frequency => power * frequency),
            ],
            _ => inner.SelectMany(frequencies => frequencies),
        };
        return Highest(all);
    }

    /// <summary>A product of waves has the sums and the differences of their frequencies.</summary>
    private static List<double> Beats(List<double> left, List<double> right) =>
        left.Count == 0 || right.Count == 0
            ? [.. left, .. right]
            : Highest(left.SelectMany(a => right.SelectMany(b => new[] { a + b, Math.Abs(a - b) })));

    private static List<double> Highest(IEnumerable<double> frequencies) =>
        [.. frequencies.Where(double.IsFinite).Distinct().OrderDescending().Take(MaxKept)];

    /// <summary>Null unless the argument is a polynomial that looks linear.</summary>
    private static Complex? Slope(Expr argument, SymbolExpr t)
    {
        if (argument.Has(node => node is CallExpr or PowerExpr or PiecewiseExpr or BinderExpr && node.DependsOn(t)))
        {
            return null;
        }

        var value = DoubleEvaluator.Compile(argument, t);
        return value(1) - value(0);
    }
}
