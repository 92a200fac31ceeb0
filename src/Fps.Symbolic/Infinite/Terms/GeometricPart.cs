using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>Ratio^k · Amplitude. A term is a sum of such parts for all large k, with its signs and waves in the ratios.</summary>
internal sealed record GeometricPart(Scalar Ratio, Expr Amplitude)
{
    private const int MaxParts = 64;

    /// <summary>The parts of a term, which have different ratios.</summary>
    public static List<GeometricPart> Of(ConstantField field, Expr term, SymbolExpr k)
    {
        Budget.Check();
        var parts = !term.DependsOn(k)
            ? null
            : term switch
            {
                SumExpr => Gather(term.Children.SelectMany(summand => Of(field, summand, k))),
                ProductExpr => term.Children.Select(factor => Of(field, factor, k)).Aggregate(Multiply),
                PowerExpr power => OfPower(field, power, k),
                CallExpr call => OfCall(field, call, k),
                _ => null,
            };
        return parts is null || parts.Count > MaxParts ? [new(1, term)] : parts;
    }

    /// <summary>The parts with the sizes of their ratios moved into the amplitudes, so that the ratios lie on the unit circle.</summary>
    public static List<GeometricPart> OnUnitCircle(SignQuestions questions, List<GeometricPart> parts, SymbolExpr k)
    {
        var field = questions.Field;
        List<GeometricPart> turned = [];
        foreach (var (ratio, amplitude) in parts)
        {
            var real = ratio.IsReal ? ratio : Modulus(field, ratio) ?? throw SignQuestions.Unknown();
            var size = real * questions.Sign(real);
            turned.Add(new(ratio / size, field.Write(size).Pow(k) * amplitude));
        }

        return Gather(turned);
    }

    /// <summary>A real number whose absolute value is that of the ratio; null if its conjugate is unknown.</summary>
    public static Scalar? Modulus(ConstantField field, Scalar ratio)
    {
        if (ratio.IsReal)
        {
            return ratio;
        }

        return ratio.Conjugate() is { } conjugate ? field.Tower.Radicals.AnySquareRoot(ratio * conjugate) : null;
    }

    private static List<GeometricPart> Gather(IEnumerable<GeometricPart> parts) =>
        [
            .. parts
                .GroupBy(part => part.Ratio, part => part.Amplitude)
                .Select(group => new GeometricPart(group.Key, Expr.Sum(group)))
                .Where(part => !part.Amplitude.Equals(0)),
        ];

    private static List<GeometricPart> Multiply(List<GeometricPart> a, List<GeometricPart> b) =>
        Gather(a.SelectMany(_ => b, (x, y) => new GeometricPart(x.Ratio * y.Ratio, x.Amplitude * y.Amplitude)));

    private static List<GeometricPart>? OfPower(ConstantField field, PowerExpr power, SymbolExpr k)
    {
        if (power.Exponent is NumberExpr { Value.AsInt32: int count })
        {
            var parts = Of(field, power.Base, k);
            if (parts is [var only])
            {
                return [new(only.Ratio.Pow(count), only.Amplitude.Pow(count))];
            }

            return count is > 0 and <= 12 ? Enumerable.Repeat(parts, count).Aggregate(Multiply) : null;
        }

        if (TermShape.Linear(field, power.Exponent, k) is not { } line)
        {
            return null;
        }

        if (!power.Base.DependsOn(k))
        {
            var radix = field.Read(power.Base);
            if (radix.IsZero)
            {
                return field.TrySign(line[1]) > 0 ? [] : null;
            }

            return [new(field.Power(radix, line[1]), power.Base.Pow(field.Write(line[0])))];
        }

        if (line[0].AsInt32 is not int offset || line[1].AsInt32 is not int slope)
        {
            return null;
        }

        // A whole power lets the constant factor of the base out, with its sign.
        var factors = TermShape.Factors(power.Base).ToLookup(factor => factor.DependsOn(k));
        var constant = field.Read(Expr.Product(factors[false]));
        var rest = Expr.Product(factors[true]);
        if (
            RationalReader.TryRead(field, rest, k) is { IsZero: false } rational
            && field.WeakSign(rational.Numerator.Leading) < 0
        )
        {
            constant = -constant;
            rest = -rest;
        }

        return constant.IsZero
            ? null
            : [new(constant.Pow(slope), field.Write(constant.Pow(offset)) * rest.Pow(power.Exponent))];
    }

    private static List<GeometricPart>? OfCall(ConstantField field, CallExpr call, SymbolExpr k)
    {
        var line = TermShape.Linear(field, call.Children[0], k);
        switch (call.Name)
        {
            case "exp" when line is not null:
                return [new(field.Exp(line[1]), Expr.Exp(field.Write(line[0])))];
            case "sin" or "cos" or "sinh" or "cosh" when line is not null:
                return Of(field, ExponentialForm.Of(call)!, k);
            case "bernoulli" when line is not null && (line[0] / 2).AsInt32 is not null && (line[1] / 2).AsInt32 > 0:
                // DLMF 25.6.2.
                var n = call.Children[0];
                var size = 2 * Expr.Call("factorial", n) * Expr.Call("zeta", n) / (2 * Expr.Pi).Pow(n);
                return Of(field, -((Expr)(-1)).Pow(n / 2) * size, k);
            case "binomial" or "pochhammer" or "factorial2" or "gamma" or "fibonacci":
                // The reader of hypergeometric terms knows which Gamma factors alternate or end.
                var terms = NoResultException.Attempt(() => TermReader.TryRead(field, call, k)?.Terms.ToList());
                return
                    terms is not null
                    && terms.TrueForAll(term => term.Modulus == 1 && term.Products.All(part => part.Factor.Degree == 1))
                    ? Gather(terms.Select(term => new GeometricPart(term.Base, InGammas(field, term, k))))
                    : null;
            default:
                return null;
        }
    }

    public static Expr InGammas(ConstantField field, HypergeometricTerm term, SymbolExpr k)
    {
        var product = field.Writer.Write(term.Multiplier, k);
        foreach (var (factor, exponent) in term.Products)
        {
            var start = field.Write(factor[0]);
            product *= (Expr.Call("gamma", k + start) / Expr.Call("gamma", start)).Pow(exponent);
        }

        return product;
    }
}
