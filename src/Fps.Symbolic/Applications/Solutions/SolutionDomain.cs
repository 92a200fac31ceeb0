using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>The stretch of the real line on which a solution is needed: the interval of its series and the points of its conditions.</summary>
internal sealed class SolutionDomain
{
    private readonly PosedEquation equation;

    /// <param name="equation">The equation.</param>
    /// <param name="ends">The interval of the series; its ends may be equal or infinite.</param>
    public SolutionDomain(PosedEquation equation, (Expr From, Expr To) ends)
    {
        this.equation = equation;
        IsBounded = !ends.To.Equals(ConstantExpr.Infinity);
        var isInterval = IsBounded && !ends.From.Equals(ends.To);
        Field = isInterval ? Inputs.Interval(0, X, ends.From, ends.To, equation.Assuming).Field : equation.NewField();
        Exact = ExactEquation.Of(Field, equation);
        Points = [.. equation.Values.Select(value => Field.Read(value.Argument)).Distinct()];
        Ends = (Read(ends.From), Read(ends.To));
        (From, To) = Ends;
        foreach (var point in Points.Where(point => point != Ends.From && point != Ends.To))
        {
            if (!Field.IsReal(point))
            {
                throw new InvalidInputException(
                    $"The point of a condition must be real, which {Field.Write(point)} is not."
                );
            }

            From = Field.Sign(point - From) < 0 ? point : From;
            To = IsBounded && Field.Sign(point - To) > 0 ? point : To;
        }
    }

    public ConstantField Field { get; }

    /// <summary>Null if the coefficients are rational neither in the variable nor in an exponential.</summary>
    public ExactEquation? Exact { get; }

    public bool IsBounded { get; }

    /// <summary>The interval of the series. A point beyond all singular ones stands for an infinite end.</summary>
    public (Scalar From, Scalar To) Ends { get; }

    public Scalar From { get; }

    public Scalar To { get; }

    /// <summary>The points of the conditions.</summary>
    public ImmutableArray<Scalar> Points { get; }

    /// <summary>An assumption that would have let Fps use more solutions.</summary>
    public string? Question { get; set; }

    /// <summary>Points to try where any will do, the simplest first.</summary>
    public IEnumerable<Scalar> Candidates
    {
        get
        {
            Scalar[] simple = [0, 1];
            var inside = simple.Where(point => Field.WeakSign(point - From) >= 0 && Field.WeakSign(To - point) >= 0);
            var parts = Enumerable.Range(2, 12).Select(k => From + ((From == To ? 1 : To - From) / k));
            return Points.Concat(inside).Append(From).Concat(parts);
        }
    }

    private SymbolExpr X => equation.Variable;

    /// <summary>Whether the equation is shown to have no singular point here, the ends included.</summary>
    public bool IsRegular()
    {
        if (From == To)
        {
            return IsOrdinary(From);
        }

        return equation.Parts.Append(1 / equation.Coefficients[^1]).All(part => SingularPointsOf(part) is []);
    }

    /// <summary>Whether all solutions are analytic at a point, and their initial values there are free.</summary>
    public bool IsOrdinary(Scalar point) =>
        equation.Parts.All(part => TaylorOf(part, point, 1) is not null)
        && !TaylorOf(equation.Coefficients[^1], point, 1)![0].IsZero;

    /// <summary>Whether a formula is shown to be analytic between the ends.</summary>
    public bool IsAnalytic(Expr function)
    {
        if (From == To)
        {
            return true;
        }

        bool IsHarmless((Location Point, Expr Cause) found) =>
            found.Point.Exact is { } point
            && (
                point == From
                || point == To
                || (
                    found.Cause is PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } }
                    && TaylorOf(function, point, 1) is not null
                )
            );

        return SingularPointsOf(function)?.TrueForAll(IsHarmless) == true;
    }

    /// <summary>So many terms of the Taylor series, seen from inside; null if Fps finds none.</summary>
    public Poly? TaylorOf(Expr function, Scalar point, int count)
    {
        var direction = point == To && From != To ? -1 : 1;
        return NoResultException.Attempt(() =>
        {
            var local = LocalExpansion.Ramified(Field, function, X, new Poly([point, direction]));
            local.To(count + 1);
            var isTaylor =
                local is { Ramification: 1, IsPlain: true }
                && Indices.Between(local.Start, 0).All(k => local[k].IsZero);
            return isTaylor ? Poly.Tabulate(count - 1, k => local[k]).ScaleArgument(direction) : null;
        });
    }

    /// <summary>Null if they cannot be found. Where an assumption would settle them, it is asked for.</summary>
    private List<(Location Point, Expr Cause)>? SingularPointsOf(Expr function)
    {
        List<(Location Point, Expr Cause)>? points = null;
        var outcome = new Method(() =>
        {
            points = [.. new SingularPoints(Field, X, new Piece(From, To, function)).Find()];
            return null;
        }).Try();
        Question ??= outcome.Question;
        return points;
    }

    private Scalar Read(Expr end)
    {
        if (!end.Has(node => node == ConstantExpr.Infinity))
        {
            return Field.Read(end);
        }

        // Cauchy's bound on the roots of the leading coefficient.
        var leading = Exact is { Waves: null } ? Exact.Operator.Primitive().Leading.Numerator.Monic() : Poly.One;
        var bound = leading.Coefficients.Concat(Points).Max(c => c.ToComplex().Magnitude);
        Scalar far = new BigInteger(Math.Min(bound, 1e300)) + 3;
        return end.Equals(ConstantExpr.Infinity) ? far : -far;
    }
}
