using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The sequence that a proposed formula is compared with.</summary>
/// <param name="Name">Its letter.</param>
/// <param name="Index">Its index.</param>
/// <param name="First">Its first index; null if it runs over all integers.</param>
/// <param name="Formula">Its formula, if it has one.</param>
/// <param name="Term">Any one of its terms.</param>
/// <param name="Context">The expressions that bring in its parameters.</param>
/// <param name="Conditions">What the parameters satisfy.</param>
internal sealed record AnswerKey(
    string Name,
    SymbolExpr Index,
    int? First,
    Expr? Formula,
    Func<int, Expr> Term,
    IEnumerable<Expr> Context,
    IReadOnlyList<Expr> Conditions
)
{
    /// <summary>Whether books often halve its term of index 0.</summary>
    public bool IsCosine { get; init; }

    /// <summary>The variable of a series, which its coefficients hold if it has logarithms.</summary>
    public Expr? Variable { get; init; }

    public bool IsParameter(SymbolExpr symbol) => !symbol.Equals(Index) && !symbol.Equals(Variable);

    public static AnswerKey Of(Series series) =>
        new(
            series.Letter,
            (SymbolExpr)series.Index,
            series.FirstIndex,
            series.Coefficient,
            n => series[n],
            [series.Function, series.Coefficient ?? series[series.FirstIndex ?? 0]],
            series.Conditions
        )
        {
            IsCosine = series is HalfRangeSeries { FirstIndex: 0 },
            Variable = series.Variable,
        };

    public static AnswerKey OfCosines(FourierSeries series) =>
        Of(series) with
        {
            Name = "a",
            First = 0,
            Formula = series.Cosine,
            Term = n => n == 0 ? series[0] : series[n] + series[-n],
            IsCosine = true,
        };

    public static AnswerKey OfSines(FourierSeries series) =>
        Of(series) with
        {
            Name = "b",
            First = 1,
            Formula = series.Sine,
            Term = n => ConstantExpr.I * (series[n] - series[-n]),
        };

    public static AnswerKey Of(Sequence sequence) =>
        sequence.Recurrence is var recurrence && recurrence.Range == ConstantExpr.True
            ? Of(sequence, first: null)
            : Of(sequence, recurrence.InitialValues.Keys.FirstOrDefault());

    private static AnswerKey Of(Sequence sequence, int? first) =>
        new(
            sequence.Recurrence.Name,
            sequence.Recurrence.Index,
            first,
            sequence.Formula,
            n => sequence[n],
            [
                sequence.Formula ?? 0,
                sequence.Recurrence.RightSide,
                .. sequence.Recurrence.Coefficients,
                .. sequence.Recurrence.InitialValues.Values,
            ],
            sequence.Conditions
        );
}
