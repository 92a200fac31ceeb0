using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The Taylor series of the solution of any analytic differential equation, linear or not.</summary>
internal static class TaylorSeries
{
    /// <summary>A value that is missing becomes a free constant. An equation that is not linear is posed as 0 = its right side.</summary>
    public static PowerSeries Of(PosedEquation posed, ImmutableSortedDictionary<int, Expr> values, Expr? index)
    {
        Budget.Stage = "expanding the equation";
        var (x, point) = (posed.Variable, PowerKind.PointOf(posed));
        var isLinear = !posed.Coefficients.IsEmpty;
        var residual = isLinear ? posed.Shown.Left - posed.RightSide : posed.RightSide;
        List<Expr> taken = [x, .. posed.Context];
        List<RelationExpr> constants = [];
        InitialValueProblem Problem(bool isOrdinary = false) =>
            new(x, isOrdinary ? posed.Coefficients : [], posed.RightSide, point, values) { Residual = residual };
        void Free(int order)
        {
            var constant = SymbolExpr.Fresh(taken, FormattableString.Invariant($"C{constants.Count + 1}"));
            taken.Add(constant);
            values = values.Add(order, constant);
            constants.Add(RelationExpr.Equal(new DerivativeExpr(posed.Name, order, point), constant));
        }

        foreach (var order in new ImplicitTaylor(posed.NewField(), Problem()).OpenOrders())
        {
            Free(order);
        }

        var solver = new ImplicitTaylor(posed.NewField(), Problem());
        var (divisors, linearized) = solver.RequireDetermined();
        var isOrdinary = !linearized.IsIrregular && !linearized.Poles.Any();
        var assuming = LogicExpr.And([
            posed.Assuming ?? ConstantExpr.True,
            .. divisors.Select(ParameterConditions.NonZero),
        ]);
        var solution = new DerivativeExpr(posed.Name, 0, x) { Problem = Problem(isOrdinary) };
        var shown = posed.Typed ?? posed.Shown;
        List<object> given =
        [
            .. values.Select(entry =>
                RelationExpr.Equal(new DerivativeExpr(posed.Name, entry.Key, point), entry.Value)
            ),
        ];
        Page State(Page page) => given.Count == 0 ? page.Show(shown) : page.Show(shown).Show([.. given]);

        List<Warning> warnings = [];
        if (constants.Count > 0)
        {
            warnings.Add(new(["The values that are not given are taken as free constants:", .. constants, "."]));
        }

        var closed = isLinear
            ? null
            : NoResultException.Attempt(() => new NonlinearSolutions(solution, assuming).Find(isOrdinary));
        if (!isOrdinary)
        {
            var doubt = linearized.IsIrregular && closed is null ? " It is formal, and may diverge." : "";
            warnings.Add(
                new(
                    $"The equation is singular at this point, and Fps seeks only the solution that is a Taylor series.{doubt}"
                )
            );
        }

        PowerSeries Expand(Expr function) =>
            new(
                new(
                    new PowerProblem(new ConstantField(assuming), function, x, point),
                    Series.IndexFor(index, [.. taken, point])
                )
            );
        var opening = new Step("initial value problem", page =>
            State(page.Next("The Taylor series is sought of the solution of"))
        )
        {
            Evidence = Evidence.Proved,
        };
        if (closed is not null && Expand(closed.Function) is { Coefficient: not null } series)
        {
            var found = State(new Page().Say("The function below is the solution of"));
            return MathObject.Warned((PowerSeries)series.After(found, closed.Step.After(opening)), warnings);
        }

        // Without a formula, the equation's own recurrence is the one to show.
        var unknown = new DerivativeExpr(posed.Name, 0, x);
        var preface = State(new Page().Say("Let", unknown, "be the solution of"));
        if (closed is not null)
        {
            preface.Say("In closed form it is").Show(RelationExpr.Equal(unknown, closed.Function));
        }

        return MathObject.Warned(
            (PowerSeries)Expand(solution).After(preface, closed?.Step.After(opening) ?? opening),
            warnings
        );
    }

    /// <summary>The series of an equation that <see cref="EquationReader.ReadNonlinear"/> has read.</summary>
    public static PowerSeries OfNonlinear(PosedEquation posed, Expr? index)
    {
        if (PowerKind.PointOf(posed).Has(node => node == ConstantExpr.Infinity))
        {
            throw new NoResultException("At infinity, Fps expands the solutions of linear equations only.");
        }

        return Of(posed, EquationSeries.ValuesOf(posed) ?? throw EquationSeries.NoInitialValues(posed.Name), index);
    }
}
