using Fps.Asymptotics;

namespace Fps;

public sealed partial class Sequence
{
    /// <summary>How the terms grow or decay, as their index tends to infinity.</summary>
    /// <param name="options">The order, the digits of constants that have no closed form, and further assumptions.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">An option does not suit a sequence.</exception>
    /// <exception cref="NoResultException">Fps finds no expansion.</exception>
    public AsymptoticExpansion Asymptotic(
        AsymptoticOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        return Passing(
            GrowthAnswers.InOwnField(
                field => SequenceSubjects.Of(field, this),
                IndexSymbol,
                options ?? new(),
                Conditions
            )!
        );
    }
}

public sealed partial class Recurrence
{
    /// <summary>How the solution grows or decays, as the index tends to infinity. It needs no formula for the solution.</summary>
    /// <param name="options">The order, the digits of constants that have no closed form, and further assumptions.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">An option does not suit a sequence.</exception>
    /// <exception cref="NoResultException">Fps finds no expansion.</exception>
    public AsymptoticExpansion Asymptotic(
        AsymptoticOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        var solution = new Lazy<Sequence>(() => Solve());
        return Passing(
            GrowthAnswers.InOwnField(
                field => SequenceSubjects.Of(field, this, solution),
                Index,
                options ?? new(),
                Conditions
            )!
        );
    }
}
