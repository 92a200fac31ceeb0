using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>
/// The points α + j, for the roots α of an irreducible polynomial and all integers j, with the orders to which the first
/// and the last coefficient of a recurrence vanish there, by j.
/// </summary>
internal sealed record ShiftClass(Poly Factor, ILookup<int, int> Trailing, ILookup<int, int> Leading)
{
    public int First => Trailing.Concat(Leading).Min(point => point.Key);

    public int Last => Trailing.Concat(Leading).Max(point => point.Key);

    /// <summary>The classes in which the first or the last coefficient has a root.</summary>
    public static IReadOnlyList<ShiftClass> Of(Poly trailing, Poly leading, IReadOnlyCollection<Generator> field) =>
    [
        .. Locate(trailing, field, isLeading: false).Concat(Locate(leading, field, isLeading: true)).GroupBy(point => point.Normal)
            .Select(group => new ShiftClass(
            group.Key,
            group.Where(point => !point.IsLeading).ToLookup(point => point.Place, point => point.Order),
            group.Where(point => point.IsLeading).ToLookup(point => point.Place, point => point.Order)))
            .Select(points => (long)points.Last - points.First <= Limits.Index.Most ? points : throw new NoResultException(Limits.Index.Message)),
    ];

    private static IEnumerable<(Poly Normal, int Place, int Order, bool IsLeading)> Locate(Poly polynomial, IEnumerable<Generator> field,
        bool isLeading) =>
        from part in PolyFactoring.Factor(polynomial, field)
        let offset = (Numbers.Rational)(1 - FunctionValues.RationalPart(part.Factor[part.Factor.Degree - 1] / part.Factor.Degree).Ceiling())
        let place = offset.AsInt32 ?? throw new NoResultException($"The index {offset} is too large to work with.")
        select (part.Factor.Shift(place), place, part.Multiplicity, isLeading);
}
