using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Verification;

/// <summary>
/// Compares what is about to be printed with a reference. A difference is a fault, and the result is withheld. Agreement
/// counts only where the comparison was fine enough to show the smallest term of each case.
/// </summary>
internal sealed class Verifier(ConstantField field, SymbolExpr index, Reference reference)
{
    /// <summary>The uncertainty must lie so many bits below what it is to show.</summary>
    public const int Margin = 10;

    private const int MaxIndices = 256;
    private const int MaxExactIndices = 2048;
    private const int MaxRefinements = 3;
    private const int Rows = 4;

    private readonly Dictionary<Expr, FormulaProbe> probes = [];

    /// <summary>Compares a formula for the terms.</summary>
    /// <param name="written">The formula as it is printed.</param>
    /// <param name="first">The first index at which it holds; null if it holds at every integer.</param>
    /// <param name="origin">Where the consecutive indices begin, if not at the first or at 0.</param>
    /// <exception cref="NoResultException">The formula is wrong.</exception>
    public Step Formula(Expr written, int? first, int? origin = null)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the result";
        var wanted = TrialIndices.For(written, index, first, origin ?? first ?? 0, reference);
        var tried = wanted
            .Where(n => Math.Abs(n) <= reference.Reach)
            .Take(reference.Exact is null ? MaxIndices : MaxExactIndices)
            .ToList();
        var doubt = Compare(ProbeOf(written), tried);
        if (doubt is null && tried.Count < wanted.Count)
        {
            doubt = FormattableString.Invariant(
                $"the index {wanted.Except(tried).First()} is beyond the reach of {reference.Name}"
            );
        }

        return doubt is not null
            ? Verdicts.Undecided(doubt)
            : Verdicts.Passed(
                "formula",
                FormattableString.Invariant(
                    $"the formula agrees with {reference.Name} at {tried.Count} indices up to {tried.Max()}"
                )
            );
    }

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

    /// <summary>Compares single terms.</summary>
    /// <exception cref="NoResultException">One is wrong.</exception>
    public Step Values(IReadOnlyDictionary<int, Expr> values)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the result";
        return CompareValues(values) is { } doubt
            ? Verdicts.Undecided(doubt)
            : Verdicts.Passed("values", $"the first coefficients agree with {reference.Name}");
    }

    /// <summary>The values of a written formula, which the comparisons of one result share.</summary>
    public FormulaProbe ProbeOf(Expr written)
    {
        if (!probes.TryGetValue(written, out var probe))
        {
            probes[written] = probe = new(field.AtSample(written, index), index);
        }

        return probe;
    }

    /// <summary>How many more bits the uncertainty must fall by to show something of this size; at most 0 if it does.</summary>
    private static long Shortfall(Magnitude uncertainty, Magnitude size) =>
        uncertainty.IsZero || !size.IsFinite ? 0 : uncertainty.Exponent + Margin - size.Exponent;

    /// <summary>The cases of a formula that apply at an index.</summary>
    private static ListExpr CaseAt(FormulaProbe probe, int n)
    {
        List<Expr> chosen = [];
        Visit(probe.Formula);
        return new ListExpr([.. chosen]);

        void Visit(Expr part)
        {
            if (
                part is PiecewiseExpr piecewise
                && probe.ScopeAt(n, 64).Choose(piecewise, mayUseBalls: true) is { } value
            )
            {
                chosen.Add(value);
                Visit(value);
            }
            else if (part is SumExpr or ProductExpr)
            {
                foreach (var child in part.Children)
                {
                    Visit(child);
                }
            }
        }
    }

    /// <summary>Null if the formula agrees at all the indices, and each case was seen finely enough at one; else why not.</summary>
    private string? Compare(FormulaProbe probe, List<int> indices)
    {
        // The highest index comes first, so that a reference that is built up term by term is built once.
        var open = indices.OrderDescending().Where(n => !AgreesExactly(probe, n)).Reverse().ToList();
        if (!reference.Enclose(open, reference.FirstBits).All(value => value.IsFinite))
        {
            return $"{reference.Name} gave no values";
        }

        string? doubt = null;
        foreach (var members in open.OrderBy(Math.Abs).GroupBy(n => CaseAt(probe, n)))
        {
            var best = (Index: 0, Shortfall: long.MaxValue);
            foreach (var n in members)
            {
                var (value, uncertainty) = Agree(probe, n, reference.FirstBits);
                if (
                    best.Shortfall > 0
                    && Shortfall(uncertainty, SizeToShow(probe, n, value)) is var own
                    && own < best.Shortfall
                )
                {
                    best = (n, own);
                }
            }

            if (!Refine(probe, best.Index, best.Shortfall))
            {
                doubt = $"{reference.Name} is not accurate enough to show its smallest terms";
            }
        }

        return doubt;
    }

    private string? CompareValues(IReadOnlyDictionary<int, Expr> values)
    {
        // An integral is the definition itself.
        var exact = values
            .Where(entry => !entry.Value.Has(node => node is BinderExpr { Kind: Binder.Integral }))
            .ToList();
        var near = exact.FindAll(entry => reference.Exact is not null || Math.Abs(entry.Key) <= reference.Reach);
        if (reference.Exact is null)
        {
            // One quadrature serves for all.
            reference.Enclose(near.ConvertAll(entry => entry.Key), reference.FirstBits);
        }

        var doubts = near.ConvertAll(entry => Compare(ProbeOf(entry.Value), [entry.Key]));
        return near.Count < exact.Count
            ? $"a value is beyond the reach of {reference.Name}"
            : doubts.Find(doubt => doubt is not null);
    }

    private bool AgreesExactly(FormulaProbe probe, int n) =>
        reference.Exact?.Invoke(n).AsRational is { } rational && probe.Exact(n) == rational;

    /// <summary>Raises the accuracy at one index until nothing is short; false if that would take too many bits.</summary>
    private bool Refine(FormulaProbe probe, int n, long shortfall)
    {
        var bits = (long)reference.FirstBits;
        for (var attempt = 0; shortfall > 0; attempt++)
        {
            bits += shortfall + Margin;
            if (
                attempt == MaxRefinements
                || bits > reference.MostBits
                || !reference.Enclose([n], (int)bits)[0].IsFinite
            )
            {
                return false;
            }

            var (value, uncertainty) = Agree(probe, n, (int)bits);
            shortfall = Shortfall(uncertainty, SizeToShow(probe, n, value));
        }

        return true;
    }

    private Magnitude SizeToShow(FormulaProbe probe, int n, ComplexBall value)
    {
        var smallest = TermSizes.Smallest(probe.Formula, probe.ScopeAt(n, 64));
        var own = TermSizes.Min(smallest, TermSizes.SizeOf(value));

        // An exact reference is as fine as each value needs, so its resolution matters only where the formula has none.
        return reference.Exact is not null && !value.ContainsZero ? own : TermSizes.Min(own, reference.Resolution);
    }

    /// <summary>The value of the formula, and the uncertainty within which it meets the reference.</summary>
    private (ComplexBall Value, Magnitude Uncertainty) Agree(FormulaProbe probe, int n, int bits)
    {
        var truth = reference.Enclose([n], bits)[0];
        var value = ValueAt(probe, n, bits, truth);
        if (!value.Overlaps(truth))
        {
            // Doubles can lose more digits inside the function than their error estimate shows.
            truth = reference.Enclose([n], bits + Margin)[0];
            if (!truth.IsFinite || !value.Overlaps(truth))
            {
                throw NoResultException.Fault(
                    FormattableString.Invariant($"a formula disagrees with {reference.Name} at the index {n}")
                );
            }
        }

        return (value, value.Error + truth.Error);
    }

    private ComplexBall ValueAt(FormulaProbe probe, int n, int bits, ComplexBall truth)
    {
        var isExactZero = reference.Exact is not null && truth.ContainsZero;
        var tolerance = isExactZero
            ? Magnitude.PowerOfTwo(-bits - Margin)
            : Magnitude.Max(truth.Error, truth.MaxAbs.Scale(-bits));
        var value = probe.ToAccuracy(n, bits + Margin, tolerance);
        return value.IsFinite
            ? value
            : throw NoResultException.Fault(FormattableString.Invariant($"a formula is undefined at {index} = {n}"));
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
