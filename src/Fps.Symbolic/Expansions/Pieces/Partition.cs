using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Expansions;

/// <summary>A function on an interval, cut into pieces that are analytic up to their ends.</summary>
internal sealed class Partition
{
    private readonly ConstantField field;
    private readonly SymbolExpr variable;

    /// <exception cref="InvalidInputException">The function has a pole on the interval.</exception>
    public Partition(ConstantField field, SymbolExpr variable, ImmutableArray<Piece> branches)
    {
        (this.field, this.variable) = (field, variable);
        Budget.Stage = "looking for singularities";
        var points = branches.SelectMany(branch => new SingularPoints(field, variable, branch).Find().Select(found => (Branch: branch, found.Point, found.Cause))).ToList();
        var doubts = points.Select(found => Examine(found.Branch, found.Point, found.Cause)).OfType<NoResultException>().ToList();
        var cuts = points.ToLookup(found => found.Branch, found => found.Point.Exact!);
        Pieces = doubts.Count == 0 ? [.. branches.SelectMany(branch => branch.CutAt(field, cuts[branch]))] : throw doubts[0];
        IsAnalytic = points.Count == 0 && branches.Length == 1;
        MeetsCuts = points.Exists(point => point.Cause is not PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } });
    }

    public ImmutableArray<Piece> Pieces { get; }

    /// <summary>Whether one formula is analytic on the whole closed interval.</summary>
    public bool IsAnalytic { get; }

    /// <summary>Whether the argument of a logarithm, a root or the like meets its branch cut.</summary>
    public bool MeetsCuts { get; }

    /// <summary>Null if the function is analytic on either side up to the point. A doubt is returned, so that a pole elsewhere is reported first.</summary>
    private NoResultException? Examine(Piece piece, Location point, Expr cause)
    {
        var place = point.Exact is null ? $"{variable} ≈ {point.Enclosure.ToDecimal(6)}" : $"{variable} = {field.Write(point.Exact)}";
        var pole = new InvalidInputException($"The function has a pole at {place}, so it is not integrable and has no such series.") { Argument = "function" };
        if (point.Exact is not { } exact)
        {
            return HasCertainPole(piece.Function, cause, point.Enclosure) ? throw pole : new NoResultException($"Fps cannot resolve the behaviour of {cause} near {place}.");
        }

        try
        {
            var sides = new[] { (Direction: -1, End: piece.From), (Direction: 1, End: piece.To) }.Where(side => side.End != exact);
            foreach (var series in sides.Select(side => SeriesExpander.At(field, piece.Function, variable, exact, side.Direction, precision: 0)))
            {
                if (series.Valuation < 0)
                {
                    throw series[series.Valuation].Approximate(2).ContainsZero ? Scalar.Undecided() : pole;
                }
            }

            return null;
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return HasCertainPole(piece.Function, cause, point.Enclosure, isZero: true) ? throw pole : new NoResultException($"Fps cannot expand the function at its singular point {place}.");
        }
    }

    /// <summary>Whether an analytic divisor vanishes in the enclosure, and nothing else in the formula can make up for it.</summary>
    private bool HasCertainPole(Expr function, Expr cause, RealBall enclosure, bool isZero = false)
    {
        if (cause is not PowerExpr { Base: var divisor, Exponent: NumberExpr { Value: { IsInteger: true, Sign: < 0 } } } || function.Symbols().Count() > 1)
        {
            return false;
        }

        ComplexBall Value(Expr part, RealBall box) => IntervalSearch.Evaluate(part, variable, box);
        bool IsRegular(Expr part) => Value(part, enclosure).IsFinite && Value(Derivative.Of(part, variable), enclosure).IsFinite;
        bool BlowsUp(Expr part) => part.Equals(cause) || part switch
        {
            SumExpr => part.Children.Where(term => !IsRegular(term)).ToList() is [var term] && BlowsUp(term),
            ProductExpr => part.Children.Where(factor => Value(factor, enclosure).ContainsZero).ToList() is [var factor] && BlowsUp(factor),
            PowerExpr { Exponent: NumberExpr { Value: var power } } raised => power >= 1 && BlowsUp(raised.Base),
            CallExpr call => KnownFunctions.Of(call).Definition?.Invoke(call.Children) is { } definition && BlowsUp(definition),
            _ => false,
        };
        var changesSign = Value(divisor, enclosure).IsReal && (Value(divisor, enclosure.Lower).Re * Value(divisor, enclosure.Upper).Re).IsNegative;
        return (isZero || changesSign) && IsRegular(divisor) && BlowsUp(function);
    }
}
