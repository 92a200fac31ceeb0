using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>The conditions of a closed form: its region, and what keeps each term and the form itself defined there.</summary>
internal static class SumConditions
{
    public static List<Expr> Of(SeriesProblem problem, ConstantField field, Expr value, ImmutableArray<Expr> inside)
    {
        var k = problem.Index;
        var isTwoSided = problem.Halves.Length > 1;
        var poles = value.Nodes().Where(node => node is CallExpr { Name: "zeta" } && node.Children[0].Symbols().Any());
        var stated = poles.SelectMany(zeta =>
            ParameterConditions.Avoiding(field, field.Read(zeta.Children[0]) - 1, negativeIntegers: false)
        );
        var gammas = value.Nodes().Where(node => node is CallExpr { Name: "gamma" } && node.Symbols().Any());
        stated = stated
            .Concat(
                gammas.SelectMany(gamma =>
                    ParameterConditions.Avoiding(field, field.Read(gamma.Children[0]), negativeIntegers: true)
                )
            )
            .Distinct();
        Expr[] formulas =
        [
            problem.Halves[0],
            ConvergenceCase.TryReplace(problem.Halves[0], k, isTwoSided ? 0 : problem.First) ?? 0,
            value,
        ];
        var conditions = new WrittenConditions(field, k, isTwoSided ? null : problem.First)
            .Complete([.. inside, .. stated], () => formulas)
            .ToList();
        if (conditions.Except(field.Assumptions).Any())
        {
            var margins = NoResultException.Attempt(() => Margins(field, problem).ToList()) ?? [];
            conditions.RemoveAll(condition =>
                !field.Assumptions.Contains(condition) && IsImplied(field, condition, margins)
            );
        }

        // The poles of the two halves are all the integers.
        var rows = conditions
            .OfType<LogicExpr>()
            .Where(row => isTwoSided && !row.IsAnd && Presentation.Signs.AsNonInteger(row.Children[^1]) is not null);
        foreach (var pair in rows.GroupBy(row => row.Children[^1]).Where(pair => pair.Count() > 1).ToList())
        {
            conditions.RemoveAll(condition => pair.Contains(condition));
            conditions.Add(pair.Key);
        }

        return conditions.ConvertAll(condition =>
            condition
                is RelationExpr
                {
                    Left: CallExpr { Name: "exp", Children: [var u] },
                    Relation: Relation.NotEqual,
                    Right: NumberExpr { Value.IsOne: true }
                }
            && field.Read(u).IsReal
                ? ParameterConditions.NonZero(u)
                : condition
        );
    }

    /// <summary>Values that are not 0 in the region: no ratio of the term is 1 there.</summary>
    private static IEnumerable<Scalar> Margins(ConstantField field, SeriesProblem problem)
    {
        if (!problem.IsProduct && PowerRegion.Of(field, problem.Term, problem.Index) is { } power)
        {
            return power.Margins();
        }

        return GeometricPart
            .Of(field, problem.Term, problem.Index)
            .Where(part =>
                part.Ratio.IsParametric
                && AngleRanges.AngleOf(field, part.Ratio) is { IsReal: true } angle
                && AngleRanges.IsWithinOneTurn(field, angle)
            )
            .Select(part => 1 - part.Ratio);
    }

    /// <summary>Whether a condition only keeps a factor of one of these values from 0.</summary>
    private static bool IsImplied(ConstantField field, Expr condition, List<Scalar> margins)
    {
        if (
            condition is not RelationExpr { Relation: Relation.NotEqual, EveryInteger: null } gap
            || gap.Has(node => node is CallExpr { Name: "mod" })
        )
        {
            return false;
        }

        var divisor = Scalar.Of(field.Read(gap.Left - gap.Right).Numerator);
        bool NeverVanishes(MultiPoly polynomial) =>
            !Scalar.Of(polynomial).IsParametric
            || field.Exponentials.Separate(Scalar.Of(polynomial)) is ({ IsParametric: false }, _);
        return !divisor.IsZero
            && margins.Exists(margin =>
                !margin.IsZero && NeverVanishes((Scalar.Of(margin.Numerator) / divisor).Denominator)
            );
    }
}
