using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Recurrences with convolutions, such as those of the Catalan and Bell numbers. They become an equation for the generating
/// function: the ordinary one, or the exponential one where the sums hold binomial(n, k). Its series gives the formula.
/// </summary>
internal static class Convolutions
{
    // Two branches of an algebraic function are told apart by so many terms past the given ones.
    private const int DecidingTerms = 4;

    public static Sequence Solve(ReducedProblem problem)
    {
        _ = problem.Terms[problem.Terms.LastGiven + 2];
        var series = NoResultException.Attempt(() => SeriesOf(problem));
        var sequence = Solve(problem, series);
        return series is null ? sequence : sequence.GeneratedBy(series.Series, series.IsExponential);
    }

    private static Sequence Solve(ReducedProblem problem, Solved? series)
    {
        if (series?.Series.Coefficient is not { } coefficient)
        {
            return problem.Solved(null);
        }

        var (index, first) = (problem.Index, problem.Terms.First);
        if (
            coefficient
                is PiecewiseExpr
                {
                    Children: [var only, RelationExpr { Relation: Relation.GreaterOrEqual, Right: NumberExpr bound }]
                }
            && bound.Value <= first
        )
        {
            coefficient = only;
        }

        problem.Require(series.Series.Conditions);
        if (!series.IsExponential)
        {
            return problem.Solved(
                ConstantWriter.Shortest(coefficient, ByRecurrence(problem, series.Series) ?? coefficient)
            );
        }

        Expr Scaled(Expr value) => RationalSimplifier.Shorten(Expr.Call("factorial", index) * value, index);
        return problem.Solved(
            coefficient is PiecewiseExpr cases
                ? new PiecewiseExpr(
                    cases.Cases.Select(piece => (ScaledCase(piece.Value, piece.Condition), piece.Condition))
                )
                : Scaled(coefficient)
        );

        Expr ScaledCase(Expr value, Expr condition) =>
            condition is RelationExpr { Relation: Relation.Equal, Right: NumberExpr place } single
            && single.Left == index
                ? Scaled(value).Substitute(index, place)
                : Scaled(value);
    }

    /// <summary>The solver often writes the coefficients of an algebraic function with a plainer sum than the expansion has.</summary>
    private static Expr? ByRecurrence(ReducedProblem problem, PowerSeries series)
    {
        if (series.Recurrence is not { } recurrence || series.Start != problem.Terms.First)
        {
            return null;
        }

        problem.Outline = problem.Outline with { Linear = recurrence };
        if (!series.Coefficient!.Has(node => node is BinderExpr))
        {
            return null;
        }

        var (index, name) = (problem.Index, problem.Rules.Name);
        var left = Expr.Sum(recurrence.Coefficients.Select((p, k) => p * problem.Rules.TermAt(index + k)));
        var from = recurrence.InitialValues.Keys.Append(problem.Terms.LastGiven).Max() + 1;
        var values = Sequences
            .Indices.Between(series.Start, from + recurrence.Order)
            .Select(n => (n, problem.Terms.Written(n)));
        var linear = new RecurrenceText(name, index, left - recurrence.RightSide, [.. values]) { From = from };
        return problem.Rules.SolveLinear(linear) is { Conditions: [] } solution ? solution.Formula : null;
    }

    private static Solved? SeriesOf(ReducedProblem problem)
    {
        if (GeneratingEquation.Of(problem) is not { } equation)
        {
            return null;
        }

        var series = equation.Order == 0 ? OfAlgebraic(problem, equation) : OfDifferential(problem, equation);
        if (series is null)
        {
            return null;
        }

        problem.Note("generating function", page =>
            page.Next("A convolution is a coefficient of a product. So for")
                .Show(equation.Definition)
                .Say("the recurrence says that")
                .Show(RelationExpr.Equal(equation.Left, 0))
        );
        if (!series.Function.Has(node => node is DerivativeExpr))
        {
            var function = RelationExpr.Equal(equation.Unknown(0), series.Function);
            problem.Note("generating function", page =>
                page.Next("The solution that starts with the given terms is").Show(function)
            );
            var kind = equation.IsExponential ? "exponential generating function" : "generating function";
            problem.Remarks.Say($"Its {kind} is").Show(function);
        }

        return new(series, equation.IsExponential);
    }

    private static PowerSeries? OfAlgebraic(ReducedProblem problem, GeneratingEquation equation)
    {
        var field = new ConstantField(problem.Rules.Assumptions);
        var unknown = new SymbolExpr(problem.Rules.FreshName("y"));
        Expr Plain(Expr part) => part is DerivativeExpr ? unknown : part.Map(Plain);
        if (
            RationalReader.TryRead(field, Plain(equation.Left), unknown)?.Numerator is not { Degree: 1 or 2 } polynomial
        )
        {
            return null;
        }

        polynomial *= Scalar.Content([.. polynomial.Coefficients]).Inverse();
        polynomial *= polynomial.Leading.Numerator.LeadingInteger.Sign;
        List<Expr> roots = [];
        if (polynomial.Degree == 1)
        {
            roots.Add(field.Write(-polynomial[0] / polynomial[1]));
        }
        else
        {
            var radical = field.Write(polynomial.QuadraticDiscriminant).Sqrt();
            var (middle, twice) = (field.Write(-polynomial[1]), field.Write(2 * polynomial[2]));
            roots.AddRange((middle - radical) / twice, (middle + radical) / twice);
        }

        return roots
            .Select(root => Expand(problem, equation, root))
            .FirstOrDefault(series => StartsRight(problem, equation, series));
    }

    /// <summary>A′ = p·A is solved by the exponential of the integral of p.</summary>
    private static PowerSeries? OfDifferential(ReducedProblem problem, GeneratingEquation equation)
    {
        var field = new ConstantField(problem.Rules.Assumptions);
        var slope = new SymbolExpr(problem.Rules.FreshName("y"));
        Expr Plain(Expr part, int value) =>
            part is DerivativeExpr unknown
                ? (unknown.Order == 0 ? value : slope)
                : part.Map(child => Plain(child, value));
        Poly? At(int value) => RationalReader.TryRead(field, Plain(equation.Left, value), slope)?.Numerator;
        if (
            equation.Order > 1
            || At(0) is not { Degree: 1, Valuation: 1 }
            || At(1) is not { Degree: 1 } once
            || At(2) is not { Degree: 1 } twice
        )
        {
            return null;
        }

        var rate = -once[0] / once[1];
        if (-twice[0] / twice[1] != 2 * rate || problem.Terms.First != 0)
        {
            return null;
        }

        var exponent = Expand(problem, equation, field.Write(rate)).Integrate().Function;
        var series = Expand(problem, equation, problem.Terms.Written(0) * Expr.Call("exp", exponent));
        return StartsRight(problem, equation, series) ? series : null;
    }

    private static PowerSeries Expand(ReducedProblem problem, GeneratingEquation equation, Expr function)
    {
        var assuming = problem.Rules.Assumptions.IsEmpty ? null : LogicExpr.And(problem.Rules.Assumptions);
        return Series.Power(function, variable: equation.Variable, assuming: assuming, index: problem.Index);
    }

    private static bool StartsRight(ReducedProblem problem, GeneratingEquation equation, PowerSeries series)
    {
        var first = problem.Terms.First;
        var tried = Sequences.Indices.Between(Math.Min(series.Start, first), problem.Terms.LastGiven + DecidingTerms);
        return series.Ramification == 1
            && tried.All(n => problem.Field.Read(series[n]) == (n < first ? 0 : equation.Coefficient(n)));
    }

    private sealed record Solved(PowerSeries Series, bool IsExponential);
}
