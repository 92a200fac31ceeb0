using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Small whole values of several symbols that satisfy some inequalities. Other symbols stay at their samples.</summary>
internal sealed class WholePoints(ConstantField field, List<SymbolExpr> symbols, IReadOnlyList<Expr> ranges)
{
    private const int Bits = 128;
    private const int MostPoints = 40;
    private const int MostTerms = 300;

    /// <summary>The admitted points with coordinates between two bounds, by the sum of their sizes.</summary>
    public IEnumerable<int[]> Between(int least, int most)
    {
        const int MostTried = 3000;
        IEnumerable<int[]> points =
        [
            [],
        ];
        foreach (var _ in symbols)
        {
            points = points.SelectMany(point =>
                Indices.Between(least, most + 1).Select(value => (int[])[.. point, value])
            );
        }

        return points
            .Take(MostTried)
            .OrderBy(point => point.Sum(Math.Abs))
            .Where(point => ranges.All(range => Holds(range, point)));
    }

    public Expr Describe(int[] point) =>
        LogicExpr.And(symbols.Zip(point, (symbol, value) => (Expr)RelationExpr.Equal(symbol, value)));

    public bool Holds(Expr condition, int[] point) =>
        ValueAt(new PiecewiseExpr([(1, condition)]), point) is { IsOne: true };

    /// <summary>Null where it is undefined.</summary>
    public Scalar? ValueAt(Expr formula, int[] point)
    {
        // A sum of one term binds a symbol without touching the cases that do not apply.
        var bound = field.AtSample(formula, [.. symbols]);
        foreach (var (symbol, value) in symbols.Zip(point))
        {
            bound = new BinderExpr(Binder.Sum, [bound, symbol, value, value]);
        }

        return new DirectValues(field, bound, SequenceFamily.Place)[0];
    }

    /// <summary>The points at which no sum of a formula is long.</summary>
    public IEnumerable<int[]> Near(Expr formula)
    {
        var bounds = formula
            .Nodes()
            .Where(IndexChoice.IsFiniteBinder)
            .SelectMany(binder => ((BinderExpr)binder).Outside);
        var outer = bounds.Where(bound => bound.Symbols().Any() && !bound.Symbols().Except(symbols).Any()).ToList();
        return Between(0, 6)
            .Where(point => outer.TrueForAll(bound => ValueAt(bound, point)?.AsInt32 < MostTerms))
            .Take(MostPoints);
    }

    /// <summary>Compares a closed form with direct computation.</summary>
    /// <exception cref="NoResultException">It fails at a point, as one that was found for general parameters may.</exception>
    public Step Verify(Expr formula, Expr value)
    {
        var compared = 0;
        foreach (var point in Near(formula))
        {
            if (ValueAt(formula, point) is not { } direct)
            {
                throw new NoResultException(
                    $"Fps finds no range for a closed form, since a term is undefined at {Describe(point)}."
                );
            }

            if (ValueAt(value, point) is not { } closed || !(closed - direct).Evaluate(Bits).ContainsZero)
            {
                throw new NoResultException(
                    $"Fps finds a closed form for general values of the symbols, but it fails at {Describe(point)}."
                );
            }

            compared += direct.IsZero ? 0 : 1;
        }

        return compared > 0
            ? Verdicts.Passed(
                "whole",
                "the formula agrees with direct computation at small whole values of the symbols"
            )
            : Verdicts.Undecided("no small values of the symbols give a sum other than 0");
    }

    /// <summary>The conditions of a written formula, without those that the ranges make plain.</summary>
    public List<Expr> Conditions(Expr value)
    {
        const int Reach = 9;
        foreach (var symbol in value.Symbols())
        {
            _ = field.Parameter(symbol);
        }

        bool IsPlain(Expr condition) =>
            symbols.Count is > 0 and <= 2
            && !condition.Symbols().Except(symbols).Any()
            && !field.Assumptions.Contains(condition)
            && !condition.Has(node => node is NumberExpr number && 2 * number.Value.Abs() > Reach)
            && Between(-Reach, Reach).All(point => Holds(condition, point));
        return
        [
            .. new WrittenConditions(field, SequenceFamily.Place, 0)
                .Complete([], () => [value])
                .Where(condition => !IsPlain(condition)),
        ];
    }
}
