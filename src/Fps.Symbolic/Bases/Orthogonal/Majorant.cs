using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// Bounds a function that has no series at infinity by elementary ones, from the asymptotic forms of the special functions
/// (DLMF 6.12, 7.12, 9.7, 10.17, 10.40, 16.11). Factors that grow more slowly than exp(|x|^degree) are left out.
/// </summary>
internal sealed class Majorant(ConstantField field, SymbolExpr x, int side, int degree)
{
    /// <summary>The polynomials in x whose exponentials bound the function; null if Fps has no bound.</summary>
    public List<Poly>? Of(Expr function)
    {
        if (Parts(function) is { } parts)
        {
            return parts.ConvertAll(part => part.Growth);
        }

        return function switch
        {
            SumExpr => Combine(function.Children, (first, second) => first.Union(second)),
            ProductExpr => Combine(function.Children, (first, second) =>
                first.SelectMany(p => second.Select(q => p + q))
            ),
            PowerExpr power when !power.Exponent.DependsOn(x) => OfPower(power),
            PowerExpr power => OfExponential(power.Exponent * Expr.Call("ln", power.Base)),
            CallExpr call => OfCall(call),
            _ => null,
        };
    }

    private List<LeadingPart>? Parts(Expr function) =>
        LeadingPart.Of(field, function, x, side * RationalFunction.Power(-1));

    private List<Poly>? Combine(IEnumerable<Expr> operands, Func<List<Poly>, List<Poly>, IEnumerable<Poly>> join)
    {
        List<Poly>? total = null;
        foreach (var operand in operands)
        {
            if (Of(operand) is not { } bounds)
            {
                return null;
            }

            total = total is null ? bounds : [.. join(total, bounds).Distinct()];
        }

        return total;
    }

    private List<Poly>? OfPower(PowerExpr power)
    {
        var exponent = field.Read(power.Exponent);
        var bounds = Of(power.Base);
        if (field.IsPositive(exponent))
        {
            return bounds?.ConvertAll(growth => growth * exponent);
        }

        // A divisor has no zeros far out, since the function has finitely many pieces.
        var isAwayFromZero =
            power.Base is CallExpr { Name: "cosh" or "ln" or "atan" or "erf" }
            || (power.Base is SumExpr && power.Base.Children.Any(term => !term.DependsOn(x)));
        return isAwayFromZero && (field.IsPositive(-exponent) || bounds is [{ IsZero: true }]) ? [Poly.Zero] : null;
    }

    private List<Poly>? OfCall(CallExpr call)
    {
        var function = KnownFunctions.Of(call);
        var u = call.Children[function.MainArgument];
        var isReal = Conjugation.IsRealRational(field, x, u);
        switch (call.Name)
        {
            case "erf" or "erfc" or "fresnels" or "fresnelc" or "tanh" or "sech" when isReal:
            case "ln"
            or "asin"
            or "acos"
            or "atan"
            or "asinh"
            or "acosh"
            or "atanh"
            or "ellipk"
            or "polylog"
            or "lambertw":
                return [Poly.Zero];
            case "exp":
                return OfExponential(u);
            case "Ei":
                return OfExponential(u, 0);
            case "besselk" or "uppergamma":
                return OfExponential(-u);
            case "sinh" or "cosh" or "besseli" or "Shi" or "Chi":
                return OfExponential(u, -u);
            case "sin" or "cos" or "besselj" or "bessely" or "Si" or "Ci":
                return OfExponential(ConstantExpr.I * u, -ConstantExpr.I * u);
            case "erf" or "erfc":
                return OfExponential(-u.Pow(2), 0);
            case "erfi":
                return OfExponential(u.Pow(2), 0);
            case "airyai" or "airybi":
                return IsSlow(u.Pow((Expr)3 / 2)) ? [Poly.Zero] : null;
            case "hyper":
                return OfHypergeometric(call.Children[1].Children.Length + 1 - call.Children[0].Children.Length, u);
            default:
                return function.Definition?.Invoke(call.Children) is { } definition ? Of(definition) : null;
        }
    }

    /// <summary>With κ = q + 1 − p, the function pFq(u) grows at most like exp(κ |u|^(1/κ)).</summary>
    private List<Poly>? OfHypergeometric(int kappa, Expr u) =>
        kappa switch
        {
            0 => [Poly.Zero],
            1 => OfExponential(u, 0),
            > 1 when IsSlow(u.Pow((Expr)1 / kappa)) => [Poly.Zero],
            _ => null,
        };

    private List<Poly>? OfExponential(params Expr[] exponents)
    {
        List<Poly> bounds = [];
        foreach (var exponent in exponents)
        {
            if (IsSlow(exponent))
            {
                bounds.Add(Poly.Zero);
            }
            else if (Parts(Expr.Call("exp", exponent)) is { } parts)
            {
                bounds.AddRange(parts.Select(part => part.Growth));
            }
            else
            {
                return null;
            }
        }

        return bounds;
    }

    /// <summary>Whether an exponent is of lower order than |x|^degree. The orders are those in 1/|x|.</summary>
    private bool IsSlow(Expr exponent)
    {
        bool IsBelow(LeadingPart part) =>
            part.Growth.Coefficients.All(c => (c * Scalar.I).IsReal) && field.IsPositive(part.Order + degree);
        return !exponent.DependsOn(x) || Parts(exponent)?.TrueForAll(IsBelow) == true;
    }
}
