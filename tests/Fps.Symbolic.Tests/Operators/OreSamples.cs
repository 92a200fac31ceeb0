using CsCheck;
using Fps.Algebra;
using Fps.Operators;

namespace Fps.Tests.Operators;

internal static class OreSamples
{
    public static IEnumerable<string> Kinds => ["shift", "derivation", "euler"];

    public static OreAlgebra Named(string kind) =>
        kind switch
        {
            "shift" => OreAlgebra.Shift,
            "euler" => OreAlgebra.Euler,
            _ => OreAlgebra.Derivation,
        };

    public static Gen<Poly> Polynomials(int degree, bool isComplex = false) =>
        Gen.Select(Gen.Int[-4, 4], Gen.Int[0, isComplex ? 1 : 0], (re, im) => re + (im * Scalar.I))
            .Array[degree + 1]
            .Select(coefficients => new Poly(coefficients))
            .Where(p => !p.IsZero);

    /// <summary>Operators with polynomial coefficients, none of them 0.</summary>
    public static Gen<OrePoly> Of(
        OreAlgebra algebra,
        int leastOrder,
        int mostOrder,
        int degree = 1,
        bool isComplex = false
    ) => Polynomials(degree, isComplex).Array[leastOrder + 1, mostOrder + 1].Select(algebra.Of);

    /// <summary>Operators with a denominator, and with negative powers where the algebra has them.</summary>
    public static Gen<OrePoly> General(OreAlgebra algebra, int mostOrder) =>
        Gen.Select(
            Gen.Int[0, 3].SelectMany(k => Of(algebra, 0, mostOrder, isComplex: k == 0)),
            Polynomials(1),
            Gen.Int[-2, 1],
            (a, denominator, power) => RationalFunction.Of(1, denominator) * a.Raise(algebra.IsShift ? power : 0)
        );
}
