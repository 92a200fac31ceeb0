using Fps.Constants;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps;

/// <summary>The solution of a recurrence: a formula where Fps has one, and any single term in either case.</summary>
public sealed partial class Sequence : MathObject
{
    private readonly Func<int, Expr> term;
    private readonly Page page;

    internal Sequence(Recurrence recurrence, Expr? formula, Func<int, Expr> term, Page page) =>
        (Recurrence, Formula, this.term, this.page) = (recurrence, formula, term, page);

    /// <summary>The recurrence that was solved.</summary>
    public Recurrence Recurrence { get; }

    /// <summary>The symbol that the formula uses for the index.</summary>
    public Expr Index => Recurrence.Index;

    /// <summary>A formula in the index that is right wherever the sequence is defined; null if Fps has none.</summary>
    public Expr? Formula { get; }

    /// <summary>Where there is no formula: a closed form that solves the recurrence at all large indices, if one is found.</summary>
    internal Expr? ParticularSolution { get; init; }

    /// <summary>What the parameters must satisfy for the solution to hold, the given assumptions included.</summary>
    public IReadOnlyList<Expr> Conditions { get; internal init; } = [];

    /// <summary>How it was found, within the default time budget.</summary>
    public Derivation Steps => Derivation.Of(LastStep, Field, Recurrence.Index);

    internal Step LastStep
    {
        get => field ?? Recurrence.LastStep;
        init;
    }

    /// <summary>The constants that its steps were worked in.</summary>
    internal ConstantField? Field { get; init; }

    internal override Evidence OwnEvidence => LastStep.Established;

    /// <summary>The exact term at an index, within the default time budget.</summary>
    public Expr this[int index] => Term(index);

    /// <summary>The exact term at an index.</summary>
    public Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        return term(Limits.CheckedIndex(index));
    }

    internal override Page Describe() => page;
}
