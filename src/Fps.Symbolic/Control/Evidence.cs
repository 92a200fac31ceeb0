namespace Fps;

/// <summary>What stands behind a result, from the weakest to the strongest.</summary>
public enum Evidence
{
    /// <summary>Fitted to data, or computed from something that was.</summary>
    Conjecture,

    /// <summary>Derived, but no comparison could be made that would have shown a mistake. The page says why.</summary>
    Derived,

    /// <summary>Derived, and compared with an independent computation that could have told it from a wrong result.</summary>
    Checked,

    /// <summary>Every step is exact: the equation, the recurrence, its range, the initial values and the solution.</summary>
    Proved,
}
