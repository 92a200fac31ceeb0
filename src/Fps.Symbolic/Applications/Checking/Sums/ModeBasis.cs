using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The functions of a Fourier–Bessel series, whose subscript counts the root in their argument.</summary>
internal sealed class ModeBasis(SymbolExpr variable, Func<Expr, Expr> function, int first) : SumBasis(variable)
{
    public override bool StartsWithOne => first == 0 && function(0).Equals(1);

    public override bool IsMultiplicative => false;

    public override List<SumTerm>? Read(ConstantField field, Expr part, SymbolExpr counter)
    {
        if (part.Nodes().FirstOrDefault(KnownFunctions.IsRoot) is not { } root)
        {
            return null;
        }

        var subscript = root.Children[^1];
        return new Bases.OpaqueSimplifier().IsZero(part - function(subscript)) ? [new(1, subscript)] : null;
    }

    public override List<Claim> Claims(AnswerKey key, Expr written, Expr coefficient, int? lowest) =>
        lowest >= 0 && (first == 0 || coefficient.Substitute(key.Index, 0).Equals(0))
            ? [From(first, key, coefficient)]
            : throw new InvalidInputException($"The sum has terms before the first index, which is {first}.")
            {
                Argument = "formula",
            };
}
