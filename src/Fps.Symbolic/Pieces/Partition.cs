using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>A function on an interval, cut into pieces that are analytic inside and integrable.</summary>
internal sealed class Partition
{
    private readonly ConstantField field;
    private readonly SymbolExpr variable;

    /// <exception cref="InvalidInputException">The function is not integrable.</exception>
    public Partition(
        ConstantField field,
        SymbolExpr variable,
        ImmutableArray<Piece> branches,
        bool isKnownBounded = false
    )
    {
        (this.field, this.variable) = (field, variable);
        Budget.Stage = "looking for singularities";
        var points = branches
            .Where(_ => !isKnownBounded)
            .SelectMany(branch =>
                new SingularPoints(field, variable, branch)
                    .Find()
                    .Select(found => (Branch: branch, found.Point, found.Cause))
            )
            .ToList();
        var doubts = points
            .Select(found => Examine(found.Branch, found.Point, found.Cause))
            .OfType<NoResultException>()
            .ToList();
        var cuts = points.ToLookup(found => found.Branch, found => found.Point.Exact!);
        Pieces =
            doubts.Count == 0 ? [.. branches.SelectMany(branch => branch.CutAt(field, cuts[branch]))] : throw doubts[0];
        IsAnalytic = points.Count == 0 && branches.Length == 1 && !isKnownBounded;
        MeetsCuts = points.Exists(point =>
            point.Cause is not PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } }
        );
    }

    public ImmutableArray<Piece> Pieces { get; }

    /// <summary>Whether one formula is analytic on the whole closed interval.</summary>
    public bool IsAnalytic { get; }

    /// <summary>Whether the argument of a logarithm, a root or the like meets its branch cut.</summary>
    public bool MeetsCuts { get; }

    /// <summary>Whether the function has a branch point, such as ln t or √t at 0, at the end of a piece.</summary>
    public bool HasBranchPoints { get; private set; }

    /// <summary>The limit at the start (direction 1) or the end (−1) of a piece; null if it is infinite or unknown.</summary>
    public Scalar? Limit(Piece piece, int direction)
    {
        var point = direction > 0 ? piece.From : piece.To;
        Scalar? Of(Expr part) =>
            Growth.SeriesOf(field, part, variable, point, direction) is { } series
                ? series.Valuation < 0
                    ? null
                    : series[0]
                : Growth.Of(field, part, variable, point, direction) is { } growth && field.TrySign(growth.Order) > 0
                    ? 0
                    : part is SumExpr or ProductExpr
                    && part.Children.Select(Of).ToList() is var limits
                    && !limits.Contains(null)
                        ? part is SumExpr
                            ? Scalar.Sum(limits!)
                            : Scalar.Product(limits!)
                        : null;
        return Of(piece.Function);
    }

    /// <summary>Null if the function is integrable on either side of the point. A doubt is returned, so that a pole elsewhere is reported first.</summary>
    private NoResultException? Examine(Piece piece, Location point, Expr cause)
    {
        var place = point.Exact is null
            ? $"{variable} ≈ {point.Enclosure.ToDecimal(6)}"
            : $"{variable} = {field.Write(point.Exact)}";
        InvalidInputException NotIntegrable(string kind) =>
            new(
                $"The function has {kind} at {place}, where it is not integrable, so it has no such series."
                    + GeneralPosition.Caveat(piece.Function, variable)
            )
            {
                Singularity = place,
            };
        NoResultException Doubt(bool isZero) =>
            HasCertainPole(piece.Function, variable, cause, point.Enclosure, isZero)
                ? throw NotIntegrable("a pole")
                : new($"Fps cannot resolve the behaviour of {cause} near {place}.");
        if (point.Exact is not { } exact)
        {
            return Doubt(isZero: false);
        }

        var isResolved = true;
        foreach (
            var (direction, _) in new[] { (Direction: -1, End: piece.From), (Direction: 1, End: piece.To) }.Where(
                side => side.End != exact
            )
        )
        {
            var isBranchPoint = Growth.SeriesOf(field, piece.Function, variable, exact, direction) is null;
            HasBranchPoints |= isBranchPoint;
            var growth = Growth.Of(field, piece.Function, variable, exact, direction);
            var isIntegrable =
                growth is not null && field.Sign(growth.Order + 1) > 0 ? true
                : growth is { IsSharp: true } ? false
                : IsIntegrableBySeries(piece.Function, exact, direction);
            if (isIntegrable == false)
            {
                throw NotIntegrable(isBranchPoint ? "a singularity" : "a pole");
            }

            isResolved &= isIntegrable == true;
        }

        return isResolved ? null : Doubt(isZero: true);
    }

    /// <summary>This also sees exponentials such as exp(1/t). Null if there is no series, or an exponential that only turns.</summary>
    private bool? IsIntegrableBySeries(Expr function, Scalar point, int direction) =>
        LeadingPart.Of(field, function, variable, new Poly([point, direction])) is { } leads
        && leads.TrueForAll(lead => lead.IsSteady)
            ? LeadingPart.AllPass(leads, lead =>
                lead.Margin(0) is var margin && field.Sign(margin.Parts()?.Re ?? margin) > 0
            )
            : null;

    /// <summary>Whether an analytic divisor vanishes in the enclosure, and nothing else in the formula can make up for it.</summary>
    public static bool HasCertainPole(Expr function, SymbolExpr variable, Expr cause, RealBall enclosure, bool isZero)
    {
        if (
            cause is not PowerExpr { Base: var divisor, Exponent: NumberExpr { Value: { IsInteger: true, Sign: < 0 } } }
            || function.Symbols().Count() > 1
        )
        {
            return false;
        }

        ComplexBall Value(Expr part, RealBall box) => IntervalSearch.Evaluate(part, variable, box);
        bool IsRegular(Expr part) =>
            Value(part, enclosure).IsFinite && Value(Derivative.Of(part, variable), enclosure).IsFinite;
        bool BlowsUp(Expr part) =>
            part.Equals(cause)
            || part switch
            {
                SumExpr => part.Children.Where(term => !IsRegular(term)).ToList() is [var term] && BlowsUp(term),
                ProductExpr => part.Children.Where(factor => Value(factor, enclosure).ContainsZero).ToList()
                    is [var factor]
                    && BlowsUp(factor),
                PowerExpr { Exponent: NumberExpr { Value: var power } } raised => power >= 1 && BlowsUp(raised.Base),
                CallExpr call => KnownFunctions.Of(call).Definition?.Invoke(call.Children) is { } definition
                    && BlowsUp(definition),
                _ => false,
            };
        var changesSign =
            Value(divisor, enclosure).IsReal
            && (Value(divisor, enclosure.Lower).Re * Value(divisor, enclosure.Upper).Re).IsNegative;
        return (isZero || changesSign) && IsRegular(divisor) && BlowsUp(function);
    }
}
