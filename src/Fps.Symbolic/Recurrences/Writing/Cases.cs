using Fps.Constants;
using Fps.Expressions;

namespace Fps.Recurrences;

/// <summary>A written sequence. The exceptions take precedence over the formulas, and it is 0 where nothing applies.</summary>
internal sealed record Cases(List<Branch> Exceptions, List<Branch> Formulas)
{
    /// <summary>The exceptions, without the zeros that no formula reaches.</summary>
    public IEnumerable<Branch> NeededExceptions =>
        Exceptions.Where(exception => exception.Value is not NumberExpr { Value.IsZero: true } || Formulas.Exists(exception.Overlaps));

    public double Length => ConstantWriter.Length(ToExpr());

    public Expr ToExpr() => Branch.Join([.. NeededExceptions, .. Formulas]);
}
