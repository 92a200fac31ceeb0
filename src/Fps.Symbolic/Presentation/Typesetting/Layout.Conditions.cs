using Fps.Expressions;
using static Fps.Presentation.Box;

namespace Fps.Presentation;

// Relations, conditions and cases.
internal sealed partial class Layout
{
    private static Glyph Sign(Relation relation) =>
        Full.Infix(
            relation switch
            {
                Relation.Equal => "=",
                Relation.NotEqual => "≠",
                Relation.Less => "<",
                Relation.LessOrEqual => "≤",
                Relation.Greater => ">",
                Relation.GreaterOrEqual => "≥",
                Relation.Corresponds => "∼",
                _ => "≈",
            }
        );

    private static (Expr Subject, int Modulus, int Residue)? AsCongruence(Expr condition) =>
        condition
            is RelationExpr
            {
                Left: CallExpr { Name: "mod", Children: [var subject, NumberExpr { Value.AsInt32: int modulus }] },
                Relation: Relation.Equal,
                Right: NumberExpr { Value.AsInt32: >= 0 and int residue },
            }
        && residue < modulus
            ? (subject, modulus, residue)
            : null;

    private static bool AreOpposite(RelationExpr a, RelationExpr b) =>
        a.Children.SequenceEqual(b.Children)
        && (a.Relation, b.Relation)
            is
                (Relation.Equal, Relation.NotEqual)
                or
                (Relation.Less, Relation.GreaterOrEqual)
                or
                (Relation.Greater, Relation.LessOrEqual);

    private static bool Continues(Expr previous, Expr condition) =>
        (previous, condition)
            is (
                RelationExpr { Relation: Relation.Less or Relation.LessOrEqual } a,
                RelationExpr { Relation: Relation.Less or Relation.LessOrEqual } b
            )
        && a.Right.Equals(b.Left);

    /// <summary>True only if it is plain that one of the conditions always holds for integers.</summary>
    private static bool CoverEverything(List<Expr> conditions) =>
        conditions.Contains(ConstantExpr.True)
        || conditions.OfType<RelationExpr>().Any(a => conditions.OfType<RelationExpr>().Any(b => AreOpposite(a, b)))
        || conditions
            .Select(AsCongruence)
            .OfType<(Expr Subject, int Modulus, int)>()
            .Distinct()
            .GroupBy(congruence => (congruence.Subject, congruence.Modulus))
            .Any(residues => residues.Count() == residues.Key.Modulus);

    private Row Statement(RelationExpr relation) =>
        AsCongruence(relation) switch
        {
            (var subject, 2, var residue) => Join(Set(subject), WordSpace, Words(residue == 0 ? "even" : "odd")),
            var (subject, modulus, residue) => Join(
                Set(subject),
                Infix("≡"),
                Number(residue),
                WordSpace,
                new Fenced(Join(Name("mod"), WordSpace, Number(modulus)))
            ),
            _ when Signs.AsNonInteger(relation) is { } value => Join(Set(value), Infix("∉"), Name("ℤ")),
            _ => Join(Set(relation.Left), Sign(relation.Relation), Set(relation.Right)),
        };

    private Row Logic(LogicExpr logic) =>
        Join(
            logic.Children.Select(
                (condition, k) =>
                {
                    if (
                        k > 0
                        && logic.IsAnd
                        && Continues(logic.Children[k - 1], condition)
                        && condition is RelationExpr link
                    )
                    {
                        return Join(Sign(link.Relation), Set(link.Right));
                    }

                    var box = condition is LogicExpr ? new Fenced(Set(condition)) : Set(condition);
                    return k == 0 ? box : Join(WordSpace, Words(logic.IsAnd ? "and" : "or"), WordSpace, box);
                }
            )
        );

    private Cases Piecewise(PiecewiseExpr piecewise)
    {
        Box When(Expr condition) => condition == ConstantExpr.True ? Words("otherwise") : Set(condition);

        var rows = piecewise.Cases.Select(piece => (Set(piece.Value), When(piece.Condition)));
        var isComplete = CoverEverything([.. piecewise.Cases.Select(piece => piece.Condition)]);
        return new Cases([.. isComplete ? rows : rows.Append((Number(0), When(ConstantExpr.True)))]);
    }
}
