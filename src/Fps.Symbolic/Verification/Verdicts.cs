using Fps.Sequences;

namespace Fps.Verification;

/// <summary>The two ways in which a comparison ends, short of finding a fault.</summary>
internal static class Verdicts
{
    public const string Rule = "comparison";

    /// <summary>The comparisons have been switched off, so that the derivation can be judged alone.</summary>
    public static Step Skipped { get; } = Undecided("the checks are switched off");

    /// <summary>A comparison that passed, and could have failed.</summary>
    public static Step Passed(string subject, string finding) =>
        new(Rule, page => page.NoteCheck(subject, finding)) { Evidence = Evidence.Checked };

    /// <summary>A comparison that could not be made, or not finely enough to show a mistake.</summary>
    public static Step Undecided(string reason)
    {
        var sentence = $"Fps could not check this result in full: {reason}.";
        return new(Rule, _ => { }) { Doubt = sentence };
    }
}
