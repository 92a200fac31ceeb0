using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>
/// Partial fractions with integer numerators of bounded length, found digit by digit modulo a prime (Dixon). The denominators are
/// squarefree, coprime and univariate, and their variable ranks below all others.
/// </summary>
internal sealed class IntegralPartialFractions
{
    private readonly Indeterminate variable;
    private readonly MultiPoly[] cofactors;
    private readonly PrimeField field;
    private readonly PartialFractions modular;
    private readonly long bits;

    public IntegralPartialFractions(MultiPoly[] factors, long bits)
    {
        this.bits = bits;
        var product = factors.Aggregate((a, b) => a * b);
        variable = product.Variable!;
        cofactors = Array.ConvertAll(factors, factor => product / factor);
        field = Primes
            .Large()
            .Select(prime => product.ToModular(new(prime)))
            .First(image => image.Degree == product.Degree && image.IsSquarefree)
            .Field;
        modular = new([.. factors.Select(factor => factor.ToModular(field))]);
    }

    /// <summary>The n_k with numerator / Π f_k = Σ n_k / f_k for a proper fraction, or null if they are not integral within the bound.</summary>
    public MultiPoly[]? Numerators(MultiPoly numerator)
    {
        if (numerator.Rank <= variable.Rank)
        {
            return UnivariateNumerators(numerator);
        }

        var parts = new MultiPoly[numerator.Degree + 1][];
        for (var k = 0; k < parts.Length; k++)
        {
            if (Numerators(numerator[k]) is not { } part)
            {
                return null;
            }

            parts[k] = part;
        }

        return
        [
            .. cofactors.Select((_, k) => MultiPoly.Of(numerator.Variable!, Array.ConvertAll(parts, part => part[k]))),
        ];
    }

    private MultiPoly[]? UnivariateNumerators(MultiPoly rest)
    {
        var numerators = MultiPoly.Zeros(cofactors.Length);
        for (var weight = BigInteger.One; !rest.IsZero; weight *= field.Prime)
        {
            Budget.Check();
            if (weight.GetBitLength() > bits + 1)
            {
                return null;
            }

            foreach (var (k, image) in modular.Numerators(rest.ToModular(field)).Index())
            {
                var digit = image.ToIntegral(variable);
                numerators[k] += digit * weight;
                rest -= digit * cofactors[k];
            }

            rest /= (BigInteger)field.Prime;
        }

        return numerators;
    }
}
