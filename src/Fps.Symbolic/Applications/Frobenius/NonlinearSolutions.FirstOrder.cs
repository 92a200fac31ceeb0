using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

// The equations of the first order that are solved by quadratures.
internal sealed partial class NonlinearSolutions
{
    /// <summary>The right side of y′ = f(x, y) as an expression in a symbol for y; null for any other equation.</summary>
    private (Expr Slope, SymbolExpr Y)? Explicit()
    {
        var (y, slope) = (new SymbolExpr("#y"), new SymbolExpr("#p"));
        Expr Hide(Expr node) => node is DerivativeExpr unknown ? (unknown.Order == 0 ? y : slope) : node.Map(Hide);
        if (problem.Residual!.Has(node => node is DerivativeExpr { Order: > 1 }))
        {
            return null;
        }

        var hidden = Hide(problem.Residual);
        var factor = Derivative.Of(hidden, slope);
        return factor.DependsOn(slope) ? null : (-hidden.Replace(slope, 0) / factor, y);
    }

    /// <summary>For y′ = f(x) (a + b y + c y²) with a polynomial f.</summary>
    private Closed? BySeparation()
    {
        var scratch = new ConstantField(assuming);
        if (
            Explicit() is not var (slope, y)
            || RationalReader.TryRead(scratch, slope, y) is not { IsPolynomial: true, Degree: 2 } right
        )
        {
            return null;
        }

        Expr[] monic = [.. right.Numerator.Monic().Coefficients.Select(scratch.Write)];
        var lead = RationalReader.TryRead(constants, scratch.Write(right.Numerator.Leading), X);
        if (Array.Exists(monic, c => c.DependsOn(X)) || lead is not { IsPolynomial: true })
        {
            return null;
        }

        // With w = y − centre and F′ = f, the equation is dw/dF = w² + square.
        var centre = -constants.Read(monic[1]) / 2;
        var square = constants.Read(monic[0]) - (centre * centre);
        if (constants.TrySign(square) is not (int sign and not 0))
        {
            return null;
        }

        var rate = constants.Power(sign * square, Scalar.One / 2);
        var moved = lead.Numerator.Shift(constants.Read(problem.Point));
        var integral = Poly.Tabulate(moved.Degree + 1, k => k == 0 ? 0 : moved[k - 1] * rate / k);
        const string Reason = "Separating the variables and integrating gives";
        if (sign < 0 && !(centre.IsZero && series[0].IsZero))
        {
            return Accept(Logistic(centre - rate, centre + rate, Expr.Exp(Write(integral * 2))), Reason);
        }

        var isReversed = constants.WeakSign(integral.Leading) < 0;
        var wave = Expr.Call(sign > 0 ? "tan" : "tanh", Write(isReversed ? -integral : integral));
        var turn = isReversed ? -sign : sign;
        var start = series[0] - centre;
        var quotient =
            (constants.Write(start) + (constants.Write(turn * rate) * wave))
            / (1 - (constants.Write(sign * turn * start / rate) * wave));
        return Accept(constants.Write(centre) + quotient, Reason);
    }

    /// <summary>The y for which (y − high)/(y − low) is its first value times an exponential.</summary>
    private Expr Logistic(Scalar low, Scalar high, Expr exponential)
    {
        var (above, below) = (series[0] - low, high - series[0]);
        var scale = above.IsParametric || above.IsZero ? 1 : above;
        var denominator = constants.Write(above / scale) + (constants.Write(below / scale) * exponential);
        return constants.Write(low) + (constants.Write((high - low) * above / scale) / denominator);
    }

    /// <summary>For Bernoulli's equation y′ = p(x) y + q(x) y^m, which is linear in y^(1 − m).</summary>
    private Closed? ByLinearEquation()
    {
        var scratch = new ConstantField(assuming);
        if (
            series[0].IsZero
            || Explicit() is not var (slope, y)
            || RationalReader.TryRead(scratch, slope, y) is not { Denominator.IsMonomial: true } right
        )
        {
            return null;
        }

        var offset = right.Denominator.Degree;
        if (
            Enumerable
                .Range(0, right.Numerator.Degree + 1)
                .Where(k => k != offset + 1 && !right.Numerator[k].IsZero)
                .ToList()
            is not [var place]
        )
        {
            return null;
        }

        var power = 1 - (place - offset);
        var p = scratch.Write(-power * right.Numerator[offset + 1]);
        var linear = new PosedEquation(
            SymbolExpr.Fresh([X, problem.Residual!], "u", "w").Name,
            X,
            [p, 1],
            scratch.Write(power * right.Numerator[place] / scratch.Read(constants.Write(series[0])).Pow(power))
        )
        {
            Assuming = assuming == ConstantExpr.True ? null : assuming,
        };
        var start = RelationExpr.Equal(new DerivativeExpr(linear.Name, 0, problem.Point), 1);
        var function = new SolutionSeries(linear with { Conditions = [start] }, new PowerKind()).Find().Function;
        var candidate = constants.Write(series[0]) * function.Pow((Expr)1 / power);
        var substituted = new DerivativeExpr(solution.Name, 0, X).Pow(power);
        return function.Has(node => node is DerivativeExpr or CallExpr { Name: "hyper" })
            ? null
            : Accept(
                candidate,
                "This is Bernoulli's equation, which is linear in",
                substituted,
                ". Its solution gives"
            );
    }
}
