using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>The Ferrers functions P^μ_(ν+n) of order μ. The functions Q^μ_(ν+n) have the same rules.</summary>
internal sealed class LegendreFunctionFamily(Expr order, Expr degree) : Family
{
    public override string Name => $"Legendre functions of order {order}";

    public override ImmutableArray<Expr> Parameters => [order, degree];

    public override int? RulesFrom => 0;

    public override Expr Function(Expr n, Expr x) => new IndexedExpr("P", degree + n);

    public override FamilyRules Rules(ConstantField field)
    {
        var (mu, nu) = (field.Read(order), N + field.Read(degree));
        var (below, above) = ((nu + mu) / ((2 * nu) + 1), (nu - mu + 1) / ((2 * nu) + 1));
        var (timesX, theta) = (Rule.Band(below, 0, above), Rule.Band((nu + 1) * below, 0, -nu * above));

        // theta is the rule for (1 − x²) d/dx, and ((1 − x²)ψ)′ = (1 − x²)ψ′ − 2xψ.
        var bubble = Rule.Band(0, 1, 0) - (timesX * timesX);
        return new(
            new(timesX),
            new(bubble, theta - (2 * timesX)) { KnownImage = new OreFraction(bubble.Adjoint(), theta.Adjoint()) }
        );
    }
}
