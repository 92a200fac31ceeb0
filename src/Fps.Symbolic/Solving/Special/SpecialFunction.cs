using Fps.Algebra;

namespace Fps.Solving;

/// <summary>
/// A special function F(n) that is known by its recurrence. Its exact values are all written in two of them, since the
/// field of constants knows no relation between, say, J₀(1), J₁(1) and J₂(1).
/// </summary>
internal abstract class SpecialFunction(SpecialCall call, ThreeTerm recurrence)
{
    public SpecialCall Call => call;

    public ThreeTerm Recurrence => recurrence;

    /// <summary>The index, not below 0, from which it is defined and its recurrence gives each next value.</summary>
    public abstract int RegularFrom { get; }

    /// <summary>Null where it is not known to be defined.</summary>
    public abstract Scalar? At(int n);

    /// <summary>Another value of the function in terms of those two; null if the constant is no such value.</summary>
    public abstract Scalar? Reduce(SpecialCall constant);

    /// <summary>What turns the Casoratian with another solution into its closed form, if one is known.</summary>
    public virtual Scalar CasoratianFactor(SpecialFunction other) => 1;
}
