using Fps.Constants;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>The Legendre polynomials P_n, with P_n(1) = 1.</summary>
internal sealed class LegendreFamily : OrthogonalFamily
{
    public override string Name => "Legendre polynomials";

    public override (Expr Left, Expr Right) EndExponents => (0, 0);

    public override Expr Function(Expr n, Expr x) => Expr.Call("legendrep", n, x);

    public override Expr Weight(Expr x) => 1;

    public override FamilyRules Rules(ConstantField field) => GegenbauerFamily.RulesFor(Rational.Half);

    protected override Expr GeneralNorm(Expr n) => 2 / ((2 * n) + 1);
}
