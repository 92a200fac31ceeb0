using Fps.Operators;
using Fps.Presentation;
using Fps.Recurrences;

namespace Fps;

/// <summary>The right factors of one order of an operator, algebraic constants included.</summary>
public sealed class RightFactorSearch : MathObject
{
    private readonly OreOperator whole;
    private readonly int order;
    private readonly string? obstacle;

    internal RightFactorSearch(OperatorRing ring, OreOperator whole, int order, Factorizer search)
    {
        (this.whole, this.order, obstacle, IsInfinite) = (whole, order, search.Obstacle, search.IsInfinite);
        Factors = [.. search.Factors.Select(ring.WriteEquation)];
        Field = ProofField.Of(ring, search, [ring.Read(whole)]);
        Outcome =
            obstacle is not null ? FactorOutcome.Unfinished
            : Factors.Count > 0 ? FactorOutcome.Factored
            : FactorOutcome.NoFactorOfOrder;
    }

    /// <summary>The factors, with coprime polynomial coefficients: all of them, unless the search is unfinished or they are infinitely many.</summary>
    public IReadOnlyList<OreOperator> Factors { get; }

    /// <summary>Whether the factors are known to be infinitely many, so that only some are listed.</summary>
    public bool IsInfinite { get; }

    /// <summary>How the search ended.</summary>
    public FactorOutcome Outcome { get; }

    /// <summary>The field over which no factor is left out, such as "C(n)" or "Q(a, n)"; null if the search is unfinished.</summary>
    public string? Field { get; }

    /// <summary>Each factor divides exactly, but that there are no others rests on a screen modulo a prime.</summary>
    internal override Evidence OwnEvidence => Evidence.Checked;

    internal override Page Describe()
    {
        var kind = FormattableString.Invariant(
            $"right factor{(Factors.Count > 1 || IsInfinite ? "s" : "")} of order {order}"
        );
        var page = new Page().Show(whole.Formula);
        _ = Outcome switch
        {
            FactorOutcome.NoFactorOfOrder => page.Say($"is proved to have no {kind} over {Field}."),
            FactorOutcome.Unfinished => Factors.Count == 0 ? page : page.Say($"has the {kind}"),
            _ => page.Say(IsInfinite ? $"has infinitely many {kind}, such as" : $"has the {kind}"),
        };
        foreach (var factor in Factors)
        {
            page.Show(factor.Formula);
        }

        return obstacle is not null
                ? page.Say(
                    $"The search is unfinished, so there may be {(Factors.Count > 0 ? "more" : $"a {kind}")}. {obstacle}"
                )
            : Factors.Count > 0 && !IsInfinite ? page.Say($"and no other over {Field}.")
            : page;
    }
}
