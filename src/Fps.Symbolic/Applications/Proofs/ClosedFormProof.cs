using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>An identity in several whole symbols, by the closed forms of its sides.</summary>
internal static class ClosedFormProof
{
    public static Finding Decide(Identity identity)
    {
        var (field, symbols) = (identity.Field, identity.Indices);
        var points = new WholePoints(field, symbols, [.. identity.Assumptions, .. Orderings(identity)]);
        foreach (var point in points.Near(identity.Equation))
        {
            if (
                points.ValueAt(identity.Left, point) is { } left
                && points.ValueAt(identity.Right, point) is { } right
                && Finding.AreEqual(left, right) == false
            )
            {
                var samples = identity
                    .Symbols.Except(symbols)
                    .Select(symbol => RelationExpr.Equal(symbol, field.AtSample(symbol)));
                return Finding.Refuted(
                    identity,
                    LogicExpr.And([points.Describe(point), .. samples]),
                    field.Write(left),
                    field.Write(right)
                );
            }
        }

        var closed = NoResultException.Attempt(() =>
            Array.ConvertAll([identity.Left, identity.Right], side =>
                side.Has(IndexChoice.IsFiniteBinder)
                    ? WholeParameters.Close(field, side) ?? new FreeBounds(field).Close(side)
                    : new RangedValue(side, [], Step.Joining([]))
            )
        );
        if (closed is not [var one, var other] || !AreSame(identity, one.Value, other.Value))
        {
            return Finding.Undecided(
                "It finds no common closed form of the sides, and no counterexample at small whole values."
            );
        }

        var signs = symbols.Select(symbol => new RelationExpr(symbol, Relation.GreaterOrEqual, 0));
        List<Expr> ranges = [.. one.Ranges.Union(other.Ranges).Union(signs).Union(identity.Assumptions)];
        var scope =
            $"Here {string.Join(" and ", symbols)} stand{(symbols.Count == 1 ? "s for a whole number" : " for whole numbers")}, and both sides must be defined.";
        return new(
            ProofVerdict.Proved,
            identity.Statement(ranges, scope),
            Simplification(one.Value, other.Value).After(one.Step, other.Step)
        )
        {
            Conditions = ranges,
        };
    }

    /// <summary>Whoever writes a sum from a to b means b ≥ a − 1.</summary>
    private static IEnumerable<Expr> Orderings(Identity identity) =>
        identity
            .Equation.Nodes()
            .Where(IndexChoice.IsFiniteBinder)
            .Select(binder => new RelationExpr(binder.Children[3], Relation.GreaterOrEqual, binder.Children[2] - 1))
            .Where(order =>
                order.Left.Symbols().Any()
                && order.Right.Symbols().Any()
                && order.Symbols().All(identity.Indices.Contains)
            );

    /// <summary>Whether two formulas are equal for all real values of their symbols, by exact arithmetic.</summary>
    public static bool AreSame(Identity identity, Expr one, Expr other)
    {
        // A floor or a case is read at one sample, which says nothing of other values.
        var isSmooth = !(one - other).Has(node =>
            node is PiecewiseExpr or IndexedExpr or CallExpr { Name: "floor" or "ceil" or "mod" }
        );
        return one == other
            || (
                isSmooth
                && NoResultException.Attempt(() => new ConstantField(identity.Field.Assumptions).Read(one - other))
                    is { IsZero: true }
            );
    }

    public static Step Simplification(Expr one, Expr other) => new("simplification", page =>
        {
            if (one != other)
            {
                page.Next("By the rules for powers, exponentials and the Gamma function,")
                    .Show(RelationExpr.Equal(one, other));
            }
        }) { Evidence = Evidence.Proved };
}
