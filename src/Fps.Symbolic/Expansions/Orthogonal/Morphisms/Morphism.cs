using Fps.Algebra;
using Fps.Constants;
using Fps.Operators;

namespace Fps.Expansions;

/// <summary>From a differential operator Σ p_i ∂^i, given by its polynomials p_i, to the recurrence of its solutions' coefficients.</summary>
internal sealed class Morphism
{
    private readonly ConstantField field;
    private readonly Family family;
    private readonly FamilyRules rules;
    private readonly OreFraction x;
    private readonly OreFraction derivative;

    /// <summary>The field should assume the family's <see cref="Family.Conditions"/>, or needless factors stay in the recurrences.</summary>
    public Morphism(ConstantField field, Family family)
    {
        (this.field, this.family, rules) = (field, family, family.Rules(field));
        (x, derivative) = (rules.TimesX.Image(), rules.Derivative.Image());
    }

    /// <summary>The pair of an operator whose last coefficient is not 0, with coprime polynomial coefficients.</summary>
    public OreFraction Image(IReadOnlyList<Poly> equation, bool reduce)
    {
        Budget.Stage = "deriving the recurrence";
        var pair = GeneralAlgorithm.Image(x, derivative, equation).Primitive();
        return reduce ? pair.Reduce() : pair;
    }

    public CoefficientRecurrence RecurrenceOf(IReadOnlyList<Poly> equation, Reduction reduction = Reduction.Safe)
    {
        var risky = BoundaryTerms.EndsAtRisk(field, family, equation, 0).ToList();
        var reduce = reduction == Reduction.Safe ? risky.Count == 0 : reduction != Reduction.None;
        var (pair, derivatives) = (Image(equation, reduce), 0);
        bool MayDifferentiate() => reduction == Reduction.Full
            || (reduction == Reduction.Safe && !BoundaryTerms.EndsAtRisk(field, family, equation, derivatives + 1).Any());
        while (MayDifferentiate() && Differentiated(pair) is { } lower)
        {
            (pair, derivatives) = (lower, derivatives + 1);
        }

        var (top, bottom) = (pair.Numerator.Raise(-pair.Numerator.Lowest), pair.Denominator.Raise(-pair.Numerator.Lowest));
        var needless = NeedlessFactor(top.Polynomials);
        ImmutableArray<Poly> coefficients = [.. top.Polynomials.Select(p => p / needless)];
        var denominator = RationalFunction.Coprime(1, needless) * bottom;
        var raised = OreAlgebra.Derivation.Of(equation).Raise(derivatives).Polynomials;
        var guard = reduce ? Poly.One : Poly.Product(risky.Select(end => Poly.X - end)).Pow(equation.Count - 1);
        var (from, pairFrom) = new RecurrenceRange(field, rules, raised, coefficients, denominator).Find(family.RulesFrom, guard);
        return new(coefficients, from, denominator, pairFrom, derivatives);
    }

    /// <summary>The reduced pair of ∂ L from that of L, if its order is lower (Benoit and Salvy 2009, section 4.5).</summary>
    private OreFraction? Differentiated(OreFraction pair) => derivative is { Numerator.Order: 0, Denominator.Order: > 0 } && pair.Numerator.Order > 0
        && Pairs.Compose(derivative, pair).Reduce() is var lower && lower.Numerator.Order < pair.Numerator.Order ? lower : null;

    /// <summary>The part of the common factor that is shown not to vanish at any index from 0 on.</summary>
    private Poly NeedlessFactor(ImmutableArray<Poly> coefficients)
    {
        var content = (coefficients[^1] / PolyVector.Primitive([.. coefficients])[^1]).Monic();
        var factors = content.Degree == 0 ? [] : PolyFactoring.Factor(content);
        var needless = Poly.Product(factors.Where(part => NeverVanishes(part.Factor)).Select(part => part.Factor.Pow(part.Multiplicity)));
        var scale = Scalar.Content([.. coefficients.SelectMany(p => (p / needless).Coefficients)]);
        scale = !scale.IsParametric || field.TrySign(scale) is not null ? scale : Scalar.Of(scale.Denominator).Inverse();
        return needless * scale * (coefficients[^1].Leading / scale).Numerator.LeadingInteger.Sign;
    }

    private bool NeverVanishes(Poly monic) =>
        monic.IsParametric ? monic.Degree == 1 && field.TrySign(monic[0]) > 0 : RationalRoots.Integers(monic).All(root => root < 0);
}
