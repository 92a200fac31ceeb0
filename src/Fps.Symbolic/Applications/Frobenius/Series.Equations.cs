using Fps.Applications;
using Fps.Expressions;

namespace Fps;

public abstract partial class Series
{
    /// <summary>The Taylor series of the solution of an initial value problem, such as <c>y' = 1 + y^2, y(0) = 0</c>.</summary>
    /// <param name="equation">The equation, linear or not, and its values after commas. Any that are missing become free constants.</param>
    /// <param name="options">The point, the variable, the assumptions and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is malformed, or no Taylor series has these values.</exception>
    /// <exception cref="NoResultException">The equation is not analytic at these values, or they do not determine a series.</exception>
    public static PowerSeries OfEquation(
        string equation,
        SolutionOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(equation);
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        List<Warning> warnings = [];
        var reader = EquationReader.Of(equation, warnings);
        var usual = new PowerKind().Variables;
        var posed = reader.ReadNonlinear(options?.NamedVariable, usual) ?? reader.Read(options?.NamedVariable, usual);
        posed = EquationReader.Reviewed(posed with { Point = options?.At }, options?.Assuming, warnings);
        var values = EquationSeries.ValuesOf(posed) ?? throw EquationSeries.NoInitialValues(posed.Name);
        var isComplete = !posed.Coefficients.IsEmpty && Enumerable.Range(0, posed.Order).All(values.ContainsKey);
        var linear = isComplete
            ? EquationSeries.Find(posed with { Point = PowerKind.PointOf(posed) }, index: null)
            : null;
        return Warned(linear as PowerSeries ?? TaylorSeries.Of(posed, values, index: null), warnings);
    }
}
