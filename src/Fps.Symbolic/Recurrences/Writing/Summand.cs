using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;

namespace Fps.Recurrences;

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

    private Rational Coefficient => FactorsOf(Rest)[0] is NumberExpr number ? number.Value : 1;

    private IEnumerable<Expr> Factors => FactorsOf(Rest).Where(factor => factor is not NumberExpr);

    public static ImmutableArray<Expr> FactorsOf(Expr product) => product is ProductExpr ? product.Children : [product];

    /// <summary>1/bⁿ, which <see cref="Expr.Pow"/> would turn into b⁻ⁿ.</summary>
    public static Expr Reciprocal(Expr power) => power is PowerExpr { Exponent: not NumberExpr } ? new PowerExpr(power, -1) : power.Pow(-1);

    /// <summary>The sum, with common factors taken out if that is shorter or required.</summary>
    public static Summand Sum(IReadOnlyList<Summand> summands, Expr index, bool mustFactor = false)
    {
        // Parts that were sorted apart may cancel, and leave no content to divide by.
        summands = [.. summands.Where(summand => !summand.Coefficient.IsZero)];
        if (summands.Count <= 1)
        {
            return summands.Count == 0 ? new(0) : summands[0];
        }

        var (first, shared) = (summands[0], new List<Expr>());
        summands = [.. summands.Select(summand => first.Factors.Aggregate(summand, (turned, factor) => turned.Toward(factor)))];
        var remainders = summands.Select(summand => summand.Factors.ToList()).ToList();
        foreach (var factor in first.Factors.Where(factor => remainders.TrueForAll(remainder => remainder.Contains(factor))))
        {
            shared.Add(factor);
            remainders.ForEach(remainder => remainder.Remove(factor));
        }

        var sign = summands.All(summand => summand.Coefficient.Sign < 0) ? -1 : 1;
        var content = sign * summands.Select(summand => summand.Coefficient).Aggregate(Rational.Gcd);
        var common = new Summand(Expr.Product([Expr.Number(content), .. shared]))
        {
            Alternation = summands.All(summand => summand.Alternation == first.Alternation) ? first.Alternation : null,
            Power = summands.All(summand => summand.Power == first.Power) ? first.Power : null,
        };
        var factored = common.Times(Add(summands.Select((summand, k) => summand with
        {
            Rest = Expr.Product([Expr.Number(summand.Coefficient / content), .. remainders[k]]),
            Alternation = common.Alternation is null ? summand.Alternation : null,
            Power = common.Power is null ? summand.Power : null,
        }), index));
        return mustFactor ? factored : Shortest([factored, new(Add(summands, index))], index);
    }

    public static Summand Shortest(IEnumerable<Summand> candidates, Expr index) =>
        candidates.ToList() is var all && all.Count == 1 ? all[0] : all.MinBy(candidate => candidate.Length(index))!;

    public double Length(Expr index) => ConstantWriter.Length(ToExpr(index));

    public Summand Times(Expr factor) => this with { Rest = Rest * factor };

    /// <summary>The product with (−1)^exponent, for an exponent whose values are integers.</summary>
    public Summand Alternating(Affine exponent)
    {
        var rising = exponent * exponent.Slope.Sign;
        var whole = rising.Offset.Ceiling();
        return Times(whole.IsEven ? 1 : -1) with { Alternation = rising - whole };
    }

    public Summand Growing(Rational @base, Affine exponent) => @base.IsOne ? this
        : this with { Power = exponent.Slope.Sign > 0 ? (@base, exponent) : (1 / @base, exponent * -1) };

    public Expr ToExpr(Expr index) => ToExpr(index, mayAbsorbSign: true);

    private static Expr Add(IEnumerable<Summand> summands, Expr index)
    {
        // 1 − (−1)ⁿ, and not 1 + (−1)ⁿ⁺¹ or −(−1)ⁿ + 1.
        var terms = summands.Select(summand => summand.ToExpr(index, mayAbsorbSign: false)).ToList();
        var lead = terms.Count == 2 && Signs.IsNegative(terms[0]) && !Signs.IsNegative(terms[1]) && summands.First().Basis is NumberExpr;
        return Expr.Sum(lead ? [terms[1], terms[0]] : terms);
    }

    /// <summary>The order of factors: sign, constants, the index, function values, powers, polynomials, factorials, waves.</summary>
    private static int Place(Expr factor, List<SymbolExpr> indices) => factor switch
    {
        PowerExpr { Exponent: NumberExpr } power => Place(power.Base, indices),
        _ when !indices.Exists(factor.DependsOn) => factor is CallExpr ? 3 : 1,
        PowerExpr { Base: NumberExpr { Value.Sign: < 0 } } => 0,
        SymbolExpr or CallExpr { Name: "abs" or "sign" } => 2,
        PowerExpr or CallExpr { Name: "exp" } => 4,
        CallExpr { Name: "factorial" or "factorial2" or "pochhammer" or "binomial" } => 6,
        _ => factor.Nodes().Where(node => node is CallExpr { Name: not "abs" } or PowerExpr { Exponent: not NumberExpr })
            .Any(node => indices.Exists(node.DependsOn)) ? 7 : 5,
    };

    /// <summary>The exponent if the number is a power of the root, else 0.</summary>
    private static int Logarithm(BigInteger number, BigInteger root)
    {
        var exponent = (int)Math.Round(BigInteger.Log(BigInteger.Abs(number)) / BigInteger.Log(root));
        return BigInteger.Pow(root, exponent) == BigInteger.Abs(number) ? exponent : 0;
    }

    /// <summary>Writes coefficient · base^exponent as 2^(2k + 1), 1/3ⁿ⁺¹ or 4ᵏ.</summary>
    private static Expr Scaled(Rational coefficient, Rational @base, Affine exponent)
    {
        var primes = Integers.Factor(@base.Numerator)
            .Concat(Integers.Factor(@base.Denominator).Select(part => (part.Prime, Exponent: -part.Exponent))).ToList();
        var side = @base.Numerator.IsOne ? -1 : 1;
        var degree = primes.Aggregate(0, (gcd, part) => (int)BigInteger.GreatestCommonDivisor(gcd, part.Exponent));
        var root = primes.Aggregate(Rational.One, (product, part) => product * ((Rational)part.Prime).Pow(side * part.Exponent / degree));
        var taken = root.IsInteger ? Logarithm(coefficient.Numerator, root.Numerator) - Logarithm(coefficient.Denominator, root.Numerator) : 0;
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
        return @base is SumExpr { Children: [var left, var right] } && exponent is NumberExpr { Value: { IsInteger: true, Numerator.IsEven: false } }
            && factors.IndexOf((-right - left).Pow(exponent)) is >= 0 and var place
            ? this with { Rest = -Expr.Product(factors.SetItem(place, factor)) }
            : this;
    }

    private Expr ToExpr(Expr index, bool mayAbsorbSign)
    {
        var flip = mayAbsorbSign && Alternation is not null && Coefficient.Sign < 0;
        var coefficient = flip ? -Coefficient : Coefficient;
        var sign = Alternation is null ? 1 : Expr.Number(-1).Pow((Alternation + (flip ? 1 : 0)).ToExpr());
        var scale = Power is var (@base, exponent) && !coefficient.IsZero ? Scaled(coefficient, @base, exponent) : Expr.Number(coefficient);
        var factors = FactorsOf(Expr.Product([sign, scale, .. FactorsOf(Rest).RemoveAll(factor => factor is NumberExpr)]));
        if (factors is [var only] && Basis is NumberExpr)
        {
            return only * Basis;
        }

        var indices = index.Symbols().ToList();
        var sides = factors.OrderBy(factor => Place(factor, indices))
            .ToLookup(factor => Signs.AsDivisor(factor) is null);
        var isBeside = sides[true].Where(factor => indices.Exists(factor.DependsOn)).Sum(ConstantWriter.Length) > MaxLengthBeforeBasis;
        return Expr.Product(isBeside ? [.. sides[true], .. sides[false], Basis] : [.. sides[true], Basis, .. sides[false]]);
    }
}
