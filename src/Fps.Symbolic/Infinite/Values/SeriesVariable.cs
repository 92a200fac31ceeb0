using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>
/// The base of a hypergeometric term as Sign · Scale · Point^Stride. In that variable its series has the equation of a familiar
/// function: Σ w^k/(2k)! is cosh x for w = x². Any root serves, since the series holds only powers of w.
/// </summary>
internal sealed record SeriesVariable(int Stride, int Sign, Scalar Scale, Scalar Point)
{
    public Scalar Unit => Sign * Scale;

    public static SeriesVariable Of(ConstantField field, HypergeometricTerm term, int stride)
    {
        if (stride == 1)
        {
            return new(1, 1, 1, term.Base);
        }

        var scale = ((Scalar)stride).Pow(term.Products.Sum(part => part.Exponent * part.Factor.Degree));
        var factors = SignQuestions.ParametricFactors(term.Base);
        var outside = Scalar.Product(factors.Select(part => part.Factor.Pow(part.Multiplicity / stride)));
        var inside = term.Base / (scale * outside.Pow(stride));
        var symbolic = Scalar.Product(factors.Select(part => part.Factor.Pow(part.Multiplicity % stride)));
        var sign = field.WeakSign(inside) ?? field.WeakSign(inside / symbolic) ?? 1;
        var exponent = new Rational(1, stride);
        if (!symbolic.IsParametric || (stride == 2 && field.WeakSign(inside) is not null))
        {
            return new(stride, sign, scale, outside * field.Power(sign * inside, exponent));
        }

        var root =
            stride == 2
                ? field.Power(symbolic, exponent)
                : field.Atom(field.Write(symbolic).Pow(Expr.Number(exponent)), isReal: false);
        return new(stride, sign, scale, outside * root * field.Power(sign * inside / symbolic, exponent));
    }
}
