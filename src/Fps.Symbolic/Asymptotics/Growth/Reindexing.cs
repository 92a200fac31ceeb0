using Fps.Algebra;
using Fps.Constants;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Takes an expansion in the counter k of a residue class to one in the index n = modulus · k + residue.</summary>
internal sealed class Reindexing(ConstantField field, int modulus, int residue, int depth)
{
    public GrowthClass Of(List<GrowthTerm> terms) =>
        new(modulus, residue, GrowthTerm.Collect(modulus == 1 ? terms : terms.SelectMany(Move)));

    private IEnumerable<GrowthTerm> Move(GrowthTerm term)
    {
        var old = term.Rate;
        var gamma = old.Factorials;
        var rate = new GrowthRate(gamma / modulus, old.Base * field.Power(modulus, -gamma))
        {
            Exponent = [.. old.Exponent.Select(part => (part.Power, part.Weight * field.Power(modulus, -part.Power)))],
        };

        // By Stirling's formula, k! ~ n!^(1/m) m^−k (2π)^((1 − 1/m)/2) m^(−1/2) n^((1 − 1/m)/2 − residue/m).
        var half = (1 - new Rational(1, modulus)) / 2;
        var power = term.Power + (gamma * (half - new Rational(residue, modulus)));
        if (term.Status != TermStatus.Known)
        {
            yield return term with
            {
                Rate = rate,
                Power = power,
            };
            yield break;
        }

        var constant =
            term.Coefficient
            * field.Power(2 * Scalar.Pi, gamma * half)
            * field.Power(modulus, -term.Power - (gamma / 2));
        var q = rate.Exponent.Aggregate(1, (lcm, part) => (int)Integers.Lcm(lcm, part.Power.Denominator));
        var length = depth * q;
        var logarithm = InT(q, j => -((Rational)residue).Pow(j) / j);
        var series = ((logarithm * term.Power) + Corrections(rate, q)).UnitExp(length);

        // ln k = ln n + ln(1 − residue/n) − ln m, whose powers are multiplied out.
        var offset =
            logarithm + new TruncatedSeries(0, [-field.Log(modulus), .. Enumerable.Repeat(Scalar.Zero, length)]);
        for (var k = term.Logarithms; k >= 0; k--, series *= offset)
        {
            for (var i = 0; i < length; i++)
            {
                yield return new(
                    rate,
                    power - new Rational(i, q),
                    k,
                    series[i] * Integers.Binomial(term.Logarithms, k) * constant
                );
            }
        }
    }

    /// <summary>The logarithm of what the old rate has beyond the new one and a power of n.</summary>
    private TruncatedSeries Corrections(GrowthRate rate, int q)
    {
        var start = 1 - new Rational(residue, modulus);
        Scalar Stirling(int j) =>
            (GammaSeries.Stirling(j).Evaluate(start) * ((Scalar)modulus).Pow(j + 1))
            - GammaSeries.Stirling(j).Evaluate(1);
        var sum = InT(q, j => rate.Factorials.IsZero ? 0 : Stirling(j) * rate.Factorials);
        foreach (var (power, weight) in rate.Exponent)
        {
            Scalar Binomial(int j) =>
                FunctionValues.Rising(-power, j) * ((Scalar)residue).Pow(j) / Integers.Factorial(j);
            sum += InT(q, Binomial).TimesPower(-(int)(power * q).Numerator) * weight;
        }

        return sum;
    }

    /// <summary>Σ coefficient(j) n^−j from j = 1, in powers of n^(−1/q).</summary>
    private TruncatedSeries InT(int q, Func<int, Scalar> coefficient) =>
        new(1, Enumerable.Range(1, (depth + 1) * q).Select(i => i % q == 0 ? coefficient(i / q) : 0));
}
