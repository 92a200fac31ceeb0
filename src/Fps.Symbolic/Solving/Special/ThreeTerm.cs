using Fps.Algebra;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>The recurrence y(n + 2) = U(n) y(n + 1) + V(n) y(n), where neither U nor V is 0.</summary>
internal sealed record ThreeTerm(RationalFunction U, RationalFunction V)
{
    /// <summary>Two recurrences share it just if their solutions differ by a hypergeometric factor.</summary>
    public RationalFunction Invariant => field ??= -U * U.Shift(-1) / V;

    /// <summary>The least index, not below 0, from which U and V have no poles.</summary>
    public int RegularFrom => RationalRoots.Integers(U.Denominator * V.Denominator).Append(-1).Max() + 1;

    /// <summary>From p₀, p₁ and p₂; null if one of them is 0.</summary>
    public static ThreeTerm? Of(params IReadOnlyList<Poly> coefficients)
    {
        if (coefficients is not [{ IsZero: false } p0, { IsZero: false } p1, { IsZero: false } p2])
        {
            return null;
        }

        return new(RationalFunction.Of(-p1, p2), RationalFunction.Of(-p0, p2));
    }

    /// <summary>The recurrence of h(n) y(n), where h(n + 1)/h(n) is the ratio.</summary>
    public ThreeTerm Twist(RationalFunction ratio) => new(U * ratio.Shift(1), V * ratio * ratio.Shift(1));

    /// <summary>The ratio that twists this recurrence into another with the same invariant.</summary>
    public RationalFunction RatioTo(ThreeTerm other) => (other.U / U).Shift(-1);

    /// <summary>The same with polynomial coefficients, from the index at which it is regular.</summary>
    public LinearRecurrence ToLinear() =>
        new([.. PolyVector.Primitive([-V, -U, RationalFunction.One])], Formula.ZeroFrom(RegularFrom));

    public bool Equals(ThreeTerm? other) => other is not null && U.Equals(other.U) && V.Equals(other.V);

    public override int GetHashCode() => HashCode.Combine(U, V);
}
