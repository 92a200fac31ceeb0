using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Infinite;

/// <summary>The sum of a trigonometric series has one formula between two points at which one of its waves stands still.</summary>
internal static class AngleRanges
{
    private const int MaxPieces = 8;

    /// <summary>An angle of a point of the unit circle; null if it is not written as an exponential.</summary>
    public static Scalar? AngleOf(ConstantField field, Scalar point) =>
        field.Exponentials.Separate(point) is var (factor, exponent) && field.Logarithms.TryArgument(factor) is { } rest
            ? rest - (Scalar.I * exponent)
            : null;

    /// <summary>Whether the assumptions keep an angle strictly between two neighbouring multiples of 2π.</summary>
    public static bool IsWithinOneTurn(ConstantField field, Scalar angle)
    {
        var turns = angle / (2 * Scalar.Pi);
        var whole = (int)Math.Floor(turns.ToComplex().Real);
        return field.WeakSign(turns - whole) > 0 && field.WeakSign(turns - whole - 1) < 0;
    }

    /// <summary>
    /// The closed ranges of the one symbol in the angles: those that the assumptions admit, or else the one just right of 0. Null if
    /// the term has no slowly decaying waves in a single symbol.
    /// </summary>
    public static List<ValueRange>? Of(ConstantField field, Expr term, SymbolExpr k)
    {
        var questions = new SignQuestions(field);
        if (NoResultException.Attempt(() => SlowAngles(questions, term, k)) is not [_, ..] angles)
        {
            return null;
        }

        var written = angles.ConvertAll(field.Write);
        if (written.SelectMany(angle => angle.Symbols()).Distinct().ToList() is not [var t])
        {
            return null;
        }

        var lines = written.ConvertAll(angle => TermShape.Linear(field, angle, t));
        var parameter = field.Read(t).Generators.First();
        if (
            lines.Contains(null)
            || parameter.Lower is { IsParametric: true }
            || parameter.Upper is { IsParametric: true }
        )
        {
            return null;
        }

        Scalar Next(Scalar point, int side) =>
            lines.Select(line => Beyond(field, line!, point, side)).MinBy(next => side * next.ToComplex().Real)!;
        if (parameter is not { Lower: { } from, Upper: { } to })
        {
            from = parameter.Lower ?? (parameter.Upper is { } upper ? Next(upper, -1) : Next(Next(0, 1), -1));
            to = parameter.Upper ?? Next(from, 1);
        }

        List<ValueRange> ranges = [];
        while (from != to && ranges.Count < MaxPieces)
        {
            var next = Next(from, 1);
            next = field.Sign(next - to) > 0 ? to : next;
            ranges.Add(new(t, field.Write(from), field.Write(next)) { HasFrom = true, HasTo = true });
            from = next;
        }

        return ranges;
    }

    private static List<Scalar>? SlowAngles(SignQuestions questions, Expr term, SymbolExpr k)
    {
        var field = questions.Field;
        List<Scalar> angles = [];
        foreach (var (ratio, amplitude) in GeometricPart.Of(field, term, k))
        {
            if (
                !ratio.IsParametric
                || ratio.IsReal
                || GeometricPart.Modulus(field, ratio) is not { IsParametric: false } modulus
            )
            {
                continue;
            }

            var size = field.Call("abs", modulus);
            var expansion = TermExpander.TryExpand(questions, field.Write(size).Pow(k) * amplitude, k);
            if (
                expansion is { Series.IsZero: false }
                && TestNames.RateOf(questions, expansion.Series.Size) is { IsOne: true }
                && AngleOf(field, ratio / size) is { } angle
            )
            {
                angles.Add(angle);
            }
        }

        return angles;
    }

    /// <summary>The nearest point on one side of a given one at which a linear angle is a multiple of 2π.</summary>
    private static Scalar Beyond(ConstantField field, Poly angle, Scalar point, int side)
    {
        var turns = angle * (side * field.Sign(angle[1]) / (2 * Scalar.Pi));
        var next = FunctionValues.Floor(field, turns.Evaluate(point)) + 1;
        return (next - turns[0]) / turns[1];
    }
}
