using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>A function that a sum is to approximate on a closed interval, cut at its breaks and searched for poles.</summary>
internal sealed class BoundedFunction
{
    private readonly ConstantField field = new();
    private readonly Expr function;
    private readonly List<Piece> branches;

    /// <exception cref="InvalidInputException">The function is proved to be unbounded.</exception>
    public BoundedFunction(Expr function, SymbolExpr variable, Expr from, Expr to)
    {
        this.function = function;
        Variable = variable;
        var whole = new Piece(field.Read(from), field.Read(to), function);
        branches = NoResultException.Attempt(() => new Branches(field, variable).Of(whole).ToList()) ?? [whole];
        Budget.Stage = "looking for singularities";
        Stretches = [.. branches.Select(Examine)];
    }

    public SymbolExpr Variable { get; }

    public ImmutableArray<Stretch> Stretches { get; }

    /// <summary>The formula of the stretch that holds a point; at a break, that of the one to the right.</summary>
    public Expr FormulaAt(double x)
    {
        var (low, high) = (0, Stretches.Length - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Stretches[middle].From.ToDouble() <= x ? (middle, high) : (low, middle - 1);
        }

        return Stretches[low].Formula;
    }

    /// <summary>The values at the breaks and ends, which need not be limits of the formulas beside them.</summary>
    public IEnumerable<(Expr Point, RealBall Place, ComplexBall Value)> ValuesAtBreaks()
    {
        if (branches is [var only] && only.Function == function)
        {
            yield break;
        }

        foreach (var place in branches.Select(branch => branch.From).Append(branches[^1].To))
        {
            var point = field.Write(place);
            if (ValueAt(point) is { IsFinite: true } value)
            {
                yield return (point, place.Evaluate(ErrorBound.Precision).Re, value);
            }
        }
    }

    private ComplexBall? ValueAt(Expr point)
    {
        try
        {
            return field.Read(function.Replace(Variable, point)).Evaluate(ErrorBound.Precision);
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            // The function is not defined there.
            return null;
        }
    }

    private Stretch Examine(Piece branch)
    {
        var points = NoResultException.Attempt(() => new SingularPoints(field, Variable, branch).Find().ToList()) ?? [];
        foreach (var (point, cause) in points.Where(found => found.Point.Exact is null))
        {
            if (Partition.HasCertainPole(branch.Function, Variable, cause, point.Enclosure, isZero: false))
            {
                throw Unbounded($"has a pole at {Variable} ≈ {point.Enclosure.ToDecimal(6)}");
            }
        }

        List<RemovablePole> removable = [];
        foreach (var point in points.Select(found => found.Point.Exact).OfType<Scalar>().Distinct())
        {
            RefuseUnbounded(branch, point);
            if (NoResultException.Attempt(() => RemovablePole.At(field, branch.Function, Variable, point)) is { } found)
            {
                removable.Add(found);
            }
        }

        var from = branch.From.Evaluate(2 * ErrorBound.Precision).Re.WithPrecision(ErrorBound.Precision);
        var to = branch.To.Evaluate(2 * ErrorBound.Precision).Re.WithPrecision(ErrorBound.Precision);
        return new(from.Lower, to.Upper, branch.Function, removable);
    }

    private void RefuseUnbounded(Piece branch, Scalar point)
    {
        foreach (var direction in (int[])[1, -1])
        {
            if (
                point != (direction > 0 ? branch.To : branch.From)
                && IsBounded(branch.Function, point, direction) == false
            )
            {
                var isPole = Growth.SeriesOf(field, branch.Function, Variable, point, direction) is not null;
                throw Unbounded($"{(isPole ? "has a pole" : "is unbounded")} at {Variable} = {field.Write(point)}");
            }
        }
    }

    /// <summary>On one side of a point; null if that is not known.</summary>
    private bool? IsBounded(Expr part, Scalar point, int direction)
    {
        if (NoResultException.Attempt(() => Growth.Of(field, part, Variable, point, direction)) is { } growth)
        {
            var sign = field.TrySign(growth.Order);
            if (sign > 0 || (sign == 0 && !growth.HasLogarithm))
            {
                return true;
            }

            if (sign is not null && growth.IsSharp)
            {
                return false;
            }
        }

        if (LeadingPart.Of(field, part, Variable, new Poly([point, direction]))?.Exists(BlowsUp) == true)
        {
            return false;
        }

        if (part is not SumExpr)
        {
            return null;
        }

        var doubtful = part
            .Children.Select(term => IsBounded(term, point, direction))
            .Where(known => known != true)
            .ToList();
        return doubtful is [false] ? false : null;
    }

    /// <summary>As exp(1/s) or a negative power of s does.</summary>
    private bool BlowsUp(LeadingPart lead) =>
        lead.IsSharp && field.TrySign(lead.Growth.IsZero ? -lead.Order : lead.Growth.Leading) > 0;

    private static InvalidInputException Unbounded(string how) =>
        new(
            $"The function {how}, so no sum in doubles stays near it on this interval. Give an interval that avoids that point."
        )
        {
            Argument = "from",
        };

    /// <summary>One formula, between exact ends that lie at or just beyond the true ones.</summary>
    public sealed record Stretch(RealBall From, RealBall To, Expr Formula, IReadOnlyList<RemovablePole> Removable);
}
