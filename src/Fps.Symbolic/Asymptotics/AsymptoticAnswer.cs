using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>Factor · Σ c(n) X^(−n/Ramification) from n = First on, where X is the large quantity of the expansion.</summary>
/// <param name="Factor">What multiplies the series, in the user's variable.</param>
/// <param name="Coefficient">Any c(n) from the first on. It may hold ln X, or be a decimal.</param>
/// <param name="End">The terms below this index are shown.</param>
internal sealed record AsymptoticPart(Expr Factor, Func<int, Expr> Coefficient, int End)
{
    public int First { get; init; }

    public int Ramification { get; init; } = 1;

    /// <summary>Whether the terms that are shown are all that there are.</summary>
    public bool IsExact { get; init; }

    /// <summary>c(n) as a formula in the index; null if there is none.</summary>
    public Expr? Formula { get; init; }

    /// <summary>The series without its factor, as a formula with infinite sums; null if there is none.</summary>
    public Expr? Sum { get; init; }
}

/// <summary>All that an <see cref="AsymptoticExpansion"/> is made from, be it of a function or of a sequence.</summary>
/// <param name="Subject">The left side: the function, or a term such as a(n).</param>
/// <param name="Scale">The variable and where it tends to.</param>
/// <param name="Parts">The series that are added, the largest first.</param>
/// <param name="LastStep">What the result rests on.</param>
internal sealed record AsymptoticAnswer(
    Expr Subject,
    AsymptoticScale Scale,
    IReadOnlyList<AsymptoticPart> Parts,
    Step LastStep
)
{
    /// <summary>The size of what the shown terms leave out of the bracket of a single part: the g of O(g).</summary>
    public Expr? RelativeError { get; init; }

    /// <summary>Otherwise, the sizes of what they leave out of the whole. With neither, the terms equal the subject.</summary>
    public IReadOnlyList<Expr> Errors { get; init; } = [];

    /// <summary>The index of the formulas for the coefficients.</summary>
    public SymbolExpr Index { get; init; } = new("k");

    public IReadOnlyList<Expr> Conditions { get; init; } = [];

    /// <summary>Sentences to follow the expansion.</summary>
    public Page Remarks { get; init; } = new();

    public ConstantField Field { get; init; } = new();

    /// <summary>The terms of a sequence, for a plot. A function is evaluated from <see cref="Subject"/>.</summary>
    public Func<int, ComplexBall>? TermOfSequence { get; init; }

    /// <summary>The sum of the terms that are shown.</summary>
    public Expr Approximant
    {
        get => field ?? Expr.Sum(Parts.Select(part => Written(part, part.End, tail: 0)));
        init;
    }

    /// <summary>The page of a sequence, which may have a line for each residue class of its index.</summary>
    public Page? OwnPage { get; init; }

    /// <summary>Whether its decimals are estimates.</summary>
    public bool IsEstimated { get; init; }

    /// <summary>A part with its terms below an index, and something after them in the bracket.</summary>
    public Expr Written(AsymptoticPart part, int end, Expr tail)
    {
        Expr Term(int n) => Scale.Times(part.Coefficient(n), Expr.Number(new Rational(-n, part.Ramification)));
        return Times(part.Factor, Expr.Sum(Indices.Between(part.First, end).Select(Term).Append(tail)));
    }

    /// <summary>A factor stands in front of its series.</summary>
    public static Expr Times(Expr factor, Expr series) =>
        series is SumExpr or BinderExpr ? factor * series : QuotientLayout.DivisorsLast(factor * series);
}
