using Fps.Algebra;
using Fps.Constants;

namespace Fps.Pieces;

/// <summary>A stretch of the real line, and a formula that is analytic inside it.</summary>
internal sealed record Piece(Scalar From, Scalar To, Expr Function)
{
    public Scalar Length => To - From;

    /// <summary>A point inside that is unlikely to be special.</summary>
    public Scalar Inside => From + (Length * 5 / 12);

    public ImmutableArray<Piece> CutAt(ConstantField constants, IEnumerable<Scalar> points)
    {
        // Digits sort the points; each step of that order is then proved.
        var stops = points
            .Prepend(From)
            .Append(To)
            .Distinct()
            .OrderBy(point => point.Approximate(128).Re.Midpoint)
            .ToList();
        return
        [
            .. stops.Zip(stops.Skip(1), (from, to) =>
                constants.Sign(to - from) > 0 ? new Piece(from, to, Function) : throw Scalar.Undecided()
            ),
        ];
    }
}
