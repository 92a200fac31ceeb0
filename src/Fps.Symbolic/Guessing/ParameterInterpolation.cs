using Fps.Algebra;

namespace Fps.Guessing;

/// <summary>
/// Solves a linear system in one parameter by solving it at consecutive integers. Each entry of the solution then gives a list of
/// values, whose rational function is guessed in turn. Elimination with polynomials would swell far beyond the answer.
/// </summary>
internal static class ParameterInterpolation
{
    // Special values of a parameter, at which the system loses rank, are nearly always small.
    private const int FirstPoint = 101;
    private const int FewestPoints = 8;
    private const int MostPoints = 256;
    private const int SparePoints = 3;

    /// <summary>The solution that ends in 1; null if a point is special or the degree too high.</summary>
    /// <param name="terms">The terms that the system is made from.</param>
    /// <param name="parameter">Their only generator.</param>
    /// <param name="solve">Solves the system for rational terms.</param>
    public static Scalar[]? Solve(IReadOnlyList<Scalar> terms, Generator parameter, Func<TermList, Scalar[]?> solve)
    {
        List<Scalar[]> samples = [];
        for (var count = FewestPoints; count <= MostPoints; count *= 2)
        {
            while (samples.Count < count)
            {
                if (At(terms, FirstPoint + samples.Count) is not { } values || solve(values) is not { } solution)
                {
                    return null;
                }

                samples.Add(Array.ConvertAll(solution, entry => entry / solution[^1]));
            }

            if (Interpolate(samples, Scalar.Of(parameter) - FirstPoint) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static TermList? At(IReadOnlyList<Scalar> terms, int point)
    {
        List<Scalar> values = [];
        foreach (var term in terms)
        {
            Budget.Check();
            var denominator = term.Denominator.Compose(_ => point);
            if (denominator.IsZero)
            {
                return null;
            }

            values.Add(Scalar.Fraction(term.Numerator.Compose(_ => point), denominator));
        }

        return TermList.Of(values);
    }

    private static Scalar[]? Interpolate(List<Scalar[]> samples, Scalar place)
    {
        var entries = new Scalar[samples[0].Length];
        for (var k = 0; k < entries.Length; k++)
        {
            var values = TermList.Of(samples.ConvertAll(sample => sample[k]));
            var ansatz = RecurrenceAnsatz
                .OfOrder(values.FirstImage, order: 0, hasRightSide: true)
                .Where(found => found.From == 0 && Math.Min(found.Predicted, values.Count - found.Cost) >= SparePoints)
                .MinBy(found => found.Cost);
            if (ansatz?.Solve(values, isRational: true) is not [{ IsZero: false } denominator, var numerator])
            {
                return null;
            }

            entries[k] = -numerator.Evaluate(place) / denominator.Evaluate(place);
        }

        return entries;
    }
}
