using Fps.Algebra;
using Fps.Holonomic;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>A rational function of z times the logarithm or arctangent of another.</summary>
internal static class LogarithmKind
{
    public static Coefficients? Of(TrigonometricAlgebra algebra, IReadOnlyList<Piece> pieces, RationalFunction factor, CircleLogarithm logarithm)
    {
        var field = algebra.Field;
        var constants = pieces.Select(piece => logarithm.ConstantOn(algebra, piece)).ToList();
        if (!factor.Denominator.IsMonomial)
        {
            return logarithm.Winding != 0 || constants.Distinct().Count() > 1 ? null : Coefficients.Sum([
                RationalKind.Of(field, factor * constants[0]) is { } plain ? Coefficients.Of(plain) : null,
                .. new[] { 1, -1 }.Select(side => Residues.Of(field, side, [(factor, (point, terms) => logarithm.Expand(field, side, point, terms))])),
            ]);
        }

        // The periodic part has mean 0 and a rational derivative, so n c(n) is known (Algorithm 1.1).
        var rate = (algebra.Derive(logarithm.Argument) / logarithm.Argument) - logarithm.Winding;
        if (RationalKind.Of(field, rate)?.Times(logarithm.Scale * RationalFunction.Power(-1), atPole: _ => 0) is not { } periodic)
        {
            return null;
        }

        var taps = factor.Numerator.Coefficients.Select((c, k) => (Offset: k - factor.Denominator.Degree, Weight: c)).Where(tap => !tap.Weight.IsZero).ToList();
        var lines = pieces.Zip(constants, (piece, constant) => (piece, new ExponentialPolynomial(
            taps.Select(tap => ((Scalar)tap.Offset, new Poly([constant, logarithm.Scale * logarithm.Winding]) * tap.Weight)))));
        return Coefficients.Of(TwoSidedForm.Sum([periodic.Convolve(taps), ExponentialKind.Of(algebra, [.. lines])]));
    }
}
