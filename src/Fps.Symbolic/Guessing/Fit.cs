using Fps.Algebra;

namespace Fps.Guessing;

/// <summary>A recurrence that fits given terms, which are counted from 0.</summary>
/// <param name="Recurrence">The recurrence.</param>
/// <param name="From">The index from which it holds.</param>
/// <param name="Ansatz">The form that was fitted.</param>
/// <param name="Confirming">The number of terms that were not needed for the fit, and could have refuted it.</param>
/// <param name="Terms">The given terms, and any further ones that the recurrence needs as initial values.</param>
internal sealed record Fit(
    PolynomialRecurrence Recurrence,
    int From,
    Ansatz Ansatz,
    int Confirming,
    IReadOnlyList<Scalar> Terms
)
{
    /// <summary>The equation that the recurrence was derived from, if it was not fitted itself.</summary>
    public FittedEquation? Equation { get; init; }
}
