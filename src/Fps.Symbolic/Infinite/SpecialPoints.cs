using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>Sums a series anew at the ends of its region, and where its closed form divides by 0.</summary>
/// <param name="answer">The closed forms inside the region.</param>
/// <param name="assumptions">What the user assumed.</param>
internal sealed class SpecialPoints(SumAnswer answer, ImmutableArray<Expr> assumptions)
{
    private const int MaxPoints = 4;

    private readonly List<(RelationExpr Point, Expr Value)> points = [];
    private readonly List<Step> steps = [answer.Step];

    /// <param name="ranges">Neighbouring ranges of one symbol, one for each closed form, at whose closed ends the series may converge.</param>
    /// <param name="wantsPoints">If not, the ranges stay open.</param>
    public SumAnswer Complete(List<ValueRange> ranges, bool wantsPoints)
    {
        var conditions = answer.Conditions.ToList();
        var whole = conditions.ToList();
        var pieces = answer.Pieces;
        if (ranges is [{ Quantity: SymbolExpr x } first, ..])
        {
            // What an end came to: null if it has no value, else whether the closed form gives it.
            bool? End(Expr? end, bool isClosed, int piece) =>
                wantsPoints && isClosed && end is not null ? Visit(x, end, pieces[piece].Value) : null;
            var left = End(first.From, first.HasFrom, 0);
            var rights = ranges.Select((range, piece) => End(range.To, range.HasTo, piece)).ToList();
            var span = first with { To = ranges[^1].To };
            var gaps = ranges
                .SkipLast(1)
                .Select(
                    (range, piece) =>
                        (Condition: (Expr)new RelationExpr(x, Relation.NotEqual, range.To!), End: rights[piece])
                )
                .ToList();
            conditions.RemoveAll(condition => IsBoundOf(x, condition));
            whole =
            [
                .. (span with { HasFrom = left is not null, HasTo = rights[^1] is not null }).Conditions,
                .. gaps.Where(gap => gap.End is null).Select(gap => gap.Condition),
                .. conditions,
            ];
            conditions =
            [
                .. (span with { HasFrom = left == true, HasTo = rights[^1] == true }).Conditions,
                .. gaps.Where(gap => gap.End != true).Select(gap => gap.Condition),
                .. conditions,
            ];
            pieces =
            [
                .. pieces.Select(
                    (piece, place) =>
                        (
                            piece.Value,
                            piece.Range is null
                                ? null
                                : piece.Range with
                                {
                                    HasFrom = place == 0 && left == true,
                                    HasTo = rights[place] == true,
                                }
                        )
                ),
            ];
        }

        foreach (
            var gap in answer.Conditions.Except(assumptions).OfType<RelationExpr>().Take(wantsPoints ? MaxPoints : 0)
        )
        {
            if (
                gap is { Left: SymbolExpr symbol, Relation: Relation.NotEqual, EveryInteger: null }
                && !gap.Right.Symbols().Any()
                && Visit(symbol, gap.Right, null) is not null
            )
            {
                whole.Remove(gap);
            }
            else if (
                gap is { Left: CallExpr { Name: "mod" } }
                && gap.Symbols().ToList() is [var only]
                && IsGapAtZero(gap, only)
                && Visit(only, 0, null) is not null
            )
            {
                whole = whole.ConvertAll(condition =>
                    condition == gap ? LogicExpr.Or([RelationExpr.Equal(only, 0), gap]) : condition
                );
            }
        }

        return answer with
        {
            Pieces = pieces,
            Conditions = [.. conditions],
            WholeConditions = [.. whole],
            Points = [.. points],
            Step = Step.Joining(steps),
        };
    }

    /// <summary>A condition that leaves out all integers does so at 0 too, where a sum from 1 on has a value.</summary>
    private static bool IsGapAtZero(Expr gap, SymbolExpr symbol) =>
        Presentation.Signs.AsNonInteger(gap) is { } value
        && ConvergenceCase.TryReplace(value, symbol, 0)?.Equals(0) == true;

    private static bool AreEqual(Expr a, Expr b)
    {
        var field = new ConstantField();
        // A formula that is continuous there has the value of the series (Abel), even if the two are written differently.
        return NoResultException.Attempt(() => field.Read(a) - field.Read(b)) is { } gap
            && (
                gap.IsZero
                || (!gap.IsParametric && InfiniteSolver.Enclose(a - b + 1, 100) is { } one && (one - 1).ContainsZero)
            );
    }

    /// <summary>Whether a condition is one that the region brought for this symbol, which its range now says better.</summary>
    private bool IsBoundOf(SymbolExpr x, Expr condition) =>
        condition is RelationExpr { Relation: Relation.Less or Relation.Greater }
        && !assumptions.Contains(condition)
        && condition.Symbols().All(x.Equals);

    /// <summary>Null if the series has no value at the point; else whether a closed form gives it. If not, the point is kept.</summary>
    private bool? Visit(SymbolExpr symbol, Expr point, Expr? formula)
    {
        var equation = RelationExpr.Equal(symbol, point);
        if (points.Exists(known => known.Point == equation))
        {
            return false;
        }

        var others = answer.Conditions.Where(condition =>
            !condition.DependsOn(symbol)
            && condition is RelationExpr { Relation: not Relation.Equal, EveryInteger: null }
        );
        if (
            ConvergenceCase.AssumingAt([.. assumptions.Union(others)], symbol, point) is not { } rest
            || NoResultException.Attempt(() => answer.Problem.At(symbol, point, rest)) is not { } problem
            || NoResultException.Attempt(() => new InfiniteSolver(problem) { WantsPoints = false }.TrySolve(rest))
                is not { Formula: { } value } special
            || special.Conditions.Except(rest).Except(answer.Conditions).Any()
        )
        {
            return null;
        }

        var line = RelationExpr.Equal(problem.Typed, value);
        steps.Add(
            new Step("special point", page =>
                page.Next("At", equation, $"the {problem.Noun} converges too:").Show(line)
            )
            {
                Evidence = special.Step.Established is Evidence.Derived ? Evidence.Derived : Evidence.Proved,
                Doubt = special.Step.Doubts.FirstOrDefault(),
            }
        );
        if (
            formula is not null
            && ConvergenceCase.TryReplace(formula, symbol, point) is { } there
            && AreEqual(there, value)
        )
        {
            return true;
        }

        points.Add((equation, value));
        return false;
    }
}
