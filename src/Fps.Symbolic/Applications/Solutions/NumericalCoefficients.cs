using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Numerics;

namespace Fps.Applications;

/// <summary>
/// The coefficients of an orthogonal series as a function of the index. Their integrals, as they are written, would be slow to
/// evaluate where the weight is singular.
/// </summary>
internal sealed class NumericalCoefficients(BasisProblem problem) : INumericalFunction
{
    private readonly Dictionary<int, (int Bits, ComplexBall Value)> known = [];

    public ComplexBall At(int order, ComplexBall point) =>
        problem.Run(() => Enclose(point.AsInt32!.Value, point.Precision));

    public Complex At(int order, Complex point) =>
        At(order, ComplexBall.FromComplex(point, RealBall.MinPrecision)).ToComplex();

    private ComplexBall Enclose(int n, int bits)
    {
        if (!known.TryGetValue(n, out var entry) || entry.Bits < bits)
        {
            known[n] = entry = (bits, BasisNumbers.Of(problem).Enclose(n, bits).Values[n]);
        }

        return entry.Value;
    }
}
