using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>Products and quotients of hypergeometric terms of modulus 1.</summary>
internal static class TermAlgebra
{
    public static HypergeometricTerm Multiply(HypergeometricTerm a, HypergeometricTerm b) =>
        new(a.Multiplier * b.Multiplier, a.Base * b.Base)
        {
            Products =
            [
                .. a
                    .Products.Concat(b.Products)
                    .GroupBy(part => part.Factor, part => part.Exponent)
                    .Select(group => (group.Key, Exponent: group.Sum()))
                    .Where(part => part.Exponent != 0),
            ],
        };

    public static HypergeometricTerm Inverse(HypergeometricTerm term) =>
        new(term.Multiplier.Inverse(), term.Base.Inverse())
        {
            Products = [.. term.Products.Select(part => (part.Factor, -part.Exponent))],
        };

    /// <summary>The product of two sums.</summary>
    public static ImmutableArray<HypergeometricTerm> Multiply(
        ImmutableArray<HypergeometricTerm> left,
        ImmutableArray<HypergeometricTerm> right
    )
    {
        Budget.Check();
        return HypergeometricTerm.Merge(left.SelectMany(a => right.Select(b => Multiply(a, b))));
    }

    /// <summary>The rational function as a term.</summary>
    public static HypergeometricTerm Of(RationalFunction multiplier) => new(multiplier, 1);

    public static bool IsRational(HypergeometricTerm term) =>
        term is { Base.IsOne: true, Products.IsEmpty: true, Modulus: 1 };
}
