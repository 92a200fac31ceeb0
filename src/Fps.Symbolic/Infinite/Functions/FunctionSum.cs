using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>A function of one variable as a sum of rational functions times familiar ones, and its exact values.</summary>
internal sealed class FunctionSum(ConstantField field, SymbolExpr x)
{
    private readonly OrderedDictionary<Expr, RationalFunction> parts = [];

    public Expr Written =>
        Expr.Sum(parts.Select(part => QuotientLayout.DivisorsLast(@field.Writer.Write(part.Value, x) * part.Key)));

    /// <summary>Conjugate exponentials become cosines and sines, and opposite logarithms an inverse hyperbolic tangent.</summary>
    public static FunctionSum Of(ConstantField field, SymbolExpr x, Liouvillian function)
    {
        var sum = new FunctionSum(field, x);
        foreach (var term in function.Terms)
        {
            var others =
                sum.Powers(term.Front)
                * Expr.Product(
                    term.Integrals.CountBy(integral => integral.Function).Select(power => power.Key.Pow(power.Value))
                );
            foreach (var (weight, exponential) in sum.Exponential(term.Front.Exponent, function))
            {
                sum.Add(term.Front.Factor * weight, exponential * others);
            }
        }

        sum.PairLogarithms();
        return sum;
    }

    public FunctionSum Add(RationalFunction factor, Expr function)
    {
        parts[function] = parts.GetValueOrDefault(function, RationalFunction.Zero) + factor;
        if (parts[function].IsZero)
        {
            parts.Remove(function);
        }

        return this;
    }

    /// <summary>The value at a point of the closed disc of convergence. At a singular point it is the limit along the radius (Abel).</summary>
    public Scalar? At(Scalar point)
    {
        if (
            !point.IsReal
            && parts.Keys.Any(function => function.Has(node => node is CallExpr { Name: "abs" } && node.DependsOn(x)))
        )
        {
            return null;
        }

        if (
            parts.Values.Any(factor => factor.Evaluate(point) is null)
            || parts.Keys.Any(function => IsSingular(function, point))
        )
        {
            return point.IsParametric ? null : Limit(point);
        }

        return Scalar.Sum(parts.Select(part => part.Value.Evaluate(point)! * Value(part.Key, point)));
    }

    private Expr Powers(Hyperexponential front)
    {
        List<Expr> powers = [];
        foreach (var group in front.Powers.GroupBy(power => power.Exponent, power => power.Base))
        {
            // The principal power of a product is the product of the powers while the angles of the factors add up to less than π.
            var product = Poly.Product(group);
            IEnumerable<Poly> bases = product.Degree <= 2 || product.Stride == product.Degree ? [product] : group;
            powers.AddRange(
                bases.Select(polynomial => Hyperexponential.Ascending(field, polynomial, x).Pow(field.Write(group.Key)))
            );
        }

        return Expr.Product(powers);
    }

    private List<(Scalar Weight, Expr Function)> Exponential(RationalFunction exponent, Liouvillian whole)
    {
        Expr Exp(RationalFunction argument) => argument.IsZero ? 1 : Expr.Exp(field.Writer.Write(argument, x));
        if (
            exponent is not { IsPolynomial: true, IsZero: false }
            || exponent.Numerator.Coefficients.Any(c => c.Parts() is null)
        )
        {
            return [(1, Exp(exponent))];
        }

        var growth = exponent.Numerator.Map(c => c.Parts()!.Value.Re);
        var phase = exponent.Numerator.Map(c => c.Parts()!.Value.Im);
        var isHyperbolic = phase.IsZero;
        if (isHyperbolic && !whole.Terms.Any(term => term.Front.Exponent.Equals(-exponent)))
        {
            return [(1, Exp(exponent))];
        }

        var angle = isHyperbolic ? growth : phase;
        var sign = angle.Leading.ToComplex().Real < 0 ? -1 : 1;
        var argument = field.Writer.Write(angle * sign, x);
        return isHyperbolic
            ? [(1, Expr.Cosh(argument)), (sign, Expr.Sinh(argument))]
            : [(1, Exp(growth) * Expr.Cos(argument)), (sign * Scalar.I, Exp(growth) * Expr.Sin(argument))];
    }

    private void PairLogarithms()
    {
        foreach (var function in parts.Keys.OfType<CallExpr>().Where(call => call.Name == "ln").ToList())
        {
            if (TermShape.Linear(field, function.Children[0], x) is not { } line || line[1].ToComplex().Real <= 0)
            {
                continue;
            }

            var mirror = Expr.Log(Hyperexponential.Ascending(field, line.ScaleArgument(-1), x));
            if (parts.Remove(mirror, out var other) && parts.Remove(function, out var own))
            {
                Add(own - other, Expr.Call("atanh", field.Writer.Write(line - 1, x)));
                Add((own + other) / 2, Expr.Log(Hyperexponential.Ascending(field, line * line.ScaleArgument(-1), x)));
            }
        }
    }

    /// <summary>Whether a divisor or the argument of a logarithm is 0 there. Inner parts are asked first.</summary>
    private bool IsSingular(Expr function, Scalar point) =>
        function.DependsOn(x)
        && (
            function.Children.Any(child => IsSingular(child, point))
            || function switch
            {
                PowerExpr { Exponent: not NumberExpr { Value.Sign: > 0 } } or CallExpr { Name: "ln" } => Value(
                    function.Children[0],
                    point
                ).IsZero,
                CallExpr { Name: "atanh" } => Value(function.Children[0], point).Pow(2).IsOne,
                CallExpr { Name: "ellipk" } => Value(function.Children[0], point).IsOne,
                _ => false,
            }
        );

    private Scalar? Limit(Scalar point)
    {
        var local = LocalExpansion.Ramified(field, Written, x, new Poly([point, -point]));
        var series = local.To(1);
        foreach (var (scale, part) in series.Parts.Where(part => !part.Scale.Exponent.IsParametric))
        {
            var end = scale.Logarithms > 0 && scale.Exponent.IsZero ? 1 : 0;
            if (
                Indices
                    .Between(Math.Min(part.Valuation, end), end)
                    .Any(n => !Reduced(part[n]).Evaluate(128).ContainsZero)
            )
            {
                return null;
            }
        }

        return Reduced(series[Scale.One, 0]);
    }

    /// <summary>The same constant with the polylogarithms that have classical values replaced by those.</summary>
    private Scalar Reduced(Scalar value)
    {
        Scalar? Image(Generator generator) =>
            field.MeaningOf(generator) is CallExpr { Name: "polylog", Children: [var order, var argument] }
                ? Call("polylog", [field.Read(order), field.Read(argument)])
                : null;
        return value.Substitute(value.Generators.ToDictionary(generator => generator, Image).GetValueOrDefault);
    }

    private Scalar Value(Expr function, Scalar point) =>
        !function.DependsOn(x)
            ? field.Read(function)
            : function switch
            {
                SymbolExpr => point,
                SumExpr => Scalar.Sum(function.Children.Select(part => Value(part, point))),
                ProductExpr => Scalar.Product(function.Children.Select(part => Value(part, point))),
                PowerExpr power => field.Power(Value(power.Base, point), Value(power.Exponent, point)),
                CallExpr call => Call(call.Name, [.. call.Children.Select(part => Value(part, point))]),
                _ => field.Read(function.Replace(x, field.Write(point))),
            };

    /// <summary>A function of parameters keeps its name where the constants would write it with complex exponentials or logarithms.</summary>
    private Scalar Call(string name, ImmutableArray<Scalar> arguments)
    {
        var z = arguments[^1];
        if (name == "polylog" && arguments[0].AsInt32 is int order && !z.IsZero && !(UnitCircle.SideOf(field, z) > 0))
        {
            return z * LerchSum.Of(field, z, order, 1);
        }

        if (name == "lambertw" && z == -field.Exp(-1))
        {
            return -1;
        }

        var isInverse = name is "asin" or "atan" or "asinh" or "atanh";
        var isWave = name is "sin" or "cos" or "sinh" or "cosh";
        var isPlain = z.Generators.All(generator =>
            !generator.IsParametric || field.MeaningOf(generator) is SymbolExpr
        );
        var isOfInverse = z.Generators.Any(generator =>
            field.MeaningOf(generator) is CallExpr { Name: "asin" or "asinh" }
        );
        var isKept =
            (z.IsParametric && (isInverse || (isWave && !isPlain)))
            || (isWave && isOfInverse && !z.Numerator.IsConstant);
        if (!isKept)
        {
            return field.Call(name, arguments);
        }

        var sign = Presentation.Signs.IsNegative(field.Write(z)) ? -1 : 1;
        var atom = field.Atom(Expr.Call(name, field.Write(sign * z)), z.IsReal);
        return name is "cos" or "cosh" ? atom : sign * atom;
    }
}
