using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Proves a claim, or finds the first index at which it fails, or else says how far it agrees.</summary>
internal sealed class Comparison
{
    // Most wrong formulas fail within so many indices, which is far quicker to see than an attempt at a proof.
    private const int Near = 8;

    // So many indices are compared at the start of each stretch that has no proof.
    private const int Head = 3;

    // Many residue classes are slow, so they are tried only after few have shown no difference.
    private const int SmallModulus = 12;
    private const int LargeModulus = 120;

    private static readonly int[] FarIndices = [100, 360, 1000, 2520, 10_000];

    private readonly Claim claim;
    private readonly IndexComparer comparer;
    private readonly IdentityProof proof;
    private readonly Effort effort;

    private Comparison(ConstantField field, Claim claim)
    {
        this.claim = claim;
        comparer = new IndexComparer(field, claim);
        proof = new IdentityProof(field, claim);
        effort = Effort.For(claim);
    }

    private IndexRange Range => claim.Range;

    public static Outcome Of(ConstantField field, IEnumerable<Claim> claims) =>
        Outcome.Join([.. claims.Select(claim => new Comparison(field, claim).Run())]);

    private Outcome Run()
    {
        if (First(Range.Indices().Take(Near), comparer.Closely) is { } early)
        {
            return Differing(early);
        }

        List<int> window = [];
        foreach (var modulus in new[] { proof.Modulus(SmallModulus), proof.Modulus(LargeModulus) }.Distinct())
        {
            var open = proof.OpenStretches(modulus);
            if (AllIndices(open) is { } remaining)
            {
                if (First(remaining, comparer.Closely) is { } difference)
                {
                    return Differing(difference);
                }

                if (remaining.TrueForAll(comparer.Equal.Contains))
                {
                    return new(Verdict.ProvedEqual, comparer.Agreeing.Count) { Limits = [.. comparer.Limits] };
                }
            }

            window = Window();
            if (Search(window, open) is { } found)
            {
                return Differing(Earliest(found, open));
            }
        }

        return new(Verdict.Agrees, comparer.Agreeing.Count)
        {
            Agreeing = window.Count,
            IsExhaustive = window is [.., var last] && Range.IsFinite && last == Range.Highest,
            Limits = [.. comparer.Limits],
        };
    }

    private static Difference? First(IEnumerable<int> indices, Func<int, Difference?> compare) =>
        indices.Select(compare).FirstOrDefault(difference => difference is not null);

    private Outcome Differing(Difference difference) =>
        new(Verdict.Differs, comparer.Agreeing.Count + 1) { Difference = difference };

    private List<int> InOrder(IEnumerable<int> indices) =>
        [.. indices.Distinct().Where(Range.Contains).OrderBy(Range.Place)];

    private bool IsWithin(int k, int reach) => Math.Abs(claim.SubscriptAt(k)) <= reach;

    /// <summary>The indices of the stretches, if they are few and near enough to compare one by one.</summary>
    private List<int>? AllIndices(List<Stretch> open)
    {
        bool IsBeyond(Stretch stretch) => stretch.IsEndless || Math.Abs(stretch.At(stretch.To - 1)) > Stretch.Horizon;
        if (open.Exists(IsBeyond) || open.Sum(stretch => stretch.Count) > effort.OneByOne)
        {
            return null;
        }

        var indices = InOrder(open.SelectMany(stretch => stretch.Indices()));
        return indices.TrueForAll(k => IsWithin(k, effort.Farthest) || comparer.Agreeing.Contains(k)) ? indices : null;
    }

    /// <summary>The whole numbers in some formulas, which hint at periods and at special indices.</summary>
    private IEnumerable<int> Hints(params ImmutableArray<Expr> formulas) =>
        new ListExpr(formulas)
            .Nodes()
            .OfType<NumberExpr>()
            .SelectMany(number => new[] { BigInteger.Abs(number.Value.Numerator), number.Value.Denominator })
            .Where(hint => hint <= effort.Farthest)
            .Select(hint => (int)hint)
            .Distinct();

    /// <summary>The first indices, through a few of the longest period that the hints suggest.</summary>
    private List<int> Window()
    {
        var hints = Hints([claim.Formula, Range.Condition, claim.Key.Formula ?? 0, .. claim.Key.Context]);
        var period = hints.Where(hint => hint <= effort.WidestWindow).Append(0).Max();
        var count = Math.Clamp(4 * period, effort.Window, effort.WidestWindow) * (Range.Lowest is null ? 2 : 1);
        var affordable = Range.Indices().TakeWhile((k, place) => place < Near || IsWithin(k, effort.Farthest));
        return [.. affordable.Take(count)];
    }

    /// <summary>Looks for any difference: at the first indices, where a stretch begins, and far out.</summary>
    private Difference? Search(List<int> window, List<Stretch> open)
    {
        var heads = open.SelectMany(stretch => stretch.Indices().Take(Head))
            .Where(k => IsWithin(k, effort.Farthest))
            .ToHashSet();
        var probes = FarIndices
            .Concat(Hints(claim.Key.Formula ?? 0))
            .Where(k => IsWithin(k, effort.Probed))
            .Concat(Hints(claim.Formula, claim.Key.Context[0]))
            .SelectMany(k => Enumerable.Range(k - 1, 4))
            .SelectMany(k => new[] { k, -k })
            .Where(k => IsWithin(k, effort.Farthest));
        var indices = InOrder([.. window, .. heads, .. probes]);
        var required = window.ToHashSet();
        Difference? Compare(int k) => heads.Contains(k) ? comparer.Closely(k) : comparer.Quickly(k);

        // The verdict speaks only of the window, so an index beyond it may be left without a value.
        return First(indices, k => required.Contains(k) ? Compare(k) : NoResultException.Attempt(() => Compare(k)));
    }

    /// <summary>Compares the indices without a proof that come before a difference.</summary>
    private Difference Earliest(Difference found, List<Stretch> open)
    {
        var reach = Math.Max(Math.Abs(found.Index), Math.Abs(Range.Lowest ?? 0));
        List<int> candidates = [];
        var isComplete = true;
        foreach (var stretch in open)
        {
            var nearer = stretch.Indices().TakeWhile(k => Math.Abs(k) <= reach).Take(effort.OneByOne + 1).ToList();
            isComplete &= nearer.Count <= effort.OneByOne;
            candidates.AddRange(nearer.Where(k => Range.Place(k) < Range.Place(found.Index)));
        }

        var earlier = InOrder(candidates);
        if (!isComplete || earlier.Count > effort.OneByOne)
        {
            return found with { IsFirst = false };
        }

        return First(earlier, comparer.Quickly) ?? found;
    }
}
