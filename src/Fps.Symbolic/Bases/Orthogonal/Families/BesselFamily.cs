using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The Bessel functions J_0, J_1, … of Neumann series.</summary>
internal sealed class BesselFamily : Family
{
    public override string Name => "Bessel functions";

    public override BasisProblem Pose(Expr function, SymbolExpr variable, Expr? from, Expr? to, Expr? assuming) =>
        new NeumannProblem(new ConstantField(assuming is null ? [] : [assuming]), this, function, variable);

    public override Expr Function(Expr n, Expr x) => Expr.Call("besselj", n, x);

    public override FamilyRules Rules(ConstantField field)
    {
        var half = RationalFunction.One / 2;
        return new(
            new(Rule.Band(1, 0, 1).Raise(), Rule.Band(0, 2 * N, 0).Raise()) { IsInfinite = true },
            new(Rule.Band(half, 0, -half)) { AtZero = new(Rule.Band(0, 0, -1)) }
        );
    }
}
