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

        var index = problem.Index;
        coefficient = FromFirst(coefficient.Replace((SymbolExpr)series.Series.Index, index), problem.Terms.First);
        problem.Require(series.Series.Conditions);
        if (!series.IsExponential)
        {
            return problem.Solved(
                ConstantWriter.Shortest(coefficient, ByRecurrence(problem, series.Series) ?? coefficient)
            );
        }

        return problem.Solved(TimesFactorial(coefficient, index));
    }

    /// <summary>Drops the cases which only say that the coefficients before the first are 0.</summary>
    private static Expr FromFirst(Expr formula, int first) =>
        formula switch
        {
            PiecewiseExpr
            {
                Children: [var only, RelationExpr { Relation: Relation.GreaterOrEqual, Right: NumberExpr bound }]
            } when bound.Value <= first => only,
            SumExpr or ProductExpr => formula.Map(part => FromFirst(part, first)),
            _ => formula,
        };

    private static Expr TimesFactorial(Expr formula, SymbolExpr index)
    {
        Expr OfCase(Expr value, Expr condition) =>
            condition is RelationExpr { Relation: Relation.Equal, Right: NumberExpr place } single
            && single.Left == index
                ? TimesFactorial(value, index).Substitute(index, place)
                : TimesFactorial(value, index);
        return formula switch
        {
            PiecewiseExpr cases => new PiecewiseExpr(
                cases.Cases.Select(piece => (OfCase(piece.Value, piece.Condition), piece.Condition))
            ),
            SumExpr => formula.Map(part => TimesFactorial(part, index)),
            _ => RationalSimplifier.Shorten(Expr.Call("factorial", index) * formula, index),
        };
    }

    /// <summary>The solver often writes the coefficients of an algebraic function with a plainer sum than the expansion has.</summary>
    private static Expr? ByRecurrence(ReducedProblem problem, PowerSeries series)
    {
        if (series.Recurrence is not { } recurrence || series.Start != problem.Terms.First)
        {
            return null;
        }

        var linear = problem.Adopted(recurrence);
        problem.Outline = problem.Outline with { Linear = new TypedRecurrence(linear).ToRecurrence() };
        if (!series.Coefficient!.Has(node => node is BinderExpr))
        {
            return null;
        }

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

    /// <summary>The equation and the first terms are an initial value problem.</summary>
    private static PowerSeries? OfDifferential(ReducedProblem problem, GeneratingEquation equation)
    {
        Expr Value(int order)
        {
            var coefficient = order < problem.Terms.First ? 0 : equation.Coefficient(order);
            var derivative = problem.Field.Write(coefficient * Numbers.Integers.Factorial(order));
            return RelationExpr.Equal(equation.Unknown(order).Replace(equation.Variable, 0), derivative);
        }

        var lines = Enumerable.Range(0, equation.Order).Select(Value).Prepend(RelationExpr.Equal(equation.Left, 0));
        var options = new SolutionOptions { Assuming = Assuming(problem) };
        var series = problem.Terms.First < 0 ? null : Series.OfEquation(string.Join(", ", lines), options);
        return series is not null && StartsRight(problem, equation, series) ? series : null;
    }

    private static Expr? Assuming(ReducedProblem problem) =>
        problem.Rules.Assumptions.IsEmpty ? null : LogicExpr.And(problem.Rules.Assumptions);

    private static PowerSeries Expand(ReducedProblem problem, GeneratingEquation equation, Expr function) =>
        Series.Power(function, variable: equation.Variable, assuming: Assuming(problem), index: problem.Index);

    private static bool StartsRight(ReducedProblem problem, GeneratingEquation equation, PowerSeries series)
    {
        var first = problem.Terms.First;
        var tried = Sequences.Indices.Between(Math.Min(series.Start, first), problem.Terms.LastGiven + DecidingTerms);
        return series.Ramification == 1
            && tried.All(n => problem.Field.Read(series[n]) == (n < first ? 0 : equation.Coefficient(n)));
    }

    private sealed record Solved(PowerSeries Series, bool IsExponential);
}
