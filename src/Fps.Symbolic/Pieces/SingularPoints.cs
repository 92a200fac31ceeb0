using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>The points of a piece at which its formula may fail to be analytic: zeros of divisors, and meetings with branch cuts.</summary>
internal sealed class SingularPoints(ConstantField field, SymbolExpr variable, Piece piece)
{
    private readonly Zeros zeros = new(field, variable, piece.From, piece.To);
    private readonly HashSet<Expr> visited = [];

    /// <summary>Each point with the part of the formula that is singular there, innermost parts first.</summary>
    public IEnumerable<(Location Point, Expr Cause)> Find() => Of(piece.Function);

    private IEnumerable<(Location, Expr)> Of(Expr node)
    {
        if (!node.DependsOn(variable) || !visited.Add(node))
        {
            return [];
        }

        if (
            node is CallExpr defined
            && KnownFunctions.Of(defined).Definition?.Invoke(defined.Children) is { } definition
        )
        {
            return Of(definition);
        }

        return node.Children.SelectMany(Of).Concat(Own(node).Select(point => (point, node)));
    }

    private IEnumerable<Location> Own(Expr node)
    {
        var points = node switch
        {
            PowerExpr { Base: var argument, Exponent: var exponent } when argument.DependsOn(variable) => (
                exponent.DependsOn(variable) ? null : field.Read(exponent).AsInt32
            ) switch
            {
                >= 0 => [],
                < 0 => zeros.Of(argument),
                _ => OnCut(argument, new BranchCut(null, 0), mayRunAlong: true),
            },
            CallExpr call => OfCall(call),
            _ => [],
        };
        foreach (var point in points)
        {
            yield return point;
        }
    }

    private IEnumerable<Location> OfCall(CallExpr call)
    {
        var function = KnownFunctions.Of(call);
        var (singularities, argument) = (function.Singularities(call.Children), call.Children[function.MainArgument]);
        if (singularities.IsEverywhere)
        {
            throw new NoResultException($"Fps cannot tell where {call} is smooth.");
        }

        var poles = singularities.Poles is { } row
            ? zeros.Search(call, _ => false).Select(cluster => Pole(argument, row, cluster))
            : [];
        return poles.Concat(
            singularities.Cuts.SelectMany(cut =>
                OnCut(argument, cut, mayRunAlong: call.Name is "ln" or "atan" or "atanh" or "Ei" or "Ci" or "Chi")
            )
        );
    }

    /// <summary>The exact place, if throughout the cluster the argument is near one pole of the row, and takes that value just once.</summary>
    private Location Pole(Expr argument, PoleRow row, RealBall cluster)
    {
        var steps = row.Step is NumberExpr { Value.IsZero: true }
            ? 0
            : IntervalSearch.Evaluate((argument - row.First) / row.Step, variable, cluster);
        var isNearOne = steps.IsFinite && steps.Error.ToDouble() < 0.25;
        return
            isNearOne
            && zeros
                .Of(argument - row.First - (row.Step * Expr.Number(steps.Re.NearestInteger())))
                .Where(point => point.Enclosure.Overlaps(cluster))
                .Distinct()
                .ToList()
                is [var only]
            ? only
            : new(null, cluster);
    }

    /// <summary>Running along a cut is harmless where the formula for the derivative holds there too.</summary>
    private IEnumerable<Location> OnCut(Expr argument, BranchCut cut, bool mayRunAlong)
    {
        var path = cut.IsImaginary ? -ConstantExpr.I * argument : argument;
        var ends = new[] { cut.From, cut.To }.OfType<Expr>().ToList();
        var (low, high) = (Enclose(cut.From), Enclose(cut.To));
        bool MayMeet(ComplexBall value) =>
            value.Im.ContainsZero && !(value.Re - low)?.IsNegative != false && !(value.Re - high)?.IsPositive != false;

        var rational = ExponentialRational.TryRead(field, path, variable);
        var conjugate = rational?.Conjugate();
        var isReal = conjugate?.Equals(rational!.Value) ?? (!zeros.IsParametric(path) && StaysReal(path));
        if (isReal)
        {
            var touches = ends.SelectMany(end => zeros.Of(path - end)).ToList();
            return mayRunAlong || !RunsAlong(path, cut, touches)
                ? touches
                : throw new NoResultException($"Fps does not follow {argument} along a branch cut.");
        }

        if (conjugate is not null && (conjugate + rational!.Value).IsZero && !Contains(cut, 0))
        {
            return [];
        }

        var clusters = zeros.IsParametric(path) && conjugate is not null ? null : zeros.Search(path, MayMeet);
        if (
            clusters is not []
            && conjugate is not null
            && zeros.Of((rational!.Value - conjugate).Numerator, rational.Rate) is { } crossings
        )
        {
            return crossings.Where(point =>
                clusters?.Exists(point.Enclosure.Overlaps) != false
                && rational.At(field, point.Exact!) is { } value
                && Contains(cut, value)
            );
        }

        return (clusters ?? zeros.Search(path, MayMeet)).Select(cluster => new Location(null, cluster));
    }

    private static RealBall? Enclose(Expr? end) =>
        end is null ? null : BallEvaluator.ToAccuracy(end, IntervalSearch.Precision).Re;

    private bool Contains(BranchCut cut, Scalar value) =>
        (cut.From is null || field.Sign(value - field.Read(cut.From)) >= 0)
        && (cut.To is null || field.Sign(value - field.Read(cut.To)) <= 0);

    /// <summary>Real away from a few points, as 1/t and √t are.</summary>
    private bool StaysReal(Expr path) =>
        zeros
            .Search(path, value => !value.IsReal)
            .TrueForAll(cluster => cluster.Radius.ToDouble() < 1e-6 * piece.Length.ToComplex().Real);

    private bool RunsAlong(Expr path, BranchCut cut, List<Location> touches)
    {
        // The ranges of the parameters need not be connected, so the sample does not speak for them all.
        if (zeros.IsParametric(path))
        {
            return piece
                .CutAt(field, touches.Select(point => point.Exact!))
                .Any(part => MayLieOn(cut, path, part.Inside) && MayLieOn(cut, path, part.From + (part.Length / 2)));
        }

        var stops = touches
            .Select(point => point.Enclosure.ToDouble())
            .Append(piece.From.ToComplex().Real)
            .Append(piece.To.ToComplex().Real)
            .Distinct()
            .Order()
            .ToList();
        var value = DoubleEvaluator.Compile(path, variable);
        return stops
            .Zip(stops.Skip(1), (a, b) => value((a + b) / 2).Real)
            .Any(middle => !(middle < Enclose(cut.From)?.ToDouble()) && !(middle > Enclose(cut.To)?.ToDouble()));
    }

    private bool MayLieOn(BranchCut cut, Expr path, Scalar point)
    {
        var value = field.Read(path.Replace(variable, field.Write(point)));
        var isBefore = cut.From is not null && field.IsPositive(field.Read(cut.From) - value);
        var isBeyond = cut.To is not null && field.IsPositive(value - field.Read(cut.To));
        return !isBefore && !isBeyond;
    }
}
