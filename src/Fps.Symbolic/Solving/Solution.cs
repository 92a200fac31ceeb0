using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>
/// A sum of terms that solves a homogeneous recurrence. With a root, it stands for a family: one solution for each
/// conjugate of that generator.
/// </summary>
internal sealed record Solution(ImmutableArray<HypergeometricTerm> Terms, Generator? Root = null)
{
    /// <summary>The number of solutions that it stands for.</summary>
    public int Count => Root?.Degree ?? 1;

    /// <summary>The roots of an irreducible polynomial: each one in square roots, or else the first of its family.</summary>
    public static IEnumerable<(Scalar Value, Generator? Root)> RootsOf(ConstantField field, Poly irreducible)
    {
        var roots = field.Tower.Roots.OfIrreducible(irreducible);
        return irreducible.Degree > 2 && roots[0].TopAlgebraic is { } top && top.Degree == irreducible.Degree
            ? [(roots[0], top)]
            : roots.Select(root => (root, (Generator?)null));
    }

    public Solution Map(Func<HypergeometricTerm, HypergeometricTerm> change) =>
        this with
        {
            Terms = [.. Terms.Select(change)],
        };

    /// <summary>The value at an index; null at a pole.</summary>
    public Scalar? At(int n) => HypergeometricTerm.SumAt(Terms, n);

    /// <summary>The sums over the family of root^j times its value at an index, for j below the count; null at a pole.</summary>
    public Scalar[]? Traces(int n)
    {
        if (At(n) is not { } value)
        {
            return null;
        }

        if (Root is null)
        {
            return [value];
        }

        var (coordinates, sums) = (
            value.AsPolynomialIn(Root).Coefficients,
            PowerSums(Poly.MinimalOf(Root), (2 * Count) - 1)
        );
        return [.. Enumerable.Range(0, Count).Select(j => Scalar.Sum(coordinates.Select((c, k) => c * sums[j + k])))];
    }

    /// <summary>The terms of the combination of <see cref="Traces"/> that has the coefficients of the polynomial as weights.</summary>
    public IEnumerable<HypergeometricTerm> Combine(ConstantField field, Poly weights) =>
        Root is null
            ? Terms.Select(term => term.Times(weights[0]))
            : field
                .Tower.Roots.FamilyOf(Root)!
                .Members.Select(Scalar.Of)
                .SelectMany(member => Terms.Select(term => At(term, member).Times(weights.Evaluate(member))));

    /// <summary>The sums of the first powers of the roots of a monic polynomial, by Newton's identities.</summary>
    private static List<Scalar> PowerSums(Poly monic, int count)
    {
        List<Scalar> sums = [monic.Degree];
        for (var k = 1; k < count; k++)
        {
            Budget.Check();
            var earlier = Enumerable
                .Range(1, Math.Min(k - 1, monic.Degree))
                .Select(j => monic[monic.Degree - j] * sums[k - j]);
            sums.Add(-(Scalar.Sum(earlier) + (k * monic[monic.Degree - k])));
        }

        return sums;
    }

    private HypergeometricTerm At(HypergeometricTerm term, Scalar member)
    {
        Scalar Conjugate(Scalar value) => value.AsPolynomialIn(Root!).Evaluate(member);
        return term with
        {
            Multiplier = term.Multiplier.Map(Conjugate),
            Base = Conjugate(term.Base),
            Products = [.. term.Products.Select(part => (part.Factor.Map(Conjugate), part.Exponent))],
        };
    }
}
