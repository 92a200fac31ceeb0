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
        stated = stated
            .Concat(
                ArgumentsWithPoles(problem, value)
                    .SelectMany(argument =>
                        ParameterConditions.Avoiding(field, field.Read(argument), negativeIntegers: true)
                    )
            )
            .Distinct();
        var term = WithPlainDivisors(field, problem.Halves[0], k);
        var waves = value.Nodes().OfType<CallExpr>().Where(call => call.Name is "cot" or "tan" or "coth");
        var divisors = waves.Select(call =>
            1
            / Expr.Call(
                call.Name switch
                {
                    "cot" => "sin",
                    "tan" => "cos",
                    _ => "sinh",
                },
                call.Children[0]
            )
        );
        Expr[] formulas =
        [
            term,
            ConvergenceCase.TryReplace(term, k, isTwoSided ? 0 : problem.First) ?? 0,
            value,
            .. divisors,
        ];
        var conditions = new WrittenConditions(field, k, isTwoSided ? null : problem.First)
            .Complete([.. inside, .. stated, .. OfNonlinearDivisors(problem, field)], () => formulas)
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

        // A gap at one value adds nothing once all the integers are left out.
        var avoided = conditions.Select(Presentation.Signs.AsNonInteger).OfType<Expr>().ToList();
        conditions.RemoveAll(condition =>
            condition is LogicExpr { IsAnd: false }
            && Presentation.Signs.AsNonInteger(condition.Children[^1]) is { } own
            && avoided.Contains(own)
        );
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

    /// <summary>What keeps divisors such as k² − a² from 0 at every index. The conditions of a written formula cover the linear ones.</summary>
    public static IEnumerable<Expr> OfNonlinearDivisors(SeriesProblem problem, ConstantField field) =>
        problem
            .Halves.SelectMany(half => half.Nodes())
            .OfType<PowerExpr>()
            .Where(power =>
                power is { Base: SumExpr, Exponent: NumberExpr { Value.Sign: < 0 } }
                && power.Base.DependsOn(problem.Index)
            )
            .Where(power =>
                power.Base.Symbols().All(symbol => symbol == problem.Index || problem.Typed.DependsOn(symbol))
            )
            .Select(power => RationalReader.TryRead(field, power.Base, problem.Index)?.Numerator)
            .Where(divisor => divisor is { Degree: > 1, IsParametric: true })
            .SelectMany(divisor => ParameterConditions.WithoutZeros(field, divisor!, problem.First))
            .Distinct();

    /// <summary>The conditions without the alternative that a bound, which is whole, is no integer.</summary>
    public static IEnumerable<Expr> ForWholeNumbers(IEnumerable<Expr> conditions, List<Expr> bounds)
    {
        bool IsRuledOut(Expr alternative) =>
            Presentation.Signs.AsNonInteger(alternative) is { } value
            && bounds.Exists(bound => new ConstantField().Read(bound - value).AsInt32 is not null);
        return conditions.Select(condition =>
            condition is LogicExpr { IsAnd: false, Children: [var first, var second] } && IsRuledOut(second)
                ? first
                : condition
        );
    }

    /// <summary>What may be neither 0 nor a negative integer: the arguments of Γ in the value, and the b of a divisor (b)_k in the term.</summary>
    private static IEnumerable<Expr> ArgumentsWithPoles(SeriesProblem problem, Expr value)
    {
        foreach (var call in value.Nodes().OfType<CallExpr>().Where(call => call.Symbols().Any()))
        {
            if (call.Name is "gamma" or "factorial")
            {
                yield return call.Children[0] + (call.Name == "gamma" ? 0 : 1);
            }
        }

        foreach (var factor in TermShape.Factors(problem.Halves[0]))
        {
            if (
                factor
                    is PowerExpr
                    {
                        Base: CallExpr { Name: "pochhammer", Children: [var start, var count] },
                        Exponent: NumberExpr { Value.Sign: < 0 }
                    }
                && count == problem.Index
                && start.Symbols().Any()
                && !start.DependsOn(problem.Index)
            )
            {
                yield return start;
            }
        }
    }

    /// <summary>A binomial coefficient whose top rises with the index is 0 only at the poles of the factorials below its line.</summary>
    private static Expr WithPlainDivisors(ConstantField field, Expr term, SymbolExpr k) =>
        Expr.Product(
            TermShape
                .Factors(term)
                .Select(factor =>
                    factor
                        is PowerExpr
                        {
                            Base: CallExpr { Name: "binomial", Children: [var top, var bottom] },
                            Exponent: NumberExpr { Value.Sign: < 0 }
                        }
                    && TermShape.Linear(field, top, k) is { Leading.AsInt32: > 0 }
                    && TermShape.Polynomial(field, top - bottom, k) is { } difference
                        ? Expr.Call("factorial", bottom) * Expr.Call("factorial", field.Writer.Write(difference, k))
                        : factor
                )
        );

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
