using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>Taylor coefficients of elementary functions, in balls. A polynomial has no more of them than it needs.</summary>
internal sealed class BallTaylor(SymbolExpr variable, RealBall centre, int count)
{
    // A higher power could hide behind the terms that are worked out.
    private const int MaxPower = 30;

    public static bool CanExpand(Expr function, SymbolExpr variable) =>
        function switch
        {
            _ when !function.DependsOn(variable) => true,
            PowerExpr { Exponent: NumberExpr { Value: var power } } when power > MaxPower => false,
            PowerExpr power => !power.Exponent.DependsOn(variable) && CanExpand(power.Base, variable),
            SymbolExpr or SumExpr or ProductExpr or CallExpr { Name: "exp" or "sin" or "cos" or "sinh" or "cosh" } =>
                function.Children.All(child => CanExpand(child, variable)),
            _ => false,
        };

    public ComplexBall[] Of(Expr function) =>
        function switch
        {
            _ when !function.DependsOn(variable) => [ValueOf(function)],
            SymbolExpr => [centre, 1],
            SumExpr => function.Children.Select(Of).Aggregate(Add),
            ProductExpr => function.Children.Select(Of).Aggregate(Multiply),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int n and > 0 } } power => Enumerable
                .Repeat(Of(power.Base), n)
                .Aggregate(Multiply),
            PowerExpr power => Power(power),
            _ => Call((CallExpr)function),
        };

    private static ComplexBall[] Add(ComplexBall[] a, ComplexBall[] b) =>
        [
            .. Enumerable
                .Range(0, Math.Max(a.Length, b.Length))
                .Select(k => a.ElementAtOrDefault(k) + b.ElementAtOrDefault(k)),
        ];

    private ComplexBall ValueOf(Expr function) =>
        BallEvaluator.Evaluate(
            function,
            new Dictionary<string, ComplexBall> { [variable.Name] = centre },
            centre.Precision
        );

    private ComplexBall[] Multiply(ComplexBall[] a, ComplexBall[] b)
    {
        var product = new ComplexBall[Math.Min(a.Length + b.Length - 1, count)];
        for (var j = 0; j < a.Length; j++)
        {
            Budget.Check();
            for (var k = 0; k < b.Length && j + k < product.Length; k++)
            {
                product[j + k] += a[j] * b[k];
            }
        }

        return product;
    }

    /// <summary>From u f′ = α u′ f, for f = u^α.</summary>
    private ComplexBall[] Power(PowerExpr power)
    {
        var inner = Of(power.Base);
        var exponent = ValueOf(power.Exponent);
        var series = new ComplexBall[count];
        series[0] = ValueOf(power);
        for (var n = 1; n < count; n++)
        {
            Budget.Check();
            ComplexBall sum = 0;
            for (var k = 1; k <= n && k < inner.Length; k++)
            {
                sum += ((exponent * k) - (n - k)) * inner[k] * series[n - k];
            }

            series[n] = sum / (inner[0] * n);
        }

        return series;
    }

    /// <summary>Each of these functions is plus or minus its own second derivative.</summary>
    private ComplexBall[] Call(CallExpr call)
    {
        var inner = Of(call.Children[0]);
        var sign = call.Name is "sin" or "cos" ? -1 : 1;
        var series = new ComplexBall[count];
        var slope = new ComplexBall[count];
        series[0] = ValueOf(call);
        slope[0] = ValueOf(KnownFunctions.Of(call).Derivative!(call.Children));
        for (var n = 1; n < count; n++)
        {
            Budget.Check();
            for (var k = 1; k <= n && k < inner.Length; k++)
            {
                var weight = inner[k].WithPrecision(centre.Precision) * k / n;
                series[n] += weight * slope[n - k];
                slope[n] += weight * series[n - k] * sign;
            }
        }

        return series;
    }
}
