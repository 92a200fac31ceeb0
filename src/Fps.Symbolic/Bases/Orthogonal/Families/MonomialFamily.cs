using Fps.Constants;

namespace Fps.Bases;

/// <summary>The powers x^n.</summary>
internal sealed class MonomialFamily : Family
{
    public override string Name => "monomials";

    public override Expr Function(Expr n, Expr x) => x.Pow(n);

    public override FamilyRules Rules(ConstantField field) => new(new(Rule.Band(0, 0, 1)), new(Rule.Band(N, 0, 0)));
}
