using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>A point of an interval: exact where Fps can name it, else only enclosed.</summary>
internal sealed record Location(Scalar? Exact, RealBall Enclosure)
{
    public static Location At(Scalar point) => new(point, point.Approximate(IntervalSearch.Precision).Re);
}

/// <summary>Finds where a function vanishes on a closed interval, for all admitted values of the parameters.</summary>
internal sealed class Zeros(ConstantField field, SymbolExpr variable, Scalar from, Scalar to)
{
    /// <summary>Whether the zeros cut a function into pieces, so that too many of them end the computation.</summary>
    public bool AreBreakPoints { get; init; }

    /// <summary>The isolated zeros; none for a function that vanishes throughout.</summary>
    public IEnumerable<Location> Of(Expr function)
    {
        switch (function)
        {
            case var constant when !constant.DependsOn(variable):
            case CallExpr { Name: "exp" or "gamma" or "factorial" }:
                return [];
            case ProductExpr:
                return function.Children.SelectMany(Of);
            case PowerExpr power:
                return power.Exponent is NumberExpr { Value.Sign: < 0 } ? [] : Of(power.Base);
            case CallExpr { Name: "ln" } logarithm:
                return Of(logarithm.Children[0] - 1);
        }

        return
            ExponentialRational.TryRead(field, function, variable) is { } rational
            && Of(rational.Value.Numerator, rational.Rate) is { } exact
            ? exact
            : Search(function, value => value.ContainsZero).Select(cluster => Identify(function, cluster));
    }

    /// <summary>The zeros of a polynomial in exp(rate · t), or in t for a rate of 0; null if they cannot be placed exactly.</summary>
    public List<Location>? Of(Poly polynomial, Scalar rate)
    {
        var isPeriodic = !rate.IsZero && (rate * Scalar.I).IsReal;
        if (
            polynomial.Degree <= 0
            || (!rate.IsZero && polynomial.IsMonomial)
            || (isPeriodic && UnitCircle.IsClearOf(polynomial))
        )
        {
            return [];
        }

        var points = new List<Scalar>();
        foreach (
            var (factor, _) in PolyFactoring.Factor(
                rate.IsZero ? polynomial : polynomial.TimesPower(-polynomial.Valuation)
            )
        )
        {
            var stride = rate.IsZero ? 1 : factor.Stride;
            foreach (
                var root in isPeriodic && UnitCircle.IsClearOf(factor)
                    ? []
                    : field.Tower.Roots.OfIrreducible(factor.Deflate(stride))
            )
            {
                if (
                    (
                        isPeriodic ? OnCircle(root, stride * rate / Scalar.I)
                        : rate.IsReal ? OnLine(root, stride * rate)
                        : null
                    )
                    is not { } found
                )
                {
                    return null;
                }

                points.AddRange(found);
            }
        }

        return points.ConvertAll(Location.At);
    }

    /// <summary>Encloses the points at which the function's value may be of the suspect kind.</summary>
    public List<RealBall> Search(Expr function, Func<ComplexBall, bool> isSuspect) =>
        IsParametric(function)
            ? throw new NoResultException(
                $"The answer depends on the values that {function} takes on the interval. State the range of its parameters with 'assuming'."
            )
            {
                NeedsAssumption = true,
            }
            : IntervalSearch.Clusters(
                function,
                variable,
                Location.At(from).Enclosure,
                Location.At(to).Enclosure,
                isSuspect
            );

    public bool IsParametric(Expr function) =>
        from.IsParametric || to.IsParametric || function.Symbols().Any(symbol => !symbol.Equals(variable));

    /// <summary>The fraction of least denominator in an interval, by continued fractions.</summary>
    private static Rational Simplest(Rational low, Rational high) =>
        low.Sign <= 0 && high.Sign >= 0 ? 0
        : low.Ceiling() <= high ? low.Ceiling()
        : low.Floor() + (1 / Simplest(1 / (high - low.Floor()), 1 / (low - low.Floor())));

    private Scalar[]? OnLine(Scalar root, Scalar rate)
    {
        if (!root.IsReal)
        {
            var isOff = root.IsParametric
                ? root.Parts() is (_, var im) && field.TrySign(im) is not null
                : !root.Approximate().Im.ContainsZero;
            return isOff ? [] : null;
        }

        var point =
            rate.IsZero ? root
            : field.Sign(root) > 0 ? field.Log(root) / rate
            : null;
        return point is not null && field.Sign(point - from) >= 0 && field.Sign(to - point) >= 0 ? [point] : [];
    }

    private IEnumerable<Scalar>? OnCircle(Scalar root, Scalar frequency)
    {
        var side = UnitCircle.SideOf(field, root);
        if (side != 0 || field.Logarithms.TryArgument(root) is not { } angle)
        {
            return side is null or 0 ? null : [];
        }

        frequency = field.Sign(frequency) > 0 ? frequency : throw Scalar.Undecided();
        var first = -FunctionValues.Floor(field, (angle - (frequency * from)) / (2 * Scalar.Pi));
        var count = FunctionValues.Floor(field, ((frequency * to) - angle) / (2 * Scalar.Pi)) - first + 1;
        return count > Limits.Pieces.Most
            ? throw new NoResultException(Limits.Pieces.Message, isFinal: AreBreakPoints)
            : Enumerable.Range(0, (int)count).Select(k => (angle + (2 * Scalar.Pi * (first + k))) / frequency);
    }

    /// <summary>Tries the ends, and the simplest multiples of 1 and π in the cluster; a guess counts only if the function is exactly 0 there.</summary>
    private Location Identify(Expr function, RealBall cluster)
    {
        var guesses = new[] { Scalar.One, Scalar.Pi }
            .Select(unit => (Unit: unit, Range: cluster / Location.At(unit).Enclosure))
            .Select(scaled =>
                (
                    scaled.Unit,
                    Multiple: Simplest(
                        scaled.Range.Midpoint - scaled.Range.Radius,
                        scaled.Range.Midpoint + scaled.Range.Radius
                    )
                )
            )
            .Where(guess => guess.Multiple.Denominator <= 1000)
            .Select(guess => guess.Unit * guess.Multiple);
        var zero = guesses
            .Prepend(to)
            .Prepend(from)
            .Where(point => Location.At(point).Enclosure.Overlaps(cluster))
            .FirstOrDefault(point => Vanishes(function, point));
        return zero is null ? new Location(null, cluster) : Location.At(zero);
    }

    private bool Vanishes(Expr function, Scalar point)
    {
        try
        {
            return field.Read(function.Replace(variable, field.Write(point))).IsZero;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
