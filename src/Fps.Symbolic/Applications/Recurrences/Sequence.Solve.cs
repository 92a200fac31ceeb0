using Fps.Applications;

namespace Fps;

public sealed partial class Sequence
{
    /// <summary>Solves a recurrence of any kind that Fps knows, such as <c>T(n) = 2 T(n/2) + n, T(1) = 1</c>.</summary>
    /// <inheritdoc cref="Recurrence.Parse" path="/param"/>
    /// <exception cref="InvalidInputException">The text is malformed, has several sequences, or no sequence satisfies it.</exception>
    /// <exception cref="NoResultException">The recurrence is of no kind that Fps solves.</exception>
    public static Sequence Solve(
        string text,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        RecurrenceKinds.Solve(text, assuming, options, cancellationToken) as Sequence
        ?? throw new InvalidInputException("This has several sequences, which SequenceSystem.Solve takes.");
}
