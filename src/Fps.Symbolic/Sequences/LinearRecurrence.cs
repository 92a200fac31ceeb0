using Fps.Algebra;

namespace Fps.Sequences;

/// <summary>Σ p_k(n) c(n + k) = g(n), for every n from the first index of g on. The first and last p_k are not 0.</summary>
internal sealed record LinearRecurrence(ImmutableArray<Poly> Coefficients, ClosedForm RightSide)
{
    public int Order => Coefficients.Length - 1;
}
