using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>
/// Finds the peaks that a quadrature could step over. However low its flanks are, a narrow peak makes an analytic function
/// huge or singular just off the real line, and balls see that.
/// </summary>
internal static class NarrowPeaks
{
    // A feature that is resolved at a lower depth is wide enough to meet the nodes of a rule.
    private const int NarrowDepth = 7;
    private const int MaxDepth = 36;
    private const int MaxCells = 400;
    private const int MaxPeaks = 32;
    private const int GrowthBits = 12;
    private const int Precision = 96;

    /// <summary>The piece, cut at both feet and in the middle of each peak that is found. The cuts hold at the sample of the parameters.</summary>
    public static IEnumerable<Piece> Cut(ConstantField field, SymbolExpr variable, Piece piece)
    {
        var formula = field.AtSample(piece.Function, variable);
        var cells = Subdivide(
            formula,
            variable,
            piece.From.Evaluate(Precision).Re,
            piece.Length.Evaluate(Precision).Re
        );
        var from = piece.From;
        foreach (var share in Stops(cells).Where(share => share > 0 && share < 1).Distinct())
        {
            var to = piece.From + (piece.Length * share);
            yield return new(from, to, piece.Function);
            from = to;
        }

        yield return piece with
        {
            From = from,
        };
    }

    /// <summary>Cells of [0, 1] around which the function is not much larger than its values on the line, in order.</summary>
    private static List<Cell> Subdivide(Expr formula, SymbolExpr variable, RealBall start, RealBall length)
    {
        RealBall At(Rational share) => start + (length * RealBall.From(share, Precision));
        var size = default(Magnitude);
        var done = new List<Cell>();
        var open = new Queue<Cell>([new(0, 0)]);
        for (var visits = 0; open.TryDequeue(out var cell); visits++)
        {
            Budget.Check();
            if (visits >= MaxCells || cell.Depth == MaxDepth)
            {
                done.Add(cell with { IsUnresolved = true });
                continue;
            }

            var value = IntervalSearch.Evaluate(formula, variable, At(cell.From + (cell.Width * new Rational(5, 11))));
            size = value.IsFinite ? Magnitude.Max(size, value.MaxAbs) : size;
            var box = AnalyticBound.AroundEllipse(RealBall.Between(At(cell.From), At(cell.To)), rho: 2);
            if (new AnalyticBound(variable, box).Of(formula) > size.Scale(GrowthBits))
            {
                open.Enqueue(new(cell.From, cell.Depth + 1));
                open.Enqueue(new(cell.From + (cell.Width / 2), cell.Depth + 1));
            }
            else
            {
                done.Add(cell);
            }
        }

        return [.. done.OrderBy(cell => cell.From)];
    }

    /// <summary>A peak is a run of cells that are smaller than those on either side. A singular end is left to the quadrature.</summary>
    private static IEnumerable<Rational> Stops(List<Cell> cells)
    {
        var peaks = 0;
        for (int first = 0, next; first < cells.Count && peaks < MaxPeaks; first = next)
        {
            var depth = cells[first].Depth;
            next = cells.FindIndex(first, cell => cell.Depth != depth) is >= 0 and var other ? other : cells.Count;
            var isDeepest =
                (first == 0 || cells[first - 1].Depth < depth) && (next == cells.Count || cells[next].Depth < depth);
            var isSingularEnd =
                (first == 0 && cells[0].IsUnresolved) || (next == cells.Count && cells[^1].IsUnresolved);
            if (depth >= NarrowDepth && isDeepest && !isSingularEnd)
            {
                peaks++;
                yield return cells[first].From;
                yield return (cells[first].From + cells[next - 1].To) / 2;
                yield return cells[next - 1].To;
            }
        }
    }

    private sealed record Cell(Rational From, int Depth)
    {
        public bool IsUnresolved { get; init; }

        public Rational Width => new(BigInteger.One, BigInteger.One << Depth);

        public Rational To => From + Width;
    }
}
