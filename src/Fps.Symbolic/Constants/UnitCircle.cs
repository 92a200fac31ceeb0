using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Proves on which side of the unit circle a number lies.</summary>
internal static class UnitCircle
{
    /// <summary>−1 inside, 0 on the circle, 1 outside; null if that cannot be proved.</summary>
    public static int? SideOf(ConstantField field, Scalar value)
    {
        if (!value.IsParametric && SideOf(value.Approximate()) is int side)
        {
            return side;
        }

        // Of r and 1/r with −1 < r < 1, only r keeps to one interval.
        int? OfReal(Scalar x) => field.TrySign(x - 1) * field.TrySign(x + 1);
        if (value.IsReal && (OfReal(value) ?? -OfReal(value.Inverse())) is int product)
        {
            return product;
        }

        return value.Conjugate() is { } conjugate ? field.TrySign((value * conjugate) - 1) : null;
    }

    /// <summary>
    /// The roots of an irreducible polynomial with their sides. A root outside that has no radical form is given as the inverse of
    /// one inside, whose powers are what a series shows; a symmetric polynomial then needs only its inner roots.
    /// </summary>
    public static List<(Scalar Root, int? Side)> RootsOf(ConstantField field, Poly irreducible)
    {
        List<(Scalar Root, int? Side)> Placed(Poly polynomial) =>
            [.. field.Tower.Roots.OfIrreducible(polynomial).Select(root => (root, SideOf(field, root)))];
        var roots = Placed(irreducible);
        return
            roots[0].Root.TopAlgebraic is { } top
            && field.Tower.Roots.FamilyOf(top) is not null
            && roots.TrueForAll(root => root.Side is 1 or -1)
            ?
            [
                .. roots.Where(root => root.Side < 0),
                .. Placed(irreducible.Reverse())
                    .Where(root => root.Side < 0)
                    .Select(root => (root.Root.Inverse(), (int?)1)),
            ]
            : roots;
    }

    /// <summary>Whether balls alone show that no root lies on the circle.</summary>
    public static bool IsClearOf(Poly polynomial) => Sides(polynomial) is not null;

    /// <summary>The sides on which the roots other than 0 lie, where balls alone show them.</summary>
    public static HashSet<int>? Sides(Poly polynomial)
    {
        if (polynomial.IsMonomial || polynomial.IsParametric)
        {
            return polynomial.IsMonomial ? [] : null;
        }

        var reduced = polynomial.TimesPower(-polynomial.Valuation);
        reduced = reduced.Deflate(reduced.Stride).Radical();
        var roots = PolynomialRoots.Isolate(reduced.Enclose(64), 64)
            ?? PolynomialRoots.Isolate(reduced.Enclose(512), 512);
        var sides = roots?.Select(SideOf).ToList();
        return sides is null || sides.Contains(null) ? null : [.. sides.Select(side => side!.Value)];
    }

    private static int? SideOf(ComplexBall value) =>
        (value.Norm() - 1) switch
        {
            { IsPositive: true } => 1,
            { IsNegative: true } => -1,
            _ => null,
        };
}
