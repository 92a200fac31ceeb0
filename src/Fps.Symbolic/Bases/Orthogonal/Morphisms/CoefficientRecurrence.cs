using Fps.Algebra;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>
/// Σ p_k(n) c(n + k) = 0 for every n ≥ <paramref name="From"/>, where c(n) multiplies ψ_n in a solution of L f = 0, is
/// never halved, and is 0 for negative n. <see cref="Reduction"/> says which solutions it covers.
/// </summary>
/// <param name="Coefficients">The p_k. A common factor is kept where it vanishes, or may vanish, at an index from 0 on.</param>
/// <param name="From">The least index that Fps can prove; never below minus the order, where only zeros are left.</param>
/// <param name="Denominator">For L f = g, the right-hand side is this operator applied to the coefficients of ∂^j g, with j as below.</param>
/// <param name="PairFrom">The index from which that equation with a right-hand side holds.</param>
/// <param name="Derivatives">The j such that this is the recurrence of ∂^j L.</param>
internal sealed record CoefficientRecurrence(
    ImmutableArray<Poly> Coefficients,
    int From,
    OrePoly Denominator,
    int PairFrom,
    int Derivatives
)
{
    public int Order => Coefficients.Length - 1;
}
