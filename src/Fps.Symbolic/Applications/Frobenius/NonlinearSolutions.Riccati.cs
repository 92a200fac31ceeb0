using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Applications;

// Candidates that the first terms suggest: tangents, logarithms of waves, and exponentials of waves.
internal sealed partial class NonlinearSolutions
{
    /// <summary>Tries whether y′ satisfies Riccati's equation with constant coefficients, as for y = −ln cos x.</summary>
    private Closed? ByLogarithmOfWave()
    {
        if (RiccatiFor(series.Derivative()) is not var (centre, square, c))
        {
            return null;
        }

        // Then y = y(0) + centre · x − ln(u)/c, where u″ = square · u.
        var slope = -c * (series[1] - centre);
        var sign = constants.Sign(square);
        var rate = constants.Power(sign * square, Scalar.One / 2);
        var wave = Wave(square, 1, slope);
        if (sign > 0 && !slope.IsZero)
        {
            var rising = (1 + (slope / rate)) / 2;
            wave = constants.Write(1 - rising) + (constants.Write(rising) * Expr.Exp(Line(2 * rate)));
            centre += rate / c;
        }

        return Accept(
            constants.Write(series[0]) + Line(centre) + (constants.Write(-1 / c) * Expr.Log(wave)),
            Suggestion
        );
    }

    /// <summary>Tries whether y, less a multiple of x, satisfies such an equation itself, as for y = tan x − x.</summary>
    private Closed? ByTangent()
    {
        // Such a function is a quotient of two waves, and its derivative w has w″ w − 3w′²/2 = −2 square · w².
        var drift = Drift();
        var slope = series[1] - drift;
        if (slope.IsZero)
        {
            return null;
        }

        var bend = series[2] / slope;
        var square = (3 * bend * bend) - (3 * series[3] / slope);
        if (square.IsZero || square.IsParametric)
        {
            return null;
        }

        var sign = constants.Sign(square);
        var rate = constants.Power(sign * square, Scalar.One / 2);
        var tangent = Expr.Call(sign < 0 ? "tan" : "tanh", Line(rate));
        var quotient = constants.Write(slope / rate) * tangent / (1 - (constants.Write(bend / rate) * tangent));
        return Accept(constants.Write(series[0]) + quotient + Line(drift), Suggestion);
    }

    /// <summary>Tries whether ln y is a wave, as for y′ = y ln y.</summary>
    private Closed? ByExponentialOfWave()
    {
        if (series[0].IsZero || !constants.IsPositive(series[0]))
        {
            return null;
        }

        var logarithm = (series.Derivative() * series.Pow(-1)).Integral(constants.Log(series[0]), Terms);
        return Accept(WaveFor(logarithm) is { } wave ? Expr.Exp(wave) : null, Suggestion);
    }

    /// <summary>The λ for which the equation holds x and y only in y − λx; else 0.</summary>
    private Scalar Drift()
    {
        if (Explicit() is not var (slope, y) || !slope.DependsOn(X) || !slope.DependsOn(y))
        {
            return 0;
        }

        var scratch = new ConstantField(assuming);
        var across = scratch.Read(Derivative.Of(slope, y));
        return !across.IsZero && (-scratch.Read(Derivative.Of(slope, X)) / across).AsRational is { } ratio ? ratio : 0;
    }

    /// <summary>The equation p′ = c (p − centre)² − square/c that these terms satisfy, if it has numbers other than 0 for c and square.</summary>
    private static (Scalar Centre, Scalar Square, Scalar Lead)? RiccatiFor(TruncatedSeries p)
    {
        var (derivative, squared) = (p.Derivative(), p * p);
        var powers = Indices.Between(0, Math.Min(derivative.Precision, squared.Precision)).ToList();
        var rows = powers.Select(n => new Scalar[] { n == 0 ? 1 : 0, p[n], squared[n] }.AsEnumerable());
        if (LinearSystem.Solve(rows, powers.Select(n => derivative[n]), 3) is not [var a, var b, { IsZero: false } c])
        {
            return null;
        }

        var square = (b * b / 4) - (a * c);
        return square.IsZero || square.IsParametric ? null : (-b / (2 * c), square, c);
    }

    /// <summary>The function with these first terms whose second derivative is a constant plus a multiple of itself.</summary>
    private Expr? WaveFor(TruncatedSeries terms)
    {
        var first = terms[1].IsZero ? 2 : 1;
        if (
            terms[first].IsZero
            || (first + 1) * (first + 2) * terms[first + 2] / terms[first]
                is not { IsZero: false, IsParametric: false } square
        )
        {
            return null;
        }

        var amplitude = 2 * terms[2] / square;
        return constants.Write(terms[0] - amplitude) + Wave(square, amplitude, terms[1]);
    }

    /// <summary>The solution of u″ = square · u with a value and a slope at the point.</summary>
    private Expr Wave(Scalar square, Scalar value, Scalar slope)
    {
        var sign = constants.Sign(square);
        var rate = constants.Power(sign * square, Scalar.One / 2);
        if (!value.IsZero && slope * slope == square * value * value)
        {
            return constants.Write(value) * Expr.Exp(Line(slope / value));
        }

        var even = constants.Write(value) * Expr.Call(sign < 0 ? "cos" : "cosh", Line(rate));
        return even + (constants.Write(slope / rate) * Expr.Call(sign < 0 ? "sin" : "sinh", Line(rate)));
    }

    private Expr Line(Scalar slope) => Write(Poly.X * slope);
}
