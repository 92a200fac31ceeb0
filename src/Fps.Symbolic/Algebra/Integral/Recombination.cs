using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Finds the products of monic modular factors that are factors over Z, of a polynomial with a nonzero constant term.</summary>
internal sealed class Recombination(MultiPoly polynomial, List<MultiPoly> modularFactors, BigInteger modulus)
{
    private readonly MultiPoly whole = polynomial;
    private List<MultiPoly> pieces = modularFactors;

    /// <summary>The irreducible factors found so far.</summary>
    public List<MultiPoly> Found { get; } = [];

    /// <summary>The polynomial without the factors found.</summary>
    public MultiPoly Rest { get; private set; } = polynomial;

    /// <summary>Takes out the modular factors that are factors by themselves, which is sound at any precision.</summary>
    public void RemoveSingles()
    {
        for (var k = pieces.Count - 1; k >= 0; k--)
        {
            TryRemove([k]);
        }
    }

    /// <summary>All factors, given a modulus above twice their coefficients and a bit set that holds their degrees.</summary>
    public List<MultiPoly> Complete(BigInteger degrees)
    {
        RemoveSingles();
        if (pieces.Count > Knapsack.SubsetSearchLimit)
        {
            var groups = Knapsack.Group(whole, pieces, modulus, group => Divide(group) is not null);
            pieces = groups.ConvertAll(group => Product(MultiPoly.One, group));
            RemoveSingles();
        }

        for (var size = 2; 2 * size <= pieces.Count; )
        {
            var found = Subsets(pieces.Count, size)
                .Any(subset => !(degrees >> subset.Sum(k => pieces[k].Degree)).IsEven && TryRemove(subset));
            size += found ? 0 : 1;
        }

        return Rest.IsOne ? Found : [.. Found, Rest];
    }

    // Ascending index lists in lexicographic order, all in one reused array.
    private static IEnumerable<int[]> Subsets(int count, int size)
    {
        var subset = Enumerable.Range(0, size).ToArray();
        while (true)
        {
            yield return subset;
            var position = size - 1;
            while (subset[position] == count - size + position)
            {
                if (--position < 0)
                {
                    yield break;
                }
            }

            subset[position]++;
            for (var k = position + 1; k < size; k++)
            {
                subset[k] = subset[k - 1] + 1;
            }
        }
    }

    private bool TryRemove(int[] subset)
    {
        if (Divide(subset) is not var (factor, quotient))
        {
            return false;
        }

        Found.Add(factor);
        Rest = quotient;
        pieces = [.. pieces.Where((_, k) => !subset.Contains(k))];
        return true;
    }

    private (MultiPoly Factor, MultiPoly Quotient)? Divide(int[] subset)
    {
        Budget.Check();
        if (subset is [var single] && DivideBySmallRoot(pieces[single]) is { } division)
        {
            return division;
        }

        // The constant term alone rules out nearly every wrong subset.
        var lead = Rest.LeadingInteger;
        var trailing = subset.Aggregate(lead, (product, k) =>
            Reconstruction.Symmetric(product * pieces[k][0].Constant, modulus)
        );
        if (trailing.IsZero || !(lead * Rest[0].Constant % trailing).IsZero)
        {
            return null;
        }

        var factor = Product(lead, subset).Normalized();
        return Rest.TryDivide(factor) is { } quotient ? (factor, quotient) : null;
    }

    // A root is often a small fraction even when the leading coefficient is too long for the modulus.
    private (MultiPoly Factor, MultiPoly Quotient)? DivideBySmallRoot(MultiPoly piece)
    {
        if (piece.Degree != 1 || Reconstruction.ToRational(piece[0].Constant, modulus) is not { IsZero: false } offset)
        {
            return null;
        }

        var factor = MultiPoly.Of(piece.Variable!, [offset.Numerator, offset.Denominator]);
        return Rest.TryDivide(factor) is { } quotient ? (factor, quotient) : null;
    }

    private MultiPoly Product(MultiPoly lead, int[] subset) =>
        subset.Aggregate(lead, (product, k) => (product * pieces[k]).SymmetricMod(modulus));
}
