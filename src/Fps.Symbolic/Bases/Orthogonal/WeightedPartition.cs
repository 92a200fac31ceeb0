using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>A function cut into pieces that are analytic inside, and shown to be integrable against a family's weight.</summary>
internal sealed class WeightedPartition
{
    private const int NearPoint = 16;

    private readonly MonicFamily family;
    private readonly SymbolExpr x;

    /// <exception cref="InvalidInputException">The function is not integrable.</exception>
    public WeightedPartition(MonicFamily family, Expr function, SymbolExpr x, ListExpr interval)
    {
        (this.family, this.x) = (family, x);
        Divergence = new Divergence(family, x);
        Pieces = family.IsBounded
            ? Cut(new(Field.Read(interval.Children[0]), Field.Read(interval.Children[1]), function))
            : CutUnbounded(function);
        foreach (
            var side in family.IsBounded ? []
            : family.IsOnLine ? [1, -1]
            : new[] { 1 }
        )
        {
            ExamineInfinity(Pieces[side > 0 ? ^1 : 0].Function, side);
        }
    }

    /// <summary>A far point stands for an infinite end.</summary>
    public ImmutableArray<Piece> Pieces { get; }

    public Divergence Divergence { get; }

    /// <summary>An inequality that integrability needs and the assumptions leave open.</summary>
    public Expr? Needed { get; private set; }

    private ConstantField Field => family.Field;

    private string Against => $"not integrable against the weight of the {family.Family.Name}";

    /// <summary>Beyond the roots of any polynomial that can be made of the function's constants.</summary>
    private static Scalar FarPoint(Expr function)
    {
        var sizes = function
            .Nodes()
            .Where(node =>
                node is not (ListExpr or RelationExpr or LogicExpr)
                && node != ConstantExpr.True
                && !node.Symbols().Any()
            )
            .Select(node => BallEvaluator.Evaluate(node, 64))
            .Where(ball => !ball.ContainsZero)
            .Select(ball => Math.Abs(ball.MaxAbs.Exponent));
        return BigInteger.One << (int)Math.Clamp((2 * sizes.DefaultIfEmpty().Max()) + 4, 16, 4096);
    }

    private ImmutableArray<Piece> CutUnbounded(Expr function)
    {
        ImmutableArray<Piece> Within(Scalar far) => Cut(new(family.IsOnLine ? -far : 0, far, function));
        try
        {
            return Within(FarPoint(function));
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            // A break point may move with a parameter.
            if (function.Symbols().Except([x]).Select(Field.Read).ToList() is [_, ..] parameters)
            {
                return Within(
                    FarPoint(function) * (1 + Scalar.Sum(parameters.Select(parameter => parameter * parameter)))
                );
            }

            // Among endless break points, an early one may be a pole.
            Within(NearPoint);
            throw;
        }
    }

    private ImmutableArray<Piece> Cut(Piece whole)
    {
        var pieces = new List<Piece>();
        foreach (var branch in new Branches(Field, x).Of(whole))
        {
            Budget.Stage = "looking for singularities";
            var points = new SingularPoints(Field, x, branch)
                .Find()
                .Select(found => found.Point.Exact)
                .Distinct()
                .ToList();
            foreach (var piece in points.Contains(null) ? Unplaced(branch) : branch.CutAt(Field, points!))
            {
                pieces.Add(piece);
                if (points.Contains(piece.From))
                {
                    Examine(piece, piece.From, 1, isEnd: piece.From == whole.From);
                }

                if (points.Contains(piece.To))
                {
                    Examine(piece, piece.To, -1, isEnd: piece.To == whole.To);
                }
            }
        }

        return [.. pieces];
    }

    /// <summary>A singular point without an exact place is a pole or a doubt, and <see cref="Partition"/> tells which.</summary>
    private ImmutableArray<Piece> Unplaced(Piece branch)
    {
        try
        {
            return new Partition(Field, x, [branch]).Pieces;
        }
        catch (InvalidInputException error) when (error.Singularity is { } place)
        {
            var caveat = GeneralPosition.Caveat(branch.Function, x);
            throw new InvalidInputException(
                $"The function has a pole at {place}, where it is {Against}, so it has no such series.{caveat}"
            );
        }
    }

    private void Examine(Piece piece, Scalar point, int direction, bool isEnd)
    {
        var bound = NoResultException.Attempt(() => Growth.Of(Field, piece.Function, x, point, direction));
        var weight = direction > 0 ? family.Left : family.Right;
        RequireIntegrable(piece, point, direction, isEnd ? weight : 0, bound);
        if (isEnd)
        {
            Divergence.ExamineEnd(piece.Function, point, direction, bound);
        }
    }

    private void RequireIntegrable(Piece piece, Scalar point, int direction, Scalar weight, Growth? bound)
    {
        if (bound is not null && Field.TrySign(bound.Order + weight + 1) > 0)
        {
            return;
        }

        var place = $"{x} = {Field.Write(point)}";
        var leads = bound is { IsSharp: true }
            ? [new(Poly.Zero, bound.Order, IsSharp: true)]
            : LeadingPart.Of(Field, piece.Function, x, new Poly([point, direction]));
        if (
            leads?.TrueForAll(lead => lead.IsSteady) != true
            || LeadingPart.AllPass(leads, lead => IsPositive(lead.Margin(weight))) is not { } isIntegrable
        )
        {
            throw new NoResultException($"Fps cannot resolve the behaviour of the function near {place}.");
        }

        if (!isIntegrable)
        {
            throw new InvalidInputException(
                $"The function has a singularity at {place}, where it is {Against}, so it has no such series."
                    + GeneralPosition.Caveat(piece.Function, x)
            );
        }
    }

    /// <summary>The weight must outweigh the function's exponentials, since every polynomial is to be integrated with the two.</summary>
    private void ExamineInfinity(Expr function, int side)
    {
        var decay = Poly.Monomial(1, family.DecayDegree);
        bool Decays(Poly growth) =>
            (decay - growth).Map(c => c.Parts()?.Re ?? c) is { Degree: > 0 } margin && IsPositive(margin.Leading);
        var leads = LeadingPart.Of(Field, function, x, side * RationalFunction.Power(-1));
        var decays = LeadingPart.AllPass(leads, lead => Decays(lead.Growth));
        if (decays is null && function.Symbols().Any(symbol => !symbol.Equals(x)))
        {
            if (new Majorant(Field, x, side, decay.Degree).Of(function)?.TrueForAll(Decays) != true)
            {
                throw new NoResultException(
                    $"Fps cannot tell for which values of the parameters {function} grows slowly enough for the weight of the {family.Family.Name}."
                );
            }
        }
        else if (!(decays ?? !StaysLarge(function, side)))
        {
            throw new InvalidInputException(
                $"The function grows too fast as {x} tends to {(side > 0 ? "" : "-")}inf: it is {Against}, so it has no such series."
                    + GeneralPosition.Caveat(function, x)
            );
        }

        Divergence.ExamineInfinity(function, side, leads);
    }

    /// <summary>Without an asymptotic series, far samples decide. If they mislead, the quadrature that checks every result fails.</summary>
    private bool StaysLarge(Expr function, int side)
    {
        var weighted = Field.AtSample(function * family.Family.Weight(x) * x.Pow(8), x);
        var sizes = Enumerable
            .Range(0, family.IsOnLine ? 2 : 3)
            .Select(k => BallEvaluator.Evaluate(weighted.Replace(x, side * (11L << (3 * k))), 128))
            .Where(ball => ball.IsFinite);
        return sizes.LastOrDefault() is { ContainsZero: false, MaxAbs.Exponent: > 0 };
    }

    /// <summary>a &lt; 1 rather than 1 − a > 0.</summary>
    private RelationExpr Condition(Scalar margin)
    {
        var (bound, sign) = (FunctionValues.RationalPart(margin), margin.Numerator.LeadingInteger.Sign);
        return new(
            Field.Write(sign * (margin - bound)),
            sign > 0 ? Relation.Greater : Relation.Less,
            Expr.Number(-sign * bound)
        );
    }

    /// <summary>Whether the real part may be positive. If the parameters leave that open, it becomes the condition that is needed.</summary>
    private bool IsPositive(Scalar margin)
    {
        var real = margin.Parts()?.Re ?? margin;
        if (
            Field.TrySign(real) is null
            && real.IsParametric
            && Condition(real) is var condition
            && !Field.Assumptions.Contains(condition)
        )
        {
            Needed ??= condition;
            return true;
        }

        return Field.Sign(real) > 0;
    }
}
