using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;

namespace Fps;

/// <summary>The solution of a recurrence: a formula where Fps has one, and any single term in either case.</summary>
public sealed partial class Sequence : MathObject
{
    private readonly Func<int, Expr> term;
    private readonly Page page;
    private readonly Expr? formula;

    internal Sequence(Recurrence recurrence, Expr? formula, Func<int, Expr> term, Page page)
        : this(formula, term, page) => LinearRecurrence = recurrence;

    /// <summary>A sequence that was not given by a linear recurrence, though it may have one.</summary>
    internal Sequence(SequenceOutline outline, Expr? formula, Func<int, Expr> term, Page page)
        : this(formula, term, page)
    {
        Outline = outline;
        LinearRecurrence = outline.Linear;
    }

    private Sequence(Expr? formula, Func<int, Expr> term, Page page) =>
        (this.formula, this.term, this.page) = (formula, term, page);

    /// <summary>The linear recurrence that was solved, or that a recurrence of another kind was reduced to.</summary>
    /// <exception cref="NoResultException">The recurrence is of another kind, and Fps knows no linear one.</exception>
    public Recurrence Recurrence =>
        field ??= LinearRecurrence
            ?? Outline!.FindLinear()
            ?? throw new NoResultException($"Fps knows no linear recurrence for {Name}({Index}).");

    /// <summary>The symbol that the formula uses for the index.</summary>
    public Expr Index => IndexSymbol;

    internal Recurrence? LinearRecurrence { get; }

    /// <summary>Null for the solution of a linear recurrence, which says all this itself.</summary>
    internal SequenceOutline? Outline { get; }

    internal string Name => Outline?.Name ?? Recurrence.Name;

    internal SymbolExpr IndexSymbol => Outline?.Index ?? Recurrence.Index;

    /// <summary>A formula in the index that is right wherever the sequence is defined; null if Fps has none.</summary>
    public Expr? Formula => formula is null ? null : PassingConjecture(formula);

    /// <summary>Where there is no formula: a closed form that solves the recurrence at all large indices, if one is found.</summary>
    internal Expr? ParticularSolution { get; init; }

    /// <summary>Displays the formula with its cases on another page, where the solver found one.</summary>
    internal Action<Page>? ShowFormula { get; init; }

    /// <summary>What the parameters must satisfy for the solution to hold, the given assumptions included.</summary>
    public IReadOnlyList<Expr> Conditions { get; internal init; } = [];

    /// <summary>How it is found, by a hand method where one applies, within the default time budget.</summary>
    public Derivation Steps => ByHand()?.InsteadOf(() => RecordedSteps) ?? RecordedSteps;

    /// <summary>The route that Fps itself took.</summary>
    internal Derivation RecordedSteps => PassingConjecture(Derivation.Of(LastStep, Field, IndexSymbol));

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
        return PassingConjecture(term(Limits.CheckedIndex(index)));
    }

    internal override Page Describe() => page;

    /// <summary>Null where no hand method applies.</summary>
    private partial Derivation? ByHand();
}
