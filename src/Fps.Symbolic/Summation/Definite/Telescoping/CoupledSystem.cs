using Fps.Algebra;

namespace Fps.Summation;

/// <summary>
/// The rows y of rational functions and the weights w_j, free of k, with y(k + 1) A − y(k) = Σ w_j f_j for an invertible matrix A. A
/// cyclic vector turns the system into one equation, as in Chyzak's algorithm (2000).
/// </summary>
internal static class CoupledSystem
{
    // The most that the size of a system and the number of its parameters may add up to.
    private const int MaxUncoupled = 4;

    /// <summary>A basis of the solutions.</summary>
    public static List<(Scalar[] Weights, Scalar[] Solution)> Solve(
        IndexPlane plane,
        Scalar[][] matrix,
        List<Scalar[]> rightSides
    )
    {
        if (matrix is [[var ratio]])
        {
            var equation = new ParametrizedEquation(plane, [-1, ratio], [.. rightSides.Select(side => side[0])]);
            return equation.Solve().ConvertAll(found => (found.Weights, new[] { found.Solution }));
        }

        var parameters = matrix.SelectMany(row => row).SelectMany(entry => entry.Generators).Except([plane.N, plane.K]);
        if (matrix.Length > 2 && matrix.Length + parameters.Count() > MaxUncoupled)
        {
            return new SystemAnsatz(plane, matrix, rightSides).Solve();
        }

        // The first trial is a unit vector, which gives the simplest equation. The others are ever less special.
        const int Trials = 5;
        for (var trial = 0; trial < Trials; trial++)
        {
            var step = trial < 2 ? 2 * trial : Scalar.Of(plane.K).Pow(trial - 1) + 1;
            Scalar[] start = [.. matrix.Select((_, i) => i == 0 ? 1 : step.Pow(i))];
            if (ByCyclicVector(plane, matrix, rightSides, start) is { } solutions)
            {
                return solutions;
            }
        }

        throw new NoResultException("Fps could not uncouple the equations for the certificate.");
    }

    /// <summary>For z = y · c_0, each z(k + m) is y · c_m + Σ w_j t_mj. Null if the c_m do not span the space.</summary>
    private static List<(Scalar[] Weights, Scalar[] Solution)>? ByCyclicVector(
        IndexPlane plane,
        Scalar[][] matrix,
        List<Scalar[]> rightSides,
        Scalar[] start
    )
    {
        var size = matrix.Length;
        Scalar Next(Scalar value) => IndexPlane.Shift(value, plane.K, 1);
        List<Scalar[]> columns = [start];
        List<Scalar[]> tails =
        [
            [.. rightSides.Select(_ => Scalar.Zero)],
        ];
        for (var m = 0; m < size; m++)
        {
            if (LinearSystem.Solve(matrix, columns[m].Select(Next), size) is not { } column)
            {
                return null;
            }

            columns.Add(column);
            tails.Add([.. tails[m].Zip(rightSides, (tail, side) => Next(tail) + Dot(side, column))]);
        }

        var rows = Enumerable.Range(0, size).Select(i => columns.Select(column => column[i]));
        if (LinearSystem.NullSpace(rows, size + 1) is not [[{ IsZero: false }, .., { IsZero: false }] relation])
        {
            return null;
        }

        Scalar[] sides = [.. rightSides.Select((_, j) => Dot(relation, tails.Select(tail => tail[j])))];
        List<(Scalar[] Weights, Scalar[] Solution)> solutions = [];
        foreach (var (weights, z) in new ParametrizedEquation(plane, relation, sides).Solve())
        {
            var values = Enumerable
                .Range(0, size)
                .Select(m => IndexPlane.Shift(z, plane.K, m) - Dot(weights, tails[m]));
            solutions.Add((weights, LinearSystem.Solve(columns.Take(size), values, size)!));
        }

        return solutions;
    }

    private static Scalar Dot(IEnumerable<Scalar> a, IEnumerable<Scalar> b) => Scalar.Sum(a.Zip(b, (x, y) => x * y));
}
