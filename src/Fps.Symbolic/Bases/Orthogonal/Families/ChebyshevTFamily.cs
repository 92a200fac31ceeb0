using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>T_n(cos θ) = cos nθ.</summary>
internal sealed class ChebyshevTFamily : OrthogonalFamily
{
    public override string Name => "Chebyshev polynomials of the first kind";

    public override (Expr Left, Expr Right) EndExponents => (-Half, -Half);

    protected override Expr Mass => ConstantExpr.Pi;

    public override Expr Function(Expr n, Expr x) => Expr.Call("chebyshevt", n, x);

    public override Expr Weight(Expr x) => (1 - x.Pow(2)).Pow(-Half);

    public override FamilyRules Rules(ConstantField field)
    {
        var (half, one) = (RationalFunction.One / 2, Rule.Band(0, 1, 0));
        return new(
            new(Rule.Band(half, 0, half)) { AtZero = new(Rule.Band(0, 0, 1)) },
            new(Rule.Band(-half / (N - 1), 0, half / (N + 1)), one) { AtZero = new(Rule.Band(0, 0, 1), one) }
        );
    }

    protected override Expr GeneralNorm(Expr n) => ConstantExpr.Pi / 2;
}
