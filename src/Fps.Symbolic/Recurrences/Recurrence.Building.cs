using Fps.Expressions;
using Fps.Recurrences;

namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>Reads an equation and any initial values, such as <c>a(n+2) = a(n+1) + a(n), a(0) = 0, a(1) = 1</c>.</summary>
    /// <param name="text">The equation and the values, between commas.</param>
    /// <param name="assuming">Inequalities that the real parameters satisfy, such as "r &gt; 1".</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is malformed.</exception>
    /// <exception cref="NoResultException">The equation is not linear, or its coefficients are not rational functions of the index.</exception>
    public static Recurrence Parse(
        string text,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        using var budget = Budget.Start(options, cancellationToken);
        List<Warning> warnings = [];
        var typed = RuleReader.Read(text, warnings).Single();
        return Warned(typed.ToRecurrence(assuming), warnings);
    }

    /// <summary>The recurrence Σ p_k(n) c(n + k) = g(n), from the first index that has a value on.</summary>
    /// <param name="coefficients">The rational functions p_0 to p_r of <c>n</c>.</param>
    /// <param name="rightSide">g; 0 if it is left out.</param>
    /// <param name="initialValues">Terms by index. Without any, <see cref="Solve"/> gives the general solution.</param>
    /// <param name="assuming">Inequalities that the real parameters satisfy, such as "r &gt; 1".</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Recurrence Of(
        IEnumerable<Expr> coefficients,
        Expr? rightSide = null,
        IReadOnlyDictionary<int, Expr>? initialValues = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        using var budget = Budget.Start(options, cancellationToken);
        var index = new SymbolExpr("n");
        return Of(
            index,
            Expr.Sum(coefficients.Select((p, k) => p * new IndexedExpr("c", index + k))) - (rightSide ?? 0),
            initialValues,
            assuming
        );
    }

    /// <summary>The recurrence which says that an expression in terms of c is 0.</summary>
    internal static Recurrence Of(
        SymbolExpr index,
        Expr equation,
        IReadOnlyDictionary<int, Expr>? initialValues,
        Expr? assuming = null
    )
    {
        using var budget = Budget.Start();
        ImmutableArray<(int, Expr)> values =
        [
            .. initialValues?.Select(given =>
                (
                    given.Key,
                    (given.Value ?? throw new ArgumentNullException(nameof(initialValues))).DependsOn(index)
                        ? throw new InvalidInputException($"An initial value cannot depend on the index {index}.")
                        : given.Value
                )
            )
                ?? [],
        ];
        return new RecurrenceText("c", index, equation, values).ToRecurrence(assuming);
    }
}
