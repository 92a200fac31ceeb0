using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Puts a solution into its equation and its conditions as they were given. The lifting and the loads must add up to the
/// data, and each mode must give its own eigenfunction in the place of its load and 0 everywhere else.
/// </summary>
internal sealed class ModeCheck(SeparatedSolution solution)
{
    private const int Precision = 80;
    private const int GeneralModes = 2;
    private const int SearchedIndices = 24;

    private bool isUndecided;

    private PdeProblem Problem => solution.Problem;

    /// <param name="assembled">The series as it was put together.</param>
    /// <param name="printed">The series as it is printed.</param>
    /// <exception cref="NoResultException">The solution is wrong.</exception>
    public Step Run(Expr assembled, Expr printed)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the solution";
        Compare(solution.Lifting.Function + solution.Kernel, side => (side?.Data ?? Problem.Source) - LoadsOf(side));
        foreach (var sum in solution.Sums)
        {
            foreach (
                var mode in sum.Modes(strand =>
                    strand.Singles.Keys.Concat(
                        strand.GeneralIndices(strand.Special.Max + SearchedIndices).Take(GeneralModes)
                    )
                )
            )
            {
                Check(sum.Load, mode);
            }
        }

        if (!assembled.Equals(printed) && !printed.Has(node => node is BinderExpr { Kind: Binder.Integral }))
        {
            RequireZero(FirstTerms(assembled) - FirstTerms(printed), "the printed series differs from its modes");
        }

        return isUndecided
            ? Verdicts.Undecided("a mode could not be evaluated")
            : Verdicts.Passed("modes", "the first modes satisfy the equation and the conditions");
    }

    /// <exception cref="NoResultException">The mode is wrong.</exception>
    public void Check(Load load, Mode mode)
    {
        // On an unbounded range a defect is one of the data, which a condition of the result then rules out.
        if (mode.Response.Defect.Equals(0) || load.Solving is not { IsUnbounded: true })
        {
            Compare(mode.Function, side => mode.Shape * ExpectedOf(load, mode, side));
        }

        if (load.Steady is { } steady && !mode.Response.Scale.Equals(0))
        {
            CheckCorrection(steady, mode);
        }
    }

    private Expr ExpectedOf(Load load, Mode mode, Side? side)
    {
        if (side is null)
        {
            return (load.Side is null ? load.Forcing : 0) + mode.Response.Defect;
        }

        // A mode of a steady state has an initial value, which another load takes off.
        if (side == Problem.Time?.Low && load.Solving != Problem.Time)
        {
            return mode.Response.Solution;
        }

        return side == load.Side ? mode.Response.Scale : 0;
    }

    /// <summary>Compares what is taken off the initial values with the coefficient of the steady state, by quadrature.</summary>
    private void CheckCorrection(Load steady, Mode mode)
    {
        var (projection, index) = mode.Coefficients[^1];
        var levels = steady
            .Axes.Select(
                (axis, k) =>
                    Separator.LevelOf(axis, mode.Coefficients[k].Projection.Family, mode.Coefficients[k].Index, k)
            )
            .ToList();
        var profile = Separator.WithRoots(solution.Separator.Respond(steady, levels).Solution, levels);
        RequireZero(
            projection.Family.Integral(profile, index) + (mode.Response.Scale * projection.At(index)),
            "the steady state is not taken off the initial values"
        );
    }

    private static Expr FirstTerms(Expr series) =>
        series is BinderExpr { Kind: Binder.Sum, Children: [var body, var counter, var low, ConstantExpr] } sum
            ? sum.With([FirstTerms(body), counter, low, low + 1])
            : series.Map(FirstTerms);

    /// <summary>A function such as f(x) is tried as exp(x/3).</summary>
    private static Expr WithTestFunctions(Expr formula) =>
        Rewriting.Replace(formula, node =>
            node is DerivativeExpr f ? Expr.Exp(f.Argument / 3) / ((Expr)3).Pow(f.Order) : null
        );

    private Expr LoadsOf(Side? side)
    {
        var loads = solution.Sums.Select(sum => sum.Load).Where(load => load.Side == side && load.Steady is null);
        return Expr.Sum(loads.Select(load => Expr.Product(load.Factors) * (side is null ? load.Forcing : 1)));
    }

    /// <summary>Compares the left sides for a function with the right ones. The equation has no side.</summary>
    private void Compare(Expr function, Func<Side?, Expr> rightSide)
    {
        RequireZero(Problem.Apply(function) - rightSide(null), "a part of the solution does not satisfy the equation");
        foreach (var side in Problem.Sides)
        {
            RequireZero(
                side.Apply(function) - rightSide(side),
                $"a part of the solution does not meet the condition at {side.Variable} = {side.Point}"
            );
        }

        foreach (var axis in Problem.Axes.Where(axis => axis.IsPeriodic))
        {
            foreach (var part in new[] { function, Derivative.Of(function, axis.Variable) })
            {
                RequireZero(
                    part.Replace(axis.Variable, axis.From) - part.Replace(axis.Variable, axis.To),
                    "a part of the solution is not periodic"
                );
            }
        }
    }

    private void RequireZero(Expr residual, string fault)
    {
        foreach (var (k, axis) in Problem.Axes.Index())
        {
            var share = (Expr)(37 + (7 * k)) / 101;
            var point =
                !axis.IsUnbounded ? axis.From + (share * (axis.To - axis.From))
                : axis.Low is null ? axis.To - share
                : axis.From + (share / 4);
            residual = residual.Replace(axis.Variable, point);
        }

        var value = BallEvaluator.Evaluate(Problem.Field.AtSample(WithTestFunctions(residual)), Precision);
        isUndecided |= !value.IsFinite;

        // The error of an integral is only an estimate.
        if (value.IsFinite && !value.Widen(value.Error.Scale(4)).ContainsZero)
        {
            throw NoResultException.Fault(fault);
        }
    }
}
