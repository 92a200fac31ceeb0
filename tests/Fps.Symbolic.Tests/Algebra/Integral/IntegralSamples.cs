using CsCheck;
using Fps.Algebra;

namespace Fps.Tests.Algebra;

internal static class IntegralSamples
{
    public static readonly Indeterminate[] Variables =
    [
        .. Enumerable.Range(0, 5).Select(rank => new Indeterminate(rank)),
        Indeterminate.Top,
    ];

    public static MultiPoly X => MultiPoly.Power(Variables[^1]);

    public static MultiPoly Y => MultiPoly.Power(Variables[1]);

    public static MultiPoly Z => MultiPoly.Power(Variables[0]);

    public static MultiPoly Product(IEnumerable<MultiPoly> factors) =>
        factors.Aggregate(MultiPoly.One, (a, b) => a * b);

    public static Gen<MultiPoly> Polynomials(int variables, int degree, int terms, long height = 9) =>
        Gen.Select(Gen.Long[-height, height], Gen.Int[0, degree].Array[variables])
            .Select(term =>
                (BigInteger)term.Item1 * Product(term.Item2.Select((power, k) => MultiPoly.Power(Variables[k], power)))
            )
            .Array[1, terms]
            .Select(parts => parts.Aggregate((a, b) => a + b));

    /// <summary>Polynomials that are irreducible by Eisenstein's criterion at 2, and primitive since one coefficient is an integer.</summary>
    public static Gen<MultiPoly> Irreducibles(int variables, int degree, long height = 9) =>
        Gen.Select(
                Polynomials(variables, 2, 2, height).Array[1, degree],
                Gen.Long[-height, height],
                Gen.Int[0, variables]
            )
            .Select(input =>
            {
                var (upper, constant, main) = input;
                MultiPoly[] coefficients =
                [
                    (4 * (BigInteger)constant) + 2,
                    .. upper[1..].Select(c => 2 * c),
                    (2 * upper[0]) + 1,
                ];
                var (first, second) = (Variables[main], Variables[variables]);
                return MultiPoly
                    .Of(second, coefficients)
                    .Compose(v =>
                        MultiPoly.Power(
                            v == first ? second
                            : v == second ? first
                            : v
                        )
                    )
                    .Normalized();
            });
}
