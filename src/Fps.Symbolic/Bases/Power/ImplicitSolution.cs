using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Bases;

/// <summary>The recurrence, the steps and the check of a Taylor series that is known only by an analytic differential equation.</summary>
internal sealed class ImplicitSolution(PuiseuxSeries series, DerivativeExpr solution)
{
    private const int CheckedTerms = 6;
    private const int ShownRows = 4;
    private const int FirstBits = 48;

    private readonly InitialValueProblem problem = solution.Problem!;
    private readonly Once<ConvolutionRecurrence?> recurrence = new();

    /// <summary>Null if Fps has none.</summary>
    public ConvolutionRecurrence? Recurrence => recurrence.Get(FindRecurrence);

    private ConstantField Field => series.Problem.Field;

    private int Order => problem.Residual!.Nodes().OfType<DerivativeExpr>().Max(unknown => unknown.Order);

    private Expr Distance => problem.Variable - problem.Point;

    /// <summary>Null unless the series is that of such a solution itself.</summary>
    public static ImplicitSolution? Of(PuiseuxSeries series) =>
        series.Problem.Function is DerivativeExpr { Order: 0, Problem.Residual: not null } solution
            ? new(series, solution)
            : null;

    /// <summary>Says what is known in place of a formula, and returns the step that the terms rest on.</summary>
    public Step Write(Page page)
    {
        var coefficient = new IndexedExpr("c", series.Index);
        object[] opening = ["Fps finds no formula for the coefficient", coefficient, "of", Distance.Pow(series.Index)];
        if (Recurrence is { } found)
        {
            found.Show(page.Say([.. opening, ". Its recurrence is"]));
        }
        else
        {
            page.Say([.. opening, ", but it gives any one exactly."]);
        }

        return Check(n => Term(n)).After(new Step("undetermined coefficients", Explain));
    }

    /// <summary>
    /// Evaluates the equation in balls very near the point, with some first terms for the solution. What is left must be smaller than
    /// what a mistake in the last of them would leave.
    /// </summary>
    /// <exception cref="NoResultException">It is not, which is a fault.</exception>
    public Step Check(Func<int, Scalar> term)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the solution";
        var count =
            Math.Max(Order, problem.Values.Keys.Append(0).Max())
            + (Field.Parameters.Any() ? CheckedTerms / 2 : CheckedTerms);
        var size = (int)Math.Min(Enumerable.Range(0, count + 2).Max(n => term(n).Size), 1 << 12);
        var isSmall = IsSmallAt(term, count, FirstBits) == true ? true : IsSmallAt(term, count, 512 + (4 * size));
        return isSmall switch
        {
            true => Verdicts.Passed(
                "substitution",
                "near the point, the first terms satisfy the equation numerically as far as they reach"
            ),
            false => throw NoResultException.Fault("the first terms do not satisfy the equation"),
            null => Verdicts.Undecided("the equation has no numerical value near the point"),
        };
    }

    private Scalar Term(int n) => n < 0 ? 0 : series.Value(Scale.One, n);

    private ConvolutionRecurrence? FindRecurrence()
    {
        Expr Defined(Expr node) =>
            node is DerivativeExpr own
                ? new DerivativeExpr(own.Name, own.Order, own.Argument) { Problem = problem }
                : node.Map(Defined);
        var unknown = new ConvolutionRecurrence.Unknown(solution.Name, "c", 0, (_, n) => Term(n));
        return ConvolutionRecurrence.Of(
            Field,
            Defined(problem.Residual!),
            unknown,
            problem.Variable,
            problem.Point,
            series.Index,
            0,
            []
        );
    }

    private bool? IsSmallAt(Func<int, Scalar> term, int count, int bits)
    {
        var precision = bits * (count + Order + 4);
        var step = ComplexBall.From(1, precision).Scale(-bits);
        var x = problem.Variable;
        static SymbolExpr Named(int order) => new(FormattableString.Invariant($"#{order}"));
        Expr Hide(Expr node) => node is DerivativeExpr unknown ? Named(unknown.Order) : node.Map(Hide);
        var equation = Field.AtSample(Hide(problem.Residual!), [x, .. Enumerable.Range(0, Order + 1).Select(Named)]);
        ComplexBall Residual(Poly y)
        {
            var values = new Dictionary<string, ComplexBall>
            {
                [x.Name] = Field.Read(problem.Point).Evaluate(precision) + step,
            };
            for (var k = 0; k <= Order; k++)
            {
                values[Named(k).Name] = y.Enclose(precision)
                    .Reverse()
                    .Aggregate((ComplexBall)0, (sum, c) => (sum * step) + c);
                y = y.Derivative();
            }

            return BallEvaluator.Evaluate(equation, values, precision);
        }

        var partial = Poly.Tabulate(count - 1, term);
        var left = Residual(partial);
        var spoiled = Residual(partial + Poly.Monomial(1, count - 1)) - left;
        var excess = left.Abs() - spoiled.Abs().Scale(-bits / 2);
        if (!left.IsFinite || !spoiled.IsFinite)
        {
            return null;
        }

        return excess.IsNegative || excess.IsPositive ? excess.IsNegative : null;
    }

    private void Explain(IStepPage page)
    {
        var n = series.Index;
        var sum = new BinderExpr(Binder.Sum, [new IndexedExpr("c", n) * Distance.Pow(n), n, 0, ConstantExpr.Infinity]);
        RelationExpr Value(int k) => RelationExpr.Equal(new IndexedExpr("c", k), Field.Write(Term(k)));
        var paragraph = page.Next(
            "Put",
            RelationExpr.Equal(new DerivativeExpr(solution.Name, 0, problem.Variable), sum),
            "."
        );
        if (!problem.Values.IsEmpty)
        {
            paragraph
                .Say("Each initial value, divided by the factorial of its order, is a coefficient:")
                .Show([.. problem.Values.Keys.Select(Value)]);
        }

        Recurrence?.Show(
            page.Next("Substitute the series, multiply out, and compare the coefficients of", Distance.Pow(n), ":")
        );
        var rows = Field.Parameters.Any() ? ShownRows - 1 : ShownRows + 2;
        var next = Enumerable.Range(0, problem.Values.Count + rows).Where(k => !problem.Values.ContainsKey(k));
        page.Next("Each power of", Distance, "gives a linear equation for the next coefficient, and so in turn")
            .Show([.. next.Select(Value)]);
    }
}
