using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Infinite;

namespace Fps;

public abstract partial class Series
{
    /// <summary>The series of a function in classical orthogonal polynomials, or its Neumann series in <see cref="Basis.BesselJ"/>.</summary>
    /// <param name="basis">The family, such as <see cref="Basis.ChebyshevT"/>.</param>
    /// <param name="function">The function, such as "atan(x)".</param>
    /// <param name="from">The left end of an interval to map to [−1, 1], for the families that live there.</param>
    /// <param name="to">The right end.</param>
    /// <param name="variable">The variable, if it is neither the only symbol nor x nor t.</param>
    /// <param name="assuming">Inequalities that the real parameters satisfy, such as "a > 1".</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The input is malformed, or the function is not integrable against the weight.</exception>
    /// <exception cref="NoResultException">Fps cannot expand the function, or has only recurrences for this basis.</exception>
    public static BasisSeries InBasis(
        Basis basis,
        Expr function,
        Expr? from = null,
        Expr? to = null,
        Expr? variable = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(basis);
        using var budget = Budget.Start(options, cancellationToken);
        var family = basis.Family;
        Inputs.RequireBothEnds(from, to);
        var setting = new InputReview.Setting { Variables = ["x", "t"], Parameters = family.Parameters };
        function = family is OrthogonalFamily { Interval: var ends }
            ? SumsAsFunctions.OnInterval(
                function,
                from ?? ends.Item1,
                to ?? ends.Item2,
                variable,
                assuming,
                prefersX: true
            )
            : SumsAsFunctions.AtPoint(function, 0, variable, assuming);
        var input = family is OrthogonalFamily { Interval: var (left, right) }
            ? InputReview.OnInterval(function, from ?? left, to ?? right, variable, assuming, setting)
            : InputReview.AtPoint(function, 0, variable, assuming, setting);
        var x = input.Variable;
        assuming = input.Assuming;
        if (family.Parameters.Any(parameter => parameter.DependsOn(x)))
        {
            throw new InvalidInputException($"The variable {x} cannot stand in a parameter of the basis.")
            {
                Argument = nameof(basis),
            };
        }

        if ((from ?? to) is not null && family is not OrthogonalFamily { Interval.To: NumberExpr })
        {
            throw new InvalidInputException($"The {family.Name} cannot be moved to another interval.")
            {
                Argument = nameof(from),
            };
        }

        return Finish(input, () => new BasisSeries(basis, family.Pose(function, x, from, to, assuming)));
    }
}
