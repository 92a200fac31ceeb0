using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>The growth of the coefficients of a quotient whose nearest poles have no closed form, such as 1/(cos x − x).</summary>
internal sealed class PoleGrowth(PowerProblem problem, GrowthConstants constants)
{
    private const int MaxPoleOrder = 6;

    private SymbolExpr X => problem.Variable;

    public static GrowthFinding? Of(GrowthSubject subject, GrowthConstants constants)
    {
        if (
            subject.Function is not { } problem
            || problem.Moved.Has(node => node is DerivativeExpr or BinderExpr)
            || problem.Moved.Symbols().Any(symbol => symbol != problem.Variable)
        )
        {
            return null;
        }

        return new PoleGrowth(problem, constants).Find(subject);
    }

    private static Expr Product(IEnumerable<KeyValuePair<Expr, int>> powers) =>
        Expr.Product(powers.Select(power => power.Key.Pow(power.Value)));

    private GrowthFinding? Find(GrowthSubject subject)
    {
        var (numerator, denominator) = AsQuotient(problem.Moved);
        List<Divisor> divisors = [];
        foreach (var (function, exponent) in denominator.Where(factor => factor.Key != X))
        {
            var local = Transfer.Expansion(subject.Field, function, X, RationalFunction.X);
            if (
                local is null
                || !Transfer.IsMeromorphic(local)
                || local.WithLead() is not { Valuation: >= 0 and <= MaxPoleOrder } series
            )
            {
                return null;
            }

            divisors.Add(new(function, exponent, series.Valuation));
        }

        if (divisors.Count == 0 || divisors.Exists(divisor => divisor.Exponent > MaxPoleOrder))
        {
            return null;
        }

        var search = new ZeroSearch(divisors, numerator, X, constants.Bits + 32);
        var cleared = search.Run();
        var zeros = search
            .Zeros.Where(zero => zero.Point.ToComplex().Magnitude < 0.999 * cleared)
            .OrderBy(zero => zero.Point.ToComplex().Magnitude)
            .ToList();
        if (zeros.Count == 0)
        {
            return null;
        }

        cleared = search.Zeros.Except(zeros).Select(zero => zero.Point.ToComplex().Magnitude).Append(cleared).Min();
        List<GrowthTerm> terms = [SingularityGrowth.Beyond(constants.Of(zeros[^1].Point), cleared)];
        foreach (var (point, divisor) in zeros)
        {
            var regular = numerator / Product(denominator.Where(factor => factor.Key != divisor.Function));
            if (PrincipalPart(regular, divisor, point) is not { } principal)
            {
                return null;
            }

            var rate = new GrowthRate(0, constants.Of(1 / point));
            terms.AddRange(principal.SelectMany(term => Transfer.OfPole(rate, term)));
        }

        void Tell(IStepPage page)
        {
            var x = problem.Functions.ShownVariable;
            var paragraph = page.Next(
                "Ball arithmetic proves that these are the poles of",
                problem.Moved.Replace(X, x),
                "nearest to 0:"
            );
            foreach (var (point, divisor) in zeros)
            {
                var place = new RelationExpr(
                    x,
                    Relation.Approximately,
                    BallEvaluator.ToDecimal(point, constants.Digits)
                );
                paragraph.Show(place, ", where", RelationExpr.Equal(divisor.Function.Replace(X, x), 0));
            }

            GrowthSteps.TellTransfer(page, subject, x);
        }

        return new(_ => [new(1, 0, GrowthTerm.Collect(terms))], new("singularity analysis", Tell));
    }

    /// <summary>The negative powers of u = 1 − x/point in regular/divisor^m; null unless the first is shown not to vanish.</summary>
    private List<LocalTerm>? PrincipalPart(Expr regular, Divisor divisor, ComplexBall point)
    {
        var order = divisor.Exponent;
        ComplexBall[] Taylor(Expr function, int count) =>
            [
                .. ZeroSearch
                    .Derivatives(function, X, count - 1)
                    .Select(
                        (derivative, j) =>
                            new AnalyticBound(X, point).Value(derivative)
                            * (-point).Pow(j)
                            / ComplexBall.From(Integers.Factorial(j), 64)
                    ),
            ];
        var series = Taylor(regular, order);
        var unit = Taylor(divisor.Function, order + 1)[1..];
        for (var times = 0; times < order; times++)
        {
            for (var j = 0; j < order; j++)
            {
                for (var i = 1; i <= j; i++)
                {
                    series[j] -= unit[i] * series[j - i];
                }

                series[j] /= unit[0];
            }
        }

        return series[0].AccurateBits < constants.Bits
            ? null
            : [.. series.Select((c, j) => new LocalTerm(j - order, 0, constants.Of(c)))];
    }

    /// <summary>A numerator and the powers in a denominator, all without divisions of their own.</summary>
    private (Expr Numerator, Dictionary<Expr, int> Denominator) AsQuotient(Expr function)
    {
        if (!function.DependsOn(X))
        {
            return (function, []);
        }

        switch (function)
        {
            case CallExpr call
                when KnownFunctions.Of(call).Singularities(call.Children).Poles is not null
                    && KnownFunctions.Of(call).Definition?.Invoke(call.Children) is { } definition:
                return AsQuotient(definition);
            case PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } whole:
                var (top, bottom) = AsQuotient(whole.Base);
                return power > 0
                    ? (top.Pow(power), bottom.ToDictionary(factor => factor.Key, factor => factor.Value * power))
                    : Inverted(top, Product(bottom), -power);
            case SumExpr or ProductExpr:
                var parts = function.Children.Select(AsQuotient).ToList();
                var common = parts
                    .SelectMany(part => part.Denominator)
                    .GroupBy(factor => factor.Key, factor => factor.Value)
                    .ToDictionary(group => group.Key, group => function is SumExpr ? group.Max() : group.Sum());
                Expr Missing(Dictionary<Expr, int> own) =>
                    Expr.Product(
                        common.Select(factor => factor.Key.Pow(factor.Value - own.GetValueOrDefault(factor.Key)))
                    );
                return function is SumExpr
                    ? (Expr.Sum(parts.Select(part => part.Numerator * Missing(part.Denominator))), common)
                    : (Expr.Product(parts.Select(part => part.Numerator)), common);
            default:
                return (function, []);
        }
    }

    /// <summary>(bottom/top)^power, with the factors of the top kept apart.</summary>
    private (Expr Numerator, Dictionary<Expr, int> Denominator) Inverted(Expr top, Expr bottom, int power)
    {
        var numerator = bottom.Pow(power);
        Dictionary<Expr, int> denominator = [];
        foreach (var factor in top is ProductExpr ? top.Children : [top])
        {
            var (function, exponent) = factor
                is PowerExpr { Exponent: NumberExpr { Value.AsInt32: > 0 and int times } } whole
                ? (whole.Base, times)
                : (factor, 1);
            if (function.DependsOn(X))
            {
                denominator[function] = denominator.GetValueOrDefault(function) + (exponent * power);
            }
            else
            {
                numerator /= factor.Pow(power);
            }
        }

        return (numerator, denominator);
    }
}
