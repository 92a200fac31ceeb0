using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>
/// Rewrites the logarithms and roots of rational functions in factors 1 − ρ/w and 1 − w/ρ, whose principal values are analytic in
/// an annulus about 0. What is left are ln w and powers of w, which must cancel.
/// </summary>
internal sealed class AnnulusBranch(
    ConstantField field,
    SymbolExpr variable,
    Func<Poly, (List<Poly> Inside, List<Poly> Outside)> split
)
{
    private const int Precision = 128;

    private static readonly SymbolExpr Logarithm = new("#");

    /// <summary>Whether every part with several branches is a logarithm or a constant power of a rational function.</summary>
    public bool Covers(Expr function) =>
        function.Nodes().All(node => !SingularSet.IsMultivalued(node, variable) || ArgumentOf(node) is not null);

    /// <summary>Null if the function does not come back to its value around the circle of this radius.</summary>
    public Expr? Rewrite(Expr function, double radius)
    {
        var factored = Factored(function);
        var ln = Expr.Call("ln", variable);
        var plain = factored.Replace(Logarithm, ln);
        var around = ln + (2 * ConstantExpr.Pi * ConstantExpr.I);
        Expr Turned(Expr part) =>
            part is PowerExpr power && power.Base == variable
                ? Expr.Call("exp", power.Exponent * around)
                : part.Map(Turned);
        var point = ComplexBall.FromComplex(System.Numerics.Complex.FromPolarCoordinates(radius, 0.7), Precision);
        ComplexBall Value(Expr formula) =>
            new ContourIntegral(field.AtSample(formula, variable), variable, radius).ValueAt(point);
        var value = Value(plain);
        if (!value.Overlaps(Value(Turned(factored).Replace(Logarithm, around))))
        {
            return null;
        }

        return factored.DependsOn(Logarithm) && value.Overlaps(Value(factored.Replace(Logarithm, ln + 1)))
            ? factored.Replace(Logarithm, 0)
            : plain;
    }

    private RationalFunction? ArgumentOf(Expr node) =>
        node is CallExpr { Name: "ln" } || (node is PowerExpr power && !power.Exponent.DependsOn(variable))
            ? RationalReader.TryRead(field, node.Children[0], variable)
            : null;

    private Expr Factored(Expr part)
    {
        if (!SingularSet.IsMultivalued(part, variable) || ArgumentOf(part) is not { IsZero: false } argument)
        {
            return JoinPowers(part.Map(Factored));
        }

        var constant = argument.Numerator.Leading / argument.Denominator.Leading;
        var winding = argument.Valuation;
        List<(Expr Unit, int Power)> units = [];
        foreach (var (polynomial, sign) in new[] { (argument.Numerator, 1), (argument.Denominator, -1) })
        {
            foreach (var (factor, multiplicity) in polynomial.TimesPower(-polynomial.Valuation).Squarefree())
            {
                var power = sign * multiplicity;
                var (inside, outside) = split(factor);
                winding += power * inside.Sum(monic => monic.Degree);
                constant *= Scalar.Product(outside.Select(monic => monic[0])).Pow(power);
                units.AddRange(Joined(inside).Select(monic => (Unit(monic.Reverse(), -1), power)));
                units.AddRange(Joined(outside).Select(monic => (Unit(monic * monic[0].Inverse(), 1), power)));
            }
        }

        if (units is [(_, 1)] && constant.IsOne && winding == 0)
        {
            return part;
        }

        if (part is not PowerExpr { Exponent: var exponent })
        {
            return field.Write(field.Log(constant))
                + (winding * Logarithm)
                + Expr.Sum(units.Select(unit => unit.Power * Expr.Call("ln", unit.Unit)));
        }

        var front = field.Write(field.Power(constant, field.Read(exponent))) * variable.Pow(winding * exponent);
        return front * Expr.Product(units.Select(unit => unit.Unit.Pow(unit.Power * exponent)));
    }

    /// <summary>Two factors have an argument below π together, so that 1 − 1/w² can stay whole.</summary>
    private static List<Poly> Joined(List<Poly> factors) =>
        factors.Sum(factor => factor.Degree) == 2 ? [Poly.Product(factors)] : factors;

    private Expr Unit(Poly polynomial, int direction) =>
        Expr.Sum(
            polynomial.Coefficients.Select(
                (c, k) => QuotientLayout.DivisorsLast(field.Write(c) * variable.Pow(direction * k))
            )
        );

    private Expr JoinPowers(Expr part)
    {
        if (
            part is PowerExpr { Base: ProductExpr product, Exponent: NumberExpr { Value.IsInteger: true } } whole
            && product.Has(node => SingularSet.IsMultivalued(node, variable))
        )
        {
            return JoinPowers(product.Map(factor => factor.Pow(whole.Exponent)));
        }

        if (
            part is not ProductExpr
            || !part.Children.Any(factor =>
                factor is PowerExpr power && power.Base == variable && SingularSet.IsMultivalued(factor, variable)
            )
        )
        {
            return part;
        }

        var isPower = part.Children.ToLookup(factor =>
            factor == variable
            || (factor is PowerExpr power && power.Base == variable && !power.Exponent.DependsOn(variable))
        );
        var exponent = Scalar.Sum(
            isPower[true].Select(factor => factor is PowerExpr power ? field.Read(power.Exponent) : 1)
        );
        return variable.Pow(field.Write(exponent)) * Expr.Product(isPower[false]);
    }
}
