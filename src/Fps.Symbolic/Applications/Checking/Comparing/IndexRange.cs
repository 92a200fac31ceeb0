using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The integers that satisfy a condition. They are taken from the lowest up, or else outwards from 0.</summary>
internal sealed class IndexRange
{
    private const int MaxModulus = 120;
    private const int MaxStretches = 100;

    // The search for a further index gives up after so many integers in a row.
    private const int MaxGap = 20_000;

    private readonly Expr indicator;
    private readonly FormulaProbe probe;
    private readonly ConstantField field = new();

    public IndexRange(SymbolExpr index, Expr condition)
    {
        Index = index;
        Condition = condition;
        indicator = new PiecewiseExpr([(1, condition)]);
        probe = new FormulaProbe(indicator, index);

        var stretches = Stretch.Classes(SettledCases.Modulus(field, index, [condition], MaxModulus)).SelectMany(Cover);
        long lowest = Stretch.Horizon;
        long highest = -Stretch.Horizon;
        foreach (var stretch in stretches)
        {
            var last = stretch.IsEndless ? Math.Sign(stretch.Step) * Stretch.Horizon : stretch.At(stretch.To - 1);
            lowest = Math.Min(lowest, Math.Min(stretch.At(stretch.From), last));
            highest = Math.Max(highest, Math.Max(stretch.At(stretch.From), last));
        }

        Lowest = lowest <= -Stretch.Horizon ? null : (int)lowest;
        Highest = highest >= Stretch.Horizon ? null : (int)highest;
    }

    public SymbolExpr Index { get; }

    public Expr Condition { get; }

    /// <summary>A bound below the indices; null if none is known.</summary>
    public int? Lowest { get; }

    /// <summary>A bound above the indices; null if none is known.</summary>
    public int? Highest { get; }

    public bool IsFinite => Lowest is not null && Highest is not null;

    public bool IsSingle => IsFinite && Lowest == Highest;

    public IndexRange And(Expr condition) => new(Index, LogicExpr.And([Condition, condition]));

    public bool Contains(int k) =>
        probe.Exact(k)?.IsOne ?? field.Read(new Substitution(Index, k).Into(indicator)).IsOne;

    /// <summary>A number that grows along the order of the indices.</summary>
    public long Place(int k) => Lowest is null ? (2L * Math.Abs(k)) - (k > 0 ? 1 : 0) : k;

    /// <summary>The indices in order, up to the first long gap.</summary>
    public IEnumerable<int> Indices()
    {
        var gap = 0;
        foreach (var k in Candidates())
        {
            Budget.Check();
            if (Contains(k))
            {
                gap = 0;
                yield return k;
            }
            else if (++gap > MaxGap)
            {
                yield break;
            }
        }
    }

    private IEnumerable<int> Candidates()
    {
        if (Lowest is int lowest)
        {
            for (var k = lowest; k <= (Highest ?? Stretch.Horizon); k++)
            {
                yield return k;
            }

            yield break;
        }

        for (var k = Math.Max(-Highest ?? 0, 0); k < Stretch.Horizon; k++)
        {
            if (k > 0)
            {
                yield return k;
            }

            yield return -k;
        }
    }

    /// <summary>The parts of a stretch on which the condition may hold.</summary>
    private IEnumerable<Stretch> Cover(Stretch rest)
    {
        for (var count = 0; count < MaxStretches && rest.From <= Stretch.Horizon; count++)
        {
            var cases = new SettledCases(field, Index, rest);
            if (cases.Holds(Condition) != false)
            {
                yield return cases.Valid;
            }

            if (cases.Valid.IsEndless)
            {
                yield break;
            }

            rest = rest with { From = cases.Valid.To };
        }

        yield return rest;
    }
}
