using Fps.Numbers;

namespace Fps.Expressions;

/// <summary>Compiles an expression in one real variable to closures over doubles. What has no form in doubles is evaluated on balls.</summary>
internal static class DoubleEvaluator
{
    private const int Bits = 50;
    private const int Patience = 256;

    /// <summary>The function is not finite where the expression is undefined. It has the branches of <see cref="BallEvaluator"/>.</summary>
    public static Func<double, Complex> Compile(Expr expression, SymbolExpr variable)
    {
        if (!expression.DependsOn(variable))
        {
            var constant =
                expression == ConstantExpr.Infinity
                    ? double.PositiveInfinity
                    : Round(BallEvaluator.ToAccuracy(expression, Bits + 10));
            return _ => constant;
        }

        Func<double, Complex> Part(Expr part) => Compile(part, variable);
        return expression switch
        {
            SymbolExpr => x => x,
            SumExpr => Sum([.. expression.Children.Select(Part)]),
            ProductExpr => Product([.. expression.Children.Select(Part)]),
            PowerExpr { Exponent: NumberExpr exponent } power when (2 * exponent.Value).AsInt32 is int halves =>
                HalfIntegerPower(Part(power.Base), halves),
            PowerExpr power => Power(Part(power.Base), Part(power.Exponent)),
            CallExpr { Name: "max" or "min" } call => Extreme(
                [.. call.Children.Select(Part)],
                call.Name == "max",
                OnBalls(expression, variable)
            ),
            CallExpr { Children: [var argument] } call => Call(KnownFunctions.Of(call), Part(argument))
                ?? OnBalls(expression, variable),
            CallExpr { Children: [NumberExpr { Value.AsInt32: int order }, var argument] } call
                when KnownFunctions.Of(call).RealValueOfOrder is { } real => Shortcut(
                x => real(order, x),
                Part(argument),
                OnBalls(expression, variable)
            ),
            DerivativeExpr { Numerical: { } function } value when Part(value.Argument) is var point => x =>
                function.At(value.Order, point(x)),
            PiecewiseExpr piecewise => Piecewise([
                .. piecewise.Cases.Select(piece => (Part(piece.Value), Condition(piece.Condition, variable))),
            ]),
            _ => OnBalls(expression, variable),
        };
    }

    private static Func<double, Complex> Sum(Func<double, Complex>[] terms) =>
        x =>
        {
            var sum = Complex.Zero;
            foreach (var term in terms)
            {
                sum += term(x);
            }

            return sum;
        };

    private static Func<double, Complex> Product(Func<double, Complex>[] factors) =>
        x =>
        {
            var product = Complex.One;
            foreach (var factor in factors)
            {
                var value = factor(x);
                product = product.Imaginary == 0 && value.Imaginary == 0 ? product.Real * value.Real : product * value;
            }

            return product;
        };

    // Whether a value that is not exactly real in doubles is so in truth is left to the balls.
    private static Func<double, Complex> Extreme(
        Func<double, Complex>[] operands,
        bool isLargest,
        Func<double, Complex> otherwise
    ) =>
        x =>
        {
            var best = isLargest ? double.NegativeInfinity : double.PositiveInfinity;
            foreach (var operand in operands)
            {
                if (operand(x) is not { Imaginary: 0, Real: var value })
                {
                    return otherwise(x);
                }

                best = isLargest ? Math.Max(best, value) : Math.Min(best, value);
            }

            return best;
        };

    private static Func<double, Complex> HalfIntegerPower(Func<double, Complex> radix, int halves) =>
        halves % 2 == 0
            ? x => Pow(radix(x), halves / 2)
            : x => Pow(Complex.Sqrt(DoubleFunctions.AboveCut(radix(x))), halves);

    private static Func<double, Complex> Power(Func<double, Complex> radix, Func<double, Complex> exponent) =>
        x =>
            (radix(x), exponent(x)) switch
            {
                ({ Imaginary: 0 } z, { Imaginary: 0 } w) when z.Real >= 0 || double.IsInteger(w.Real) => Math.Pow(
                    z.Real,
                    w.Real
                ),
                ({ Real: 0, Imaginary: 0 }, var w) => w.Real > 0 ? 0 : Complex.NaN,
                var (z, w) => Complex.Exp(w * DoubleFunctions.Log(z)),
            };

    private static Complex Pow(Complex z, int power) =>
        power switch
        {
            1 => z,
            _ when z.Imaginary == 0 => power switch
            {
                -1 => 1 / z.Real,
                2 => z.Real * z.Real,
                _ => Math.Pow(z.Real, power),
            },
            < 0 => 1 / Pow(z, -power),
            _ => Pow(z * z, power / 2) * (power % 2 == 0 ? 1 : z),
        };

    private static Func<double, Complex>? Call(KnownFunction function, Func<double, Complex> argument)
    {
        if (function is not { Value: { } onBalls } || (function.RealValue is null && function.ComplexValue is null))
        {
            return null;
        }

        var real = function.RealValue;
        var complex = function.ComplexValue
            ?? (
                z =>
                    Approximate(
                        bits =>
                            onBalls(
                                new([
                                    [ComplexBall.FromComplex(z, bits)],
                                ])
                            ),
                        z
                    )
            );
        return x =>
        {
            var z = argument(x);
            return z.Imaginary == 0 && real?.Invoke(z.Real) is double value and not double.NaN ? value : complex(z);
        };
    }

    private static Func<double, Complex> Shortcut(
        Func<double, double> real,
        Func<double, Complex> argument,
        Func<double, Complex> otherwise
    ) => x => argument(x) is { Imaginary: 0 } z && real(z.Real) is var value and not double.NaN ? value : otherwise(x);

    private static Func<double, Complex> Piecewise((Func<double, Complex> Value, Func<double, bool> Holds)[] cases) =>
        x =>
        {
            foreach (var (value, holds) in cases)
            {
                if (holds(x))
                {
                    return value(x);
                }
            }

            return 0;
        };

    private static Func<double, bool> Condition(Expr condition, SymbolExpr variable)
    {
        if (condition is not RelationExpr relation)
        {
            Func<double, bool>[] operands =
                condition is LogicExpr || condition == ConstantExpr.True
                    ? [.. condition.Children.Select(operand => Condition(operand, variable))]
                    : throw new InvalidInputException($"{condition} is not a condition.");
            return condition is LogicExpr { IsAnd: false }
                ? x => operands.Any(holds => holds(x))
                : x => operands.All(holds => holds(x));
        }

        Func<double, Complex> Side(Expr side) =>
            side.Equals(-ConstantExpr.Infinity) ? _ => double.NegativeInfinity : Compile(side, variable);
        var (left, right) = (Side(relation.Left), Side(relation.Right));
        return relation.Relation switch
        {
            Relation.Equal => x => left(x) == right(x),
            Relation.NotEqual => x => left(x) != right(x),
            Relation.Less => x => left(x).Real < right(x).Real,
            Relation.LessOrEqual => x => left(x).Real <= right(x).Real,
            Relation.Greater => x => left(x).Real > right(x).Real,
            Relation.GreaterOrEqual => x => left(x).Real >= right(x).Real,
            _ => throw new InvalidInputException("An approximate equality is not a condition."),
        };
    }

    private static Func<double, Complex> OnBalls(Expr expression, SymbolExpr variable) =>
        x =>
            Approximate(
                bits =>
                    BallEvaluator.Evaluate(
                        expression,
                        new Dictionary<string, ComplexBall> { [variable.Name] = RealBall.FromDouble(x, bits) },
                        bits
                    ),
                x
            );

    private static Complex Approximate(Func<int, ComplexBall> compute, Complex argument) =>
        Complex.IsFinite(argument) ? Round(BallEvaluator.ToAccuracy(compute, Bits, Patience)) : Complex.NaN;

    // A part that cannot be told from 0 becomes 0, so that what is real stays on the real axis.
    private static Complex Round(ComplexBall value) =>
        value.AccurateBits < Bits / 2 && !BallEvaluator.IsNegligible(value, Bits)
            ? Complex.NaN
            : new(value.Re.ContainsZero ? 0 : value.Re.ToDouble(), value.Im.ContainsZero ? 0 : value.Im.ToDouble());
}
