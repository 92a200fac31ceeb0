using Fps.Applications;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps;

public sealed partial class DifferentialEquation
{
    /// <summary>The series of the solution in orthogonal polynomials or Bessel functions.</summary>
    /// <param name="basis">The family, such as <see cref="Basis.ChebyshevT"/>.</param>
    /// <param name="conditions">Further values of the solution, or of its coefficients in this basis, such as "y(0) = 1" or "c(0) = 1".</param>
    /// <param name="options">The interval, the assumptions and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The conditions select no solution or more than one.</exception>
    /// <exception cref="NoResultException">Fps finds the solution neither in closed form nor as numbers.</exception>
    public BasisSeries InBasis(
        Basis basis,
        string? conditions = null,
        EquationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(basis);
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        List<Warning> warnings = [.. AllWarnings];
        var equation = EquationReader.Complete(Posed, conditions, options, warnings);
        return Warned((BasisSeries)new FamilyKind(basis).SeriesOf(equation), warnings);
    }

    /// <summary>Conditions that are initial values select a Taylor series at once. Any others are kept until a series is asked for.</summary>
    internal static DifferentialEquation FromPosed(PosedEquation equation)
    {
        var kind = new PowerKind();
        var point = PowerKind.PointOf(kind.Prepare(equation));
        if (ExactEquation.Of(equation.NewField(), equation) is not { Waves: null })
        {
            throw new InvalidInputException(
                $"The coefficients must be rational in {equation.Variable}. An equation with sines and cosines is a 'thde'."
            );
        }

        if (!equation.Conditions.IsEmpty && PowerKind.InitialValuesOf(equation) is { } values)
        {
            return WithValues(equation, point, values);
        }

        return equation.HasCoefficientConditions
            ? throw new InvalidInputException(
                "Give each Taylor coefficient on its own, as in c(0) = 1, and any values at the same point."
            )
            : new DifferentialEquation(equation, point);
    }

    /// <summary>Null unless a condition is about a coefficient.</summary>
    private static DifferentialEquation? ParseWithCoefficients(string text, Expr? variable, Expr? assuming)
    {
        List<Warning> warnings = [];
        if (
            string.IsNullOrWhiteSpace(text)
            || EquationReader.Of(text, warnings) is not { } reader
            || !reader.HasCoefficientConditions()
        )
        {
            return null;
        }

        var equation = reader.Read(
            variable is null ? null : SymbolExpr.Required(variable, nameof(variable)),
            new PowerKind().Variables
        );
        return Warned(FromPosed(EquationReader.Reviewed(equation, assuming, warnings)), warnings);
    }

    private Recurrence RecurrenceOfPosed() => Warned(new PowerKind().RecurrenceWithConditions(Posed), AllWarnings);

    private PowerSeries SeriesOfPosed(Expr? index) =>
        Warned((PowerSeries)new PowerKind(index).SeriesOf(Posed), AllWarnings);
}
