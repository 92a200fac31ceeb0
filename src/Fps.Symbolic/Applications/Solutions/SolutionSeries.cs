using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// The series of the solution that the conditions of an equation single out. The solution is found in closed form, or else as
/// numbers, and is then expanded like any function.
/// </summary>
internal sealed class SolutionSeries
{
    private readonly PosedEquation equation;
    private readonly SeriesKind kind;
    private readonly SolutionDomain domain;

    public SolutionSeries(PosedEquation equation, SeriesKind kind)
    {
        this.equation = kind.Prepare(equation);
        this.kind = kind;
        domain = new SolutionDomain(this.equation, kind.EndsFor(this.equation));
    }

    /// <summary>What to say first if no solution meets the conditions, or more than one.</summary>
    public string Complaint { get; init; } = "";

    private string Caveat => GeneralPosition.Caveat(new ListExpr([.. equation.Context]), equation.Variable);

    public Series Find()
    {
        var isInterval = domain.IsBounded && domain.From != domain.To;
        if (kind is not FourierKind && isInterval && equation.Conditions.Length < equation.Order && domain.IsRegular())
        {
            throw TooFew();
        }

        var closed = SolutionFamily.InClosedForm(equation, domain);
        var isBasisSymbolic = kind.Parameters.Any(parameter => parameter.Symbols().Any());
        var numerical = new Lazy<SolutionFamily?>(() =>
            isBasisSymbolic ? null : SolutionFamily.Numerical(equation, domain)
        );

        // Weights that are quotients of integrals would be worked out anew at every value of the function.
        bool IsWieldy(Expr function) =>
            kind is not FamilyKind
            || !function.Has(node => node is BinderExpr { Kind: Binder.Integral })
            || numerical.Value is null;
        if (closed is not null && Choose(closed, IsWieldy) is { } series)
        {
            return series;
        }

        return (numerical.Value is { } family ? Choose(family, _ => true) : null) ?? throw NotFound();
    }

    /// <summary>Null if the solution may lie outside the family, or its formula is not wanted.</summary>
    private Series? Choose(SolutionFamily family, Func<Expr, bool> isWanted)
    {
        var choice = new SolutionChoice(equation, kind, domain, family);
        if (choice.Freedom > 0)
        {
            throw TooFew();
        }

        if (choice.Weights is not { } weights)
        {
            return choice.IsComplete ? throw NoSolution(choice.IsPeriodic) : null;
        }

        var function = family.Combine(weights);
        var isOnlyOne = choice.IsComplete || IsInitialValueProblem();
        if ((!isOnlyOne && function.Equals(0)) || !isWanted(function))
        {
            return null;
        }

        var series = Expand(function, family, choice);
        List<Warning> warnings = [];
        if (!isOnlyOne)
        {
            warnings.Add(
                new(
                    "Fps has chosen among the solutions that it finds and can expand. Others may meet the conditions too."
                )
            );
        }

        if (
            kind is FourierKind
            && equation.Interval is null
            && series.Interval is var (from, to)
            && SubstitutionCheck.IsAperiodic(equation, function, from, to)
        )
        {
            warnings.Add(
                new(
                    "The solution does not have the period of the equation, so the series stands for it only on",
                    new ListExpr([from, to]),
                    "."
                )
            );
        }

        return MathObject.Warned(series, warnings);
    }

    private Series Expand(Expr function, SolutionFamily family, SolutionChoice choice)
    {
        var series = kind.Expand(function, equation, choice.IsPeriodic);
        var unknown = new DerivativeExpr(equation.Name, 0, equation.Variable);
        var periodic = choice.IsPeriodic ? "periodic " : "";
        void Write(IStepPage page)
        {
            equation.Show(page.Next($"A {periodic}solution is sought of"));
            family.Write(page);
            if (function is not DerivativeExpr)
            {
                page.Next("Linear equations for the weights of these functions give")
                    .Show(RelationExpr.Equal(unknown, function));
            }
        }

        var step = new SubstitutionCheck(equation, domain, series)
            .Run()
            .After(new Step("solving a differential equation", Write));
        var preface =
            function is DerivativeExpr
                ? new Page().Say("Fps finds no closed form for the", $"{periodic}solution", unknown, "of")
                : new Page().Say($"The function below is a {periodic}solution of");
        return series.After(equation.Show(preface).SayDoubts(step), step);
    }

    /// <summary>Whether the conditions give every derivative below the order at one ordinary point.</summary>
    private bool IsInitialValueProblem()
    {
        var given = equation
            .Conditions.Where(condition => !condition.Right.Has(node => node is DerivativeExpr or IndexedExpr))
            .Select(condition => condition.Left)
            .OfType<DerivativeExpr>();
        return given
            .GroupBy(value => domain.Field.Read(value.Argument), value => value.Order)
            .Any(orders => Enumerable.Range(0, equation.Order).All(orders.Contains) && domain.IsOrdinary(orders.Key));
    }

    private InvalidInputException NoSolution(bool isPeriodic)
    {
        // Solutions can be joined at a singular point in more ways than the analytic one.
        var smoothness = domain.IsRegular() ? "" : "analytic ";
        var period = isPeriodic ? $" of period {domain.Field.Write(domain.Ends.To - domain.Ends.From)}" : "";
        var claim = equation.Conditions.IsEmpty
            ? $"The equation has no {smoothness}solution{period}."
            : $"No {smoothness}solution{period} meets the conditions.";
        return new(Complaint + claim + Caveat);
    }

    private InvalidInputException TooFew() =>
        new(
            $"{Complaint}There are too few conditions to single out a solution. "
                + $"Give values such as {equation.Name}(0) = 1, or coefficients such as c(0) = 1."
        );

    private NoResultException NotFound() =>
        new(
            domain.Question
                ?? "Fps finds no solution in closed form that meets the conditions and is analytic inside the interval. It follows a solution "
                    + "numerically only on a bounded interval, where the equation is elementary and has no singular point and no parameter."
                    + (
                        kind is FourierKind && !equation.IsHomogeneous
                            ? " 'dsolve' also takes a right side with jumps or corners."
                            : ""
                    )
        );
}
