using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Writing;

/// <summary>
/// The ways to write a multiplier times Pochhammer products with factorials, binomials and Pochhammer symbols.
/// None has a pole of a factorial from k = <paramref name="from"/> on.
/// </summary>
internal sealed class FactorialForms(ConstantField field, ConstantWriter constants, Affine k, int from)
{
    // Fewer consecutive linear factors read better than a binomial.
    private const int MinRun = 4;

    private enum Kind
    {
        Factorial,
        DoubleFactorial,
        Pochhammer,
    }

    public List<Form> Of(RationalFunction multiplier, ImmutableArray<(Poly Factor, int Exponent)> products)
    {
        List<Form> forms = [];
        if (products.IsEmpty)
        {
            forms.Add(new(multiplier, 1, 1));
            AddRunAsBinomial(forms, multiplier);
            return forms;
        }

        foreach (var (scale, factors) in Groupings(Symbols(field, products)))
        {
            AddForms(forms, multiplier, scale, factors);
        }

        return forms;
    }

    /// <summary>What is left of a multiplier when Pochhammer symbols (a)_k have taken in what they can, and the a of those below the bar.</summary>
    public static (RationalFunction Multiplier, IEnumerable<Scalar> Divisors) Reduce(
        ConstantField field,
        RationalFunction multiplier,
        IEnumerable<(Poly Factor, int Exponent)> products
    )
    {
        var (rest, factors) = Absorb(
            multiplier,
            [
                .. Symbols(field, products)
                    .SelectMany(symbol => Factor.Power(Kind.Pochhammer, 1, symbol.Key, symbol.Value)),
            ],
            0
        );
        return (rest, factors.Where(factor => factor.Side < 0).Select(factor => factor.Offset));
    }

    /// <summary>The exponent of each Pochhammer symbol (a)_k, by its a.</summary>
    private static Dictionary<Scalar, int> Symbols(
        ConstantField field,
        IEnumerable<(Poly Factor, int Exponent)> products
    )
    {
        Dictionary<Scalar, int> symbols = [];
        foreach (var (factor, exponent) in products)
        {
            foreach (var root in field.Tower.Roots.OfIrreducible(factor))
            {
                symbols[-root] = symbols.GetValueOrDefault(-root) + exponent;
            }
        }

        return symbols;
    }

    /// <summary>Gauss's multiplication formula, (dk)! = d^(dk) (1/d)_k (2/d)_k … (d/d)_k, for as many d as it serves, and for 1 and 2 only.</summary>
    private static List<(Rational Scale, List<Factor> Factors)> Groupings(Dictionary<Scalar, int> symbols)
    {
        var maxSlope = 2;
        foreach (var start in symbols.Keys)
        {
            maxSlope =
                start.AsRational?.AsSmall is var (_, slope) && slope <= 6 * symbols.Count
                    ? Math.Max(maxSlope, slope)
                    : maxSlope;
        }

        List<(Rational Scale, List<Factor> Factors)> groupings = [Gather(symbols, maxSlope)];
        if (groupings[0].Factors.Exists(factor => factor.Slope > 2))
        {
            groupings.Add(Gather(symbols, 2));
        }

        if (symbols.TryGetValue(Rational.Half, out var halves) && !symbols.ContainsKey(1))
        {
            var others = symbols
                .Where(symbol => symbol.Key != Rational.Half)
                .SelectMany(symbol => Factor.Power(Kind.Pochhammer, 1, symbol.Key, symbol.Value));
            groupings.Add(
                (Rational.Half.Pow(halves), [.. Factor.Power(Kind.DoubleFactorial, 2, -1, halves), .. others])
            );
        }

        return groupings;
    }

    private static (Rational Scale, List<Factor> Factors) Gather(Dictionary<Scalar, int> symbols, int maxSlope)
    {
        var (left, scale, factors) = (new Dictionary<Scalar, int>(symbols), Rational.One, new List<Factor>());
        for (var slope = maxSlope; slope >= 1; slope--)
        {
            var (least, most) = (int.MaxValue, int.MinValue);
            for (var j = 1; j <= slope; j++)
            {
                if (Integers.Gcd(j, slope) == 1 && left.GetValueOrDefault(new Rational(j, slope)) is var exponent)
                {
                    (least, most) = (Math.Min(least, exponent), Math.Max(most, exponent));
                }
            }

            var taken = Math.Max(least, 0) + Math.Min(most, 0);
            for (var j = 1; j <= slope; j++)
            {
                Scalar start = new Rational(j, slope);
                left[start] = left.GetValueOrDefault(start) - taken;
            }

            scale /= ((Rational)slope).Pow(slope * taken);
            factors.AddRange(Factor.Power(Kind.Factorial, slope, 0, taken));
        }

        foreach (var (start, exponent) in left)
        {
            factors.AddRange(Factor.Power(Kind.Pochhammer, 1, start, exponent));
        }

        return (scale, factors);
    }

    /// <summary>The multiplier over linear^side, if that cancels.</summary>
    private static RationalFunction? Cancel(RationalFunction multiplier, Poly linear, int side) =>
        (side > 0 ? multiplier.Numerator : multiplier.Denominator) is var part
        && (part.Degree == 0 || !part.Evaluate(-linear[0] / linear[1]).IsZero)
            ? null
        : side > 0 ? RationalFunction.Coprime(multiplier.Numerator / linear, multiplier.Denominator)
        : RationalFunction.Coprime(multiplier.Numerator, multiplier.Denominator / linear);

    private static bool IsJust(List<Factor> factors, params Factor[] expected) =>
        factors.Count == expected.Length && Array.TrueForAll(expected, new List<Factor>(factors).Remove);

    private void AddForms(List<Form> forms, RationalFunction multiplier, Rational scale, List<Factor> factors)
    {
        var (rest, absorbed) = Absorb(multiplier, factors, from);
        forms.Add(new(rest, scale, Write(absorbed)));

        var (single, twice) = (new Factor(Kind.Factorial, 1, 0, -1), new Factor(Kind.Factorial, 2, 0, 1));
        if (
            absorbed.Find(factor => factor is { Kind: Kind.Pochhammer, Side: 1 }) is { } rising
            && IsJust(absorbed, rising, single)
        )
        {
            forms.Add(new(rest, -scale, Expr.Call("binomial", constants.Write(-rising.Offset), k.ToExpr())));

            // (a)_k/k! is also binomial(k + a − 1, k), which needs no sign.
            if (rising.Offset.IsParametric && rising.Offset.Numerator.LeadingInteger.Sign > 0)
            {
                var sum = k.ToExpr() + constants.Write(rising.Offset - 1);
                var top = ConstantWriter.Shortest(LinearForms.Collect(sum), sum);
                forms.Add(new(rest, scale, Expr.Call("binomial", top, k.ToExpr())) { IsForBinomialSeries = true });
            }
        }

        if (IsJust(factors, twice, single, single))
        {
            forms.Add(new(multiplier, scale, Central()) { IsTall = true });
            if (
                Absorb(multiplier, [new(Kind.Pochhammer, 1, Rational.Half, 1)], from) is
                ({ AsConstant: not null } constant, [var half])
            )
            {
                forms.Add(
                    new(constant, -4 * scale, Expr.Call("binomial", constants.Write(-half.Offset), k.ToExpr()))
                    {
                        IsForBinomialSeries = true,
                    }
                );
            }
        }
        else if (IsJust(factors, twice with { Side = -1 }, single with { Side = 1 }, single with { Side = 1 }))
        {
            forms.Add(new(multiplier, scale, Central().Pow(-1)) { IsTall = true });
        }
    }

    private Expr Central() => Expr.Call("binomial", (k * 2).ToExpr(), k.ToExpr());

    /// <summary>Moves linear factors of the multiplier into the factorials, as in (2k + 1) (2k)! = (2k + 1)!.</summary>
    private static (RationalFunction Multiplier, List<Factor> Factors) Absorb(
        RationalFunction multiplier,
        List<Factor> factors,
        int from
    )
    {
        var moved = new List<Factor>();
        foreach (var original in factors)
        {
            // Division by one of several conjugate roots would leave the others unrecognised.
            var factor = original;
            while (factor.Offset.TopAlgebraic is not { IsRadical: false })
            {
                Budget.Check();
                var (up, down) = (
                    factor with
                    {
                        Offset = factor.Offset + factor.Step,
                    },
                    factor with
                    {
                        Offset = factor.Offset - factor.Step,
                    }
                );
                if (Cancel(multiplier, up.Last, factor.Side) is { } raised)
                {
                    (multiplier, factor) = (raised * factor.First.Pow(factor.Side), up);
                }
                else if (down.IsFiniteAt(from) && Cancel(multiplier, factor.Last, -factor.Side) is { } lowered)
                {
                    (multiplier, factor) = (lowered * down.First.Pow(-factor.Side), down);
                }
                else
                {
                    break;
                }
            }

            moved.Add(factor);
        }

        return (multiplier, moved);
    }

    /// <summary>(k + 1)(k + 2) … (k + m) is m! times a binomial.</summary>
    private void AddRunAsBinomial(List<Form> forms, RationalFunction multiplier)
    {
        if (
            multiplier.Numerator.Degree >= MinRun
            && multiplier.IsPolynomial
            && multiplier.Numerator.Monic() is var monic
            && !monic.Generators.Any()
        )
        {
            var (length, mean) = (monic.Degree, monic[monic.Degree - 1].AsRational!.Value / monic.Degree);
            var top = mean + new Rational(length - 1, 2);
            if (top.IsInteger && Enumerable.Range(0, length).All(j => monic.Evaluate(j - top).IsZero))
            {
                forms.Add(
                    new(
                        multiplier.Numerator.Leading * Integers.Factorial(length),
                        1,
                        Expr.Call("binomial", (k + top).ToExpr(), length)
                    )
                );
            }
        }
    }

    private Expr Write(List<Factor> factors) =>
        factors is [var only]
            ? Write(only).Pow(only.Side)
            : Expr.Product(
                factors
                    .OrderBy(factor => factor.Kind == Kind.Pochhammer ? 0 : factor.Slope)
                    .GroupBy(factor => factor with { Side = 1 }, factor => factor.Side)
                    .Select(group => Write(group.Key).Pow(group.Sum()))
            );

    private Expr Write(Factor factor) =>
        factor.Kind == Kind.Pochhammer
            ? Expr.Call("pochhammer", constants.Write(factor.Offset), k.ToExpr())
            : Expr.Call(
                factor.Kind == Kind.Factorial ? "factorial" : "factorial2",
                ((k * factor.Slope) + factor.Offset.AsRational!.Value).ToExpr()
            );

    /// <summary>Multiplier · Scale^k · Factors.</summary>
    internal sealed record Form(RationalFunction Multiplier, Rational Scale, Expr Factors)
    {
        /// <summary>Too tall to stand in a crowded fraction.</summary>
        public bool IsTall { get; init; }

        /// <summary>Of use only if no alternating sign is left.</summary>
        public bool IsForBinomialSeries { get; init; }
    }

    /// <summary>(Slope k + Offset)!, the same with !!, or (Offset)_k; above the bar if the side is 1, below it if −1.</summary>
    private sealed record Factor(Kind Kind, int Slope, Scalar Offset, int Side)
    {
        public int Step => Kind == Kind.DoubleFactorial ? 2 : 1;

        /// <summary>The largest factor of the product.</summary>
        public Poly Last => new([Kind == Kind.Pochhammer ? Offset - 1 : Offset, Slope]);

        /// <summary>The factor that is lost when the offset rises.</summary>
        public Scalar First => Kind == Kind.Pochhammer ? Offset : 1;

        public static IEnumerable<Factor> Power(Kind kind, int slope, Scalar offset, int exponent) =>
            Enumerable.Repeat(new Factor(kind, slope, offset, Math.Sign(exponent)), Math.Abs(exponent));

        public bool IsFiniteAt(int k) => Kind != Kind.Factorial || ((long)Slope * k) + Offset.AsInt32 >= 0;
    }
}
