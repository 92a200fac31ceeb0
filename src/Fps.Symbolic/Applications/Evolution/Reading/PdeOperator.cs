using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Splits the left side of an equation into operators in one variable each, or says why it cannot.</summary>
internal sealed class PdeOperator
{
    private readonly OpaqueSimplifier simplifier = new();
    private readonly PdeText text;
    private readonly List<(List<SymbolExpr> Variables, Expr Factor)> terms;
    private readonly Expr free;

    public PdeOperator(PdeText text)
    {
        this.text = text;
        var (linear, rest) = EquationText.Linear(text.Equation.Relation, text.Partials);
        terms = linear.ConvertAll(term => (Partials.VariablesOf(term.Unknown), term.Factor));
        free = rest;
        foreach (var (variables, _) in terms.Where(term => !Coefficient([.. term.Variables]).Equals(0)))
        {
            if (variables.Count > 2)
            {
                throw new NoResultException("Fps solves partial differential equations of order 2 at most.");
            }

            if (variables.Distinct().Count() > 1)
            {
                throw new NoResultException(
                    $"The mixed derivative {text.Partials.Of(variables)} keeps the variables from separating in the way that Fps needs: each derivative must be in one variable."
                );
            }
        }

        if (terms.Exists(term => PdeProblem.IsGeneral(term.Factor)))
        {
            throw Inseparable("a coefficient is an arbitrary function");
        }
    }

    public IEnumerable<Expr> Coefficients => terms.Select(term => term.Factor);

    /// <summary>The problem without its conditions, divided so that its leading derivative in time has the factor 1.</summary>
    /// <param name="assumptions">What is known of the parameters.</param>
    /// <param name="isInitial">Whether the conditions in a variable look like initial values.</param>
    public PdeProblem Separate(ImmutableArray<Expr> assumptions, Func<SymbolExpr, bool> isInitial)
    {
        var field = new ConstantField(assumptions);
        var firstOrder = text.Variables.Where(variable => Coefficient(variable, variable).Equals(0)).ToList();
        if (firstOrder.Count > 1 || firstOrder.Exists(variable => Coefficient(variable).Equals(0)))
        {
            throw new NoResultException(
                "Fps needs second derivatives in all variables but the time, as in the equations of heat, waves and Laplace."
            );
        }

        var time = firstOrder.FirstOrDefault() ?? TimeOfWaves(field, isInitial);
        var divisor = Leading(time ?? Reference());
        var axes = text.Variables.Select(variable => AxisOf(variable, divisor, variable == time)).ToList();
        RequireWellPosed(field, axes);
        var (potential, centrifugal) = SplitPotential(simplifier.Simplify(Coefficient() / divisor), axes);
        return new(text.Partials, [.. axes], assumptions)
        {
            Terms = [.. terms.Select(term => (term.Variables, term.Factor / divisor))],
            Potential = potential,
            Centrifugal = centrifugal,
            Source = -free / divisor,
        };
    }

    private static NoResultException Inseparable(string reason) =>
        new(
            $"Fps cannot separate the variables: {reason}. It separates equations with constant coefficients, and the Laplacian in polar, cylindrical and axially symmetric spherical coordinates."
        );

    private static Expr InSines(Expr formula) => Rewriting.Replace(formula, node => node switch
            {
                CallExpr { Name: "cot", Children: [var u] } => Expr.Cos(u) / Expr.Sin(u),
                CallExpr { Name: "tan", Children: [var u] } => Expr.Sin(u) / Expr.Cos(u),
                CallExpr { Name: "csc", Children: [var u] } => 1 / Expr.Sin(u),
                _ => null,
            });

    private Expr Coefficient(params SymbolExpr[] variables) =>
        simplifier.Simplify(
            InSines(Expr.Sum(terms.Where(term => term.Variables.SequenceEqual(variables)).Select(term => term.Factor)))
        );

    private Expr Leading(SymbolExpr variable) =>
        Coefficient(variable, variable) is var second && !second.Equals(0) ? second : Coefficient(variable);

    private bool IsConstant(Expr formula) => !text.Variables.Any(formula.DependsOn);

    private Expr DriftOf(SymbolExpr variable) => simplifier.Simplify(Coefficient(variable) / Leading(variable));

    private bool IsRadius(SymbolExpr variable) =>
        !IsConstant(DriftOf(variable)) && IsConstant(simplifier.Simplify(DriftOf(variable) * variable));

    private SymbolExpr Reference() => text.Variables.FirstOrDefault(IsRadius) ?? text.Variables[0];

    /// <summary>The variable whose second derivative has another sign than the others, if there is one.</summary>
    private SymbolExpr? TimeOfWaves(ConstantField field, Func<SymbolExpr, bool> isInitial)
    {
        var divisor = Leading(Reference());
        var bySign = text
            .Variables.GroupBy(variable => SignOf(field, AxisOf(variable, divisor, isTime: false).Factor))
            .ToList();
        if (bySign.Count == 1)
        {
            return null;
        }

        var alone = bySign.Where(group => group.Count() == 1).Select(group => group.Single());
        return alone.OrderBy(isInitial).ThenBy(variable => variable.Name == "t").LastOrDefault()
            ?? throw new NoResultException(
                "The equation has two variables like a time, and Fps solves none of that kind."
            );
    }

    private static int SignOf(ConstantField field, Expr factor) =>
        field.IsReal(field.Read(factor))
            ? field.Sign(field.Read(factor))
            : throw new NoResultException("The second derivatives must have real coefficients.");

    private PdeAxis AxisOf(SymbolExpr variable, Expr divisor, bool isTime)
    {
        var order = Coefficient(variable, variable).Equals(0) ? 1 : 2;
        var factor = simplifier.Simplify(Leading(variable) / divisor);
        var drift = order == 1 ? 0 : DriftOf(variable);
        var radius = text.Variables.FirstOrDefault(IsRadius);
        var isAngle = !IsConstant(factor) && radius is not null && radius != variable;
        var constant = isAngle ? simplifier.Simplify(factor * radius!.Pow(2)) : factor;
        if (!IsConstant(constant))
        {
            throw Inseparable(
                $"{text.Partials.Of(Enumerable.Repeat(variable, order))} has the coefficient {factor} beside the other derivatives"
            );
        }

        if (IsConstant(drift))
        {
            return new(variable, isTime ? AxisKind.Time : AxisKind.Line, constant, drift)
            {
                Order = order,
                IsAngle = isAngle,
            };
        }

        if (variable == radius && !isTime)
        {
            return new(variable, AxisKind.Radius, constant, simplifier.Simplify(drift * variable));
        }

        return isAngle && simplifier.IsZero((drift * Expr.Sin(variable)) - Expr.Cos(variable))
            ? new(variable, AxisKind.PolarAngle, constant, drift) { IsAngle = true }
            : throw Inseparable(
                $"{text.Partials.Of([variable])} has the coefficient {drift} beside {text.Partials.Of([variable, variable])}"
            );
    }

    private void RequireWellPosed(ConstantField field, List<PdeAxis> axes)
    {
        if (axes.Count(axis => axis.IsAngle) > 1)
        {
            throw Inseparable("the equation has two angles");
        }

        if (
            axes.Exists(axis =>
                axis.Kind == AxisKind.Radius && (field.Read(axis.Drift).AsRational is not { } b || b < 1)
            )
        )
        {
            throw Inseparable("the first derivative along the radius is not that of a space of two or more dimensions");
        }

        if (axes.Find(axis => axis.Kind == AxisKind.Time) is not { Order: 1 } time)
        {
            return;
        }

        // An imaginary diffusivity gives Schrödinger's equation, which runs in both directions.
        var space = axes.FindAll(axis => axis != time);
        var unit = field.Read(space[0].Factor * ConstantExpr.I).IsReal ? ConstantExpr.I : (Expr)1;
        var signs = space.Select(axis => SignOf(field, axis.Factor * unit)).Distinct().ToList();
        if (signs.Count > 1 || (unit.Equals(1) && signs[0] > 0))
        {
            throw text.Equation.Error(
                "With this sign heat would flow backwards in time. The modes grow ever faster, so the problem is ill-posed."
            );
        }
    }

    private (Expr Potential, Expr Centrifugal) SplitPotential(Expr whole, List<PdeAxis> axes)
    {
        if (IsConstant(whole))
        {
            return (whole, 0);
        }

        if (axes.Find(axis => axis.Kind == AxisKind.Radius)?.Variable is { } r)
        {
            var scaled = simplifier.Simplify(whole * r.Pow(2));
            var potential = simplifier.Simplify(Derivative.Of(scaled, r) / (2 * r));
            var centrifugal = simplifier.Simplify(scaled - (potential * r.Pow(2)));
            if (IsConstant(potential) && IsConstant(centrifugal))
            {
                return (potential, centrifugal);
            }
        }

        throw Inseparable($"{text.Partials.Unknown} has the coefficient {whole}");
    }
}
