using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>Fourier coefficients from their definition, at the sample values of the parameters. It evaluates the function as it was typed.</summary>
internal sealed class FourierQuadrature(FourierProblem problem)
{
    // Up to this index a wave is a power of the first, which loses few digits.
    private const int MaxMultipliedWave = 16;

    // Beyond this power of two, sums of doubles overflow or underflow.
    private const int MaxExponent = 900;

    private readonly Expr function = problem.Constants.AtSample(problem.Function, problem.Variable);

    /// <summary>About 13 digits of the mean of |f|.</summary>
    public IntegralEstimate[] Estimate(IReadOnlyList<int> indices) => Estimate(indices, function);

    private IntegralEstimate[] Estimate(IReadOnlyList<int> indices, Expr integrand)
    {
        var value = DoubleEvaluator.Compile(integrand, problem.Variable);
        var (frequency, length) = (problem.Algebra.Frequency.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        int[] orders = [.. indices];
        Complex[] waves = [1, .. new Complex[Math.Min(orders.Append(0).Max(Math.Abs), MaxMultipliedWave)]];
        void Integrand(double t, Complex[] values)
        {
            var sample = value(t) / length;
            var (sin, cos) = Math.SinCos(-frequency * t);
            for (var n = 1; n < waves.Length; n++)
            {
                waves[n] = waves[n - 1] * new Complex(cos, sin);
            }

            for (var k = 0; k < values.Length; k++)
            {
                var n = orders[k];
                values[k] =
                    sample
                    * (
                        Math.Abs(n) >= waves.Length ? Complex.FromPolarCoordinates(1, -frequency * n * t)
                        : n < 0 ? Complex.Conjugate(waves[-n])
                        : waves[n]
                    );
            }
        }

        var parts = problem
            .Partition.Pieces.Select(piece =>
                Quadrature.Integrate(indices.Count, Integrand, piece.From.ToComplex().Real, piece.To.ToComplex().Real)
            )
            .ToList();
        return
        [
            .. indices.Select(
                (_, k) =>
                    new IntegralEstimate(
                        parts.Aggregate(Complex.Zero, (sum, part) => sum + part[k].Value),
                        parts.Sum(part => part[k].Error),
                        parts.Sum(part => part[k].AbsoluteIntegral)
                    )
            ),
        ];
    }

    /// <summary>About so many bits of the mean of |f|.</summary>
    public ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits)
    {
        var precision = (4 * bits) + 64;
        var (frequency, length) = (
            problem.Algebra.Frequency.Approximate(precision),
            problem.Whole.Length.Approximate(precision)
        );
        void Integrand(RealBall t, ComplexBall[] values)
        {
            var sample = ValueAt(function, t) / length.WithPrecision(t.Precision);
            var wave = (frequency.WithPrecision(t.Precision) * -t).TimesI().Exp();
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = sample * wave.Pow(indices[k]);
            }
        }

        return problem
            .Partition.Pieces.Select(piece =>
                Quadrature.Integrate(
                    indices.Count,
                    Integrand,
                    piece.From.Approximate(precision).Re,
                    piece.To.Approximate(precision).Re,
                    bits
                )
            )
            .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);
    }

    /// <summary>Balls that a right value must meet: from doubles, unless these overflow or lose too many digits.</summary>
    public ComplexBall[] Bounds(IReadOnlyList<int> indices)
    {
        static bool IsGood(IntegralEstimate estimate) =>
            Complex.IsFinite(estimate.Value)
            && estimate.AbsoluteIntegral > 1e-280
            && estimate.Error <= 1e-6 * estimate.AbsoluteIntegral;
        var (estimates, scale) = (Estimate(indices), 0L);
        if (
            !Array.TrueForAll(estimates, IsGood)
            && SizeAtEnds(function) is { IsZero: false, Exponent: > MaxExponent or < -MaxExponent } size
        )
        {
            (estimates, scale) = (Estimate(indices, Shrink(function, size.Exponent)), size.Exponent);
        }

        return Array.TrueForAll(estimates, IsGood)
            ? Array.ConvertAll(estimates, estimate =>
                ComplexBall
                    .FromComplex(estimate.Value, 64)
                    .Widen(new((20 * estimate.Error) + (1e-11 * estimate.AbsoluteIntegral)))
                    .Scale(scale)
            )
            : Precise(indices);
    }

    public ComplexBall[] Precise(IReadOnlyList<int> indices) =>
        Array.ConvertAll(Enclose(indices, 40), ball => ball.Widen(ball.Error.Scale(4)));

    /// <summary>part/2^bits, with the divisor moved inside the power or exponential that would overflow.</summary>
    private Expr Shrink(Expr part, Rational bits) =>
        part switch
        {
            SumExpr => part.Map(term => Shrink(term, bits)),
            ProductExpr when part.Children.MaxBy(factor => Math.Abs(SizeAtEnds(factor).Exponent)) is { } extreme =>
                Expr.Product(part.Children.Replace(extreme, Shrink(extreme, bits))),
            PowerExpr { Exponent: NumberExpr exponent } power => Shrink(power.Base, bits / exponent.Value)
                .Pow(exponent),
            CallExpr { Name: "exp", Children: [var argument] } => Expr.Call(
                "exp",
                argument - (Expr.Number(bits) * Expr.Call("ln", 2))
            ),
            _ => part * ((Expr)2).Pow(Expr.Number(-bits)),
        };

    private ComplexBall ValueAt(Expr part, RealBall t) =>
        BallEvaluator.Evaluate(part, new Dictionary<string, ComplexBall> { [problem.Variable.Name] = t }, t.Precision);

    /// <summary>The largest finite value at the end of a piece, which is where powers and exponentials have theirs.</summary>
    private Magnitude SizeAtEnds(Expr part) =>
        problem
            .Partition.Pieces.SelectMany(piece => new[] { piece.From, piece.To })
            .Select(end => ValueAt(part, end.Approximate().Re).MaxAbs)
            .Where(size => size.IsFinite)
            .Aggregate(default(Magnitude), Magnitude.Max);
}
