using Fps.Operators;

namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>The operator Σ p_k(n) S^k of the left-hand side.</summary>
    public OreOperator ToOperator() =>
        PassingConjecture(OreOperator.Of(new OperatorKind(IsShift: true, Index), Coefficients));
}
