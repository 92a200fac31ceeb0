using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Holonomic;

/// <summary>Functions of t over the rational functions of z = exp(iωt), with the derivation θ = z d/dz = (d/dt)/(iω).</summary>
internal sealed class TrigonometricAlgebra : FunctionAlgebra
{
    public TrigonometricAlgebra(ConstantField field, SymbolExpr variable, Scalar frequency)
        : base(field, variable)
    {
        Frequency = frequency;
        Wave = new PowerFunction(NextRank(), RationalFunction.X, RationalFunction.Power(-1), Element.One);
        Phase = new AppliedFunction(NextRank(), RationalFunction.X, AppliedFunction.Slot, variable)
        {
            Derivative = Element.One,
        };
        Identity = Element.Of((Phase, 1)) * (Scalar.I * frequency).Inverse();
    }

    /// <summary>ω.</summary>
    public Scalar Frequency { get; }

    /// <summary>τ = iωt, the logarithm of z that is continuous in t.</summary>
    public AppliedFunction Phase { get; }

    /// <summary>Its power μ is exp(μτ).</summary>
    public PowerFunction Wave { get; }

    protected override string EquationKind => "differential equation with trigonometric coefficients of this period";

    protected override Element Identity { get; }

    /// <summary>Whether the monomial is τ^j exp(μτ).</summary>
    public bool IsExponential(Monomial monomial) =>
        monomial.Powers.All(power => power.Function == Phase || power.Function == Wave);

    /// <summary>Whether the element is a function of z alone, and so has the period of z.</summary>
    public bool IsPeriodic(Element element) =>
        element
            .Monomials.SelectMany(monomial => monomial.Powers)
            .All(power => power.Function != Phase && power.Function != Wave && IsPeriodic(power.Function.Argument));

    /// <summary>Adjoins a rational function of z as a radicand.</summary>
    public PowerFunction AddRadicand(RationalFunction radicand) =>
        new(NextRank(), radicand, radicand.Inverse(), Derive(radicand) / radicand);

    /// <summary>Adjoins an antiderivative of a rational function of z.</summary>
    public AppliedFunction AddAntiderivative(RationalFunction rate, Expr source) =>
        new(NextRank(), rate, AppliedFunction.Slot, source) { Derivative = rate };

    public override RationalFunction Derive(RationalFunction coefficient) =>
        coefficient.Derivative() * RationalFunction.X;

    protected override Element? ExpOf(BasicFunction function, Scalar multiple) =>
        function == Phase ? Element.Of((Wave, multiple)) : null;
}
