using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Summation;

/// <summary>
/// Solves y(k + 1) A − y(k) = Σ w_j f_j without uncoupling, whose coefficients swell with many parameters. The denominator is the
/// universal one (Abramov and Barkatou 1998). The degree is a guess, so a solution may be missed, which raises the order of a telescoper.
/// </summary>
internal sealed class SystemAnsatz(IndexPlane plane, Scalar[][] matrix, List<Scalar[]> rightSides)
{
    private const int SpareDegree = 2;

    public List<(Scalar[] Weights, Scalar[] Solution)> Solve()
    {
        var denominator = UniversalDenominator();
        var growth = rightSides
            .SelectMany(side => side)
            .Select(f => f.Numerator.DegreeIn(plane.K) - f.Denominator.DegreeIn(plane.K));
        var degree = denominator.Numerator.DegreeIn(plane.K) + growth.Append(0).Max() + SpareDegree;

        // Low degrees come first, so that each relation has few unknowns in it.
        List<(int Place, Scalar Value)> unknowns = [];
        List<Scalar[]> columns = [.. rightSides.Select(side => Array.ConvertAll(side, f => -f))];
        for (var power = 0; power <= degree; power++)
        {
            var value = Scalar.Of(plane.K).Pow(power) / denominator;
            var next = IndexPlane.Shift(value, plane.K, 1);
            foreach (var (place, row) in matrix.Index())
            {
                unknowns.Add((place, value));
                columns.Add([.. row.Select((entry, j) => (next * entry) - (j == place ? value : 0))]);
            }
        }

        List<(Scalar[] Weights, Scalar[] Solution)> solutions = [];
        foreach (var relation in Relations(Equations(columns), columns.Count))
        {
            var solution = Array.ConvertAll(matrix, _ => Scalar.Zero);
            foreach (var ((place, value), weight) in unknowns.Zip(relation.Skip(rightSides.Count)))
            {
                solution[place] += value * weight;
            }

            solutions.Add((relation[..rightSides.Count], solution));
        }

        return solutions;
    }

    /// <summary>A prime shows which unknowns and equations each relation needs. It is then found exactly, and tried in all equations.</summary>
    private static List<Scalar[]> Relations(Scalar[][] rows, int count)
    {
        var image = ModularImage
            .Of(rows.SelectMany(row => row).SelectMany(entry => entry.Generators).Distinct())
            .First();
        var residues = Array.ConvertAll(rows, row => Array.ConvertAll(row, entry => image.Reduce(entry) ?? 0));
        List<Scalar[]> relations = [];
        foreach (var vector in ModularMatrix.NullSpace(image.Field, residues, count))
        {
            int[] support = [.. Enumerable.Range(0, count).Where(column => vector[column] != 0)];
            var simplest = Enumerable
                .Range(0, rows.Length)
                .OrderBy(row => support.Sum(column => rows[row][column].Size))
                .ToList();
            var (pivots, origins) = ModularMatrix.Reduce(
                image.Field,
                [.. simplest.Select(row => Array.ConvertAll(support, column => residues[row][column]))]
            );
            var needed = origins
                .Take(pivots.Length)
                .Select(row => support.Select(column => rows[simplest[row]][column]));
            var found = LinearSystem.NullSpace(needed, support.Length)[0];
            var relation = Enumerable.Repeat(Scalar.Zero, count).ToArray();
            foreach (var (column, weight) in support.Zip(found))
            {
                relation[column] = weight;
            }

            if (
                Array.TrueForAll(rows, row =>
                    Scalar.Sum(support.Select(column => row[column] * relation[column])).IsZero
                )
            )
            {
                relations.Add(relation);
            }
        }

        return relations;
    }

    /// <summary>One equation for each component and each power of k.</summary>
    private Scalar[][] Equations(List<Scalar[]> columns)
    {
        List<Scalar[]> rows = [];
        for (var place = 0; place < matrix.Length; place++)
        {
            var entries = columns.ConvertAll(column => column[place]);
            var common = Scalar.CommonDenominator(entries);
            var cleared = entries.ConvertAll(entry =>
                IndexPlane.AsPolynomial(entry.Numerator * (common / entry.Denominator), plane.K)
            );
            for (var power = cleared.Max(entry => entry.Degree); power >= 0; power--)
            {
                rows.Add([.. cleared.Select(entry => entry[power])]);
            }
        }

        return [.. rows];
    }

    /// <summary>A pole of y can arise only from those of A, of its inverse and of the f_j, as in one equation with such coefficients.</summary>
    private Scalar UniversalDenominator()
    {
        var size = matrix.Length;
        var units = Enumerable
            .Range(0, size)
            .Select(i => Enumerable.Range(0, size).Select(j => (Scalar)(i == j ? 1 : 0)));
        var inverse = units.SelectMany(unit => LinearSystem.Solve(matrix, unit, size) ?? []);
        return ParametrizedEquation.DenominatorOfSystem(
            plane,
            Scalar.CommonDenominator(matrix.SelectMany(row => row)),
            Scalar.CommonDenominator(inverse),
            Scalar.CommonDenominator(rightSides.SelectMany(side => side))
        );
    }
}
