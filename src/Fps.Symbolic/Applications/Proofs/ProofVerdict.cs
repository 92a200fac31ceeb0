namespace Fps;

/// <summary>What became of an identity that was to be proved.</summary>
public enum ProofVerdict
{
    /// <summary>Fps found neither a proof nor a counterexample.</summary>
    Undecided,

    /// <summary>It holds in the range that the proof states.</summary>
    Proved,

    /// <summary>It fails at the counterexample.</summary>
    Refuted,
}
