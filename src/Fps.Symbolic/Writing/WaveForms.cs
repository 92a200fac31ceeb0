using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Signs = Fps.Presentation.Signs;

namespace Fps.Writing;

/// <summary>Writes cosines and sines of multiples of the counter <paramref name="k"/>, and joins two by a phase or as a product.</summary>
internal sealed class WaveForms(ConstantField field, ConstantWriter constants, Affine k)
{
    // The halves of the angles of these roots of unity still have cosines in square roots.
    private const int RootOrder = 12;

    // A larger quotient is no such root of unity.
    private const long MaxRootSize = 1000;

    // In a longer sum, one product would only break the pattern.
    private const int MaxSummands = 4;

    private readonly Dictionary<Expr, Scalar> angles = [];

    /// <summary>The cosine or sine of (k + shift) · angle.</summary>
    public Expr Of(string name, Scalar angle, int shift = 0)
    {
        var wave = Expr.Call(name, (k + shift).Times(constants.Write(angle)));
        if (shift == 0)
        {
            angles[wave] = angle;
        }

        return wave;
    }

    /// <summary>
    /// R exp(ikφ) + S exp(−ikφ) is 2R exp(−iθ) cos(kφ + θ) if R/S = exp(2iθ). Quarter turns of θ go into the choice between
    /// cosine and sine. Null unless θ is a simple angle.
    /// </summary>
    public (RationalFunction Amplitude, Expr Wave)? WithPhase(RationalFunction r, RationalFunction s, Scalar angle)
    {
        if (!r.Denominator.Equals(s.Denominator) || r.Numerator.Degree != s.Numerator.Degree)
        {
            return null;
        }

        var quotient = r.Numerator.Leading / s.Numerator.Leading;
        if (
            field.Exponentials.Separate(quotient)
                is not
                ({ IsParametric: false, Size: < MaxRootSize } root, var exponent)
            || !root.Pow(RootOrder).IsOne
            || !(exponent * Scalar.I).IsReal
            || Polar.RationalAngle(root) is not { } halfTurns
            || !r.Numerator.Equals(s.Numerator * quotient)
        )
        {
            return null;
        }

        var free = -Scalar.I * exponent / 2;
        var quarters = halfTurns.Floor();
        var phase = free + (Scalar.Pi * ((halfTurns - quarters) / 2));
        var amplitude = r * (2 * field.Exp(-Scalar.I * (free + (Scalar.Pi * (halfTurns / 2)))));
        var turn = (int)Integers.Mod(quarters, 4);
        var (written, multiple) = (constants.Write(phase), k.Times(constants.Write(angle)));
        var argument = Signs.IsNegative(written) ? multiple + written : written + multiple;
        return (turn is 1 or 2 ? -amplitude : amplitude, Expr.Call(turn % 2 == 0 ? "cos" : "sin", argument));
    }

    /// <summary>Two cosines or two sines of one amplitude become a product, where that is shorter.</summary>
    public List<Summand> WithProducts(List<Summand> summands)
    {
        if (angles.Count < 2 || summands.Count > MaxSummands)
        {
            return summands;
        }

        var result = new List<Summand>(summands);
        var waves = summands.Select(Split).OfType<Part>();
        foreach (var group in waves.GroupBy(part => (part.Name, part.Amplitude)))
        {
            if (group.ToList() is not [var first, var second])
            {
                continue;
            }

            var product = Product(first, second);
            if (product.Length(k.Index) < Summand.Sum([first.Whole, second.Whole], k.Index).Length(k.Index))
            {
                result[result.IndexOf(first.Whole)] = product;
                result.Remove(second.Whole);
            }
        }

        return result;
    }

    private Part? Split(Summand summand)
    {
        var factors = Summand.FactorsOf(summand.Rest);
        if (factors[^1] is not Expressions.CallExpr wave || !angles.TryGetValue(wave, out var angle))
        {
            return null;
        }

        var rest = Expr.Product(factors.AsSpan()[..^1]);
        var sign = Signs.IsNegative(rest) ? -1 : 1;
        return new(summand, summand with { Rest = sign * rest }, sign, wave.Name, angle);
    }

    /// <summary>The sum-to-product formulas, DLMF 4.21.6 to 4.21.9.</summary>
    private Summand Product(Part first, Part second)
    {
        var (mean, half) = ((first.Angle + second.Angle) / 2, (first.Angle - second.Angle) / 2);
        var product = (first.Name, first.Sign == second.Sign) switch
        {
            ("cos", true) => Factor("cos", mean) * Factor("cos", half),
            ("cos", false) => -Factor("sin", mean) * Factor("sin", half),
            (_, true) => Factor("sin", mean) * Factor("cos", half),
            _ => Factor("cos", mean) * Factor("sin", half),
        };
        return first.Amplitude.Times(2 * first.Sign * product);
    }

    private Expr Factor(string name, Scalar angle)
    {
        var isNegative = Signs.IsNegative(constants.Write(angle));
        var wave = Expr.Call(name, k.Times(constants.Write(isNegative ? -angle : angle)));
        return isNegative && name == "sin" ? -wave : wave;
    }

    /// <summary>Whole = Sign · Amplitude · Name(k · Angle).</summary>
    private sealed record Part(Summand Whole, Summand Amplitude, int Sign, string Name, Scalar Angle);
}
