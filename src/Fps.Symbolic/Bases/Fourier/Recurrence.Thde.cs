namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>
    /// The differential equation, with periodic side conditions on a numeric or symbolic interval, whose solutions have complex
    /// Fourier coefficients that satisfy this homogeneous recurrence at every integer. Its range and initial values play no part.
    /// </summary>
    public Thde ToThde(Expr from, Expr to, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "deriving the differential equation";
        return RightSide.Equals(0)
            ? Thde.FromRecurrence(this, from, to)
            : throw new InvalidInputException(
                $"Periodic side conditions lead to the right side 0, but this recurrence has {RightSide}."
            );
    }
}
