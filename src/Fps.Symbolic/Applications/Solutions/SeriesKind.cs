using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Operators;

namespace Fps.Applications;

/// <summary>A kind of series, as the solutions of a differential equation meet it.</summary>
internal abstract class SeriesKind
{
    /// <summary>The usual names of the variable, the most usual first.</summary>
    public virtual ImmutableArray<string> Variables => ["x", "t", "z"];

    /// <summary>The parameters of the basis.</summary>
    public virtual ImmutableArray<Expr> Parameters => [];

    /// <summary>The names that a condition may use for coefficients.</summary>
    protected virtual ImmutableArray<string> Letters => ["c"];

    /// <summary>Fourier series if the coefficients of an equation hold sines or cosines, else Taylor series.</summary>
    public static SeriesKind NaturalFor(PosedEquation equation) =>
        WaveBasis.TryOf(equation.NewField(), equation.Variable, equation.Coefficients) is { IsCircular: true }
            ? new FourierKind()
            : new PowerKind();

    /// <summary>A Fourier series also has the a(n) and b(n) of its real form.</summary>
    public static Expr CoefficientOf(Series series, string letter, int n)
    {
        if (series is BasisSeries { Function: DerivativeExpr } numerical && n >= 0)
        {
            return new DerivativeExpr(letter, 0, Limits.CheckedIndex(n))
            {
                Numerical = new NumericalCoefficients(numerical.Problem),
            };
        }

        if (letter == series.Letter)
        {
            return series[n];
        }

        if (n < (letter == "a" ? 0 : 1))
        {
            throw new InvalidInputException($"The real form has no coefficient {new IndexedExpr(letter, n)}.");
        }

        if (letter == "b")
        {
            return Expr.I * (series[n] - series[-n]);
        }

        return n == 0 ? series[0] : series[n] + series[-n];
    }

    /// <summary>Refuses what does not suit the kind, and adds the assumptions that it brings.</summary>
    public virtual PosedEquation Prepare(PosedEquation equation)
    {
        foreach (var term in equation.Conditions.SelectMany(condition => condition.Nodes()).OfType<IndexedExpr>())
        {
            if (!Letters.Contains(term.Name))
            {
                throw new InvalidInputException(
                    $"The coefficients of this series are called {Letters[0]}, not {term.Name}."
                );
            }
        }

        return equation;
    }

    /// <summary>The interval on which the series stands for a solution. For a series at a point, both ends are that point.</summary>
    public abstract (Expr From, Expr To) EndsFor(PosedEquation equation);

    /// <param name="solution">A formula, or a function that has only numerical values.</param>
    /// <param name="equation">The equation that it solves.</param>
    /// <param name="isPeriodic">Whether it is known to be periodic.</param>
    public abstract Series Expand(Expr solution, PosedEquation equation, bool isPeriodic);

    /// <summary>The recurrence that all solutions share. The conditions play no part.</summary>
    public abstract Recurrence RecurrenceOf(PosedEquation equation);

    /// <summary>The series of the solution that the conditions single out.</summary>
    public virtual Series SeriesOf(PosedEquation equation) =>
        CyclotomicRoots.IfNeeded(() => new SolutionSeries(equation, this).Find());

    /// <summary>The recurrence of that series if there are conditions, else that of all solutions.</summary>
    public Recurrence RecurrenceWithConditions(PosedEquation equation)
    {
        if (equation.Conditions.IsEmpty)
        {
            return RecurrenceOf(equation);
        }

        var series = SeriesOf(equation);
        var recurrence = series.Recurrence
            ?? throw new NoResultException("Fps finds no linear recurrence for these coefficients.");
        return MathObject.Warned(recurrence, series.AllWarnings);
    }

    /// <summary>The polynomial coefficients of an equation with the same left side, and the factor that clears its denominators.</summary>
    protected static (ExactEquation Exact, ImmutableArray<Poly> Coefficients, Poly Factor) WithPolynomials(
        ConstantField field,
        PosedEquation equation
    )
    {
        if (ExactEquation.Of(field, equation) is not { Waves: null } exact)
        {
            throw new NoResultException(
                $"In this basis, a recurrence needs an equation whose coefficients are rational in {equation.Variable}."
            );
        }

        var common = Poly.Lcm(exact.Operator.Coefficients.Select(p => p.Denominator));
        return (exact, ((RationalFunction)common * exact.Operator).Polynomials, common);
    }
}
