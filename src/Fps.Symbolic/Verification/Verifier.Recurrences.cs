using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Verification;

internal sealed partial class Verifier
{
    private const int Rows = 4;

    /// <summary>Puts the reference into a recurrence at its first indices, and compares its initial values.</summary>
    /// <exception cref="NoResultException">The recurrence is wrong.</exception>
    public Step Recurrence(WrittenRecurrence recurrence, int? holdsFrom)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the result";
        var order = recurrence.Coefficients.Length - 1;
        var rows = holdsFrom is int from ? Enumerable.Range(from, Rows) : Enumerable.Range(-order - 1, order + Rows);
        var doubt = Substitute(recurrence, [.. rows]);

        doubt ??= CompareValues(recurrence.InitialValues);

        return doubt is null
            ? Verdicts.Passed("recurrence", $"the recurrence and its initial values agree with {reference.Name}")
            : Verdicts.Undecided(doubt);
    }

    /// <summary>Null if the reference satisfies the recurrence in these rows, finely enough in one of them; else why not.</summary>
    private string? Substitute(WrittenRecurrence recurrence, List<int> rows)
    {
        var shifts = recurrence.Coefficients.Index().Where(entry => !entry.Item.Equals(0)).ToList();
        var needed = rows.SelectMany(n => shifts.Select(shift => n + shift.Index))
            .Distinct()
            .OrderDescending()
            .ToList();
        if (reference.Exact is null && needed.Exists(n => Math.Abs(n) > reference.Reach))
        {
            return $"the recurrence is beyond the reach of {reference.Name}";
        }

        var bits = (long)reference.FirstBits;
        for (var attempt = 0; attempt <= MaxRefinements && bits <= reference.MostBits; attempt++)
        {
            var values = needed.Zip(reference.Enclose(needed, (int)bits)).ToDictionary();
            if (!values.Values.All(value => value.IsFinite))
            {
                return $"{reference.Name} gave no values";
            }

            var residuals = rows.ConvertAll(n => Residual(recurrence.RightSide, shifts, n, values, (int)bits));
            var holds = residuals.TrueForAll(row => row.Value is { IsFinite: true, ContainsZero: true });
            if (!holds && attempt > 0)
            {
                throw NoResultException.Fault($"a recurrence disagrees with {reference.Name}");
            }

            var shortfall = residuals.Min(row => Shortfall(row.Value.Error, row.Size));
            if (holds && shortfall <= 0)
            {
                return null;
            }

            bits += (holds ? shortfall : 0) + Margin;
        }

        return $"{reference.Name} is not accurate enough to show its smallest terms";
    }

    /// <summary>The left side less the right, and the size of the smallest term in that difference.</summary>
    private (ComplexBall Value, Magnitude Size) Residual(
        Expr rightSide,
        List<(int Index, Expr Item)> shifts,
        int n,
        Dictionary<int, ComplexBall> values,
        int bits
    )
    {
        var residual = -ProbeOf(rightSide).ToAccuracy(n, bits + Margin);
        var size = TermSizes.SizeOf(residual);
        foreach (var (k, coefficient) in shifts)
        {
            var term = ProbeOf(coefficient).ToAccuracy(n, bits + Margin) * values[n + k];
            residual += term;
            size = TermSizes.Min(size, TermSizes.SizeOf(term));
        }

        return (
            residual,
            reference.Exact is not null && size.IsFinite ? size : TermSizes.Min(size, reference.Resolution)
        );
    }
}
