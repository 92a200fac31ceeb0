using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>
/// The first term of a sum over k of z^k w^n ∏ Γ(a n + b k + c)^e, by Laplace's method. The largest summands lie near k = κn,
/// where z ∏ (a + bκ)^(eb) = 1.
/// </summary>
internal sealed class LaplaceMethod(ConstantField field, SymbolExpr n, SymbolExpr k)
{
    private const int MaxDegree = 12;

    private readonly List<(Scalar A, int B, Scalar C, int Exponent)> gammas = [];
    private Scalar constant = 1;
    private Scalar perCounter = 1;
    private Scalar perIndex = 1;

    /// <summary>One term for each peak; none if the formula is not one such sum times a term of the same kind.</summary>
    public static List<GrowthTerm> LeadingTerms(ConstantField field, Expr formula, SymbolExpr n)
    {
        var factors = (formula is ProductExpr ? formula.Children : [formula]).ToLookup(factor => factor is BinderExpr);
        if (
            factors[true].ToList() is not [BinderExpr { Kind: Binder.Sum } sum]
            || factors[false].Any(factor => factor.DependsOn(sum.Variable))
        )
        {
            return [];
        }

        var method = new LaplaceMethod(field, n, sum.Variable);
        return factors[false].Append(sum.Body).All(factor => method.Read(factor, 1)) ? method.Peaks() : [];
    }

    private bool Read(Expr factor, int exponent)
    {
        if (!factor.DependsOn(n) && !factor.DependsOn(k))
        {
            constant *= field.Read(factor).Pow(exponent);
            return true;
        }

        return factor switch
        {
            ProductExpr => factor.Children.All(part => Read(part, exponent)),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } whole => Read(whole.Base, exponent * power),
            PowerExpr power => ReadPower(power, exponent),
            CallExpr { Name: "gamma", Children: [var u] } => ReadGamma(u, exponent),
            CallExpr { Name: "factorial", Children: [var u] } => ReadGamma(u + 1, exponent),
            CallExpr { Name: "pochhammer", Children: [var u, var v] } => ReadGamma(u + v, exponent)
                && ReadGamma(u, -exponent),
            CallExpr { Name: "binomial", Children: [var u, var v] } => ReadGamma(u + 1, exponent)
                && ReadGamma(v + 1, -exponent)
                && ReadGamma(u - v + 1, -exponent),
            _ => ReadGamma(factor + 1, exponent) && ReadGamma(factor, -exponent),
        };
    }

    private (Scalar A, int B, Scalar C)? Linear(Expr form)
    {
        var slopes = new[] { n, k }
            .Select(symbol =>
                form.Has(node => node is CallExpr && node.DependsOn(symbol)) ? symbol : Derivative.Of(form, symbol)
            )
            .ToList();
        if (
            slopes.Exists(slope => slope.DependsOn(n) || slope.DependsOn(k))
            || field.Read(slopes[1]).AsInt32 is not int b
            || field.Read(slopes[0]).AsInt32 is not int a
        )
        {
            return null;
        }

        return (a, b, field.Read(form.Replace(n, 0).Replace(k, 0)));
    }

    private bool ReadPower(PowerExpr power, int exponent)
    {
        if (
            power.Base.DependsOn(n)
            || power.Base.DependsOn(k)
            || Linear(power.Exponent) is not var (a, b, c)
            || field.Read(power.Base) is not { IsZero: false } value
        )
        {
            return false;
        }

        perIndex *= field.Power(value, a * exponent);
        perCounter *= value.Pow(b * exponent);
        constant *= field.Power(value, c * exponent);
        return true;
    }

    private bool ReadGamma(Expr argument, int exponent)
    {
        if (Linear(argument) is not var (a, b, c) || (a.IsZero && b == 0 && c.AsInt32 <= 0))
        {
            return false;
        }

        if (a.IsZero && b == 0)
        {
            constant *= field.Call("gamma", c).Pow(exponent);
        }
        else
        {
            gammas.Add((a, b, c, exponent));
        }

        return true;
    }

    private List<GrowthTerm> Peaks()
    {
        if (gammas.Sum(g => g.B * g.Exponent) != 0 || gammas.Sum(g => Math.Abs(g.B * g.Exponent)) > 2 * MaxDegree)
        {
            return [];
        }

        var ratio =
            perCounter
            * RationalFunction.Product(
                gammas.Select(g => ((RationalFunction)new Poly([g.A, g.B])).Pow(g.B * g.Exponent))
            );
        var equation = ratio.Numerator - ratio.Denominator;
        var roots =
            equation.Degree < 1
                ? []
                : field.Tower.Roots.Of(equation).Where(root => root.Multiplicity == 1).Select(root => root.Root);
        return
        [
            .. roots
                .Where(root => gammas.TrueForAll(g => field.WeakSign(g.A + (g.B * root)) > 0))
                .Select(AtPeak)
                .OfType<GrowthTerm>(),
        ];
    }

    /// <summary>Γ(xn + c) ~ √(2π) (xn)^(xn + c − 1/2) e^(−xn), and the bell has the variance n/Σ e b²/x.</summary>
    private GrowthTerm? AtPeak(Scalar kappa)
    {
        var factorials = Scalar.Sum(gammas.Select(g => g.A * g.Exponent)).AsRational!.Value;
        var curvature = -Scalar.Sum(gammas.Select(g => g.Exponent * g.B * g.B / (g.A + (g.B * kappa))));
        if (!(field.WeakSign(curvature) > 0))
        {
            return null;
        }

        var growth = perIndex;
        var amplitude = constant;
        var square = (2 * Scalar.Pi).Pow(gammas.Sum(g => g.Exponent) + 1 - factorials.AsInt32!.Value) / curvature;
        Scalar power = (1 - factorials) / 2;
        foreach (var (a, b, c, exponent) in gammas)
        {
            var x = a + (b * kappa);
            growth *= field.Power(x, a * exponent);
            amplitude *= field.Power(x, c * exponent);
            square /= x.Pow(exponent);
            power += exponent * (c - Rational.Half);
        }

        return new(new(factorials, growth), power, 0, amplitude * field.Power(square, Rational.Half));
    }
}
