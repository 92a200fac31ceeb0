using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The parabolic cylinder functions D_(ν+n)(x) = U(−ν − n − 1/2, x).</summary>
internal sealed class ParabolicCylinderFamily(Expr order) : Family
{
    public override string Name => "parabolic cylinder functions";

    public override ImmutableArray<Expr> Parameters => [order];

    public override int? RulesFrom => order.Equals(0) ? null : 0;

    public override Expr Function(Expr n, Expr x) => new IndexedExpr("D", order + n);

    public override FamilyRules Rules(ConstantField field)
    {
        var nu = N + field.Read(order);
        return new(new(Rule.Band(nu, 0, 1)), new(RationalFunction.One / 2 * Rule.Band(nu, 0, -1)));
    }
}
