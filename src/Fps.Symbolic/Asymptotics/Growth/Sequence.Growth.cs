using Fps.Asymptotics;

namespace Fps;

public sealed partial class Sequence
{
    // The singular points of a generating function tell more than a formula with sums does.
    private (PowerSeries Series, bool IsExponential)? generating;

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
        options ??= new();
        if (generating is var (series, isExponential) && options.Assuming is null)
        {
            return Passing(series.GrowthOfSequence(new(Name, Index), isExponential, options, Conditions));
        }

        return Passing(
            GrowthAnswers.InOwnField(field => SequenceSubjects.Of(field, this), IndexSymbol, options, Conditions)!
        );
    }

    /// <summary>The same sequence, with the series of its generating function.</summary>
    internal Sequence GeneratedBy(PowerSeries series, bool isExponential)
    {
        var copy = (Sequence)MemberwiseClone();
        copy.generating = (series, isExponential);
        return copy;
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
