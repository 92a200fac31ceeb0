using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// A proved bound on the rest of a series of numbers. A geometric series that lies above the terms is built up from those of their
/// parts: hypergeometric terms, sums, products, powers and a few elementary functions.
/// </summary>
internal sealed class TailBound
{
    private const int Bits = 64;

    // No series is added up as far as this.
    private const int FarIndex = 1 << 20;

    private static readonly Magnitude One = new(1);

    private readonly ConstantField constants;
    private readonly SymbolExpr k;
    private readonly int start;

    private TailBound(ConstantField constants, SymbolExpr k, int start)
    {
        this.constants = constants;
        this.k = k;
        this.start = start;
    }

    /// <summary>Whether the rest has a bound once it starts late enough.</summary>
    public static bool Exists(ConstantField field, Expr term, SymbolExpr k) =>
        new TailBound(field, k, FarIndex).Falling(term) is not null;

    /// <summary>At least the sum of the absolute values of the terms from a positive index on; infinite if no bound is found.</summary>
    public static Magnitude From(ConstantField field, Expr term, SymbolExpr k, int start) =>
        start > 0 && new TailBound(field, k, start).Falling(term) is { } majorant
            ? majorant.First() / One.MinusBelow(majorant.Ratio)
            : Magnitude.Infinity;

    /// <summary>At least a positive power of a magnitude.</summary>
    private static Magnitude Raise(Magnitude value, Rational power)
    {
        if (power.IsOne || value.IsZero || !value.IsFinite)
        {
            return value;
        }

        // The margin covers the rounding of doubles.
        var logarithm = value.Log2 * power.ToDouble();
        logarithm += 1e-9 * (1 + Math.Abs(logarithm));
        var whole = Math.Floor(logarithm);
        return new(Math.Pow(2, logarithm - whole), (long)whole);
    }

    private static Magnitude Size(ComplexBall value, Rational power)
    {
        var oriented = power.Sign > 0 ? value : 1 / value;
        return oriented.IsFinite ? Raise(oriented.MaxAbs, power.Abs()) : Magnitude.Infinity;
    }

    private static Majorant? Raised(Majorant? majorant, Rational power) =>
        majorant is null ? null : new(() => Raise(majorant.First(), power), Raise(majorant.Ratio, power));

    private static Majorant? Product(List<Majorant?> factors) =>
        factors.Contains(null)
            ? null
            : new(
                () => Multiply(factors.ConvertAll(factor => factor!.First())),
                Multiply(factors.ConvertAll(factor => factor!.Ratio))
            );

    private static Magnitude Multiply(List<Magnitude> sizes) =>
        sizes.TrueForAll(size => size.IsFinite) ? sizes.Aggregate(One, (a, b) => a * b) : Magnitude.Infinity;

    private static Majorant? Sum(List<Majorant?> summands) =>
        summands.Contains(null)
            ? null
            : new(
                () => summands.Aggregate(default(Magnitude), (total, summand) => total + summand!.First()),
                summands.Aggregate(default(Magnitude), (largest, summand) => Magnitude.Max(largest, summand!.Ratio))
            );

    /// <summary>A power of a sum, whose summands are given by the majorants of their own powers.</summary>
    private static Majorant? OfSum(List<Func<Rational, Majorant?>> summands, Rational power)
    {
        var above = summands.ConvertAll(summand => summand(1));
        if (power.Sign > 0)
        {
            return Raised(Sum(above), power);
        }

        // If one summand is always twice the others together, the sum is at least half of it.
        foreach (var (place, summand) in summands.Index())
        {
            var inverse = summand(-1);
            var others = Sum([.. above.Where((_, other) => other != place)]);
            if (Product([inverse, others]) is { } share && !(share.Ratio > One))
            {
                Magnitude First() => share.First() < One.Scale(-1) ? inverse!.First().Scale(1) : Magnitude.Infinity;
                return Raised(new(First, inverse!.Ratio), -power);
            }
        }

        return null;
    }

    /// <summary>For a function with |f(u)| ≤ 2|u| where |u| ≤ 1/2, given the majorant of u.</summary>
    private static Majorant? NearZero(Majorant? argument)
    {
        Magnitude First() => argument.First() is var size && size < One.Scale(-1) ? size.Scale(1) : Magnitude.Infinity;
        return argument is null || argument.Ratio > One ? null : new(First, argument.Ratio);
    }

    private Majorant? Falling(Expr term) =>
        NoResultException.Attempt(() => Of(term, 1)) is { } majorant && majorant.Ratio < One ? majorant : null;

    private ComplexBall AtStart(Expr part) =>
        BallEvaluator.Evaluate(
            part,
            new Dictionary<string, ComplexBall> { [k.Name] = ComplexBall.From(start, Bits) },
            Bits
        );

    /// <summary>The majorant of a power of the absolute value of a part of the term.</summary>
    private Majorant? Of(Expr part, Rational power)
    {
        Budget.Check();
        if (!part.DependsOn(k))
        {
            return new(() => Size(AtStart(part), power), One);
        }

        if (Hypergeometric(part) is [var term])
        {
            return OfTerm(term, () => AtStart(part), power);
        }

        return part switch
        {
            SumExpr => OfSum([.. part.Children.Select(Summand)], power),
            ProductExpr => OfProduct(part, power),
            PowerExpr { Exponent: NumberExpr exponent } own => Of(own.Base, power * exponent.Value),
            PowerExpr own => OfPower(part, own.Base, own.Exponent, power),
            CallExpr { Name: "exp", Children: [var exponent] } => OfPower(part, Expr.Exp(1), exponent, power),
            CallExpr call when Hypergeometric(call) is [_, _, ..] terms => OfSum(terms.ConvertAll(Summand), power),
            CallExpr { Children: [var argument] } call when power.Sign > 0 => Raised(
                OfCall(call.Name, argument),
                power
            ),
            _ => null,
        };
    }

    private Func<Rational, Majorant?> Summand(Expr part) => power => Of(part, power);

    private Func<Rational, Majorant?> Summand(HypergeometricTerm term) =>
        power => OfTerm(term, () => term.At(start)?.Evaluate(Bits) ?? ComplexBall.Undefined(Bits), power);

    private List<HypergeometricTerm>? Hypergeometric(Expr part) =>
        TermReader.TryRead(constants, part, k) is var (terms, from)
        && from <= start
        && terms.All(term => term.Modulus == 1)
            ? [.. terms]
            : null;

    /// <summary>Factorials are taken together, since one alone may outgrow every geometric series.</summary>
    private Majorant? OfProduct(Expr product, Rational power)
    {
        var factors = product.Children.ToLookup(factor => Hypergeometric(factor) is [_]);
        var others = factors[false].Select(factor => Of(factor, power));
        return factors[false].Any() ? Product([Of(Expr.Product(factors[true]), power), .. others]) : null;
    }

    private Majorant? OfTerm(HypergeometricTerm term, Func<ComplexBall> first, Rational power)
    {
        var ratio = term.Ratio;
        var (top, bottom) =
            power.Sign > 0 ? (ratio.Numerator, ratio.Denominator) : (ratio.Denominator, ratio.Numerator);
        if (top.Degree > bottom.Degree)
        {
            return null;
        }

        // Divided by the highest power of k, all other terms of the two polynomials shrink as k grows.
        Magnitude Scaled(Poly side, int count) =>
            Enumerable
                .Range(0, count)
                .Select(j => (side[j].Evaluate(Bits) * ComplexBall.From(start, Bits).Pow(j - bottom.Degree)).MaxAbs)
                .Aggregate(default(Magnitude), (total, size) => total + size);
        var least = bottom.Leading.Evaluate(Bits).Abs().MinAbs.MinusBelow(Scaled(bottom, bottom.Degree));
        return least.IsZero
            ? null
            : new(() => Size(first(), power), Raise(Scaled(top, top.Degree + 1) / least, power.Abs()));
    }

    /// <summary>A falling power such as 2^(−k²) or k^(−k): its base is above 1 and never falls, and its exponent is concave.</summary>
    private Majorant? OfPower(Expr whole, Expr radix, Expr exponent, Rational power)
    {
        if (
            TermShape.Polynomial(constants, exponent, k)?.Shift(start) is not { } own
            || TermShape.Polynomial(constants, radix, k)?.Shift(start) is not { } bottom
        )
        {
            return null;
        }

        var side = constants.WeakSign(bottom[0] - 1);
        var step = own.Shift(1) - own;
        bool Have(IEnumerable<Scalar> values, int sign) =>
            values.All(value => value.IsZero || (value.IsReal && constants.WeakSign(value) == sign));
        if (side is not (1 or -1) || !Have(bottom.Coefficients, 1) || !own.Coefficients.All(c => c.IsReal))
        {
            return null;
        }

        var falling = -side.Value * power.Sign;
        var isBounded =
            bottom.Degree == 0 ? Have(step.Coefficients.Skip(1), falling) : side > 0 && Have(own.Coefficients, falling);
        return isBounded
            ? new(() => Size(AtStart(whole), power), Size(bottom[0].Evaluate(Bits).Pow(step[0].Evaluate(Bits)), power))
            : null;
    }

    private Majorant? OfCall(string name, Expr argument)
    {
        switch (name)
        {
            case "sin"
            or "cos"
            or "tanh"
            or "atan"
                when RationalReader.TryRead(constants, argument, k) is { } rational
                    && rational.Numerator.Coefficients.Concat(rational.Denominator.Coefficients).All(c => c.IsReal):
                return new(() => One.Scale(1), One);
            case "sin" or "tan" or "sinh" or "tanh" or "asin" or "atan":
                return NearZero(Of(argument, 1));
            case "harmonic" when argument == k:
                return Of(k, 1);
            case "ln":
                var small =
                    argument is SumExpr && argument.Children.Any(summand => summand.Equals(1))
                        ? NearZero(Of(Expr.Sum(argument.Children.Remove(1)), 1))
                        : null;

                // |ln u| ≤ |u| + 1/|u| + π.
                return small ?? Sum([Of(argument, 1), Of(argument, -1), Of(4, 1)]);
            default:
                return null;
        }
    }

    /// <summary>First · Ratio^j, which is at least the size of a part of the term at the index start + j. First may be costly.</summary>
    private sealed record Majorant(Func<Magnitude> First, Magnitude Ratio);
}
