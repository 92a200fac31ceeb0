using Fps.Holonomic;

namespace Fps.Expansions;

/// <summary>Takes each term of a function by its kind: the dispatch of Nana Chiadjeu's Algorithms 3.6 and 3.10.</summary>
internal static class Kinds
{
    /// <summary>Null unless every coefficient can be had exactly.</summary>
    public static Coefficients? Of(TrigonometricAlgebra algebra, Partition partition, IReadOnlyList<Element> elements)
    {
        Budget.Stage = "finding the coefficients";
        var parts = elements.Select(element => ExponentialPolynomial.Split(algebra, element)).ToList();
        if (parts.Select(part => part.Others).Distinct().ToList() is not [var others])
        {
            return null;
        }

        var found = new List<Func<Coefficients?>> { () => Coefficients.Of(ExponentialKind.Of(algebra, [.. partition.Pieces.Zip(parts, (piece, part) => (piece, part.Part))])) };
        var oneSided = new List<(int Side, (Monomial, Algebra.RationalFunction) Term)>();
        foreach (var (monomial, coefficient) in others.Terms)
        {
            var side = OneSidedKind.SideOf(algebra, monomial, partition.MeetsCuts);
            if (monomial.Powers.IsEmpty)
            {
                found.Add(() => RationalKind.Of(algebra.Field, coefficient) is { } form ? Coefficients.Of(form) : null);
            }
            else if (monomial.Powers is [(AppliedFunction function, { IsOne: true })] && CircleLogarithm.Of(algebra, function) is { } logarithm)
            {
                found.Add(() => LogarithmKind.Of(algebra, partition.Pieces, coefficient, logarithm));
            }
            else if (side != 0)
            {
                oneSided.Add((side, (monomial, coefficient)));
            }
            else
            {
                return null;
            }
        }

        var groups = oneSided.GroupBy(entry => entry.Side, entry => entry.Term);
        return Coefficients.Sum([.. found.Select(compute => compute()), .. groups.Select(group => OneSidedKind.Of(algebra, group.Key, [.. group]))]);
    }
}
