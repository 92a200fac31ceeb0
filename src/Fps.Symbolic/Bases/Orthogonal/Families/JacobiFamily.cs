using Fps.Algebra;
using Fps.Constants;

namespace Fps.Bases;

/// <summary>P_n^(α, β), with P_n(1) = (α + 1)_n/n!.</summary>
internal sealed class JacobiFamily(Expr alpha, Expr beta) : OrthogonalFamily
{
    public override string Name => "Jacobi polynomials";

    public override ImmutableArray<Expr> Parameters => [alpha, beta];

    public override (Expr Left, Expr Right) EndExponents => (beta, alpha);

    protected override IEnumerable<(Expr Parameter, Expr Lower)> Bounds => [(alpha, -1), (beta, -1)];

    protected override Expr Mass =>
        ((Expr)2).Pow(alpha + beta + 1) * Gamma(alpha + 1) * Gamma(beta + 1) / Gamma(alpha + beta + 2);

    public override Expr Function(Expr n, Expr x) => Expr.Call("jacobi", n, alpha, beta, x);

    public override Expr Weight(Expr x) => (1 - x).Pow(alpha) * (1 + x).Pow(beta);

    // At n = 0 the general coefficients are 0/0 when α + β is 0 or −1.
    public override FamilyRules Rules(ConstantField field)
    {
        var (a, b) = (field.Read(alpha), field.Read(beta));
        var (sum, one) = (a + b, Rule.Band(0, 1, 0));
        var m = (2 * N) + sum;
        var (below, at, above) = (
            2 * (N + a) * (N + b) / (m * (m + 1)),
            (RationalFunction)(a - b) / (m * (m + 2)),
            2 * (N + sum + 1) / ((m + 1) * (m + 2))
        );
        return new(
            new(Rule.Band(below, at * -sum, above * (N + 1)))
            {
                AtZero = new(Rule.Band(0, (b - a) / (sum + 2), 2 / (sum + 2))),
            },
            new(Rule.Band(-below / (N + sum), 2 * at, above), one) { AtZero = new(Rule.Band(0, 0, 2 / (sum + 2)), one) }
        );
    }

    protected override Expr GeneralNorm(Expr n) =>
        ((Expr)2).Pow(alpha + beta + 1)
        * Gamma(n + alpha + 1)
        * Gamma(n + beta + 1)
        / (((2 * n) + alpha + beta + 1) * Gamma(n + alpha + beta + 1) * Factorial(n));
}
