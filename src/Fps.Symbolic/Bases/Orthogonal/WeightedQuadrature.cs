using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>Coefficients in orthogonal polynomials from their integrals, at the sample values of the parameters.</summary>
/// <param name="problem">The function and the family.</param>
/// <param name="count">A number above every index that will be asked for.</param>
internal sealed class WeightedQuadrature(OrthogonalProblem problem, int count)
{
    private const int Precision = 128;
    private const double Accuracy = 1e-9;

    /// <summary>Whether <see cref="Bounds"/> too looks for narrow peaks, as <see cref="Enclose(IReadOnlyList{int}, int)"/> always does.</summary>
    public bool SeeksPeaks { get; init; }

    /// <summary>The orthonormal polynomials over the family's own.</summary>
    public ComplexBall[] Scales => Polynomials.Scales;

    private OrthonormalPolynomials Polynomials => field ??= new(problem.Monic, count, Precision);

    public double[] Orthonormal(double x) => Polynomials.At(x);

    /// <summary>Balls that the right values must meet: from doubles, unless these overflow or lose too many digits.</summary>
    public ComplexBall[] Bounds(IReadOnlyList<int> indices)
    {
        var integrands = new WeightedIntegrands(problem, Polynomials, [.. indices]) { SeeksPeaks = SeeksPeaks };
        return PiecewiseQuadrature.Bounds(integrands, Accuracy) is { } integrals
            ? Normalise(integrals, indices, Polynomials, Precision)
            : Precise(indices);
    }

    public ComplexBall[] Precise(IReadOnlyList<int> indices) =>
        PiecewiseQuadrature.Precise(bits => Enclose(indices, bits));

    /// <summary>About so many bits of the integrals of the absolute values.</summary>
    public ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits) =>
        Interpolate(indices, bits) ?? Integrate(indices, bits);

    /// <summary>The Chebyshev coefficients of a smooth function, as the Fourier coefficients of f(cos θ); else null.</summary>
    public ComplexBall[]? Interpolate(IReadOnlyList<int> indices, int bits)
    {
        if (
            problem is not { Family: ChebyshevTFamily, Pieces: [var whole] }
            || NarrowPeaks.Cut(problem.Field, problem.Variable, whole).Count() > 1
        )
        {
            return null;
        }

        var function = problem.Field.AtSample(problem.Moved, problem.Variable);
        ComplexBall Sample(RealBall angle)
        {
            var point = new Dictionary<string, ComplexBall> { [problem.Variable.Name] = angle.Cos() };
            return BallEvaluator.Evaluate(function, point, angle.Precision);
        }

        return TrapezoidRule.Transform(Sample, 0, bits) is { } coefficient
            ? [.. indices.Select(n => coefficient(n).Scale(n == 0 ? 0 : 1))]
            : null;
    }

    private ComplexBall[] Integrate(IReadOnlyList<int> indices, int bits)
    {
        var precision = bits + 64;
        var polynomials = new OrthonormalPolynomials(problem.Monic, indices.Append(0).Max() + 1, precision);
        var integrals = PiecewiseQuadrature.Enclose(new WeightedIntegrands(problem, polynomials, [.. indices]), bits);
        return Normalise(integrals, indices, polynomials, precision);
    }

    private ComplexBall[] Normalise(
        ComplexBall[] integrals,
        IReadOnlyList<int> indices,
        OrthonormalPolynomials polynomials,
        int precision
    )
    {
        var mass = problem.Monic.Mass.Approximate(precision);
        return [.. integrals.Zip(indices, (integral, n) => integral * polynomials.Scales[n] / mass)];
    }
}
