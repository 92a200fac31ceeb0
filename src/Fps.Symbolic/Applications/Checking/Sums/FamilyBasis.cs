using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Orthogonal polynomials or Bessel functions, whose first argument is the subscript.</summary>
internal sealed class FamilyBasis(SymbolExpr variable, Func<Expr, Expr> function, bool isPolynomial)
    : SumBasis(variable)
{
    private const int MaxDegree = 40;

    public override bool StartsWithOne => isPolynomial;

    public override bool IsMultiplicative => false;

    public override List<SumTerm>? Read(ConstantField field, Expr part, SymbolExpr counter)
    {
        if (part is CallExpr call && function(counter) is CallExpr model && call.Name == model.Name)
        {
            var gaps = call.Children.Zip(model.Children, (given, own) => given - own).Skip(1);
            return gaps.All(gap => field.Read(gap).IsZero) ? [new(1, call.Children[0])] : null;
        }

        return isPolynomial && !part.DependsOn(counter) ? OfPolynomial(field, part) : null;
    }

    public override List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest) =>
        lowest >= 0
            ? [From(0, key, coefficient)]
            : throw new InvalidInputException("The sum has terms before the first index, which is 0.")
            {
                Argument = "formula",
            };

    /// <summary>The first terms are often written out, as x for P₁(x).</summary>
    private List<SumTerm>? OfPolynomial(ConstantField field, Expr part)
    {
        if (RationalReader.TryRead(field, part, Variable) is not { IsPolynomial: true, Degree: <= MaxDegree } given)
        {
            return null;
        }

        List<SumTerm> terms = [];
        var rest = given.Numerator;
        while (!rest.IsZero)
        {
            var written = field.Write(field.Read(function(rest.Degree)));
            if (RationalReader.TryRead(field, written, Variable)?.Numerator is not { } own || own.Degree != rest.Degree)
            {
                return null;
            }

            var weight = rest.Leading / own.Leading;
            terms.Add(new(field.Write(weight), rest.Degree));
            rest -= own * weight;
        }

        return terms;
    }
}
