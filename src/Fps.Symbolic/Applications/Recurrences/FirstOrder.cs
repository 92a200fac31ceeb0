using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>a(n + 1) = r(n) a(n) + g(n) with any r, by a summation factor.</summary>
internal static class FirstOrder
{
    public static Sequence? Solve(RecurrenceRules rules)
    {
        if (
            ShiftRule.Of(rules) is not { Order: 1 } rule
            || Coefficients(rule.Equation, rule.Term(0), rule.Term(1)) is not var (ratio, source)
        )
        {
            return null;
        }

        var (problem, start) = rule.Pose();
        var formula = Solve(problem, rules.Name, ratio, source, start, problem.Terms.Written(start));
        return problem.Solved(formula is null ? null : problem.WithEarlyTerms(formula, start));
    }

    /// <summary>A formula for u(n + 1) = ratio · u(n) + source from a first value on.</summary>
    public static Expr? Solve(ReducedProblem problem, string name, Expr ratio, Expr source, int start, Expr first)
    {
        var index = problem.Index;
        Expr term = new IndexedExpr(name, index);
        Expr next = new IndexedExpr(name, index + 1);
        if (RecurrenceKinds.IsRational(ratio, index))
        {
            var linear = new RecurrenceText(name, index, next - (ratio * term) - source, [(start, first)])
            {
                From = start,
            };
            return problem.SolveLinear(linear, "This is linear:").Formula;
        }

        var products = new RunningProducts(problem, start);
        var product = products.Of(ratio);
        problem.Note("summation factor", page =>
            page.Next("In", RelationExpr.Equal(next, (ratio * term) + source), ", the coefficients multiply up to")
                .Show(Equality(products.Unevaluated(ratio, start), product))
        );
        if (source == 0)
        {
            return first * product;
        }

        if (!products.IsNeverZero)
        {
            var counter = SymbolExpr.Fresh([ratio, source, index], "k", "j");
            var summand = source.Replace(index, counter) * products.Unevaluated(ratio, counter + 1);
            return (first * product) + new BinderExpr(Binder.Sum, [summand, counter, start, index - 1]);
        }

        problem.Require(
            products
                .Bases.Where(value => problem.Field.TrySign(problem.Field.Read(value)) is null)
                .SelectMany(RationalSimplifier.NonZero)
        );
        var quotient = problem.Rules.FreshName("v", "w");
        var difference = new IndexedExpr(quotient, index + 1) - new IndexedExpr(quotient, index);
        var step = Cancelled(problem, source / product.Replace(index, index + 1));
        var summed = new RecurrenceText(quotient, index, difference - step, [(start, first)]) { From = start };
        var definition = RelationExpr.Equal(term, product * new IndexedExpr(quotient, index));
        return problem.SolveLinear(summed, "Put", definition, ". Then").Formula is { } sum ? product * sum : null;
    }

    /// <summary>Joins the powers of one base, whose exponents may then cancel.</summary>
    private static Expr Cancelled(ReducedProblem problem, Expr quotient)
    {
        Expr Reduced(Expr part) =>
            part is PowerExpr power
            && RationalReader.TryRead(problem.Field, power.Exponent, problem.Index) is { } exponent
                ? power.Base.Pow(problem.Field.Writer.Write(exponent, problem.Index))
                : part.Map(Reduced);
        return Reduced(RationalSimplifier.Tidy(quotient));
    }

    private static Expr Equality(Expr left, Expr right) => left == right ? left : RelationExpr.Equal(left, right);

    private static (Expr Ratio, Expr Source)? Coefficients(Expr equation, Expr term, Expr next)
    {
        var parts = LinearParts.Of(equation);
        if (!parts.TrueForAll(part => part.Unknown is null or IndexedExpr))
        {
            return null;
        }

        Expr Of(Expr? unknown, int sign) =>
            Expr.Sum(parts.Where(part => part.Unknown == unknown).Select(part => sign * part.Factor));
        var leading = Of(next, 1);
        return leading == 0 ? null : (Of(term, -1) / leading, Of(null, -1) / leading);
    }
}
