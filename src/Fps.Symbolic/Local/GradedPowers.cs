using Fps.Algebra;
using Fps.Constants;

namespace Fps.Local;

/// <summary>
/// Positive exponents b, such as a parameter or π, for which s^b is to be small like s itself. It is then written s^(b − 1) · s, so
/// that a function such as 1/(1 + s^b) has a series whose coefficients hold powers of s^(b − 1).
/// </summary>
internal sealed class GradedPowers
{
    public ImmutableArray<Scalar> Bases { get; set; } = [];

    /// <summary>Those of a field. There are none until a caller, which must state that they are positive, sets them.</summary>
    public static GradedPowers Of(ConstantField field) => field.Remember(new Key(), _ => new GradedPowers());

    /// <summary>The exponent as Grade · Base + Offset, with whole numbers; null if it is of no such form.</summary>
    public (Scalar Base, int Grade, int Offset)? Split(Scalar exponent)
    {
        foreach (var @base in Bases)
        {
            var ratio =
                (exponent - FunctionValues.RationalPart(exponent)) / (@base - FunctionValues.RationalPart(@base));

            // With several bases, only sums of positive multiples are sure to be positive.
            if (
                ratio.AsInt32 is int grade
                && (grade > 0 || (grade < 0 && Bases.Length == 1))
                && (exponent - (grade * @base)).AsInt32 is int rest
            )
            {
                return (@base, grade, rest);
            }
        }

        return null;
    }

    private sealed record Key;
}
