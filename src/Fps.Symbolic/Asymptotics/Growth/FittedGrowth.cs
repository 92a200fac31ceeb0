using Fps.Algebra;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Asymptotics;

/// <summary>
/// The decay of coefficients that have a recurrence but are known only as integrals. The smallest formal solutions are carried
/// back to the first indices, as in Miller's method, and as few of them as serve are fitted to the integrals there.
/// </summary>
internal sealed class FittedGrowth(
    GrowthConstants constants,
    IReadOnlyList<Poly> coefficients,
    int first,
    ComplexBall[] values
)
{
    private const int FarSteps = 300;
    private const int Depth = 16;
    private const int SpareValues = 2;
    private const int MaxFirst = 60;
    private const int QuadratureBits = 80;
    private const int LeastBits = 20;

    public static GrowthFinding? Of(GrowthSubject subject, GrowthConstants constants)
    {
        if (
            subject is not { Value: null, Integrals: { } integrals }
            || subject.HasParameters
            || subject.FindRecurrence() is not { } recurrence
        )
        {
            return null;
        }

        var (coefficients, regular) = RecurrenceGrowth.WithoutRightSide(recurrence, subject.Start);
        var from = RationalRoots.Integers(coefficients[0]).Select(n => n + 1).Append(regular).Max();
        var modulus = SectionRecurrence.Stride(coefficients);
        if (modulus == 0 || from > MaxFirst || coefficients.Count > ConnectionConstants.MaxOrder * modulus)
        {
            return null;
        }

        var sections = new SectionRecurrence(coefficients, modulus);
        var first = (from + modulus - 1) / modulus;
        var count = ((coefficients.Count - 1) / modulus) + SpareValues;
        Budget.Stage = "integrating numerically";
        var all = integrals.Enclose(
            [.. Enumerable.Range(first * modulus, count * modulus)],
            Math.Min(QuadratureBits, integrals.MostBits)
        );
        List<List<Share>> classes = [];
        for (var residue = 0; residue < modulus; residue++)
        {
            var own = all.Where((_, place) => place % modulus == residue).ToArray();
            if (new FittedGrowth(constants, sections.Coefficients(residue), first, own).Find() is not { } shares)
            {
                return null;
            }

            classes.Add(shares);
        }

        GrowthClass Expand(List<Share> shares, int residue, int depth) =>
            new Reindexing(subject.Field, modulus, residue, depth).Of([
                .. shares.SelectMany(share => share.Solution.Terms(share.Constant, depth)),
            ]);
        var fit = new Step("Miller's method", page =>
            page.Next(
                "Its smallest formal solutions are carried back to the first indices, and fitted to the integrals there. Further integrals agree."
            )
        )
        {
            Doubt =
                "The expansion is estimated, not proved: which solutions of the recurrence occur, and their constants, come from numerical integrals.",
        };
        var opening = GrowthSteps.OfRecurrence(subject, recurrence, coefficients, regular);
        return new(
            depth => [.. classes.Select((shares, residue) => Expand(shares, residue, depth))],
            fit.After(opening)
        )
        {
            IsEstimated = true,
        };
    }

    private List<Share>? Find()
    {
        if (!Array.TrueForAll(values, value => value.IsFinite))
        {
            return null;
        }

        if (Array.TrueForAll(values, value => value.ContainsZero))
        {
            return [];
        }

        var classes = BirkhoffSolutions.BySize(constants.Field, BirkhoffSolutions.Of(constants.Field, coefficients));
        for (var top = classes.Count - 1; top >= 0; top--)
        {
            List<BirkhoffSolution> basis = [.. classes.Skip(top).SelectMany(members => members)];
            if (Fit(basis) is { } multiples)
            {
                var shares = classes[top].Zip(multiples).Where(pair => !pair.Second.ContainsZero).ToList();
                return shares.Count > 0 && shares.TrueForAll(pair => pair.Second.AccurateBits >= LeastBits)
                    ? shares.ConvertAll(pair => new Share(pair.First, constants.Of(pair.Second), TermStatus.Known))
                    : null;
            }
        }

        return null;
    }

    /// <summary>The multiples, as far as two starting points agree on them; null if the later integrals disagree.</summary>
    private ComplexBall[]? Fit(List<BirkhoffSolution> basis)
    {
        if (Fit(basis, first + FarSteps) is not { } better || Fit(basis, first + (FarSteps / 2)) is not { } worse)
        {
            return null;
        }

        return
        [
            .. better.Zip(worse, (value, other) =>
                value.Widen((value.Centre - other.Centre).MaxAbs + value.Error.Scale(4))
            ),
        ];
    }

    private ComplexBall[]? Fit(List<BirkhoffSolution> basis, int far)
    {
        // On the way back, the smallest solution swamps the others by the ratio of their sizes.
        var sizes = basis.ConvertAll(solution => solution.Rate.At(far, far, 64).MaxAbs.Log2);
        var precision = 400 + (int)(sizes.Max() - sizes.Min());
        var columns = basis.ConvertAll(solution =>
            Backwards(new TruncatedSolution(solution, Depth, precision), far, precision)
        );
        var rows = Enumerable
            .Range(0, basis.Count)
            .Select(i => columns.Select(column => column[i]).Append(values[i].WithPrecision(precision)).ToArray())
            .ToArray();
        var centres = rows.Select(row => row[..^1].Append(row[^1].Centre).ToArray()).ToArray();
        ConnectionConstants.Eliminate(rows);
        ConnectionConstants.Eliminate(centres);
        var size = values.Select(value => value.MaxAbs).Aggregate(Magnitude.Max);
        var allowed = Magnitude.Max(
            size.Scale(-2 * LeastBits),
            values.Select(value => value.Error).Aggregate(Magnitude.Max).Scale(12)
        );
        for (var i = basis.Count; i < values.Length; i++)
        {
            var sum = centres
                .Index()
                .Aggregate(-values[i], (rest, row) =>
                    rest + (row.Item[^1] / row.Item[row.Index] * columns[row.Index][i])
                );
            if (!(sum.Centre.MaxAbs < allowed) || !sum.IsFinite)
            {
                return null;
            }
        }

        return [.. rows.Select((row, j) => row[^1] / row[j])];
    }

    /// <summary>The values of a solution at the first indices. The errors of the balls are dropped, since they overstate a stable run.</summary>
    private ComplexBall[] Backwards(TruncatedSolution solution, int far, int precision)
    {
        var order = coefficients.Count - 1;
        var polynomials = coefficients.Select(p => p.Enclose(precision)).ToArray();
        var scale = solution.ScaleAt(far);
        var run = new ComplexBall[far + order];
        for (var i = 0; i < order; i++)
        {
            run[far + i] = (scale * solution.Value(far, i)).Centre;
        }

        for (var n = far - 1; n >= first; n--)
        {
            Budget.Check();
            var sum = default(ComplexBall);
            for (var k = 1; k <= order; k++)
            {
                sum -= FarTerms.Horner(polynomials[k], n) * run[n + k];
            }

            run[n] = (sum / FarTerms.Horner(polynomials[0], n)).Centre;
        }

        return run[first..(first + values.Length)];
    }
}
