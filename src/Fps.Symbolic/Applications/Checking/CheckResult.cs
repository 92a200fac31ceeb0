using Fps.Presentation;

namespace Fps;

/// <summary>The verdict on a proposed formula, for a reader or a grading script.</summary>
public sealed class CheckResult : MathObject
{
    private readonly Page page;

    internal CheckResult(Verdict verdict, int indicesCompared, Page page) =>
        (Verdict, IndicesCompared, this.page) = (verdict, indicesCompared, page);

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; }

    /// <summary>Whether the formula was proved equal, or agrees at every index that was tried.</summary>
    public bool IsCorrect => Verdict != Verdict.Differs;

    /// <summary>How many indices were compared one by one.</summary>
    public int IndicesCompared { get; }

    /// <summary>
    /// The subscript of the first coefficient that differs, counting outwards from 0 if there is no lowest. It is null if there is none,
    /// as for a solution with too few constants, or if Fps could not compare all before the one that it found.
    /// </summary>
    public int? FirstDifference { get; internal init; }

    /// <summary>The true value at that index.</summary>
    public Expr? Expected { get; internal init; }

    /// <summary>The formula's value at that index; null also where it is undefined.</summary>
    public Expr? Actual { get; internal init; }

    /// <summary>The mistake that explains the difference.</summary>
    public Slip Slip { get; internal init; }

    internal override Evidence OwnEvidence => Verdict == Verdict.Agrees ? Evidence.Checked : Evidence.Proved;

    internal override Page Describe() => page;
}
