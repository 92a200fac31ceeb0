using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>
/// The integral of proper fractions in z as a sum of logarithms, arc tangents and the variable, up to a constant. Each is
/// written so that it meets no branch cut between the singular points on either side of a given point.
/// </summary>
internal sealed class LogarithmicPart
{
    private readonly ExactEquation equation;
    private readonly Scalar image;

    // The factor of the variable itself, which is the logarithm of z if that is an exponential.
    private Scalar drift = 0;

    private LogarithmicPart(ExactEquation equation, Scalar point)
    {
        this.equation = equation;
        image = equation.Image(point);
    }

    public List<(Scalar Weight, Expr Function)> Terms { get; } = [];

    /// <summary>Whether each of the functions is real.</summary>
    public bool IsReal { get; private set; } = true;

    private ConstantField Field => equation.Field;

    private bool IsCircular => equation.Waves is { IsCircular: true };

    /// <summary>Null if a pole has no form in radicals, or may lie on the path.</summary>
    public static LogarithmicPart? Of(
        ExactEquation equation,
        List<(Poly Numerator, Poly Denominator)> fractions,
        Scalar point
    )
    {
        var part = new LogarithmicPart(equation, point);
        Dictionary<Scalar, Poly> byResidue = [];
        foreach (var fraction in fractions)
        {
            if (RationalIntegral.ResidueOf(fraction) is not { } residue)
            {
                if (!part.AddArcTangent(fraction) && !part.AddRoots(fraction.Numerator, fraction.Denominator))
                {
                    return null;
                }
            }
            else if (equation.Waves is { } waves && fraction.Denominator.IsMonomial)
            {
                part.drift += residue * waves.Rate;
            }
            else
            {
                byResidue[residue] = byResidue.GetValueOrDefault(residue, Poly.One) * fraction.Denominator;
            }
        }

        foreach (var (residue, product) in byResidue)
        {
            if (!part.AddRealLogarithm(residue, product) && !part.AddRoots(product.Derivative() * residue, product))
            {
                return null;
            }
        }

        if (!part.drift.IsZero)
        {
            part.Terms.Add((part.drift, equation.Variable));
        }

        return part;
    }

    private bool AddRealLogarithm(Scalar weight, Poly polynomial)
    {
        RationalFunction argument;
        if (IsCircular)
        {
            var balance = polynomial.Degree % 2 == 0 ? equation.Waves!.Balance([polynomial]) : 1;
            if (balance.AsConstant is not null)
            {
                return false;
            }

            argument = balance * polynomial;
            drift += weight * equation.Waves!.Rate * (polynomial.Degree / 2);
        }
        else if (image.IsReal && polynomial.Coefficients.All(c => c.IsReal))
        {
            argument = polynomial * Scalar.Content([.. polynomial.Coefficients]).Inverse();
        }
        else
        {
            return false;
        }

        var positive = Field.Sign(argument.Evaluate(image)!) > 0 ? argument : -argument;
        var written = equation.Waves is null
            ? Field.Writer.WriteExpanded(positive.Numerator, equation.Variable)
            : equation.Write(positive);
        if (written is SumExpr && Presentation.Signs.IsNegative(written.Children[0]))
        {
            written = Expr.Sum(written.Children.Reverse());
        }

        Terms.Add((weight, Expr.Log(written)));
        return true;
    }

    private bool AddArcTangent((Poly Numerator, Poly Denominator) fraction)
    {
        var (numerator, quadratic) = fraction;
        var isReal = !IsCircular && image.IsReal && quadratic.Degree == 2 && quadratic.Coefficients.All(c => c.IsReal);
        if (!isReal || !Field.IsPositive(-quadratic.QuadraticDiscriminant))
        {
            return false;
        }

        var root = Field.Power(-quadratic.QuadraticDiscriminant, Scalar.One / 2);
        var residue = numerator[1] / 2;
        var rest = numerator[0] - (residue * quadratic[1]);
        Terms.Add((2 * rest / root, Expr.Atan(equation.Write(quadratic.Derivative() * root.Inverse()))));
        return residue.IsZero || AddRealLogarithm(residue, quadratic);
    }

    private bool AddRoots(Poly numerator, Poly denominator)
    {
        foreach (var (root, _) in Field.Tower.Roots.Of(denominator))
        {
            if (root.Generators.Any(generator => Field.Tower.Roots.FamilyOf(generator) is not null))
            {
                return false;
            }

            var residue = numerator.Evaluate(root) / denominator.Derivative().Evaluate(root);
            if (!AddRealLogarithm(residue, Poly.X - root) && !AddComplexLogarithm(residue, root))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>On the unit circle, 1 − w stays off the cut if |w| is below 1.</summary>
    private bool AddComplexLogarithm(Scalar weight, Scalar root)
    {
        RationalFunction argument = Poly.X - root;
        if (IsCircular)
        {
            var side = InfiniteSum.Side(Field, root);
            if (side == 0)
            {
                return false;
            }

            argument *= side < 0 ? RationalFunction.Power(-1) : -root.Inverse();
            drift += side < 0 ? weight * equation.Waves!.Rate : 0;
        }

        IsReal = false;
        Terms.Add((weight, Expr.Log(equation.Write(argument))));
        return true;
    }
}
