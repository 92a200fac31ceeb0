using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The coefficients C_n^(λ)(x) of t^n in (1 − 2xt + t²)^(−λ).</summary>
internal sealed class GegenbauerFamily(Expr lambda) : OrthogonalFamily
{
    public override string Name => "Gegenbauer polynomials";

    public override ImmutableArray<Expr> Parameters => [lambda];

    public override (Expr Left, Expr Right) EndExponents => (lambda - Half, lambda - Half);

    protected override IEnumerable<(Expr Parameter, Expr Lower)> Bounds => [(lambda, -Half)];

    public static FamilyRules RulesFor(Scalar lambda)
    {
        var scale = (2 * (N + lambda)).Inverse();
        return new(
            new(scale * Rule.Band(N + ((2 * lambda) - 1), 0, N + 1)),
            new(scale * Rule.Band(-1, 0, 1), Rule.Band(0, 1, 0))
        );
    }

    public override Expr Function(Expr n, Expr x) => Expr.Call("gegenbauer", n, lambda, x);

    public override Expr Weight(Expr x) => (1 - x.Pow(2)).Pow(lambda - Half);

    public override FamilyRules Rules(ConstantField field) => RulesFor(field.Read(lambda));

    public override void Validate(ConstantField field)
    {
        base.Validate(field);
        if (field.Read(lambda).IsZero)
        {
            throw new InvalidInputException(
                "The Gegenbauer polynomials vanish for the parameter 0. Their limit there is the Chebyshev basis."
            );
        }
    }

    protected override Expr GeneralNorm(Expr n) =>
        ((Expr)2).Pow(1 - (2 * lambda))
        * ConstantExpr.Pi
        * Gamma(n + (2 * lambda))
        / ((n + lambda) * Gamma(lambda).Pow(2) * Factorial(n));
}
