using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>L_n^(α), with L_n(0) = (α + 1)_n/n!.</summary>
internal sealed class LaguerreFamily(Expr alpha) : OrthogonalFamily
{
    public override string Name => "Laguerre polynomials";

    public override ImmutableArray<Expr> Parameters => [alpha];

    public override (Expr From, Expr To) Interval => (0, ConstantExpr.Infinity);

    public override (Expr Left, Expr Right) EndExponents => (alpha, 0);

    protected override IEnumerable<(Expr Parameter, Expr Lower)> Bounds => [(alpha, -1)];

    public override Expr Function(Expr n, Expr x) => Expr.Call("laguerrel", n, alpha, x);

    public override Expr Weight(Expr x) => x.Pow(alpha) * Expr.Call("exp", -x);

    public override FamilyRules Rules(ConstantField field)
    {
        var shifted = N + field.Read(alpha);
        return new(new(Rule.Band(-shifted, shifted + N + 1, -N - 1)), new(Rule.Band(0, 1, -1), Rule.Band(0, 1, 0)));
    }

    protected override Expr GeneralNorm(Expr n) =>
        alpha is NumberExpr { Value.IsZero: true } ? 1 : Gamma(n + alpha + 1) / Factorial(n);
}
