using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Coefficients that are defined by their recurrence and enough values, and not by a function. As a basis, they reach the solver
/// and the verifier by the way that the coefficients of every series take.
/// </summary>
internal sealed class GivenTerms : IBasis
{
    private readonly LinearRecurrence recurrence;
    private readonly Dictionary<int, Scalar> known;
    private readonly UnrolledSequence upper;
    private readonly UnrolledSequence? lower;

    /// <param name="field">The constants.</param>
    /// <param name="variable">The variable of the equation.</param>
    /// <param name="index">The symbol of the index.</param>
    /// <param name="recurrence">The recurrence.</param>
    /// <param name="start">The first index; null for all the integers.</param>
    /// <param name="known">The terms in a window that holds all that the recurrence leaves open.</param>
    public GivenTerms(
        ConstantField field,
        SymbolExpr variable,
        SymbolExpr index,
        LinearRecurrence recurrence,
        int? start,
        Dictionary<int, Scalar> known
    )
    {
        Field = field;
        Variable = variable;
        Index = index;
        FirstIndex = start;
        this.known = known;
        this.recurrence =
            recurrence.HoldsFrom < 0 ? recurrence with { RightSide = recurrence.RightSide.From(0) } : recurrence;
        upper = new(this.recurrence.Upper, start ?? 0, n => known[n]);
        lower = start is null ? new(recurrence.Lower, 1, n => known[-n]) : null;
    }

    public ConstantField Field { get; }

    public SymbolExpr Variable { get; }

    public SymbolExpr Index { get; }

    public int? FirstIndex { get; }

    public Step Definition { get; } = Step.Joining([]);

    public IEnumerable<IMethod> Methods => [new Method(() => Formula.OfValues(FirstIndex, TermAt))];

    public Reference Reference =>
        field ??= Reference.OfExact(
            "the terms that the recurrence gives",
            TermAt,
            reach: int.MaxValue,
            [.. known.Keys.Order().TakeLast(recurrence.Order + 1)]
        );

    public IEnumerable<Formula> Divisors =>
        [
            Writing.Divisors.OfConstants([.. known.Values]),
            Writing.Divisors.OfRecurrence(recurrence.Coefficients[^1], recurrence.Upper.HoldsFrom!.Value),
            .. lower is null ? [] : new[] { Writing.Divisors.OfRecurrence(recurrence.Lower.Coefficients[^1], 1) },
        ];

    public Expr Function(Expr index) => new IndexedExpr("psi", index);

    public Derived<LinearRecurrence>? FindRecurrence() => new(recurrence, Definition);

    public Expr Integral(int n) => throw new InvalidOperationException("The recurrence gives every term.");

    public Recurrence ToRecurrence(Step derivation)
    {
        var expansion = new Expansion(this);
        var values = recurrence
            .InitialIndices(FirstIndex)
            .ToImmutableSortedDictionary(n => n, n => Field.Write(TermAt(n)));
        var written = WrittenRecurrence.Of(Field, "c", Index, recurrence) with { InitialValues = values };
        return new Recurrence(written, new CoefficientProblem(expansion, recurrence, FirstIndex, derivation))
        {
            LastStep = derivation,
            Field = Field,
            Conditions = SeriesConditions.Of([expansion], written),
        };
    }

    private Scalar TermAt(int n)
    {
        if (n < FirstIndex)
        {
            return 0;
        }

        return n >= 0 ? upper[n] : lower![-n];
    }
}
