using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Verification;

/// <summary>Coefficients that have been verified, and the functions that they multiply.</summary>
/// <param name="Formula">Their exact form, which says where they begin and where they are exceptional.</param>
/// <param name="Value">The value at an index, at a precision.</param>
/// <param name="Function">The basis function of an index.</param>
internal sealed record SeriesPart(Formula Formula, Func<int, int, ComplexBall> Value, Func<int, Expr> Function);

/// <summary>
/// Compares the printed sum with its coefficients. Each Σ is cut down to the terms of some indices, among them all that are
/// printed singly and those at both ends of each Σ. What is left must equal Σ c(n) ψ_n over those indices at a point.
/// </summary>
internal sealed class HeadlineVerifier(
    ConstantField field,
    SymbolExpr variable,
    IReadOnlyDictionary<Expr, Progression> progressions
)
{
    private const int FirstPrecision = 64;
    private const int MaxPrecision = 1 << 13;

    // The sums are finite, so any point serves. Near 1, high powers keep a moderate size.
    private static readonly Rational Point = new(1021, 1024);

    /// <summary>Compares a series whose single terms have these indices.</summary>
    /// <exception cref="NoResultException">The series is wrong.</exception>
    public Step Verify(Expr series, IReadOnlyList<SeriesPart> parts, IEnumerable<int> singles)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the series";
        var indices = IndicesFor(series, parts, singles);
        var printed = field.AtSample(Restricted(series, indices), variable);
        for (var precision = FirstPrecision; precision <= MaxPrecision; precision *= 2)
        {
            var symbols = new Dictionary<string, ComplexBall> { [variable.Name] = ComplexBall.From(Point, precision) };
            var scope = new BallScope(symbols, precision);
            var (expected, smallest) = Expected(parts, indices, scope, precision);
            var difference = scope.Value(printed) - expected;
            if (!difference.ContainsZero)
            {
                throw NoResultException.Fault("the printed sum disagrees with its coefficients");
            }

            var size = smallest.IsFinite ? smallest : new Magnitude(1);
            if (difference.IsFinite && difference.Error.Scale(Verifier.Margin) < size)
            {
                return Verdicts.Passed("sum", "the terms of the printed sum agree with the coefficients");
            }
        }

        return Verdicts.Undecided("the printed sum could not be evaluated finely enough");
    }

    private static int? BoundOf(Expr bound) => (bound as NumberExpr)?.Value.AsInt32;

    private SortedSet<int> IndicesFor(Expr series, IReadOnlyList<SeriesPart> parts, IEnumerable<int> singles)
    {
        SortedSet<int> indices = [.. singles];
        foreach (var formula in parts.Select(part => part.Formula))
        {
            indices.UnionWith([formula.Start, formula.Start + 1, .. formula.Exceptions]);
            indices.UnionWith(formula.Halves.SelectMany(FirstOfEachClass));
        }

        foreach (var sum in series.Nodes().OfType<BinderExpr>())
        {
            if (progressions.TryGetValue(sum, out var progression))
            {
                var low = BoundOf(sum.Children[2]) ?? 0;
                int[] counters = BoundOf(sum.Children[3]) is int high
                    ? [low - 1, low, high, high + 1]
                    : [low - 1, low, low + 1];
                indices.UnionWith(counters.Select(k => (progression.Stride * k) + progression.Offset));
            }
        }

        // The terms at n and −n may share a sum.
        if (parts.Any(part => part.Formula.IsTwoSided))
        {
            indices.UnionWith([.. indices.Select(n => -n)]);
        }

        return indices;
    }

    /// <summary>An index for each term, so that a whole sum cannot be missing unseen.</summary>
    private static IEnumerable<int> FirstOfEachClass(Formula half)
    {
        var regular = half.Exceptions.IsEmpty ? half.Start : half.Exceptions[^1] + 1;
        return half.AllTerms.Select(term =>
            term.First ?? regular + (int)Integers.Mod(term.Factor.Residue - regular, term.Stride)
        );
    }

    private Expr Restricted(Expr series, SortedSet<int> indices) =>
        Rewriting.Replace(series, node =>
            node is BinderExpr sum && progressions.TryGetValue(sum, out var progression)
                ? Expr.Sum(Counters(sum, progression, indices).Select(k => sum.With([sum.Body, sum.Variable, k, k])))
                : null
        );

    private static IEnumerable<int> Counters(BinderExpr sum, Progression progression, SortedSet<int> indices) =>
        from n in indices
        where (n - progression.Offset) % progression.Stride == 0
        let k = (n - progression.Offset) / progression.Stride
        where !(k < BoundOf(sum.Children[2])) && !(k > BoundOf(sum.Children[3]))
        select k;

    /// <summary>Σ c(n) ψ_n, and the size of its smallest term.</summary>
    private (ComplexBall Sum, Magnitude Smallest) Expected(
        IReadOnlyList<SeriesPart> parts,
        SortedSet<int> indices,
        BallScope scope,
        int precision
    )
    {
        ComplexBall sum = 0;
        var smallest = Magnitude.Infinity;
        foreach (var part in parts)
        {
            foreach (var n in indices)
            {
                Budget.Check();
                var coefficient = part.Value(n, precision);
                if (!coefficient.IsExactZero)
                {
                    var term = coefficient * scope.Value(field.AtSample(part.Function(n), variable));
                    sum += term;
                    smallest = TermSizes.Min(smallest, TermSizes.SizeOf(term));
                }
            }
        }

        return (sum, smallest);
    }
}
