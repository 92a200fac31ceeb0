using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>Decides the signs that an expansion needs, and notes what it had to ask or to take for granted about the parameters.</summary>
internal sealed class SignQuestions(ConstantField field)
{
    public ConstantField Field { get; } = field;

    /// <summary>The value whose sign could not be decided, if that is what stopped the work.</summary>
    public Scalar? Open { get; private set; }

    /// <summary>The polynomials in the parameters that were taken not to be 0.</summary>
    public List<Scalar> NonZero { get; } = [];

    /// <summary>The other conditions that were taken for granted.</summary>
    public List<Expr> Granted { get; } = [];

    public ImmutableArray<Expr> Provisos =>
        [.. NonZero.SelectMany(value => ParameterConditions.Avoiding(Field, value, false)).Union(Granted)];

    public static NoResultException Unknown() => new("Fps cannot tell how the terms behave for a large index.");

    /// <summary>The factors that hold parameters, with their multiplicities, which are negative for divisors.</summary>
    public static List<(Scalar Factor, int Multiplicity)> ParametricFactors(Scalar value)
    {
        List<(Scalar Factor, int Multiplicity)> factors = [];
        foreach (var (side, sign) in new[] { (value.Numerator, 1), (value.Denominator, -1) })
        {
            var parts = MultiPolyFactoring.Factor(side).Factors;
            factors.AddRange(parts.Select(part => (Scalar.Of(part.Factor), sign * part.Multiplicity)));
        }

        return factors.FindAll(part => part.Factor.IsParametric);
    }

    /// <exception cref="NoResultException">The sign is not known; <see cref="Open"/> then holds the value.</exception>
    public int Sign(Scalar value)
    {
        if (Field.TrySign(value) is int sign)
        {
            return sign;
        }

        // A sum of logarithms is positive if the product is above 1.
        var hasLogarithm = value.Generators.Any(part =>
            part.IsParametric && Field.MeaningOf(part) is CallExpr { Name: "ln" }
        );
        var asked = value.IsReal && hasLogarithm ? Field.Exp(value) - 1 : value;
        if (Field.TrySign(asked) is int side)
        {
            return side;
        }

        Open ??= asked.IsParametric && asked.IsReal ? asked : null;
        throw Unknown();
    }

    /// <summary>Shows that a constant is not 0, or notes the conditions for that.</summary>
    public void RequireNonZero(Scalar value)
    {
        if (value.IsRational)
        {
            return;
        }

        if (value.Approximate(8).ContainsZero)
        {
            throw Unknown();
        }

        foreach (var (factor, multiplicity) in value.IsParametric ? ParametricFactors(value) : [])
        {
            var only =
                factor.Generators.ToList() is [var generator] && factor == Scalar.Of(generator) ? generator : null;
            if (only is not null && Field.MeaningOf(only) is CallExpr { Name: "gamma", Children: [var argument] })
            {
                // The Gamma function has no zeros, and its reciprocal vanishes at its poles.
                Granted.AddRange(ParameterConditions.Avoiding(Field, Field.Read(argument), negativeIntegers: true));
            }
            else if (
                multiplicity > 0
                && (only is null || Field.Exponentials.ExponentOf(only) is null)
                && Field.TrySign(factor) is null
            )
            {
                NonZero.Add(factor);
            }
        }
    }
}
