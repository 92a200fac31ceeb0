using Fps.Algebra;

namespace Fps.Local;

/// <summary>The roots of an indicial polynomial, or of that of an edge of Newton's polygon.</summary>
internal static class ExponentRoots
{
    /// <summary>A factor (r − centre)^d − c is common here. For d = 3 or 5, its roots are written with the d-th root of |c|.</summary>
    public static List<(Scalar Root, int Multiplicity)> Of(Tower tower, Poly polynomial)
    {
        List<(Scalar, int)> roots = [];
        foreach (var (factor, multiplicity) in polynomial.Degree > 0 ? PolyFactoring.Factor(polynomial) : [])
        {
            roots.AddRange(
                (OfBinomial(tower, factor) ?? tower.Roots.OfIrreducible(factor)).Select(root => (root, multiplicity))
            );
        }

        return roots;
    }

    private static List<Scalar>? OfBinomial(Tower tower, Poly monic)
    {
        var degree = monic.Degree;
        var centre = -monic[degree - 1] / degree;
        if (
            degree is not (3 or 5)
            || (monic.Shift(centre) - Poly.Monomial(1, degree)) is not { Degree: 0 } rest
            || rest[0].AsRational is not { } constant
        )
        {
            return null;
        }

        if (constant.Abs().IsOne || tower.Radicals.PositiveRoot(constant.Abs(), degree) is not { } size)
        {
            return null;
        }

        return
        [
            .. tower.Roots.Of(Poly.Monomial(1, degree) + constant.Sign).Select(unit => centre + (size * unit.Root)),
        ];
    }
}
