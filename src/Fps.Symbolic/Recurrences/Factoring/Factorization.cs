using Fps.Operators;
using Fps.Presentation;
using Fps.Recurrences;

namespace Fps;

/// <summary>An operator as a product, with what is proved about the factors. An operator can have many such products.</summary>
public sealed class Factorization : MathObject
{
    private readonly OreOperator whole;
    private readonly Expr product;
    private readonly string? obstacle;
    private readonly bool splitsFurther;

    internal Factorization(OperatorRing ring, OreOperator whole, Factorizer search)
    {
        (this.whole, obstacle, splitsFurther) = (whole, search.Obstacle, search.SplitsFurther);
        Factors = [.. search.Factors.Select(ring.Write)];
        var first = ring.Simplest(search.Factors[0]);
        IEnumerable<OreOperator> shown =
        [
            ring.Write(first.UnitTo(search.Factors[0])),
            ring.Write(first),
            .. Factors.Skip(1),
        ];
        product = Expr.Product(shown.Select(factor => factor.Formula));
        Field = ProofField.Of(ring, search, search.Factors);
        Outcome =
            obstacle is not null ? FactorOutcome.Unfinished
            : Factors.Count > 1 ? FactorOutcome.Factored
            : FactorOutcome.Irreducible;
    }

    /// <summary>The factors from left to right; their product is the operator. Unless the search is unfinished, each is irreducible.</summary>
    public IReadOnlyList<OreOperator> Factors { get; }

    /// <summary>How the search ended.</summary>
    public FactorOutcome Outcome { get; }

    /// <summary>The field over which the factors are proved irreducible, such as "C(n)" or "Q(a, n)"; null if the search is unfinished.</summary>
    public string? Field { get; }

    /// <summary>Each factor divides exactly, but that there are no others rests on a screen modulo a prime.</summary>
    internal override Evidence OwnEvidence => Evidence.Checked;

    internal override Page Describe()
    {
        var page = new Page().Show(whole.Formula);
        _ = Factors.Count == 1 ? page : page.Say("is the product").Show(product);
        return Outcome switch
        {
            FactorOutcome.Unfinished => page.Say(
                $"The search is unfinished, so there may be {(Factors.Count > 1 ? "more " : "")}factors. {obstacle}"
            ),
            FactorOutcome.Irreducible => page.Say(
                $"is proved irreducible over {Field}.{(splitsFurther ? " It splits over algebraic numbers." : "")}"
            ),
            _ => page.Say(
                $"Each factor is proved irreducible over {Field}.{(splitsFurther ? " At least one splits over algebraic numbers." : "")}"
            ),
        };
    }
}
