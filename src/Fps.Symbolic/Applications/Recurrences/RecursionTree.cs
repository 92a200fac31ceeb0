using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The exact solution of a recurrence by divide and conquer at every n, as the sum over the levels of its recursion.</summary>
internal static class RecursionTree
{
    public static IReadOnlyList<int> TrialIndices { get; } = [9, 15, 16, 17, 26, 27, 28, 63, 64, 65, 100, 1000];

    /// <summary>Null unless each level has one size, or the two of a halving.</summary>
    public static Expr? Formula(ReducedProblem problem, List<Subproblem> calls, Expr cost)
    {
        if (calls.Exists(call => call.Weight.DependsOn(problem.Index) || !call.Index.Offset.IsZero))
        {
            return null;
        }

        var formula = calls switch
        {
            [var call] when call.Index.Divisor is int radix => OfOneSize(
                problem,
                call.Weight,
                radix,
                call.Index.Rounding!,
                cost
            ),
            [var lower, var upper]
                when lower.Weight == upper.Weight
                    && calls.TrueForAll(call => call.Index.Slope == Numbers.Rational.Half)
                    && problem.Terms.LastGiven == 1 => OfHalves(problem, lower.Weight, cost),
            _ => null,
        };
        return formula is null
            ? null
            : problem.WithEarlyTerms(
                formula,
                problem.Terms.LastGiven + 1,
                definedFrom: calls is [{ Index.Rounding: "ceil" }] ? 2 : 1
            );
    }

    /// <summary>
    /// The number of divisions until a given value is reached. The half keeps the logarithm away from the integers, where its
    /// floor could not be told numerically.
    /// </summary>
    public static Expr Depth(ReducedProblem problem, int radix, string rounding)
    {
        var (last, half) = (problem.Terms.LastGiven, (Expr)1 / 2);
        var (size, unit) = rounding == "floor" ? (problem.Index + half, last + 1) : (problem.Index - half, last);
        Expr Floor(Expr argument) => Expr.Call("floor", Expr.Call("ln", argument) / Expr.Call("ln", radix));
        return PowerChain.Logarithm(radix, unit) is int levels ? Floor(size) + (1 - levels) : Floor(size / unit) + 1;
    }

    /// <summary>A function of the given value that the divisions end at.</summary>
    public static Expr AtLeaf(ReducedProblem problem, int radix, string rounding, Func<int, Expr> value)
    {
        var last = problem.Terms.LastGiven;
        var least = problem.Field.Read(Expr.Call(rounding, (Expr)(last + 1) / radix)).AsInt32!.Value;
        var leaves = Enumerable.Range(least, last - least + 1).ToList();
        if (leaves.Select(value).Distinct().ToList() is [var same])
        {
            return same;
        }

        var size = Expr.Call(rounding, problem.Index / ((Expr)radix).Pow(Depth(problem, radix, rounding)));
        return new PiecewiseExpr(leaves.Select(leaf => (value(leaf), (Expr)RelationExpr.Equal(size, leaf))));
    }

    public static Expr OfOneSize(ReducedProblem problem, Expr weight, int radix, string rounding, Expr cost)
    {
        var depth = Depth(problem, radix, rounding);
        var leaves = weight.Pow(depth) * AtLeaf(problem, radix, rounding, problem.Terms.Written);
        if (!cost.DependsOn(problem.Index) && weight is NumberExpr)
        {
            var nodes = weight == 1 ? depth : (weight.Pow(depth) - 1) / (weight - 1);
            return RationalSimplifier.Shorten(leaves + (cost * nodes), problem.Index);
        }

        var level = new SymbolExpr(problem.Rules.FreshName("j", "l"));
        var size = Expr.Call(rounding, problem.Index / ((Expr)radix).Pow(level));
        return leaves
            + new BinderExpr(Binder.Sum, [weight.Pow(level) * cost.Replace(problem.Index, size), level, 0, depth - 1]);
    }

    /// <summary>After j halvings, n mod 2^j parts have the size ⌊n/2^j⌋ + 1, and the others ⌊n/2^j⌋.</summary>
    private static Expr OfHalves(ReducedProblem problem, Expr weight, Expr cost)
    {
        var index = problem.Index;
        var depth = Depth(problem, 2, "floor");
        var level = new SymbolExpr(problem.Rules.FreshName("j", "l"));
        var parts = ((Expr)2).Pow(level);
        var size = Expr.Call("floor", index / parts);
        var larger = Expr.Call("mod", index, parts);
        var width = ((Expr)2).Pow(depth);
        var leaves =
            weight.Pow(depth)
            * ((((2 * width) - index) * problem.Terms.Written(1)) + ((index - width) * problem.Terms.Written(2)));

        // A cost that is linear in the size adds up over a level, whatever the sizes are.
        if (
            weight == 1
            && Constants.RationalReader.TryRead(problem.Field, cost, index)
                is { IsPolynomial: true, Numerator: { Degree: <= 1 } line }
        )
        {
            var inner = (problem.Field.Write(line[1]) * index * depth) + (problem.Field.Write(line[0]) * (width - 1));
            return RationalSimplifier.Shorten(leaves + inner, index);
        }

        var total = ((parts - larger) * cost.Replace(index, size)) + (larger * cost.Replace(index, size + 1));
        return leaves + new BinderExpr(Binder.Sum, [weight.Pow(level) * total, level, 0, depth - 1]);
    }
}
