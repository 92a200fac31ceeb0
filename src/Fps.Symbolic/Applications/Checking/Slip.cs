namespace Fps;

/// <summary>A common mistake that would explain a wrong formula.</summary>
public enum Slip
{
    /// <summary>None of those below.</summary>
    None,

    /// <summary>The formula is the negative of the right one, at every index or at every other one.</summary>
    Sign,

    /// <summary>It is a constant multiple of the right one.</summary>
    ConstantFactor,

    /// <summary>It is right with n + 1 or n − 1 in place of n.</summary>
    ShiftedIndex,

    /// <summary>It is right except at n = 0.</summary>
    MissedZero,

    /// <summary>It is right except at a few other indices, such as resonances.</summary>
    MissedSpecialIndex,

    /// <summary>It is the general term of the series, or the factor in that term, and not the coefficient of index n.</summary>
    GeneralTerm,
}
