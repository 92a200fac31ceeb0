using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>An argument that starts on a branch cut along the real axis and leaves it.</summary>
internal static class CutSides
{
    /// <summary>
    /// The side, 1 for above, to which a series leaves the cut from an end to −∞ (direction −1) or +∞ (direction 1); 0 if it is not
    /// known to leave it. Where the assumptions leave open whether it starts on the cut, only the harmless side needs no answer.
    /// </summary>
    public static int Of(ConstantField field, IEnumerable<Scalar> coefficients, Scalar end, int direction, int harmless)
    {
        var depth = direction * (coefficients.First() - end);
        if (
            depth.IsParametric
            && depth.Parts() is (var re, { IsZero: false } im)
            && im.Generators.All(generator => generator.IsReal || generator.IsParametric || generator == Generator.I)
            && field.TrySign(re) is not <= 0
            && coefficients.Skip(1).Any(c => !c.IsReal)
        )
        {
            // The start may lie on the cut for single values, as −1 + ia and exp(ia) do.
            field.Sign(im);
        }

        if (depth.IsParametric && depth.Parts() is null && !StaysClear(field, [.. coefficients], end, direction))
        {
            throw ConstantField.MayBeComplex(field.Write(coefficients.First()));
        }

        if (!depth.IsReal || field.WeakSign(depth) <= 0 || coefficients.FirstOrDefault(c => !c.IsReal) is not { } turn)
        {
            return 0;
        }

        var rise = turn.Parts()?.Im
            ?? throw new NoResultException($"The answer depends on whether {field.Write(turn)} is real.");
        return field.TrySign(rise) == harmless ? harmless
            : field.Sign(depth) > 0 ? field.Sign(rise)
            : 0;
    }

    /// <summary>
    /// What to add to the value of a special function at the start of its argument, to get its limit along that argument; null if the
    /// argument leaves no cut. A value on a cut is the limit counterclockwise about the branch point, but that of Ei is the mean.
    /// </summary>
    public static Scalar? Jump(ConstantField field, CallExpr call, Scalar limit, LocalSeries small)
    {
        if (
            KnownFunctions.Of(call).Singularities(call.Children).Cuts is not [{ IsImaginary: false } cut]
            || (cut.From is null) == (cut.To is null)
        )
        {
            return null;
        }

        var coefficients = small
            .Parts.SelectMany(part =>
                Enumerable.Range(part.Series.Valuation, part.Series.Length).Select(k => (k, Value: part.Series[k]))
            )
            .OrderBy(term => term.k)
            .Select(term => term.Value)
            .Prepend(limit);
        var direction = cut.From is null ? -1 : 1;
        var harmless = call.Name == "Ei" ? 0 : -direction;
        return (Of(field, coefficients, field.Read((cut.From ?? cut.To)!), direction, harmless), call.Name) switch
        {
            (0, _) => null,
            (var side, "Ei") => side * Exponentials.HalfTurn,
            (var side, _) when side == harmless => 0,
            (_, "Ci" or "Chi") => -2 * Exponentials.HalfTurn,
            _ => throw new NoResultException($"Fps finds no series for {call} on the far side of its branch cut."),
        };
    }

    /// <summary>Whether a series that starts at a value such as ln a cannot leave the cut, whichever values the parameters have.</summary>
    private static bool StaysClear(ConstantField field, List<Scalar> coefficients, Scalar end, int direction)
    {
        var start = coefficients[0] - end;
        var later = coefficients.Skip(1).ToList();
        if (later.TrueForAll(c => c.IsReal) || later.TrueForAll(c => (c / start).IsReal))
        {
            return true;
        }

        if (start.Generators.Where(generator => !generator.IsReal).ToList() is not [var unknown])
        {
            return false;
        }

        if (
            start.Numerator.CoefficientsIn(unknown) is not [var offset, var slope]
            || !Scalar.Of(start.Denominator).IsReal
        )
        {
            return false;
        }

        // A principal square root has no negative real part.
        var away = -direction * Scalar.Of(start.Denominator);
        var isRoot = unknown is { IsRadical: true, Degree: 2 } && field.Exponentials.ExponentOf(unknown) is null;
        if (isRoot && field.WeakSign(Scalar.Of(offset) * away) >= 0 && field.WeakSign(Scalar.Of(slope) * away) > 0)
        {
            return true;
        }

        // If the start is real only along with its one unknown constant, the whole series is real then.
        return field.TrySign(Scalar.Of(slope)) is not null
            && later.TrueForAll(c => c.Generators.All(generator => generator.IsReal || generator == unknown));
    }
}
