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

    /// <summary>The derivation as a worked solution, within the default time budget.</summary>
    public Derivation Steps
    {
        get
        {
            using var budget = Budget.Start();
            return Warned(Explain(), AllWarnings);
        }
    }

    /// <summary>The index of the first term; null if the series runs over all integers.</summary>
    internal abstract int? FirstIndex { get; }

    /// <summary>The name of the coefficients.</summary>
    internal virtual string Letter => "c";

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

        return Draw(
                lastIndices.Count == 0 ? [1, 3, 10] : [.. lastIndices.Distinct().Order()],
                options,
                cancellationToken
            )
            .Warned(AllWarnings);
    }

    private protected abstract Derivation Explain();

    private protected abstract Plot Draw(
        ImmutableArray<int> terms,
        FpsOptions? options,
        CancellationToken cancellationToken
    );
}
