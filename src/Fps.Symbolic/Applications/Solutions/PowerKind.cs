using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Taylor series, at the point that is named, or else at that of the first condition, or else at 0.</summary>
/// <param name="index">The name of the index, if one was given.</param>
internal sealed class PowerKind(Expr? index = null) : SeriesKind
{
    public Expr? Index => index;

    public static Expr PointOf(PosedEquation equation) =>
        equation.Point ?? equation.Values.FirstOrDefault()?.Argument ?? 0;

    /// <summary>The conditions as derivatives at the point, by their order; null if they are of another form.</summary>
    public static ImmutableSortedDictionary<int, Expr>? InitialValuesOf(PosedEquation equation)
    {
        var values = ImmutableSortedDictionary.CreateBuilder<int, Expr>();
        foreach (var condition in equation.Conditions)
        {
            var (order, value) = condition.Left switch
            {
                DerivativeExpr y when y.Argument.Equals(PointOf(equation)) => (y.Order, condition.Right),
                IndexedExpr { Name: "c", Index: NumberExpr { Value.AsInt32: int n and >= 0 } } => (
                    n,
                    Factorial(n) * condition.Right
                ),
                _ => (-1, condition.Right),
            };
            if (order < 0 || value.Has(node => node is DerivativeExpr or IndexedExpr) || !values.TryAdd(order, value))
            {
                return null;
            }
        }

        return values.ToImmutable();
    }

    public override (Expr From, Expr To) EndsFor(PosedEquation equation) => (PointOf(equation), PointOf(equation));

    public override Series Expand(Expr solution, PosedEquation equation, bool isPeriodic) =>
        Series.Power(solution, PointOf(equation), equation.Variable, equation.Assuming, index);

    /// <summary>An initial value problem with rational coefficients needs no closed form.</summary>
    public override Series SeriesOf(PosedEquation equation)
    {
        var isRational = ExactEquation.Of(equation.NewField(), equation) is { Waves: null };
        return isRational && InitialValuesOf(equation) is { } values
            ? DifferentialEquation.WithValues(equation, PointOf(equation), values).ToSeries(index)
            : base.SeriesOf(equation);
    }

    public override Recurrence RecurrenceOf(PosedEquation equation)
    {
        Budget.Stage = "deriving the recurrence";
        var field = equation.NewField();
        var point = PointOf(equation);
        var (exact, coefficients, factor) = WithPolynomials(field, equation);
        var form = EulerForm.Of([.. coefficients.Select(p => p.Shift(field.Read(point)))]);
        var left = form.Recurrence(0);
        var order = left.Length - 1;
        var rightSide = Formula.ZeroFrom(-order);
        if (!equation.IsHomogeneous)
        {
            var problem = new PowerProblem(field, exact.Write(factor) * equation.RightSide, equation.Variable, point);
            if (problem.ClosedForm is not (var series, 1))
            {
                throw new NoResultException(
                    "The Taylor coefficients of the right side have no closed form that Fps can find."
                );
            }

            rightSide = series.Delay(-form.Lowest - order);
            if (Indices.Between(rightSide.Start, -order).Any(n => !rightSide[n].IsZero))
            {
                throw new InvalidInputException($"No Taylor series at {point} satisfies the equation.");
            }
        }

        // The first rows may say no more than 0 = 0.
        var from = -order;
        while (
            from < 0
            && rightSide[from].IsZero
            && Indices.Between(-from, order + 1).All(k => left[k].Evaluate(from).IsZero)
        )
        {
            from++;
        }

        var recurrence = new LinearRecurrence(left, rightSide.From(from));
        var power = (equation.Variable - point).Pow(equation.Index);
        return new EquationRecurrence(field, equation, recurrence, equation.Index).Publish(
            ["The coefficient", new IndexedExpr("c", equation.Index), "of", power, "in every Taylor series"],
            "Multiplying by the variable and differentiating shift the index of a Taylor coefficient, so",
            decaying: null
        );
    }

    private static Expr Factorial(int n)
    {
        Limits.Order.Require(n);
        return Expr.Number(Integers.Factorial(n));
    }
}
