using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>
/// Bounds how far the coordinates of a sequence in a basis of truncated solutions can still move beyond an index N. This is
/// Levinson's theorem with explicit constants.
/// </summary>
/// <remarks>
/// Let F(n) be the matrix of the values, D its determinant, and (a(n), …, a(n + r − 1)) = F(n) x(n). Variation of constants gives
/// x_i(n + 1) = λ_i x_i(n) − cof_i/D(n + 1) · Σ R_j x_j(n), with the ratios λ, the cofactors of the last row, and the residuals R.
/// D obeys the first-order equation of the Casoratian up to the same residuals, which keeps it away from 0.
/// </remarks>
/// <param name="basis">A full basis.</param>
/// <param name="sides">For each solution: 0 in the class that is sought, −1 if it is smaller, and 1 if it is larger but absent.</param>
internal sealed class TailBound(IReadOnlyList<TruncatedSolution> basis, IReadOnlyList<int> sides)
{
    private IReadOnlyList<Poly> Coefficients => basis[0].Solution.Coefficients;

    private GrowthRate OwnRate => basis.Where((_, j) => sides[j] == 0).First().Solution.Rate;

    /// <summary>Whether the solutions keep their order of size from an index on, and no coefficient is near a root there.</summary>
    public bool Applies(int from)
    {
        var highest = HighestPower(from);
        for (var j = 0; j < basis.Count; j++)
        {
            var powerGap = sides[j] > 0 ? Math.Max(highest - basis[j].RealPower, 0) : 0;
            if (sides[j] != 0 && !(Separation(basis[j].Solution.Rate, OwnRate, sides[j], from) > powerGap / from))
            {
                return false;
            }
        }

        return Deviation(Coefficients[0], from, 1) <= 0.5 && Deviation(Coefficients[^1], from, 1) <= 0.5;
    }

    /// <summary>
    /// The most by which a coordinate of the class moves, as a share of the largest coordinate. It is infinite if the series
    /// are cut too early for the index.
    /// </summary>
    public Magnitude Drift(int from, ComplexBall determinant)
    {
        var residuals = basis.Select(solution => solution.Residual(from)).ToList();
        var inverses = basis.Select(solution => solution.InverseRatio(from)).ToList();
        var cofactor = Cofactors(from);
        var casoratian = InverseCasoratian(from);
        var lowestPower = basis.Where((_, j) => sides[j] == 0).Min(solution => solution.RealPower);

        // The envelope of the class has the highest power, and the class is measured against it.
        var spread = HighestPower(from) - lowestPower;
        var shiftedExponents = cofactor.Exponent + Math.Abs(casoratian.Exponent) + (2 * spread);
        var size = residuals.Aggregate(default(Magnitude), (sum, residual) => sum + residual.Size);
        size *= inverses.Select(inverse => inverse.Size).Aggregate(Magnitude.Max) * cofactor.Size * casoratian.Size;
        size *= PowerBound.Pow(1 + (1.0 / from), shiftedExponents) * PowerBound.Pow(from, -Coefficients[^1].Degree);
        size /= Coefficients[^1].Leading.Approximate().Abs().MinAbs;
        size /= determinant.Abs().MinAbs;
        var exponent =
            residuals.Max(residual => residual.Exponent)
            + inverses.Max(inverse => inverse.Exponent)
            + cofactor.Exponent
            + casoratian.Exponent
            + spread
            - Coefficients[^1].Degree;

        // Σ (N/n)² is below N + 1. The last coefficient, the determinant and the coordinates each cost a factor 2.
        var drift = (size * new Magnitude(from + 1)).Scale(3);
        return exponent <= -2 && drift < new Magnitude(0.25) ? drift : Magnitude.Infinity;
    }

    /// <summary>Σ |a_k| n^−k from the k that is given, where p = lead · n^degree (1 + a_1/n + …).</summary>
    private static double Deviation(Poly p, int n, int first)
    {
        var sum = default(Magnitude);
        var lead = p.Leading.Approximate().Abs().MinAbs;
        for (var k = first; k <= p.Degree; k++)
        {
            sum += p[p.Degree - k].Evaluate(64).MaxAbs / lead * PowerBound.Pow(n, -k);
        }

        return sum.ToDouble();
    }

    /// <summary>
    /// A lower bound of side · ln |λ/λ′| at an index, for the ratios λ of a rate and λ′ of the class. Its first part that is not 0
    /// falls more slowly than the others, so a positive bound stays positive.
    /// </summary>
    private static double Separation(GrowthRate rate, GrowthRate own, int side, int n)
    {
        const int Precision = 512;
        var moduli = (rate.Base.Evaluate(Precision).Abs() / own.Base.Evaluate(Precision).Abs()).Log();
        List<(double Weight, double Least, double Most)> parts =
        [
            ((rate.Factorials - own.Factorials).ToDouble(), Math.Log(n + 1), Math.Log(n + 1)),
            (moduli.ContainsZero ? 0 : moduli.ToDouble(), 1, 1),
        ];
        foreach (var power in rate.PowersWith(own))
        {
            var gap = (rate.WeightOf(power) - own.WeightOf(power)).Evaluate(Precision).Re;
            var e = power.ToDouble();
            parts.Add((gap.ContainsZero ? 0 : gap.ToDouble(), e * Math.Pow(n + 1, e - 1), e * Math.Pow(n, e - 1)));
        }

        var first = parts.FindIndex(part => part.Weight != 0);
        if (first < 0)
        {
            return 0;
        }

        var against = parts.Skip(first + 1).Sum(part => Math.Max(-side * part.Weight, 0) * part.Most);
        return (0.999 * side * parts[first].Weight * parts[first].Least) - against;
    }

    /// <summary>The power of n in the envelope: the highest in the class, or that of a smaller solution whose rate does not make up for it.</summary>
    private double HighestPower(int from)
    {
        var own = basis.Where((_, j) => sides[j] == 0).Max(solution => solution.RealPower);
        var close = basis.Where(
            (solution, j) =>
                sides[j] < 0
                && !(Separation(solution.Solution.Rate, OwnRate, -1, from) > (solution.RealPower - own) / from)
        );
        return close.Select(solution => solution.RealPower).Append(own).Max();
    }

    /// <summary>A bound of every cofactor of the last row, by the permanents of the bounds of the entries.</summary>
    private PowerBound Cofactors(int from)
    {
        var order = basis.Count;
        var entries = basis
            .Select(solution => Enumerable.Range(0, order).Select(i => solution.Size(from, i)).ToArray())
            .ToList();
        var permanents = new PowerBound[1 << order];
        permanents[0] = new(new(1), 0);
        var largest = default(PowerBound);
        for (var columns = 0; columns < permanents.Length; columns++)
        {
            var row = BitOperations.PopCount((uint)columns);
            var minor = permanents[columns];
            if (row == order - 1)
            {
                largest = new(Magnitude.Max(largest.Size, minor.Size), Math.Max(largest.Exponent, minor.Exponent));
            }

            for (var j = 0; j < order && row < order - 1; j++)
            {
                if ((columns & (1 << j)) == 0)
                {
                    ref var next = ref permanents[columns | (1 << j)];
                    var entry = entries[j][row];
                    next = new(
                        next.Size + (minor.Size * entry.Size),
                        Math.Max(next.Exponent, minor.Exponent + entry.Exponent)
                    );
                }
            }
        }

        return largest;
    }

    /// <summary>A bound of 1/∏ |θ| from N on, where θ = p_0/(p_r ∏ λ) = exp(s/n + O(1/n²)) in size.</summary>
    private PowerBound InverseCasoratian(int from)
    {
        var powers = basis.Sum(solution => solution.RealPower + solution.Solution.Rate.Factorials.ToDouble());
        double Mean(Poly p) => (p[p.Degree - 1] / p.Leading).ToComplex().Real;
        double Curvature(Poly p) => Deviation(p, from, 2) + Math.Pow(Deviation(p, from, 1), 2);
        var slope = Mean(Coefficients[0]) - Mean(Coefficients[^1]) - powers;
        var rest = (from + 1) * (Curvature(Coefficients[0]) + Curvature(Coefficients[^1]));
        rest += (Math.Abs(slope) + Math.Abs(powers)) / (from - 1);
        return new(PowerBound.Exp2(rest / Math.Log(2)), 1e-6 - slope);
    }
}
