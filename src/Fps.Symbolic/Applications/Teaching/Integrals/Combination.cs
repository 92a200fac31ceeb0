using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>A sum of multiples of 1 and of factors such as (−1)ⁿ and sin(nπ/2). The multiples are rational in the index.</summary>
internal sealed class Combination(IEnumerable<(Expr Kernel, Scalar Weight)> parts)
{
    public static Combination Zero { get; } = new([]);

    public ImmutableArray<(Expr Kernel, Scalar Weight)> Parts { get; } =
    [
        .. parts
            .GroupBy(part => part.Kernel, part => part.Weight)
            .Select(group => (group.Key, Sum: Scalar.Sum(group)))
            .Where(part => !part.Sum.IsZero),
    ];

    public static Combination operator +(Combination left, Combination right) => new([.. left.Parts, .. right.Parts]);

    public static Combination operator *(Scalar factor, Combination right) =>
        new(right.Parts.Select(part => (part.Kernel, factor * part.Weight)));

    public static Combination Of(Scalar weight, Expr? kernel = null) => new([(kernel ?? 1, weight)]);

    public Expr WriteTermByTerm(ConstantField field) =>
        Expr.Sum(
            Parts.Select(part =>
                QuotientLayout.DivisorsLast(
                    part.Kernel is PowerExpr
                        ? part.Kernel * Worksheet.Signed(field, part.Weight)
                        : Worksheet.Signed(field, part.Weight) * part.Kernel
                )
            )
        );

    /// <summary>With the common factor taken out, if that is shorter.</summary>
    public Expr Write(ConstantField field)
    {
        var plain = WriteTermByTerm(field);
        if (Parts.Length < 2)
        {
            return plain;
        }

        var content = Scalar.Content([.. Parts.Select(part => part.Weight)]);
        content = Parts.All(part => part.Weight.Numerator.LeadingInteger.Sign < 0) ? -content : content;
        var inner = content.Inverse() * this;
        var ordered = new Combination(inner.Parts.OrderBy(part => part.Weight.Numerator.LeadingInteger.Sign < 0));
        var factored = QuotientLayout.DivisorsLast(Worksheet.Signed(field, content) * ordered.WriteTermByTerm(field));
        return ConstantWriter.Shortest(factored, plain);
    }
}
