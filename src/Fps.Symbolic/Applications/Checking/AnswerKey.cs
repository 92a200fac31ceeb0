using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The sequence that a proposed formula is compared with. <see cref="AnswerKeys"/> makes one from a result.</summary>
/// <param name="Name">Its letter.</param>
/// <param name="Index">Its index.</param>
/// <param name="First">Its first index; null if it runs over all integers.</param>
/// <param name="Formula">Its formula, if it has one.</param>
/// <param name="Term">Any one of its terms.</param>
/// <param name="Context">The expressions that bring in its parameters, starting with the function or right side.</param>
/// <param name="Conditions">What the parameters satisfy.</param>
internal sealed record AnswerKey(
    string Name,
    SymbolExpr Index,
    int? First,
    Expr? Formula,
    Func<int, Expr> Term,
    IReadOnlyList<Expr> Context,
    IReadOnlyList<Expr> Conditions
)
{
    /// <summary>Whether many books double its term of index 0, and halve it again in the series.</summary>
    public bool IsOftenHalved { get; init; }

    /// <summary>Whether the terms before the first are 0, as in a power series. Otherwise there are none.</summary>
    public bool IsZeroBeforeFirst { get; init; }

    /// <summary>Whether the sequence is only a guess, so that a formula can be proved equal to nothing more.</summary>
    public bool IsConjecture { get; init; }

    /// <summary>The variable of a series, which its coefficients hold if it has logarithms.</summary>
    public SymbolExpr? Variable { get; init; }

    /// <summary>The function that the term of an index multiplies; null for a sequence.</summary>
    public Func<Expr, Expr>? BasisFunction { get; init; }

    /// <summary>How to read a sum that stands for the whole series; null for a sequence.</summary>
    public SumBasis? Basis { get; init; }

    /// <summary>The free constants of a general solution.</summary>
    public IReadOnlyList<SymbolExpr> Constants { get; init; } = [];

    /// <summary>The formula, or else one term, to show what kind of values the sequence has.</summary>
    public Expr Specimen => Formula ?? Term(First ?? 0);

    public IEnumerable<SymbolExpr> Parameters =>
        Context.Concat(Conditions).SelectMany(part => part.Symbols()).Distinct().Where(IsParameter);

    private bool IsParameter(SymbolExpr symbol) => !symbol.Equals(Index) && !symbol.Equals(Variable);
}
