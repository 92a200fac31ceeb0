using Fps.Algebra;
using Fps.Operators;

namespace Fps.Holonomic;

/// <summary>
/// Solves the exact system of an ansatz. With one constant such as exp(i) or a parameter in it, elimination meets minors far larger
/// than the solution, so that is interpolated from modular images instead.
/// </summary>
internal static class AnsatzSolution
{
    // Below this, elimination beats lifting.
    private const int FewUnknowns = 10;

    /// <summary>A solution of a homogeneous system whose columns but the last form an invertible square matrix.</summary>
    public static Scalar[] Of(Scalar[][] rows, int columns)
    {
        var generators = rows.SelectMany(row => row).SelectMany(entry => entry.Generators).Distinct().ToList();
        return
            columns > FewUnknowns
            && generators.FindAll(generator => generator != Generator.I) is [{ IsAlgebraic: false } constant]
            ? ByInterpolation(rows, columns, constant, isComplex: generators.Count > 1)
            : NullVector.Of(rows, columns);
    }

    /// <summary>A complex system is taken as a real one of twice the size, in which the last unknown is real.</summary>
    private static Scalar[] ByInterpolation(Scalar[][] rows, int columns, Generator constant, bool isComplex)
    {
        var integral = Array.ConvertAll(rows, row =>
        {
            Budget.Check();
            var common = Scalar.CommonDenominator(row);
            return Array.ConvertAll(row, entry =>
                (entry.Numerator * (common / entry.Denominator)).CoefficientsIn(Generator.I)
            );
        });
        IEnumerable<MultiPoly> Part(int column, int power) =>
            integral
                .Select(row => row[column].ElementAtOrDefault(power) ?? MultiPoly.Zero)
                .Select(entry => MultiPoly.Of(Indeterminate.Top, entry.CoefficientsIn(constant)));
        var vectors = new List<MultiPoly[]>();
        for (var column = 0; column < columns; column++)
        {
            Budget.Check();
            vectors.Add([.. Part(column, 0), .. isComplex ? Part(column, 1) : [], MultiPoly.One]);
            if (isComplex && column < columns - 1)
            {
                vectors.Add([.. Part(column, 1).Select(entry => -entry), .. Part(column, 0), MultiPoly.One]);
            }
        }

        var weights = Array.ConvertAll(ModularRelation.Of(vectors), weight =>
            Scalar.Of(MultiPoly.Of(constant, weight.CoefficientsIn(Indeterminate.Top)))
        );
        return isComplex
            ? [.. weights.Chunk(2).Select(parts => parts is [var re, var im] ? re + (Scalar.I * im) : parts[0])]
            : weights;
    }
}
