using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>A function of a complex variable with its singularities, each of which is looked at once, when it is asked for.</summary>
/// <param name="constants">The constants.</param>
/// <param name="function">The function.</param>
/// <param name="variable">Its variable.</param>
/// <param name="radii">The circles about 0 near which rows of singularities must be known.</param>
internal sealed class ComplexFunction(
    ConstantField constants,
    Expr function,
    SymbolExpr variable,
    IReadOnlyList<double> radii
)
{
    private readonly Dictionary<Scalar, SingularPoint> known = [];

    public Expr Function => function;

    public SingularSet Candidates { get; } = new(constants, function, variable, radii);

    public SingularPoint Infinity => field ??= Classify(null);

    /// <summary>The finite singularities, from the nearest to 0 on.</summary>
    public IEnumerable<SingularPoint> Singularities =>
        Candidates.Points.Select(At).Where(point => point.Kind != PointKind.Regular);

    public SingularPoint At(Scalar place) =>
        known.TryGetValue(place, out var point) ? point : known[place] = Classify(place);

    /// <summary>The distance of a point from 0.</summary>
    public Expr Modulus(Scalar place) => place.IsZero ? 0 : ConvergenceRadius.Modulus(constants, place, 1);

    private SingularPoint Classify(Scalar? place)
    {
        var members = Candidates
            .Clusters.Where(cluster => cluster.Limit == place)
            .Select(cluster => cluster.Member)
            .ToList();
        if (members.Count > 0)
        {
            var isSingular = members.Exists(member => At(member).Kind is not (PointKind.Regular or PointKind.Unknown));
            return new(place, isSingular ? PointKind.NotIsolated : PointKind.Unknown);
        }

        // Zeros that Fps cannot list may gather at an essential singularity.
        var point = SingularPoint.Of(constants, function, variable, place);
        var mayGather =
            point.Kind == PointKind.Essential
            && Candidates.Unlisted is { } part
            && !SingularPoint.Of(constants, part, variable, place).IsMeromorphic;
        return mayGather ? point with { Kind = PointKind.Unknown } : point;
    }
}
