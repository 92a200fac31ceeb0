using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

// The functions that a recurrence of two terms stands for.
internal sealed partial class KnownSolutions
{
    /// <summary>For y″ = κ³ s y.</summary>
    private Expr[] Airy()
    {
        var local = equation.Operator;
        if (
            equation is not { Order: 2, Kind: EquationPointKind.Ordinary, At.Infinity: 0 }
            || local.Span != 3
            || local.Stride != 3
            || local[3].Degree != 0
        )
        {
            return [];
        }

        var cube = -local[3][0] / local.Indicial.Leading;
        if (Field.WeakSign(cube) is not int sign)
        {
            return [];
        }

        var argument = At.Term(sign * Field.Power(sign * cube, Scalar.One / 3), 1);
        return [Expr.Call("airyai", argument), Expr.Call("airybi", argument)];
    }

    /// <summary>Both Bessel functions of a whole order, for a solution with a logarithm.</summary>
    private Expr[] Cylinders(List<SeriesSolution> solutions)
    {
        if (
            equation.Order != 2
            || solutions.Count != 2
            || solutions[1].Main.Formal.Logarithms == 0
            || !(equation.Operator.Span is int span && equation.Operator[span].Degree == 0)
        )
        {
            return [];
        }

        if (RatioOf(solutions[0]) is not { } ratio || Bessel(ratio) is not { } bessel)
        {
            return [];
        }

        var names = bessel.IsModified ? new[] { "besseli", "besselk" } : ["besselj", "bessely"];
        return Array.ConvertAll(names, name =>
            bessel.Power * Expr.Call(name, Field.Write(bessel.Order), bessel.Argument)
        );
    }

    /// <summary>Null unless the solution is s^Exponent Σ Π (upper)_k/(k! Π (lower)_k) (Factor s^Stride)^k.</summary>
    private TermRatio? RatioOf(SeriesSolution solution)
    {
        var formal = solution.Main.Formal;
        var local = formal.Operator;
        if (
            solution.Parts is not [(_, ComplexPart.Whole)]
            || !formal.Growth.IsZero
            || formal.Logarithms > 0
            || !(local.Span > 0)
            || local.Shifts.Count() != 2
        )
        {
            return null;
        }

        var stride = local.Span.Value;
        var first = formal.Series.Exponent + formal.First;
        var top = local[stride].Shift(first).ScaleArgument(stride);
        var bottom = local.Indicial.Shift(first + stride).ScaleArgument(stride);
        var hasOneStart =
            formal.Series[formal.First].IsOne
            && formal.Resonances.All(root => root.Index == formal.First || formal.Series[root.Index].IsZero);
        if (!hasOneStart || RationalRoots.Integers(bottom).Any(k => k >= 0))
        {
            return null;
        }

        if (!formal.Series.IsHomogeneous || first.Generators.Any(generator => generator.Degree > 2))
        {
            return null;
        }

        var common = Poly.Gcd(top, bottom / (Poly.X + 1));
        if (
            ParametersOf(top / common) is not { } upper
            || ParametersOf(bottom / (Poly.X + 1) / common) is not { } lower
        )
        {
            return null;
        }

        var q = formal.Ramification;
        return new(first / q, upper, lower, -top.Leading / bottom.Leading, new Rational(stride, q));
    }

    private List<Scalar>? ParametersOf(Poly polynomial)
    {
        var isExplicit =
            polynomial.Degree == 0 || PolyFactoring.Factor(polynomial).All(part => part.Factor.Degree <= 2);
        var roots = polynomial.Degree == 0 || !isExplicit ? [] : Field.Tower.Roots.Of(polynomial);
        return isExplicit ? [.. roots.SelectMany(zero => Enumerable.Repeat(-zero.Root, zero.Multiplicity))] : null;
    }

    /// <summary>₀F₁(; ν + 1; ∓z²/4) = Γ(ν + 1) (z/2)^(−ν) J_ν(z), or with I_ν (DLMF 10.16.9, 10.39.9).</summary>
    private BesselForm? Bessel(TermRatio ratio)
    {
        if (
            ratio is not { Upper: [], Lower: [var lower] }
            || Field.WeakSign(ratio.Factor) is not int sign
            || !Field.IsPositive(sign * ratio.Factor)
        )
        {
            return null;
        }

        var order = lower - 1;
        var half = Field.Power(sign * ratio.Factor, Scalar.One / 2);
        var scale = half.IsRational
            ? Field.Write(half.Inverse()).Pow(Field.Write(order))
            : Field.Write(sign / ratio.Factor).Pow(Field.Write(order / 2));
        var constant = order.AsInt32 is int whole
            ? Field.Write(Field.Call("gamma", lower) * half.Pow(-whole))
            : scale
                * (
                    (2 * lower).AsInt32 is null
                        ? Expr.Call("gamma", Field.Write(lower))
                        : Field.Write(Field.Call("gamma", lower))
                );
        var power = At.Power(ratio.Exponent - (order * ratio.Stride / 2));
        return new(sign > 0, order, At.Term(2 * half, ratio.Stride / 2), power, constant);
    }

    /// <summary>The Bessel functions of small half-odd orders, in sin z/z and cos z. They are even in z, so either root of z² serves.</summary>
    private Expr? Wave(TermRatio ratio)
    {
        if (
            ratio is not { Upper: [], Lower: [var lower] }
            || (2 * lower).AsInt32 is not (int twice and (-3 or -1 or 1 or 3 or 5 or 7))
        )
        {
            return null;
        }

        var sign = Field.WeakSign(ratio.Factor) ?? ratio.Factor.Numerator.LeadingInteger.Sign;
        var square = 4 * sign * ratio.Factor;
        var rate = square.IsRational ? Field.Write(Field.Power(square, Scalar.One / 2)) : Field.Write(square).Sqrt();
        var argument = QuotientLayout.DivisorsLast(rate * At.Power(ratio.Stride / 2));
        var suffix = sign > 0 ? "h" : "";
        var (cosine, sine) = (Expr.Call("cos" + suffix, argument), Expr.Call("sin" + suffix, argument));
        Expr Multiple(RationalFunction weight, Scalar exponent) =>
            Expr.Sum(
                weight.Numerator.Coefficients.Select(
                    (c, k) =>
                    {
                        var power = k - weight.Denominator.Degree;
                        return At.Term(
                            c / weight.Denominator.Leading * ratio.Factor.Pow(power),
                            exponent + (power * ratio.Stride)
                        );
                    }
                )
            );
        var (even, odd) = InWaves(twice);
        if (twice != 3 && square.IsRational)
        {
            odd *= Field.Power(square, -Scalar.One / 2);
            rate = 1;
        }
        return QuotientLayout.DivisorsLast(Multiple(even, ratio.Exponent) * cosine)
            + QuotientLayout.DivisorsLast(Multiple(odd, ratio.Exponent - (ratio.Stride / 2)) * sine / rate);
    }

    /// <summary>₀F₁(; b; w) for 2b = twice, in the functions for b = 1/2 and 3/2. It uses F(b − 1) − F(b) = w F(b + 1)/(b (b − 1)).</summary>
    private static (RationalFunction Even, RationalFunction Odd) InWaves(int twice)
    {
        if (twice is 1 or 3)
        {
            return twice == 1
                ? (RationalFunction.One, RationalFunction.Zero)
                : (RationalFunction.Zero, RationalFunction.One);
        }

        var step = twice > 3 ? -2 : 2;
        var (near, far) = (InWaves(twice + step), InWaves(twice + (2 * step)));
        var b = (Scalar)new Rational(twice + step, 2);
        var weight = RationalFunction.X * (b * (b - 1)).Inverse();
        RationalFunction Next(RationalFunction middle, RationalFunction other) =>
            twice > 3 ? (other - middle) / weight : middle + (weight * other);
        return (Next(near.Even, far.Even), Next(near.Odd, far.Odd));
    }

    private Expr Hypergeometric(TermRatio ratio)
    {
        if (Bessel(ratio) is { } bessel)
        {
            var call = Expr.Call(bessel.IsModified ? "besseli" : "besselj", Field.Write(bessel.Order), bessel.Argument);
            return QuotientLayout.DivisorsLast(bessel.Constant * bessel.Power * call);
        }

        ListExpr List(List<Scalar> values) => new([.. values.Select(Field.Write)]);
        var argument = At.Term(ratio.Factor, ratio.Stride);
        var sum = ratio switch
        {
            { Upper: [], Lower: [] } => Expr.Exp(argument),
            { Upper: [var only], Lower: [] } => (1 - argument).Pow(Field.Write(-only)),
            _ => Expr.Call("hyper", List(ratio.Upper), List(ratio.Lower), argument),
        };
        return At.Power(ratio.Exponent) * sum;
    }

    private sealed record TermRatio(
        Scalar Exponent,
        List<Scalar> Upper,
        List<Scalar> Lower,
        Scalar Factor,
        Rational Stride
    );

    private sealed record BesselForm(bool IsModified, Scalar Order, Expr Argument, Expr Power, Expr Constant);
}
