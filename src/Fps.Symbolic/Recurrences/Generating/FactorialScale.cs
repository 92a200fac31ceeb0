using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Recurrences;

/// <summary>
/// What the terms of a sequence are divided by so that their generating function converges: nothing, or n! for the
/// exponential one. In general it is a product of factors (n + offset)!, which is (offset + 1)_n if the offset is a fraction.
/// </summary>
internal sealed class FactorialScale(ImmutableArray<Rational> offsets)
{
    private const int MaxFactors = 2;
    private const int MaxOffset = 20;

    public bool IsOne => offsets.IsEmpty;

    /// <summary>The least index, not below 0, at which it is defined.</summary>
    public int First => offsets.Select(offset => -offset.AsInt32 ?? 0).Append(0).Max();

    /// <summary>The quotient of consecutive values.</summary>
    private Poly Ratio => Poly.Product(offsets.Select(offset => Poly.X + (Scalar)(offset + 1)));

    /// <summary>
    /// Adds factors until the leading coefficient has the highest degree, so that no solution grows faster than a power.
    /// Each is chosen to keep the degree low, since that is the order of the differential equation.
    /// </summary>
    public static FactorialScale For(IReadOnlyList<Poly> coefficients)
    {
        ImmutableArray<Rational> chosen = [];
        while (chosen.Length < MaxFactors && coefficients.Any(p => p.Degree > coefficients[^1].Degree))
        {
            var cancelling = RationalRoots
                .Of(coefficients[0])
                .Select(root => -root - 1)
                .Where(offset => offset.Abs() <= MaxOffset);
            Rational[] candidates = [0, .. cancelling, 1, -1];
            var best = candidates
                .Select(offset =>
                    (Offset: offset, Reduced: PolyVector.Primitive(new FactorialScale([offset]).Divide(coefficients)))
                )
                .MinBy(trial => trial.Reduced.Max(p => p.Degree));
            chosen = chosen.Add(best.Offset);
            coefficients = best.Reduced;
        }

        return new(chosen);
    }

    /// <summary>The recurrence of the quotients of a recurrence's solutions by this scale.</summary>
    public Poly[] Divide(IReadOnlyList<Poly> coefficients) =>
        [.. coefficients.Select((p, k) => p * Poly.Product(Enumerable.Range(0, k).Select(j => Ratio.Shift(j))))];

    public Scalar At(int n) =>
        Scalar.Product(
            offsets.Select(offset =>
                offset.AsInt32 is int whole ? FunctionValues.Rising(1, n + whole) : FunctionValues.Rising(offset + 1, n)
            )
        );

    public Expr Write(Expr n) =>
        Expr.Product(
            offsets.Select(offset =>
                offset.IsInteger
                    ? Expr.Call("factorial", n + Expr.Number(offset))
                    : Expr.Call("pochhammer", Expr.Number(offset + 1), n)
            )
        );

    public HypergeometricTerm ToTerm()
    {
        var term = HypergeometricTerm.FromRatio(Ratio);
        return term.Times(At(First) / term.At(First)!);
    }
}
