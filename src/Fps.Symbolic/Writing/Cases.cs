using Fps.Constants;
using Fps.Expressions;

namespace Fps.Writing;

/// <summary>A written sequence. The exceptions take precedence over the formulas, and it is 0 where nothing applies.</summary>
internal sealed record Cases(List<Branch> Exceptions, List<Branch> Formulas)
{
    /// <summary>The exceptions, without the zeros that no formula reaches.</summary>
    public List<Branch> NeededExceptions =>
        Exceptions.FindAll(exception =>
            exception.Value is not NumberExpr { Value.IsZero: true } || Formulas.Exists(exception.Overlaps)
        );

    /// <summary>Even an exception that a formula need not mention takes a line when it is shown.</summary>
    public double Length => ConstantWriter.Length(ToExpr()) + (4 * Exceptions.Count);

    public Expr ToExpr() => Branch.Join([.. NeededExceptions, .. Formulas]);
}
