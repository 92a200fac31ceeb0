namespace Fps;

/// <summary>How a search for factors ended.</summary>
public enum FactorOutcome
{
    /// <summary>The search is complete and found factors.</summary>
    Factored,

    /// <summary>It is proved that the operator has no proper factor.</summary>
    Irreducible,

    /// <summary>It is proved that there is no right factor of the order that was asked for.</summary>
    NoFactorOfOrder,

    /// <summary>The search stopped early. The factors that it found are right, but there may be more.</summary>
    Unfinished,
}
