using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>
/// The points α + j, for the roots α of an irreducible polynomial and all integers j, with the orders to which the first
/// and the last coefficient of a recurrence vanish there, by j.
/// </summary>
internal sealed class ShiftClass(Poly factor)
{
    public Poly Factor => factor;

    public SortedList<int, int> Trailing { get; } = [];

    public SortedList<int, int> Leading { get; } = [];

    public int First { get; private set; } = int.MaxValue;

    public int Last { get; private set; } = int.MinValue;

    /// <summary>The classes in which the first or the last coefficient has a root.</summary>
    public static List<ShiftClass> Of(Poly trailing, Poly leading, IReadOnlyCollection<Generator> field)
    {
        List<ShiftClass> classes = [];
        Locate(classes, PolyFactoring.Factor(trailing, field), points => points.Trailing);
        Locate(classes, PolyFactoring.Factor(leading, field), points => points.Leading);
        return classes.TrueForAll(points => (long)points.Last - points.First <= Limits.Index.Most)
            ? classes
            : throw new NoResultException(Limits.Index.Message);
    }

    private static void Locate(
        List<ShiftClass> classes,
        IEnumerable<(Poly Factor, int Multiplicity)> factors,
        Func<ShiftClass, SortedList<int, int>> orders
    )
    {
        foreach (var (irreducible, multiplicity) in factors)
        {
            Rational offset =
                1 - FunctionValues.RationalPart(irreducible[irreducible.Degree - 1] / irreducible.Degree).Ceiling();
            var place = offset.AsInt32 ?? throw new NoResultException($"The index {offset} is too large to work with.");
            var normal = irreducible.Shift(place);
            if (classes.Find(known => known.Factor.Equals(normal)) is not { } points)
            {
                classes.Add(points = new(normal));
            }

            (points.First, points.Last) = (Math.Min(points.First, place), Math.Max(points.Last, place));
            orders(points)[place] = multiplicity;
        }
    }
}
