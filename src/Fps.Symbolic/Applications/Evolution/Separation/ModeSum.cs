using Fps.Bases;

namespace Fps.Applications;

/// <summary>One term of a solution: coefficients times eigenfunctions times the factor along the solving axis.</summary>
internal sealed record Mode(
    ImmutableList<(Projection Projection, int Index)> Coefficients,
    Expr Shape,
    Response Response
)
{
    public Expr Amplitude => Expr.Product(Coefficients.Select(entry => entry.Projection.At(entry.Index)));

    public Expr Function => Shape * Response.Solution;
}

/// <summary>The modes of one family in a sum: some singly, and the rest by one formula.</summary>
/// <param name="Projection">Their coefficients.</param>
/// <param name="Singles">The indices that are treated singly, each with the sum inside it.</param>
/// <param name="General">The sum inside the others; null if their coefficients vanish.</param>
/// <param name="Special">The indices that the general formula leaves out.</param>
internal sealed record Strand(
    Projection Projection,
    SortedDictionary<int, ModeSum> Singles,
    ModeSum? General,
    SortedSet<int> Special
)
{
    public Eigenfunctions Family => Projection.Family;

    /// <summary>The indices of the general formula whose coefficients are not known to vanish.</summary>
    public IEnumerable<int> GeneralIndices(int last) =>
        General is null
            ? []
            : Sequences
                .Indices.Between(Family.First, last + 1)
                .Where(n => !Special.Contains(n) && !Projection.IsZeroAt(n));
}

/// <summary>The part of a solution that one load gives, as sums over the modes of its axes, one inside the other.</summary>
internal sealed class ModeSum
{
    // Up to here, the modes before a special one are written out rather than as a finite sum.
    private const int MaxListed = 6;

    /// <summary>The sum inside the modes that are already chosen.</summary>
    public ModeSum(Separator separator, Load load, ImmutableList<Level> levels)
    {
        Budget.Check();
        Load = load;
        Levels = levels;
        if (levels.Count == load.Axes.Length)
        {
            Budget.Stage = "solving the equation of a mode";
            Response = separator.Respond(load, levels);
            return;
        }

        Strands =
        [
            .. separator.FamiliesOf(load.Axes[levels.Count], levels).Select(family => StrandOf(separator, family)),
        ];
    }

    public Load Load { get; }

    public ImmutableList<Level> Levels { get; }

    /// <summary>The factor along the solving axis, once a mode is chosen along every other.</summary>
    public Response? Response { get; }

    public ImmutableArray<Strand> Strands { get; } = [];

    /// <summary>This sum and all inside it.</summary>
    public IEnumerable<ModeSum> All =>
        Strands
            .SelectMany(strand => strand.Singles.Values.Append(strand.General))
            .OfType<ModeSum>()
            .SelectMany(inner => inner.All)
            .Prepend(this);

    /// <summary>The terms whose indices are picked from each strand.</summary>
    public IEnumerable<Mode> Modes(Func<Strand, IEnumerable<int>> pick)
    {
        if (Response is not null)
        {
            yield return new([], 1, Response);
        }

        foreach (var strand in Strands)
        {
            foreach (var n in pick(strand))
            {
                Budget.Check();
                var pair = strand.Family.Mode(n);
                Expr Placed(Expr formula) => formula.Replace(PdeProblem.StandIns[Levels.Count], pair.Root);
                foreach (
                    var (coefficients, shape, response) in strand
                        .Singles.GetValueOrDefault(n, strand.General!)
                        .Modes(pick)
                )
                {
                    yield return new(
                        coefficients.Insert(0, (strand.Projection, n)),
                        pair.Shape * shape,
                        response.Map(Placed)
                    );
                }
            }
        }
    }

    private Strand StrandOf(Separator separator, Eigenfunctions family)
    {
        var depth = Levels.Count;
        var projection = separator.Project(family, Load.Factors[depth]);
        separator.Conditions.AddRange(projection.Conditions(separator.Indices[depth]));
        ModeSum Inside(Expr index) =>
            new(separator, Load, Levels.Add(Separator.LevelOf(Load.Axes[depth], family, index, depth)));

        var formula = projection.Formula;
        var isFinite = formula is { IsFinite: true };
        var special = isFinite ? [.. formula!.Exceptions] : new SpecialModes(separator, Load, Levels, family).Find();
        if (!isFinite && (formula is not { IsClosed: true } || special.Max <= MaxListed))
        {
            var end = Math.Max(special.Count == 0 ? 0 : special.Max + 1, projection.FirstGeneral);
            special.UnionWith(Sequences.Indices.Between(family.First, end));
        }

        SortedDictionary<int, ModeSum> singles = [];
        foreach (var n in special.Where(n => !projection.IsZeroAt(n)))
        {
            singles[n] = Inside(n);
        }

        return new(projection, singles, isFinite ? null : Inside(separator.Indices[depth]), special);
    }
}
