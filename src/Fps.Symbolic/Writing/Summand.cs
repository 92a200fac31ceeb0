using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;

namespace Fps.Writing;

/// <summary>A product whose sign and power of a number stay apart until it is written, when they take in what they can of its coefficient.</summary>
internal sealed record Summand(Expr Rest)
{
    // After a longer numerator, a basis function stands beside the fraction.
    private const double MaxLengthBeforeBasis = 16;

    /// <summary>The exponent of −1.</summary>
    public Affine? Alternation { get; private init; }

    /// <summary>A power of a positive number.</summary>
    public (Rational Base, Affine Exponent)? Power { get; private init; }

    public Expr Basis { get; init; } = 1;

    private Rational Coefficient =>
        (Rest is ProductExpr ? Rest.Children[0] : Rest) is NumberExpr number ? number.Value : 1;

    private ImmutableArray<Expr> Factors => FactorsOf(Rest) is var all && all[0] is NumberExpr ? all[1..] : all;

    public static ImmutableArray<Expr> FactorsOf(Expr product) => product is ProductExpr ? product.Children : [product];

    /// <summary>1/bⁿ, which <see cref="Expr.Pow"/> would turn into b⁻ⁿ.</summary>
    public static Expr Reciprocal(Expr power) =>
        power is PowerExpr { Exponent: not NumberExpr } ? new PowerExpr(power, -1) : power.Pow(-1);

    /// <summary>The sum, with common factors taken out if that is shorter or required.</summary>
    public static Summand Sum(List<Summand> summands, Expr index, bool mustFactor = false)
    {
        // Parts that were sorted apart may cancel, and leave no content to divide by.
        summands = summands.FindAll(summand => !summand.Coefficient.IsZero);
        if (summands.Count <= 1)
        {
            return summands.Count == 0 ? new(0) : summands[0];
        }

        var (first, shared) = (summands[0], new List<Expr>());
        summands = summands.ConvertAll(summand =>
            first.Factors.Aggregate(summand, (turned, factor) => turned.Toward(factor))
        );
        var remainders = summands.ConvertAll(summand => summand.Factors.ToList());
        foreach (
            var factor in first.Factors.Where(factor => remainders.TrueForAll(remainder => remainder.Contains(factor)))
        )
        {
            shared.Add(factor);
            remainders.ForEach(remainder => remainder.Remove(factor));
        }

        var sign = summands.TrueForAll(summand => summand.Coefficient.Sign < 0) ? -1 : 1;
        var content = sign * summands.Select(summand => summand.Coefficient).Aggregate(Rational.Gcd);
        var common = new Summand(Expr.Product([Expr.Number(content), .. shared]))
        {
            Alternation = summands.TrueForAll(summand => summand.Alternation == first.Alternation)
                ? first.Alternation
                : null,
            Power = summands.TrueForAll(summand => summand.Power == first.Power) ? first.Power : null,
        };
        var factored = common.Times(
            Add(
                summands.Select(
                    (summand, k) =>
                        summand with
                        {
                            Rest = Expr.Product([Expr.Number(summand.Coefficient / content), .. remainders[k]]),
                            Alternation = common.Alternation is null ? summand.Alternation : null,
                            Power = common.Power is null ? summand.Power : null,
                        }
                ),
                index
            )
        );
        return mustFactor ? factored : Shortest([factored, new(Add(summands, index))], index);
    }

    public static Summand Shortest(List<Summand> candidates, Expr index) =>
        candidates is [var only] ? only : candidates.MinBy(candidate => candidate.Length(index))!;

    public double Length(Expr index) => ConstantWriter.Length(ToExpr(index));

    public Summand Times(Expr factor) => this with { Rest = Rest * factor };

    /// <summary>The product with (−1)^exponent, for an exponent whose values are integers.</summary>
    public Summand Alternating(Affine exponent)
    {
        var rising = exponent * exponent.Slope.Sign;
        var whole = rising.Offset.Ceiling();
        return Times(whole.IsEven ? 1 : -1) with { Alternation = rising - whole };
    }

    public Summand Growing(Rational @base, Affine exponent) =>
        @base.IsOne
            ? this
            : this with
            {
                Power = exponent.Slope.Sign > 0 ? (@base, exponent) : (1 / @base, exponent * -1),
            };

    public Expr ToExpr(Expr index) => ToExpr(index, mayAbsorbSign: true);

    private static Expr Add(IEnumerable<Summand> summands, Expr index)
    {
        // 1 − (−1)ⁿ, and not 1 + (−1)ⁿ⁺¹ or −(−1)ⁿ + 1.
        var terms = summands.Select(summand => summand.ToExpr(index, mayAbsorbSign: false)).ToList();
        var lead =
            terms.Count == 2
            && Signs.IsNegative(terms[0])
            && !Signs.IsNegative(terms[1])
            && summands.First().Basis is NumberExpr;
        return Expr.Sum(lead ? [terms[1], terms[0]] : terms);
    }

    /// <summary>The order of factors: sign, constants, the index, function values, powers, polynomials, factorials, waves.</summary>
    private static int Place(Expr factor, Expr index) =>
        factor switch
        {
            PowerExpr { Exponent: NumberExpr } power => Place(power.Base, index),
            _ when !Varies(factor, index) => factor is CallExpr ? 3 : 1,
            PowerExpr { Base: NumberExpr { Value.Sign: < 0 } } => 0,
            SymbolExpr or CallExpr { Name: "abs" or "sign" } => 2,
            PowerExpr or CallExpr { Name: "exp" } => 4,
            CallExpr { Name: "factorial" or "factorial2" or "pochhammer" or "binomial" } => 6,
            _ => factor.Has(node =>
                node is CallExpr { Name: not "abs" } or PowerExpr { Exponent: not NumberExpr } && Varies(node, index)
            )
                ? 7
                : 5,
        };

    private static bool Varies(Expr factor, Expr index) =>
        index is SymbolExpr symbol ? factor.DependsOn(symbol) : index.Symbols().Any(factor.DependsOn);

    /// <summary>The exponent if the number is a power of the root, else 0.</summary>
    private static int Logarithm(BigInteger number, BigInteger root)
    {
        var exponent = (int)Math.Round(BigInteger.Log(BigInteger.Abs(number)) / BigInteger.Log(root));
        return BigInteger.Pow(root, exponent) == BigInteger.Abs(number) ? exponent : 0;
    }

    /// <summary>Writes coefficient · base^exponent as 2^(2k + 1), 1/3ⁿ⁺¹ or 4ᵏ.</summary>
    private static Expr Scaled(Rational coefficient, Rational @base, Affine exponent)
    {
        var (side, degree) = (@base.Numerator.IsOne ? -1 : 1, 0);
        foreach (var (_, multiplicity) in Integers.Factor(@base.Numerator * @base.Denominator))
        {
            degree = (int)Integers.Gcd(degree, multiplicity);
        }

        var root = Rational
            .Reduced(Integers.Root(@base.Numerator, degree), Integers.Root(@base.Denominator, degree))
            .Pow(side);
        var taken = root.IsInteger
            ? Logarithm(coefficient.Numerator, root.Numerator) - Logarithm(coefficient.Denominator, root.Numerator)
            : 0;
        var total = (exponent * degree) + (side * taken);
        var step = total.IsIntegral ? (int)Rational.Gcd(degree, Rational.Gcd(total.Slope, total.Offset)).Numerator : 1;
        var power = Expr.Number(root.Pow(step)).Pow((total / step).ToExpr());
        return Expr.Number(coefficient / root.Pow(taken)) * (side > 0 ? power : Reciprocal(power));
    }

    /// <summary>The same with an odd power of p − q in place of that of q − p.</summary>
    private Summand Toward(Expr factor)
    {
        var (@base, exponent) = factor is PowerExpr power ? (power.Base, power.Exponent) : (factor, 1);
        var factors = FactorsOf(Rest);
        return
            @base is SumExpr { Children: [var left, var right] }
            && exponent is NumberExpr { Value: { IsInteger: true, Numerator.IsEven: false } }
            && factors.IndexOf((-right - left).Pow(exponent)) is >= 0 and var place
            ? this with
            {
                Rest = -Expr.Product(factors.SetItem(place, factor)),
            }
            : this;
    }

    private Expr ToExpr(Expr index, bool mayAbsorbSign)
    {
        var flip = mayAbsorbSign && Alternation is not null && Coefficient.Sign < 0;
        var coefficient = flip ? -Coefficient : Coefficient;
        var sign = Alternation is null ? 1 : Expr.Number(-1).Pow((Alternation + (flip ? 1 : 0)).ToExpr());
        var scale =
            Power is var (@base, exponent) && !coefficient.IsZero
                ? Scaled(coefficient, @base, exponent)
                : Expr.Number(coefficient);
        var factors = FactorsOf(Expr.Product([sign, scale, .. Factors]));
        if (factors is [var only] && Basis is NumberExpr)
        {
            return only * Basis;
        }

        var length = 0.0;
        foreach (var factor in Basis is NumberExpr ? [] : factors)
        {
            length += !Signs.IsDivisor(factor) && Varies(factor, index) ? ConstantWriter.Length(factor) : 0;
        }

        const int BelowBar = 10;
        var sorted = FactorOrder.Sorted(factors, factor =>
            Place(factor, index) + (Signs.IsDivisor(factor) ? BelowBar : 0)
        );
        var bar = length > MaxLengthBeforeBasis ? -1 : Array.FindIndex(sorted, Signs.IsDivisor);
        return Expr.Product(bar < 0 ? [.. sorted, Basis] : [.. sorted.AsSpan(0, bar), Basis, .. sorted.AsSpan(bar)]);
    }
}
