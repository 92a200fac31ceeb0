using Fps.Algebra;
using Fps.Constants;

namespace Fps.Solving;

/// <summary>
/// The solutions of the differential equation of a ₂F₁ or a ₁F₁ (DLMF 15.10.11 to 15.10.16, 13.2.3, 13.2.39 and 13.7.3).
/// Up to hypergeometric factors, they all have one recurrence in n.
/// </summary>
internal static class KummerSolutions
{
    /// <summary>Those whose series ends, and on request those whose series converges.</summary>
    public static IEnumerable<SpecialFunction> Of(ConstantField field, SpecialCall call, bool includesInfinite)
    {
        var forms = call.Upper.Count == 2 ? OfGauss(call) : OfKummer(call);
        return forms
            .Where(form => HypergeometricFunction.EndsFrom(form) is not null || (includesInfinite && Converges(form)))
            .OrderBy(form => HypergeometricFunction.EndsFrom(form) is null)
            .Select(form => HypergeometricFunction.Of(field, form))
            .OfType<SpecialFunction>();
    }

    private static bool Converges(SpecialCall form) =>
        form.Upper.Count <= form.Lower.Count || (form.Lower.Count == 1 && form.Argument.ToComplex().Magnitude < 0.99);

    private static IEnumerable<SpecialCall> OfGauss(SpecialCall call)
    {
        var (a, b, c) = (call.Upper[0], call.Upper[1], call.Lower[0]);
        var z = call.Argument;
        return
        [
            .. ByEulerAndPfaff(a, b, c, z),
            .. ByEulerAndPfaff(a - c + 1, b - c + 1, 2 - c, z),
            .. ByEulerAndPfaff(a, b, a + b - c + 1, 1 - z),
            .. ByEulerAndPfaff(c - a, c - b, c - a - b + 1, 1 - z),
            .. ByEulerAndPfaff(a, a - c + 1, a - b + 1, 1 / z),
            .. ByEulerAndPfaff(b, b - c + 1, b - a + 1, 1 / z),
        ];
    }

    private static SpecialCall[] ByEulerAndPfaff(Poly a, Poly b, Poly c, Scalar z) =>
        [
            SpecialCall.Hyper([a, b], [c], z),
            SpecialCall.Hyper([c - a, c - b], [c], z),
            SpecialCall.Hyper([a, c - b], [c], z / (z - 1)),
            SpecialCall.Hyper([c - a, b], [c], z / (z - 1)),
        ];

    private static SpecialCall[] OfKummer(SpecialCall call)
    {
        var (a, b, z) = (call.Upper[0], call.Lower[0], call.Argument);
        return
        [
            call,
            SpecialCall.Hyper([b - a], [b], -z),
            SpecialCall.Hyper([a - b + 1], [2 - b], z),
            SpecialCall.Hyper([1 - a], [2 - b], -z),
            SpecialCall.Hyper([a, a - b + 1], [], -1 / z),
            SpecialCall.Hyper([b - a, 1 - a], [], 1 / z),
        ];
    }
}
