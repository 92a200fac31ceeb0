using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>U_n(cos θ) = sin((n + 1)θ)/sin θ.</summary>
internal sealed class ChebyshevUFamily : OrthogonalFamily
{
    public override string Name => "Chebyshev polynomials of the second kind";

    public override (Expr Left, Expr Right) EndExponents => (Half, Half);

    public override Expr Function(Expr n, Expr x) => Expr.Call("chebyshevu", n, x);

    public override Expr Weight(Expr x) => (1 - x.Pow(2)).Sqrt();

    public override FamilyRules Rules(ConstantField field) => GegenbauerFamily.RulesFor(1);

    protected override Expr GeneralNorm(Expr n) => ConstantExpr.Pi / 2;
}
