namespace Fps;

/// <summary>What holds at the two ends of a rod or a string.</summary>
public enum Ends
{
    /// <summary>The solution is 0 there. It is a sine series.</summary>
    Zero,

    /// <summary>Its slope is 0 there: the ends of a rod are insulated, those of a string free. It is a cosine series.</summary>
    Insulated,

    /// <summary>The ends are joined to a ring.</summary>
    Periodic,
}
