using Fps.Algebra;

namespace Fps.Operators;

/// <summary>The rule ∂ a = σ(a) ∂ + δ(a) by which the generator ∂ passes a rational function (Ore 1933).</summary>
internal sealed class OreAlgebra
{
    private readonly Func<RationalFunction, RationalFunction>? derive;

    private OreAlgebra(Func<RationalFunction, RationalFunction>? derive) => this.derive = derive;

    /// <summary>S a(n) = a(n + 1) S. Here S has an inverse.</summary>
    public static OreAlgebra Shift { get; } = new(null);

    /// <summary>d/dx.</summary>
    public static OreAlgebra Derivation { get; } = new(a => a.Derivative());

    /// <summary>θ = z d/dz.</summary>
    public static OreAlgebra Euler { get; } = new(a => a.Derivative() * RationalFunction.X);

    public bool IsShift => derive is null;

    /// <summary>d/dt on the rational functions of z = exp(rate · t).</summary>
    public static OreAlgebra Exponential(Scalar rate) => new(a => a.Derivative() * Poly.Monomial(rate, 1));

    /// <summary>σ applied so many times.</summary>
    public RationalFunction Sigma(RationalFunction a, int times = 1) =>
        IsShift && times != 0 && a.AsConstant is null ? a.Shift(times) : a;

    public RationalFunction Delta(RationalFunction a) => derive is null || a.IsZero ? RationalFunction.Zero : derive(a);

    /// <summary>coefficient · ∂^power.</summary>
    public OrePoly Term(RationalFunction coefficient, int power = 0) => new(this, [coefficient], power);

    /// <summary>The operator with these polynomial coefficients, ascending from ∂^0.</summary>
    public OrePoly Of(IEnumerable<Poly> coefficients) => new(this, coefficients.Select(p => (RationalFunction)p));
}
