namespace Fps;

/// <summary>An answer may exist, but Fps did not find it: the input is outside its methods, or time ran out.</summary>
public sealed class NoResultException : FpsException
{
    internal NoResultException(string message, bool isFinal = false)
        : base(message)
    {
        Stage = Budget.Stage;
        IsFinal = isFinal;
    }

    /// <summary>What Fps was doing when it stopped, such as "solving the recurrence".</summary>
    public string Stage { get; }

    /// <summary>True when no other method may be tried: time ran out, or a check found a fault.</summary>
    internal bool IsFinal { get; }

    /// <summary>Whether a constant could not be told from 0.</summary>
    internal bool IsUndecided { get; init; }

    /// <summary>Whether an assumption on the parameters would let the computation go on.</summary>
    internal bool NeedsAssumption { get; init; }

    /// <summary>A check has failed, so the answer is withheld.</summary>
    internal static NoResultException Fault(string finding) =>
        new(
            $"This is a fault in Fps: {finding}, so the answer is withheld. Please report it with the input.",
            isFinal: true
        );

    /// <summary>Null if a method does not apply; a spent budget or a failed check still stops everything.</summary>
    internal static T? Attempt<T>(Func<T?> method)
        where T : class
    {
        try
        {
            return method();
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return null;
        }
    }
}
