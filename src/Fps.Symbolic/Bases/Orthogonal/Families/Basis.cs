using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps;

/// <summary>
/// A family of functions ψ_0, ψ_1, … in which to expand, in the normalisation of the DLMF. Parameters may be symbolic.
/// </summary>
public sealed partial class Basis : MathObject
{
    internal Basis(Family family) => Family = family;

    /// <summary>The powers x^n.</summary>
    public static Basis Monomials { get; } = new(new MonomialFamily());

    /// <summary>The Chebyshev polynomials of the first kind.</summary>
    public static Basis ChebyshevT { get; } = new(new ChebyshevTFamily());

    /// <summary>The Chebyshev polynomials of the second kind.</summary>
    public static Basis ChebyshevU { get; } = new(new ChebyshevUFamily());

    /// <summary>The Legendre polynomials.</summary>
    public static Basis Legendre { get; } = new(new LegendreFamily());

    /// <summary>The Hermite polynomials H_n, for the weight exp(−x²).</summary>
    public static Basis Hermite { get; } = new(new HermiteFamily());

    /// <summary>The Bessel functions J_n, which make Neumann series.</summary>
    public static Basis BesselJ { get; } = new(new BesselFamily());

    internal Family Family { get; }

    /// <summary>The Gegenbauer polynomials, for a λ above −1/2 that is not 0.</summary>
    public static Basis Gegenbauer(Expr lambda) => Checked(new GegenbauerFamily(lambda));

    /// <summary>The Jacobi polynomials for the weight (1 − x)^α (1 + x)^β, with α and β above −1.</summary>
    public static Basis Jacobi(Expr alpha, Expr beta) => Checked(new JacobiFamily(alpha, beta));

    /// <summary>The Laguerre polynomials for the weight x^α exp(−x). α is above −1, and 0 unless it is given.</summary>
    public static Basis Laguerre(Expr? alpha = null) => Checked(new LaguerreFamily(alpha ?? 0));

    /// <summary>The Legendre functions P^μ_(ν+n) on (−1, 1) of order μ. The first degree ν is 0 unless it is given.</summary>
    public static Basis LegendreFunctions(Expr order, Expr? degree = null) =>
        Checked(new LegendreFunctionFamily(order, degree ?? 0));

    /// <summary>The parabolic cylinder functions D_(ν+n). The first order ν is 0 unless it is given.</summary>
    public static Basis ParabolicCylinder(Expr? order = null) => Checked(new ParabolicCylinderFamily(order ?? 0));

    /// <summary>
    /// A family of your own. A fraction Q⁻¹P is the rule Q (xψ) = P ψ, or Q ψ′ = P ψ, where S takes ψ_n to ψ_(n+1);
    /// a plain operator P stands for Q = 1.
    /// </summary>
    /// <param name="name">The letter that the functions are shown with.</param>
    /// <param name="timesX">The rule for xψ_n.</param>
    /// <param name="derivative">The rule for ψ_n′.</param>
    /// <param name="from">The index from which both rules hold, wherever their coefficients are finite.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The rules contradict the product rule.</exception>
    public static Basis Define(
        string name,
        OperatorFraction timesX,
        OperatorFraction derivative,
        int from = 1,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(timesX);
        ArgumentNullException.ThrowIfNull(derivative);
        ArgumentOutOfRangeException.ThrowIfNegative(from);
        using var budget = Budget.Start(options, cancellationToken);
        return Checked(new DefinedFamily(name, timesX, derivative, from));
    }

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe()
    {
        var (n, x) = (SymbolExpr.Fresh(Family.Parameters, "n", "k"), SymbolExpr.Fresh(Family.Parameters, "x", "t"));
        return Family is OrthogonalFamily polynomials
            ? new Page().Say(
                $"The {Family.Name}",
                Family.Function(n, x),
                ", orthogonal on",
                new ListExpr([polynomials.Interval.From, polynomials.Interval.To]),
                "for the weight",
                polynomials.Weight(x)
            )
            : new Page().Say($"The {Family.Name},", Family.Function(n, x));
    }

    private static Basis Checked(Family family)
    {
        using var budget = Budget.Start();
        foreach (var parameter in family.Parameters)
        {
            ArgumentNullException.ThrowIfNull(parameter);
        }

        family.Validate(new ConstantField());
        return new Basis(family);
    }
}
