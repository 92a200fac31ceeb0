namespace Fps;

/// <summary>How a proposed formula compares with the true coefficients.</summary>
public enum Verdict
{
    /// <summary>The two differ at some index.</summary>
    Differs,

    /// <summary>They agree at every index that was tried, but Fps has no proof for the rest.</summary>
    Agrees,

    /// <summary>They are equal at every index.</summary>
    ProvedEqual,
}
