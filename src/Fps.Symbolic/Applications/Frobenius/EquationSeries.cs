using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Chooses the answer to a request for the series of a linear equation: all its solutions, or the one that its values select.</summary>
internal static class EquationSeries
{
    /// <summary>Null if the conditions call for one solution that a rational equation or a closed form gives, or for an error.</summary>
    public static MathObject? Find(PosedEquation posed, Expr? index)
    {
        if (posed.Conditions.IsEmpty)
        {
            return CyclotomicRoots.IfNeeded(() => WithoutValues(posed, index));
        }

        if (ValuesOf(posed) is not { } values)
        {
            return null;
        }

        var exact = ExactEquation.Of(posed.NewField(), posed);
        var isRational = exact is { Waves: null };
        var isComplete = Enumerable.Range(0, posed.Order).All(values.ContainsKey);
        var equation = isRational
            ? new LocalEquation(posed)
            : NoResultException.Attempt(() => new LocalEquation(posed));
        var isPlain = isComplete && posed.IsHomogeneous && equation?.Kind == EquationPointKind.Ordinary;
        var plan =
            isPlain || equation is null
                ? null
                : NoResultException.Attempt(() =>
                    InitialConditions.Impose(equation, SolutionPlan.General(equation), values)
                );

        // A rational equation whose values select one Taylor series has always given that, with a warning of any other solutions.
        var others = plan?.Basis.Where(part => !isRational || IsTaylor(part.Formal));
        if (plan is not null && (others!.Any() || !plan.Particular.TrueForAll(part => IsTaylor(part.Formal))))
        {
            return new GeneralSeries(equation!, plan, index);
        }

        if (isRational)
        {
            return posed.Point is null
                ? null
                : DifferentialEquation.WithValues(posed, posed.Point, values).ToSeries(index);
        }

        var closed =
            exact is not null && isComplete
                ? NoResultException.Attempt(() => new PowerKind(index).SeriesOf(posed))
                : null;
        return closed ?? TaylorSeries.Of(posed, values, index);
    }

    /// <summary>All solutions that have the initial values, however many those leave.</summary>
    public static GeneralSeries General(PosedEquation posed, Expr? index = null)
    {
        var equation = new LocalEquation(posed);
        var plan = SolutionPlan.General(equation);
        if (posed.Conditions.IsEmpty)
        {
            return new(equation, plan, index);
        }

        var values = ValuesOf(posed) ?? throw NoInitialValues(posed.Name);
        var chosen = InitialConditions.Impose(equation, plan, values);
        return new(
            equation,
            chosen ?? throw new NoResultException("Fps finds no series solution with these initial values."),
            index
        );
    }

    /// <summary>The conditions as derivatives at one finite point; null if they are of another form.</summary>
    public static ImmutableSortedDictionary<int, Expr>? ValuesOf(PosedEquation posed)
    {
        var values = PowerKind.PointOf(posed).Has(node => node == ConstantExpr.Infinity)
            ? null
            : PowerKind.InitialValuesOf(posed);
        Limits.Order.Require(values?.Keys.LastOrDefault() ?? 0);
        return values;
    }

    public static InvalidInputException NoInitialValues(string name) =>
        new(
            $"Initial values such as {name}(0) = 1 are needed here: at the point of the series, which is finite, and each at most once."
        );

    private static bool IsTaylor(FormalSeries formal) =>
        formal is { Ramification: 1, Growth.IsZero: true, Exponent.AsInt32: >= 0, Logarithms: 0 };

    /// <summary>If just one solution at 0 is a Taylor series, the answer stays a power series, and tells of the others.</summary>
    private static MathObject? WithoutValues(PosedEquation posed, Expr? index)
    {
        var equation = new LocalEquation(posed);
        var mayBeUnique =
            equation is { IsRational: true, Cleared.IsHomogeneous: false, Posed.Point: null }
            && FormalSeries.ResonancesOf(equation.Operator, 0).Count == 0;
        if (!mayBeUnique)
        {
            return new GeneralSeries(equation, SolutionPlan.General(equation), index);
        }

        var general = NoResultException.Attempt(() =>
            new GeneralSeries(equation, SolutionPlan.General(equation), index)
        );
        if (general?.Particular is not { Parts: [var only] } || !IsTaylor(only.Series.Formal))
        {
            return general;
        }

        return general.Around(
            DifferentialEquation.WithValues(posed, 0, ImmutableSortedDictionary<int, Expr>.Empty).ToSeries(index)
        );
    }
}
