using Fps.Applications;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps;

public sealed partial class Thde
{
    /// <summary>Reads a homogeneous equation with any conditions, such as <c>(2 + cos t) y' + sin(t) y = 0, y(0) = 1</c>.</summary>
    /// <param name="text">The equation, and values of the solution or of its Fourier coefficients, between commas.</param>
    /// <param name="options">The interval, the assumptions and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is malformed, or the coefficients are not rational in sines and cosines.</exception>
    public static Thde Parse(
        string text,
        EquationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        List<Warning> warnings = [];
        var equation = EquationReader.Of(text, warnings).Read(named: null, new FourierKind().Variables);
        return Warned(FromPosed(EquationReader.Complete(equation, conditions: null, options, warnings)), warnings);
    }

    /// <summary>
    /// The Fourier series of the solution. Fewer conditions than the order choose among the periodic solutions. Without any, the
    /// equation of a function gives the series of that function.
    /// </summary>
    /// <param name="conditions">Further values of the solution or of its coefficients, such as "y(0) = 1" or "c(0) = 1".</param>
    /// <param name="options">The interval, the assumptions and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The conditions select no solution or more than one.</exception>
    /// <exception cref="NoResultException">Fps finds the solution neither in closed form nor as numbers.</exception>
    public FourierSeries ToSeries(
        string? conditions = null,
        EquationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        List<Warning> warnings = [.. AllWarnings];
        var posed = EquationReader.Complete(Posed, conditions, options, warnings);
        if (posed.Conditions.IsEmpty && Function is { } function)
        {
            var (from, to) = posed.Interval ?? Interval;
            var series = Series.Fourier(
                function,
                from,
                to,
                posed.Variable,
                posed.Assuming,
                options?.Budget,
                cancellationToken
            );
            return Warned(series, warnings);
        }

        return Warned((FourierSeries)new FourierKind().SeriesOf(posed), warnings);
    }

    internal static Thde FromPosed(PosedEquation equation)
    {
        if (!equation.IsHomogeneous)
        {
            throw new InvalidInputException(
                $"This kind of equation has the right side 0, not {equation.RightSide}. 'fourier' and 'dsolve' take any."
            );
        }

        var kind = new FourierKind();
        var problem = kind.ProblemOf(0, kind.Prepare(equation));
        return new Thde(
            problem,
            FourierKind.OperatorOf(problem, equation).Operator,
            inSines: null,
            source: null,
            equation
        );
    }

    private Recurrence RecurrenceOfPosed() => Warned(new FourierKind().RecurrenceWithConditions(Posed), AllWarnings);
}
