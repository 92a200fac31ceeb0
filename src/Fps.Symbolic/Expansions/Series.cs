using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

/// <summary>A function expanded in a basis. <see cref="Power"/>, <see cref="Fourier"/> and <see cref="InBasis"/> make one.</summary>
public abstract partial class Series : MathObject
{
    private protected Series(Expr function, Expr variable, Expr index) =>
        (Function, Variable, Index) = (function, variable, index);

    /// <summary>The function, as it was understood.</summary>
    public Expr Function { get; }

    /// <summary>The function's variable.</summary>
    public Expr Variable { get; }

    /// <summary>The symbol that the formulas use for the index: n, unless the input uses that.</summary>
    public Expr Index { get; }

    /// <summary>The number that multiplies the n-th basis function, as a formula that is right at every index; null if Fps has none.</summary>
    public abstract Expr? Coefficient { get; }

    /// <summary>The recurrence of the coefficients, with its range and initial values; null if Fps has none.</summary>
    public abstract Recurrence? Recurrence { get; }

    /// <summary>What the parameters must satisfy for the result to hold, the given assumptions included.</summary>
    public abstract IReadOnlyList<Expr> Conditions { get; }

    /// <summary>The series as one formula with its infinite sums. Coefficients that have no formula stand in it by name.</summary>
    public Expr Sum => Answer.Headline;

    /// <summary>The function that <see cref="Coefficient"/> multiplies, in <see cref="Index"/> and <see cref="Variable"/>.</summary>
    public Expr BasisFunction => Main.Basis.Field.Run(() => Main.Basis.Function(Index));

    /// <summary>The ends of the interval on which the function was expanded; null for a series at a point.</summary>
    public (Expr From, Expr To)? Interval => Domain is { Children: [var from, var to] } ? (from, to) : null;

    /// <summary>The derivation as a worked solution, by a hand method where one applies, within the default time budget.</summary>
    public Derivation Steps =>
        Main.Basis.Field.Run(ByHand) is { } worked
            ? Warned(worked, AllWarnings).InsteadOf(() => RecordedSteps)
            : RecordedSteps;

    /// <summary>The route that Fps itself took.</summary>
    internal Derivation RecordedSteps => Warned(Main.Basis.Field.Run(Explain), AllWarnings);

    internal override Evidence OwnEvidence => LastStep.Established;

    /// <summary>The expansion that has the series' basis functions, and its recurrence if there is one.</summary>
    internal abstract Expansion Main { get; }

    private protected abstract SeriesAnswer Answer { get; }

    private protected virtual ListExpr? Domain => null;

    /// <summary>The index of the first term; null if the series runs over all integers.</summary>
    internal abstract int? FirstIndex { get; }

    /// <summary>The name of the coefficients.</summary>
    internal string Letter => Main.Basis.Letter;

    /// <summary>One coefficient, within the default time budget.</summary>
    public Expr this[int index] => Term(index);

    /// <summary>One coefficient: exact where Fps can find it, else as its integral.</summary>
    public abstract Expr Term(int index, FpsOptions? options = null, CancellationToken cancellationToken = default);

    /// <summary>The function with the partial sums up to the given indices, their error, and the size of the coefficients.</summary>
    public Plot Plot(params int[] lastIndices) => Plot(lastIndices, options: null);

    /// <inheritdoc cref="Plot(int[])"/>
    public Plot Plot(
        IReadOnlyList<int> lastIndices,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(lastIndices);
        if (lastIndices.Any(count => count < 0 || count > Limits.PlottedTerms.Most))
        {
            throw new InvalidInputException(
                lastIndices.Min() < 0 ? "A number of terms cannot be negative." : Limits.PlottedTerms.Message
            )
            {
                Argument = nameof(lastIndices),
            };
        }

        var plot = Draw(
            lastIndices.Count == 0 ? [1, 3, 10] : [.. lastIndices.Distinct().Order()],
            options,
            cancellationToken
        );
        return WithGrowth(plot, options, cancellationToken).Warned(AllWarnings);
    }

    internal override Page Describe() => WithPreface(Answer.Page);

    /// <summary>A formula that a direct method gave is then put to the test of the function's recurrence.</summary>
    private Derivation Explain()
    {
        var last = LastStep;
        var isSolved = last.History().Exists(step => step is { Rule: RecurrenceSteps.Solving, Letter: not null });
        if (!isSolved && Coefficient is not null && Recurrence is { Order: > 0 } recurrence)
        {
            var opening = new Step("confirmation", page =>
                page.Next("The recurrence of the whole function serves as a test.")
            )
            {
                Evidence = Evidence.Proved,
            };
            last = Step.Joining([last, opening, recurrence.LastStep]);
        }

        return Derivation.Of(last, Main.Basis.Field, Main.Basis.Index, Variable);
    }

    /// <summary>Null where no hand method applies.</summary>
    private partial Derivation? ByHand();

    /// <summary>Adds the asymptotic size of the coefficients, where it is found quickly.</summary>
    private partial Plot WithGrowth(Plot plot, FpsOptions? options, CancellationToken cancellationToken);

    private protected abstract Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    );
}
