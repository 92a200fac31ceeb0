using Fps.Algebra;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>
/// Rewrites a quotient that holds exponential generators with exp, with cos and sin, and with cosh and sinh. Each such
/// value gets a stand-in generator that serves for layout alone.
/// </summary>
internal sealed class ExponentialForms(ConstantField field)
{
    private readonly Dictionary<(string Name, Scalar Argument), Generator> standIns = [];
    private readonly Dictionary<Generator, Expr> meanings = [];

    private enum Style
    {
        Exponential,
        Circular,
        Hyperbolic,
    }

    /// <summary>The exponential as it is usually written: e for exp(1), and 2^a for exp(a ln 2).</summary>
    public static Expr Exp(Expr exponent)
    {
        var factors = (exponent is ProductExpr ? exponent.Children : [exponent]).ToLookup(factor =>
            factor is CallExpr { Name: "ln" }
        );
        return factors[true].ToList() is [var logarithm] ? logarithm.Children[0].Pow(Expr.Product(factors[false]))
            : exponent is NumberExpr { Value.IsOne: true } ? ConstantExpr.E
            : Expr.Call("exp", exponent);
    }

    public Expr? MeaningOf(Generator generator) => meanings.GetValueOrDefault(generator);

    public bool IsStandIn(Indeterminate variable) => variable is Generator generator && meanings.ContainsKey(generator);

    public IEnumerable<(MultiPoly Top, MultiPoly Bottom)> Of(MultiPoly top, MultiPoly bottom)
    {
        var (above, below) = (Collect(top), Collect(bottom));
        if (above.Keys.Concat(below.Keys).All(exponent => exponent.IsZero))
        {
            yield return (top, bottom);
            yield break;
        }

        var (aboveCentre, belowCentre) = (Centre([.. above.Keys]), Centre([.. below.Keys]));
        foreach (var style in Enum.GetValues<Style>())
        {
            // A real centre pays only with cosh and sinh, and e² − 1 is plainer than 2e sinh(1).
            var offset =
                (style != Style.Hyperbolic || (above.Count, below.Count) == (2, 1))
                && (aboveCentre - belowCentre).Parts() is var (re, _)
                    ? re
                    : 0;
            List<(Scalar Above, Scalar Below)> shifts =
            [
                (belowCentre, belowCentre),
                (aboveCentre - offset, belowCentre),
            ];
            if (below.Count > 1 && style == Style.Exponential)
            {
                shifts.Add((0, 0));
            }

            foreach (var (up, down) in shifts.Distinct())
            {
                var numerator = Expand(above, up, style) * Wave(up - down, Style.Exponential);
                var ((first, firstScale), (second, secondScale)) = (
                    numerator.ToIntegral(),
                    Expand(below, down, style).ToIntegral()
                );
                yield return (first * secondScale, second * firstScale);
            }
        }
    }

    /// <summary>The middle of the range that each monomial covers among the exponents.</summary>
    private static Scalar Centre(List<Scalar> exponents) =>
        Scalar.Sum(
            exponents
                .SelectMany(Exponentials.Monomials)
                .GroupBy(term => term.Monomial, term => term.Multiple)
                .Select(group =>
                    (Monomial: group.Key, Multiples: group.Count() < exponents.Count ? group.Append(0) : group)
                )
                .Select(range => range.Monomial * (range.Multiples.Min() + range.Multiples.Max()) / 2)
        );

    /// <summary>The coefficient of each exponential.</summary>
    private Dictionary<Scalar, MultiPoly> Collect(MultiPoly p)
    {
        var parts = new Dictionary<Scalar, MultiPoly> { [0] = p };
        foreach (var generator in p.Variables().OfType<Generator>())
        {
            if (field.Exponentials.ExponentOf(generator) is { } step)
            {
                parts = parts
                    .SelectMany(part =>
                        part.Value.CoefficientsIn(generator)
                            .Select((c, k) => (Coefficient: c, Power: k))
                            .Where(term => !term.Coefficient.IsZero)
                            .Select(term => (Exponent: part.Key + (term.Power * step), term.Coefficient))
                    )
                    .GroupBy(term => term.Exponent, term => term.Coefficient)
                    .ToDictionary(group => group.Key, group => group.Aggregate((a, b) => a + b));
            }
        }

        return parts;
    }

    private Poly Expand(Dictionary<Scalar, MultiPoly> parts, Scalar centre, Style style) =>
        Poly.Sum(parts.Select(part => Poly.FromIntegral(part.Value, MultiPoly.One) * Wave(part.Key - centre, style)));

    private Scalar Wave(Scalar exponent, Style style)
    {
        var halfTurns = Exponentials
            .Monomials(exponent)
            .Where(term => term.Monomial == Exponentials.HalfTurn)
            .Select(term => term.Multiple)
            .FirstOrDefault();
        var whole = (halfTurns * 2).IsInteger ? halfTurns : (halfTurns + Rational.Half).Floor();
        var unit = field.Exponentials.RootOfUnity(whole)!;
        exponent -= whole * Exponentials.HalfTurn;
        if (style == Style.Exponential || exponent.Parts() is not var (re, im))
        {
            return exponent.IsZero ? unit : unit * StandIn("exp", exponent);
        }

        return unit
            * Pair("cos", "sin", im, Scalar.I)
            * (style == Style.Hyperbolic ? Pair("cosh", "sinh", re, 1) : Wave(re, Style.Exponential));
    }

    private Scalar Pair(string even, string odd, Scalar argument, Scalar unit)
    {
        var sign = argument.Numerator.LeadingInteger.Sign;
        return sign == 0 ? 1 : StandIn(even, sign * argument) + (sign * unit * StandIn(odd, sign * argument));
    }

    private Scalar StandIn(string name, Scalar argument)
    {
        if (!standIns.TryGetValue((name, argument), out var generator))
        {
            var meaning = name == "exp" ? Exp(field.Write(argument)) : Expr.Call(name, field.Write(argument));
            generator = new Generator(field.Tower.NextTranscendentalRank(), ComplexBall.Undefined);
            (standIns[(name, argument)], meanings[generator]) = (generator, meaning);
        }

        return Scalar.Of(generator);
    }
}
