using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>One generic rational value for each parameter, at which all the margins are positive. It is the same in every run.</summary>
internal sealed class ParameterSamples
{
    private const int Attempts = 4000;
    private const int Grid = 10007;

    private readonly Dictionary<SymbolExpr, Rational> values = [];
    private int draws;

    public ParameterSamples(IReadOnlyList<Expr> margins)
    {
        if (margins.Count == 0)
        {
            return;
        }

        var symbols = margins.SelectMany(margin => margin.Symbols()).Distinct().ToList();
        var anchors = margins.SelectMany(Anchors).Prepend(0).Distinct().ToList();
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            Budget.Check();
            symbols.ForEach(symbol => values[symbol] = Draw(anchors, reach: 1 << Math.Min(attempt / 100, 12)));
            var point = values.ToDictionary(entry => entry.Key.Name, entry => ComplexBall.From(entry.Value, 64));
            if (
                margins.All(margin =>
                    BallEvaluator.Evaluate(margin, point, 64) is { IsReal: true, Re.IsPositive: true }
                )
            )
            {
                return;
            }
        }

        throw new InvalidInputException("Fps found no values of the parameters that satisfy the assumptions.")
        {
            Argument = "assuming",
        };
    }

    public Rational this[SymbolExpr symbol] =>
        values.TryGetValue(symbol, out var value) ? value : values[symbol] = Fraction();

    /// <summary>Where a margin that is linear in one parameter changes sign, and the constants that it mentions.</summary>
    private static IEnumerable<double> Anchors(Expr margin)
    {
        var constants = margin
            .Children.Where(term => !term.Symbols().Any())
            .Select(term => BallEvaluator.ToAccuracy(term, 30).Re.ToDouble());
        if (margin.Symbols().ToList() is [var symbol])
        {
            var value = DoubleEvaluator.Compile(margin, symbol);
            constants = constants.Prepend((value(0) / (value(0) - value(1))).Real);
        }

        return constants.Where(double.IsFinite);
    }

    private double Uniform() => ((ulong)++draws * (ulong)draws * 0x9E3779B97F4A7C15UL >> 11) / (double)(1UL << 53);

    private Rational Fraction() => new((int)(Grid * (0.2 + (0.6 * Uniform()))), Grid);

    private Rational Draw(List<double> anchors, int reach)
    {
        var (from, to) = (anchors[(int)(Uniform() * anchors.Count)], anchors[(int)(Uniform() * anchors.Count)]);
        var step =
            from != to ? to - from
            : Uniform() < 0.7 ? 2 * reach
            : -2 * reach;
        return new Rational((BigInteger)((from + (step * Fraction().ToDouble())) * Grid * Grid), Grid * Grid);
    }
}
