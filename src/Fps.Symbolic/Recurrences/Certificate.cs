using Fps.Expressions;
using Fps.Presentation;
using Fps.Summation;

namespace Fps;

/// <summary>
/// The identity Σ p_j(n) F(n + j, k) = G(n, k + 1) − G(n, k) behind the recurrence of a sum over k. For a hypergeometric term F,
/// G/F is a rational function, so anyone can verify it by rational arithmetic.
/// </summary>
public sealed class Certificate : MathObject
{
    private readonly SymbolExpr index;
    private readonly Expr antidifference;

    internal Certificate(SumTelescoping telescoping, SymbolExpr index)
    {
        this.index = index;
        Summand = telescoping.Sum.Body;
        Counter = telescoping.Sum.Variable;
        Coefficients = telescoping.Coefficients;
        Ratio = telescoping.Ratio;
        antidifference = telescoping.Antidifference(Ratio);
    }

    /// <summary>The term F.</summary>
    public Expr Summand { get; }

    /// <summary>The symbol k.</summary>
    public Expr Counter { get; }

    /// <summary>The polynomials p_0 to p_r in the index.</summary>
    public IReadOnlyList<Expr> Coefficients { get; }

    /// <summary>G/F.</summary>
    public Expr Ratio { get; }

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe() =>
        new Page()
            .Say("Certificate: the term", SumTelescoping.Named("F", index, Counter), "of the sum satisfies")
            .Show(SumTelescoping.Equation(Coefficients, index, Counter))
            .Show("with", RelationExpr.Equal(SumTelescoping.Named("G", index, Counter), antidifference));
}
