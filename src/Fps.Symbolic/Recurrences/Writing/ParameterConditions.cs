using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>What real parameters must satisfy for no denominator of a closed form to vanish.</summary>
internal static class ParameterConditions
{
    public static IReadOnlyList<Expr> Of(ConstantField field, IEnumerable<ClosedForm> forms)
    {
        var terms = forms.SelectMany(form => form.Terms).ToList();
        var divisors = terms.SelectMany(term => term.Multiplier.Numerator.Coefficients.Append(term.Base))
            .Concat(forms.SelectMany(form => form.Exceptions.Values))
            .SelectMany(value => MultiPolyFactoring.Factor(value.Denominator).Factors).Select(part => Scalar.Of(part.Factor))
            .Where(value => value.IsParametric && field.TrySign(value) is null)
            .Select(value => new RelationExpr(field.Write(value), Relation.NotEqual, 0));
        var poles = terms.SelectMany(term => term.Products.Where(part => part.Exponent < 0).Select(part => part.Factor).Append(term.Multiplier.Denominator))
            .Where(polynomial => polynomial.IsParametric).SelectMany(field.Tower.Roots.Of).Select(part => part.Root)
            .Where(root => root.IsParametric && root.IsReal)
            .Select(root => new RelationExpr(Expr.Call("mod", field.Write(root.Numerator.LeadingInteger.Sign * root), 1), Relation.NotEqual, 0));
        return [.. divisors.Concat(poles).Distinct()];
    }
}
