using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The Hermite polynomials H_n, whose leading coefficient is 2^n.</summary>
internal sealed class HermiteFamily : OrthogonalFamily
{
    public override string Name => "Hermite polynomials";

    public override (Expr From, Expr To) Interval => (-ConstantExpr.Infinity, ConstantExpr.Infinity);

    public override (Expr Left, Expr Right) EndExponents => (0, 0);

    public override Expr Function(Expr n, Expr x) => Expr.Call("hermiteh", n, x);

    public override Expr Weight(Expr x) => Expr.Call("exp", -x.Pow(2));

    public override FamilyRules Rules(ConstantField field) =>
        new(new(Rule.Band(N, 0, RationalFunction.One / 2)), new(Rule.Band(2 * N, 0, 0)));

    protected override Expr GeneralNorm(Expr n) => ConstantExpr.Pi.Sqrt() * ((Expr)2).Pow(n) * Factorial(n);
}
