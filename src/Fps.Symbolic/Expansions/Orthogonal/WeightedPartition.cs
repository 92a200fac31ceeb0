using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Expansions;

/// <summary>A function cut into pieces that are analytic inside, and shown to be integrable against a family's weight.</summary>
internal sealed class WeightedPartition
{
    private readonly MonicFamily family;
    private readonly SymbolExpr x;

    /// <exception cref="InvalidInputException">The function is not integrable.</exception>
    public WeightedPartition(MonicFamily family, Expr function, SymbolExpr x, ListExpr interval)
    {
        (this.family, this.x) = (family, x);
        var far = family.IsBounded ? 0 : FarPoint(function);
        var whole = new Piece(family.IsHermite ? -far : Field.Read(interval.Children[0]), family.IsBounded ? Field.Read(interval.Children[1]) : far, function);
        var branches = new Branches(Field, x).Of(whole);
        Budget.Stage = "looking for singularities";
        var pieces = new List<Piece>();
        foreach (var branch in branches)
        {
            var points = new SingularPoints(Field, x, branch).Find().Select(found => found.Point.Exact).Distinct().ToList();
            if (points.Contains(null))
            {
                Reworded(() => _ = new Partition(Field, x, [branch]));
            }

            foreach (var piece in branch.CutAt(Field, points!))
            {
                pieces.Add(piece);
                if (points.Contains(piece.From))
                {
                    Examine(piece, piece.From, 1, piece.From == whole.From ? family.Left : 0);
                }

                if (points.Contains(piece.To))
                {
                    Examine(piece, piece.To, -1, piece.To == whole.To ? family.Right : 0);
                }
            }
        }

        Pieces = [.. pieces];
        foreach (var side in family.IsBounded ? [] : family.IsHermite ? [1, -1] : new[] { 1 })
        {
            ExamineInfinity(pieces[side > 0 ? ^1 : 0].Function, side);
        }
    }

    /// <summary>A far point stands for an infinite end.</summary>
    public ImmutableArray<Piece> Pieces { get; }

    /// <summary>An inequality that integrability needs and the assumptions leave open.</summary>
    public Expr? Needed { get; private set; }

    private ConstantField Field => family.Field;

    private string Against => $"not integrable against the weight of the {family.Family.Name}";

    /// <summary>Beyond the roots of any polynomial that can be made of the function's constants.</summary>
    private static Scalar FarPoint(Expr function)
    {
        var sizes = function.Nodes().Where(node => node is not (ListExpr or RelationExpr or LogicExpr) && node != ConstantExpr.True && !node.Symbols().Any())
            .Select(node => BallEvaluator.Evaluate(node, 64)).Where(ball => !ball.ContainsZero).Select(ball => Math.Abs(ball.MaxAbs.Exponent));
        return BigInteger.One << (int)Math.Clamp((2 * sizes.DefaultIfEmpty().Max()) + 4, 16, 4096);
    }

    private void Reworded(Action examine)
    {
        try
        {
            examine();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Message.Replace("not integrable", Against, StringComparison.Ordinal));
        }
    }

    /// <summary>The leading parts of the series in s, each with its exponent of s; null if Fps finds no series.</summary>
    private List<(Poly Growth, Scalar Order)>? Leads(Expr function, RationalFunction value)
    {
        try
        {
            var local = LocalExpansion.Ramified(Field, function, x, value);
            return local.WithLead()?.Parts.Where(part => part.Series.Length > 0 || !TruncatedSeries.IsFar(part.Series.Valuation)).Select(part => (
                part.Scale.Growth, (part.Scale.Exponent + part.Series.Valuation) / local.Ramification)).ToList() is { } leads
                && (local.Ramification == 1 || leads.TrueForAll(lead => lead.Growth.IsZero)) ? leads : null;
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    private void Examine(Piece piece, Scalar point, int direction, Scalar weight)
    {
        var bound = FourierProblem.Attempt(() => Growth.Of(Field, piece.Function, x, point, direction));
        if (bound is not null && Field.TrySign(bound.Order + weight + 1) > 0)
        {
            return;
        }

        var place = $"{x} = {Field.Write(point)}";
        var orders = bound is { IsSharp: true } ? [bound.Order]
            : Leads(piece.Function, new Poly([point, direction])) is { } leads && leads.TrueForAll(lead => lead.Growth.IsZero) ? leads.ConvertAll(lead => lead.Order)
            : throw new NoResultException($"Fps cannot resolve the behaviour of the function near {place}.");
        if (orders.Exists(order => !IsPositive(order + weight + 1)))
        {
            throw new InvalidInputException($"The function has a singularity at {place}, where it is {Against}, so it has no such series.");
        }
    }

    /// <summary>The weight must outweigh the function's exponentials, since every polynomial is to be integrated with the two.</summary>
    private void ExamineInfinity(Expr function, int side)
    {
        var decay = Poly.Monomial(1, family.IsHermite ? 2 : 1);
        bool Decays(Poly growth) => (decay - growth).Map(c => c.Parts()?.Re ?? c) is { Degree: > 0 } margin && IsPositive(margin.Leading);
        var decays = Leads(function, side * RationalFunction.Power(-1))?.TrueForAll(lead => Decays(lead.Growth)) ?? !StaysLarge(function, side);
        if (!decays)
        {
            throw new InvalidInputException($"The function grows too fast as {x} tends to {(side > 0 ? "" : "-")}inf: it is {Against}, so it has no such series.");
        }
    }

    /// <summary>Without an asymptotic series, far samples decide. If they mislead, the quadrature that checks every result fails.</summary>
    private bool StaysLarge(Expr function, int side)
    {
        var weighted = Field.AtSample(function * family.Family.Weight(x) * x.Pow(8), x);
        var sizes = Enumerable.Range(0, 3).Select(k => BallEvaluator.Evaluate(weighted.Replace(x, side * (11L << (3 * k))), 128)).Where(ball => ball.IsFinite);
        return function.Symbols().All(x.Equals) && sizes.LastOrDefault() is { ContainsZero: false, MaxAbs.Exponent: > 0 };
    }

    /// <summary>Whether the real part may be positive. If the parameters leave that open, it becomes the condition that is needed.</summary>
    private bool IsPositive(Scalar margin)
    {
        var real = margin.Parts()?.Re ?? margin;
        if (Field.TrySign(real) is null && real.IsParametric && new RelationExpr(Field.Write(real), Relation.Greater, 0) is var condition
            && !Field.Assumptions.Contains(condition))
        {
            Needed ??= condition;
            return true;
        }

        return Field.Sign(real) > 0;
    }
}
