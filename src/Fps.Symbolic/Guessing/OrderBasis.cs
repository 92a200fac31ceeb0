using Fps.Numbers;

namespace Fps.Guessing;

/// <summary>A relation that met several conditions in a row without having been fitted to them.</summary>
/// <param name="Degree">The degree of its polynomials.</param>
/// <param name="Predicted">The number of those conditions.</param>
/// <param name="Unmet">The number of conditions that come after them; the relation fails the first of these.</param>
internal readonly record struct Streak(int Degree, int Predicted, int Unmet);

/// <summary>
/// Hermite–Padé approximation and its form for interpolation, modulo a prime (Beckermann and Labahn 1994). The conditions are
/// taken one at a time. Only the degrees and residuals of the basis are kept, so w functions and N conditions cost w N²/2 products.
/// </summary>
internal static class OrderBasis
{
    private const int ShortestStreak = 2;

    /// <summary>The streaks of relations Σ p_k(x) f_k(x) = O(x^N) between series, which are overwritten.</summary>
    /// <param name="field">The prime field.</param>
    /// <param name="series">The coefficients of each f_k.</param>
    /// <param name="degrees">What is added to the degree of each p_k.</param>
    /// <param name="maxUnmet">How many of the last conditions a relation may leave out.</param>
    public static List<Streak> OfSeries(PrimeField field, ulong[][] series, int[] degrees, int maxUnmet)
    {
        static void TimesX(ulong[] residual, int place) =>
            Array.Copy(residual, place, residual, place + 1, residual.Length - place - 1);
        return Streaks(field, series, degrees, maxUnmet, TimesX);
    }

    /// <summary>The streaks of relations Σ p_k(i) f_k(i) = 0 for i = 0, 1, … between lists of values, which are overwritten.</summary>
    public static List<Streak> OfValues(PrimeField field, ulong[][] values, int maxUnmet)
    {
        void TimesLinearFactor(ulong[] residual, int place)
        {
            for (var i = place + 1; i < residual.Length; i++)
            {
                residual[i] = field.Multiply(residual[i], (ulong)(i - place));
            }
        }

        return Streaks(field, values, new int[values.Length], maxUnmet, TimesLinearFactor);
    }

    private static List<Streak> Streaks(
        PrimeField field,
        ulong[][] residuals,
        int[] degrees,
        int maxUnmet,
        Action<ulong[], int> raiseDegree
    )
    {
        List<Streak> streaks = [];
        var count = residuals[0].Length;
        var unchangedSince = new int[residuals.Length];
        void EndStreak(int row, int place)
        {
            var predicted = place - unchangedSince[row];
            if (predicted >= ShortestStreak && count - place <= maxUnmet)
            {
                streaks.Add(new(degrees[row], predicted, count - place));
            }

            unchangedSince[row] = place + 1;
        }

        for (var place = 0; place < count; place++)
        {
            Budget.Check();
            if (Pivot(residuals, degrees, place) is not int pivot)
            {
                continue;
            }

            var source = residuals[pivot].AsSpan(place + 1);
            var scale = field.Negate(field.Inverse(residuals[pivot][place]));
            for (var row = 0; row < residuals.Length; row++)
            {
                if (row != pivot && residuals[row][place] != 0)
                {
                    EndStreak(row, place);
                    var factor = field.Multiply(residuals[row][place], scale);
                    field.AddMultiple(residuals[row].AsSpan(place + 1), source, factor);
                }
            }

            EndStreak(pivot, place);
            raiseDegree(residuals[pivot], place);
            degrees[pivot]++;
        }

        for (var row = 0; row < residuals.Length; row++)
        {
            EndStreak(row, count);
        }

        return streaks;
    }

    /// <summary>The row of least degree that fails a condition.</summary>
    private static int? Pivot(ulong[][] residuals, int[] degrees, int place)
    {
        int? pivot = null;
        for (var row = 0; row < residuals.Length; row++)
        {
            if (residuals[row][place] != 0 && (pivot is not int best || degrees[row] < degrees[best]))
            {
                pivot = row;
            }
        }

        return pivot;
    }
}
