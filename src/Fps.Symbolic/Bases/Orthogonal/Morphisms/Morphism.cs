using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>From a differential operator Σ p_i ∂^i, given by its polynomials p_i, to the recurrence of its solutions' coefficients.</summary>
internal sealed class Morphism
{
    // Measured: see docs/performance.md.
    private const int FastOrder = 4;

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

    /// <summary>The pair of an operator whose last coefficient is not 0, with polynomial coefficients.</summary>
    public OreFraction Image(
        IReadOnlyList<Poly> equation,
        bool reduce,
        RecurrenceAlgorithm algorithm = RecurrenceAlgorithm.Automatic
    )
    {
        Budget.Stage = "deriving the recurrence";
        var pair = Choose(algorithm, equation.Count - 1) switch
        {
            RecurrenceAlgorithm.General => GeneralAlgorithm.Image(x, derivative, equation).Primitive(),
            RecurrenceAlgorithm.Lewanowicz => Lewanowicz.Image(equation),
            RecurrenceAlgorithm.Paszkowski => Paszkowski.Image(equation),
            RecurrenceAlgorithm.Rebillard => Rebillard.Image(equation),
            RecurrenceAlgorithm.DivideAndConquer => DivideAndConquer.Image(equation),
            _ => throw new ArgumentOutOfRangeException(nameof(algorithm)),
        };
        return reduce && algorithm != RecurrenceAlgorithm.Lewanowicz && MayReduce(equation) ? pair.Reduce() : pair;
    }

    public CoefficientRecurrence RecurrenceOf(
        IReadOnlyList<Poly> equation,
        Reduction reduction = Reduction.Safe,
        RecurrenceAlgorithm algorithm = RecurrenceAlgorithm.Automatic
    )
    {
        var risky = BoundaryTerms.EndsAtRisk(field, family, equation, 0).ToList();
        var reduce = reduction == Reduction.Safe ? risky.Count == 0 : reduction != Reduction.None;
        if (reduction == Reduction.Safe && !reduce && algorithm == RecurrenceAlgorithm.Lewanowicz)
        {
            // This algorithm cannot help reducing, so it is given an operator for which that is safe.
            var factor = Poly.Product(risky.Select(end => Poly.X - end));
            return RecurrenceOf([.. equation.Select(p => factor * p)], reduction, algorithm);
        }

        var (pair, derivatives) = (Image(equation, reduce, algorithm), 0);
        bool MayDifferentiate() =>
            MayReduce(equation)
            && (
                reduction == Reduction.Full
                || (
                    reduction == Reduction.Safe
                    && !BoundaryTerms.EndsAtRisk(field, family, equation, derivatives + 1).Any()
                )
            );
        while (MayDifferentiate() && Differentiated(pair) is { } lower)
        {
            (pair, derivatives) = (lower, derivatives + 1);
        }

        var (top, bottom) = (
            pair.Numerator.Raise(-pair.Numerator.Lowest),
            pair.Denominator.Raise(-pair.Numerator.Lowest)
        );
        var needless = NeedlessFactor(top.Polynomials);
        ImmutableArray<Poly> coefficients = [.. top.Polynomials.Select(p => p / needless)];
        var denominator = RationalFunction.Coprime(1, needless) * bottom;
        var raised = OreAlgebra.Derivation.Of(equation).Raise(derivatives).Polynomials;
        var guard = reduce ? Poly.One : Poly.Product(risky.Select(end => Poly.X - end)).Pow(equation.Count - 1);
        var (from, pairFrom) = new RecurrenceRange(field, rules, raised, coefficients, denominator).Find(
            family.RulesFrom,
            guard
        );
        return new(coefficients, from, denominator, pairFrom, derivatives);
    }

    private RecurrenceAlgorithm Choose(RecurrenceAlgorithm algorithm, int order) =>
        (algorithm, family) switch
        {
            (RecurrenceAlgorithm.Automatic, ChebyshevTFamily) => order < FastOrder
                ? RecurrenceAlgorithm.Paszkowski
                : RecurrenceAlgorithm.DivideAndConquer,
            (RecurrenceAlgorithm.Automatic or RecurrenceAlgorithm.General, _) => RecurrenceAlgorithm.General,
            (_, ChebyshevTFamily) => algorithm,
            _ => throw new InvalidInputException(
                $"The algorithm {algorithm} serves only the Chebyshev polynomials of the first kind, not the {family.Name}."
            ),
        };

    /// <summary>For orthogonal polynomials, a common factor needs a singular end (Lewanowicz; Benoit and Salvy's Proposition 3).</summary>
    private bool MayReduce(IReadOnlyList<Poly> equation) =>
        family is not OrthogonalFamily { Interval: var (from, to) }
        || new[] { from, to }.Any(end => end is NumberExpr && equation[^1].Evaluate(field.Read(end)).IsZero);

    /// <summary>The reduced pair of ∂ L from that of L, if its order is lower (Benoit and Salvy 2009, section 4.5).</summary>
    private OreFraction? Differentiated(OreFraction pair) =>
        derivative is { Numerator.Order: 0, Denominator.Order: > 0 }
        && pair.Numerator.Order > 0
        && Pairs.Compose(derivative, pair).Reduce() is var lower
        && lower.Numerator.Order < pair.Numerator.Order
            ? lower
            : null;

    /// <summary>The part of the common factor that is shown not to vanish at any index from 0 on.</summary>
    private Poly NeedlessFactor(ImmutableArray<Poly> coefficients)
    {
        var content = (coefficients[^1] / PolyVector.Primitive([.. coefficients])[^1]).Monic();
        var factors = content.Degree == 0 ? [] : PolyFactoring.Factor(content);
        var needless = Poly.Product(
            factors.Where(part => NeverVanishes(part.Factor)).Select(part => part.Factor.Pow(part.Multiplicity))
        );
        var scale = Scalar.Content([.. coefficients.SelectMany(p => (p / needless).Coefficients)]);
        scale =
            !scale.IsParametric || field.TrySign(scale) is not null ? scale : Scalar.Of(scale.Denominator).Inverse();
        return needless * scale * (coefficients[^1].Leading / scale).Numerator.LeadingInteger.Sign;
    }

    private bool NeverVanishes(Poly monic) =>
        monic.IsParametric
            ? monic.Degree == 1 && field.TrySign(monic[0]) > 0
            : RationalRoots.Integers(monic).All(root => root < 0);
}
