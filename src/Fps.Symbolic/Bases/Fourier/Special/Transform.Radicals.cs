using Fps.Algebra;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

internal sealed partial class Transform
{
    private IEnumerable<SpecialTerm> OfRadicals(
        RationalFunction factor,
        List<(BasicFunction Function, Scalar Exponent)> radicals,
        Poly rate
    )
    {
        if (radicals is [({ Argument.AsRational: { IsPolynomial: true, Degree: 1 } line }, var power)])
        {
            var (slope, root) = (line.Numerator[1], -line.Numerator[0] / line.Numerator[1]);
            var expanded = factor.Shift(root).ScaleArgument(slope.Inverse());
            var isClearOfCut =
                line.Numerator.Coefficients.All(c => c.IsReal)
                || Ends.All(end => field.TrySign(line.Evaluate(end.Point)!) is not < 0);
            return !expanded.Denominator.IsMonomial || !isClearOfCut
                ? throw Unsupported()
                : expanded
                    .Numerator.Coefficients.Index()
                    .Where(term => !term.Item.IsZero)
                    .SelectMany(term =>
                        Scale(OfPower(slope, root, power + term.Index - expanded.Denominator.Degree, rate), term.Item)
                    );
        }

        // Otherwise every radicand must be a constant times powers of t − a and b − t, for the ends a and b.
        var (rest, left, right) = AtEnds(factor);
        foreach (var (function, exponent) in radicals)
        {
            var (constant, first, second) = AtEnds(function.Argument.AsRational!);
            (rest, left, right) = (
                rest * field.Power(constant.AsConstant ?? throw Unsupported(), exponent),
                left + (first * exponent),
                right + (second * exponent)
            );
        }

        return !rest.IsPolynomial
            ? throw Unsupported()
            : rest
                .Numerator.Shift(piece.From)
                .Coefficients.SelectMany((c, k) => Scale([OfBeta(left + k, right, rate)], c));
    }

    private (RationalFunction Others, Scalar Left, Scalar Right) AtEnds(RationalFunction function)
    {
        var (left, right) = (function.Shift(piece.From).Valuation, function.Shift(piece.To).Valuation);
        return (
            function
                / ((RationalFunction)(Poly.X - piece.From)).Pow(left)
                / ((RationalFunction)(piece.To - Poly.X)).Pow(right),
            left,
            right
        );
    }

    /// <summary>u^β for u = slope · (t − root), by Nana Chiadjeu's Theorem 1.7; half-integer powers lead to Fresnel integrals.</summary>
    private IEnumerable<SpecialTerm> OfPower(Scalar slope, Scalar root, Scalar exponent, Poly rate)
    {
        var ends = Ends.Select(end => (end.Point, end.Sign, Value: slope * (end.Point - root)))
            .Where(end => !end.Value.IsZero)
            .ToList();
        if (
            exponent.AsRational is not { } half
            || half.Denominator != 2
            || half < -1
            || !IsOscillating(rate)
            || !ends.TrueForAll(end => field.TrySign(end.Value) > 0)
        )
        {
            ListExpr Parameter(int offset) => new([field.Write(exponent + offset)]);
            return ends.Select(end =>
                Wave(
                    rate,
                    root,
                    end.Sign * field.Power(end.Value, exponent + 1) / (slope * (exponent + 1)),
                    Expr.Call("hyper", Parameter(1), Parameter(2), Write(rate * (end.Point - root)))
                )
            );
        }

        if (half.Sign > 0)
        {
            return Scale(
                ends.Select(end => Wave(rate, end.Point, end.Sign * field.Power(end.Value, exponent)))
                    .Concat(Scale(OfPower(slope, root, exponent - 1, rate), -exponent * slope)),
                RationalFunction.Of(1, rate)
            );
        }

        var (sign, frequency) = Orient(rate * (Scalar.I * slope * Scalar.Pi).Inverse() * 2);
        Expr Root(Poly p) => field.Write(field.Power(p.Leading, Rational.Half)) * Write(p.Monic()).Sqrt();
        return ends.SelectMany(end =>
            new[] { (Name: "fresnelc", Weight: Scalar.One), (Name: "fresnels", Weight: sign * Scalar.I) }.Select(part =>
                Wave(
                        rate,
                        root,
                        2 * end.Sign * part.Weight / slope,
                        Expr.Call(part.Name, Root(frequency * end.Value)) / Write(frequency.Monic()).Sqrt()
                    )
                    .Times(field.Power(frequency.Leading, -Rational.Half))
            )
        );
    }

    /// <summary>(t − a)^α (b − t)^β over [a, b]: Euler's integral for 1F1, which is Poisson's for a Bessel function if α = β.</summary>
    private SpecialTerm OfBeta(Scalar left, Scalar right, Poly rate)
    {
        var (length, sum) = (piece.Length, left + right + 2);
        var weight =
            field.Power(length, sum - 1)
            * field.Call("gamma", left + 1)
            * field.Call("gamma", right + 1)
            / field.Call("gamma", sum);
        if (left != right || !IsOscillating(rate) || (left + Rational.Half).AsInt32 is not int order)
        {
            return Wave(
                rate,
                piece.From,
                weight,
                Expr.Call(
                    "hyper",
                    new ListExpr([field.Write(left + 1)]),
                    new ListExpr([field.Write(sum)]),
                    Write(rate * length)
                )
            );
        }

        var argument = Orient(rate * (length / (2 * Scalar.I))).Value;
        return Wave(
            rate,
            piece.From + (length / 2),
            RationalFunction.Of(2, argument).Pow(order) * (weight * Integers.Factorial(order)),
            Expr.Call("besselj", order, Write(argument))
        );
    }
}
