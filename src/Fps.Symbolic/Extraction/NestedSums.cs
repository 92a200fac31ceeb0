using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;

namespace Fps.Extraction;

/// <summary>Solves a recurrence with harmonic numbers and other indefinite sums, as strands.</summary>
internal static class NestedSums
{
    private static SymbolExpr Counter => Strand.Counter;

    /// <summary>The terms that the formula is made of join the ingredients, whose poles restrict the parameters.</summary>
    public static PowerFormula? Solve(
        ConstantField field,
        LinearRecurrence recurrence,
        int start,
        Func<int, Scalar> value,
        List<ClosedForm> ingredients
    )
    {
        if (new DAlembertianSolver(field, Counter).Solve(recurrence, start, value) is not { } solution)
        {
            return null;
        }

        ingredients.Add(new(Math.Max(start, 0), solution.Terms, [], _ => 0));
        var sequence = new UnrolledSequence(recurrence, start, value);
        var strands = Split(new Strand(1, 0, solution.Formula), start)
            .Select(strand =>
            {
                while (sequence[strand.Offset].IsZero && strand.Offset < start + (4 * strand.Stride))
                {
                    strand = strand.Advance(1);
                }

                return strand with
                {
                    Body = LinearForms.Factor(strand.Body),
                };
            })
            .ToList();
        var end = strands
            .Select(strand => strand.Offset)
            .Append(ClosedFormSolver.RegularFrom(recurrence, start) + recurrence.Order)
            .Max();
        var singles = PowerFormula
            .Between(start, Math.Max(end, Reach(solution.Formula)))
            .Where(n => strands.TrueForAll(strand => strand.CounterAt(n) is null));
        return PowerFormula.Finite([.. singles], n => sequence[n]) with { Strands = [.. strands] };
    }

    /// <summary>An index beyond those that the formula treats apart.</summary>
    private static int Reach(Expr formula) =>
        formula is not PiecewiseExpr cases
            ? int.MinValue
            : cases.Cases.Max(piece =>
                piece.Condition switch
                {
                    RelationExpr { Left: SymbolExpr, Right: NumberExpr { Value.AsInt32: int n } } => n + 1,
                    RelationExpr
                    {
                        Left: CallExpr { Children: [_, NumberExpr { Value.AsInt32: int modulus }] },
                        Right: NumberExpr { Value.AsInt32: int residue }
                    } when piece.Value is PiecewiseExpr => (
                        modulus * Math.Max(Reach(Section(piece.Value, modulus, residue)), 0)
                    ) + residue,
                    _ => int.MinValue,
                }
            );

    private static Expr Section(Expr formula, int modulus, int residue) =>
        LinearForms.Substitute(formula, Counter, (modulus * Counter) + residue);

    /// <summary>Takes apart the cases for single indices, after which a strand starts, and those for residue classes.</summary>
    private static IEnumerable<Strand> Split(Strand strand, int start)
    {
        var first = (int)new Numbers.Rational(start - strand.Offset, strand.Stride).Ceiling();
        return strand.Body is not PiecewiseExpr piecewise
            ? strand.Body is NumberExpr { Value.IsZero: true }
                ? []
                : [strand.Advance(first)]
            : piecewise.Cases.ToList() switch
            {
                [

                    (
                        _,
                        RelationExpr
                        {
                            Left: SymbolExpr,
                            Relation: Relation.Equal,
                            Right: NumberExpr { Value.AsInt32: int k }
                        }
                    ),
                    .. var rest,
                ] => Split(
                    strand with
                    {
                        Body = new PiecewiseExpr(rest),
                    },
                    Math.Max(start, (strand.Stride * k) + strand.Offset + 1)
                ),
                [(var body, ConstantExpr)] => Split(strand with { Body = body }, start),
                var cases when cases.TrueForAll(piece => Congruence(piece.Condition) is not null) => cases.SelectMany(
                    piece =>
                        Congruence(piece.Condition) is var (modulus, residue)
                            ? Split(
                                new(
                                    strand.Stride * modulus,
                                    strand.Offset + (strand.Stride * residue),
                                    Section(piece.Value, modulus, residue)
                                ),
                                start
                            )
                            : []
                ),
                _ => [strand.Advance(first)],
            };
    }

    private static (int Modulus, int Residue)? Congruence(Expr condition) =>
        condition
            is RelationExpr
            {
                Left: CallExpr { Name: "mod", Children: [SymbolExpr, NumberExpr { Value.AsInt32: int modulus }] },
                Relation: Relation.Equal,
                Right: NumberExpr { Value.AsInt32: int residue },
            }
            ? (modulus, residue)
            : null;
}
