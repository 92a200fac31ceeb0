using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>A classical polynomial, or a pFq with n in its parameters. Two of its values come from its definition.</summary>
internal sealed class HypergeometricFunction : SpecialFunction
{
    // A function that begins, or whose recurrence turns regular, beyond this index is not used.
    private const int MaxFirst = 40;

    // Initial values may hold the function at so many indices around those that the others are written in.
    private const int Reach = 8;

    private readonly ConstantField field;
    private readonly int first;
    private readonly Dictionary<int, Scalar> values = [];

    private HypergeometricFunction(ConstantField field, SpecialCall call, ThreeTerm recurrence, int first)
        : base(call, recurrence)
    {
        this.field = field;
        this.first = first;
        RegularFrom = Math.Max(first, recurrence.RegularFrom);
    }

    public override int RegularFrom { get; }

    /// <summary>The polynomials whose degree, the first parameter, is n plus an integer; null if it is not.</summary>
    public static HypergeometricFunction? OfPolynomials(ConstantField field, SpecialCall call, ThreeTerm? recurrence) =>
        recurrence is not null && call.Upper[0][0].AsInt32 is int shift and >= -MaxFirst and <= MaxFirst
            ? new(field, call, recurrence, -shift)
            : null;

    /// <summary>A pFq; null if it is undefined at large n, or if its recurrence has fewer than three terms.</summary>
    public static HypergeometricFunction? Of(ConstantField field, SpecialCall call)
    {
        var first = EndsFrom(call) ?? -Reach;
        foreach (var lower in call.Lower)
        {
            if (lower[0].AsRational is not { IsInteger: true } constant)
            {
                continue;
            }

            var slope = lower[1].AsInt32!.Value;
            if (slope < 0 || (slope == 0 && constant.Sign <= 0) || constant.AsInt32 is null)
            {
                return null;
            }

            first = slope == 0 ? first : Math.Max(first, (int)((1 - constant) / slope).Ceiling());
        }

        if (first > MaxFirst || Contiguity.RecurrenceOf(call) is not { RegularFrom: <= MaxFirst } recurrence)
        {
            return null;
        }

        return new(field, call, recurrence, first);
    }

    /// <summary>The index from which an upper parameter ends the series; null if none does at all large n.</summary>
    public static int? EndsFrom(SpecialCall call) =>
        call
            .Upper.Where(a => a[1] == -1)
            .Select(a => a[0].AsInt32)
            .Where(end => end is >= -MaxFirst and <= MaxFirst)
            .Min();

    public override Scalar? At(int n)
    {
        if (n < first)
        {
            return null;
        }

        if (!values.TryGetValue(n, out var value))
        {
            Budget.Check();
            values[n] = value = ByRecurrence(n) ?? field.Read(Call.At(n).Write(field));
        }

        return value;
    }

    public override Scalar? Reduce(SpecialCall constant)
    {
        var near = constant.IsLike(Call) ? Indices.Between(first, RegularFrom + (2 * Reach)) : [];
        return near.Where(n => Call.At(n).IsSame(constant)).Select(At).FirstOrDefault();
    }

    private Scalar? ByRecurrence(int n)
    {
        if (n >= RegularFrom + 2)
        {
            return (Recurrence.U.Evaluate(n - 2)! * At(n - 1)!) + (Recurrence.V.Evaluate(n - 2)! * At(n - 2)!);
        }

        // A polynomial's own definition is exact, and holds where its recurrence may not.
        if (n >= RegularFrom || !Call.IsHyper || EndsFrom(Call) is not null)
        {
            return null;
        }

        return Recurrence.U.Evaluate(n) is { } u && Recurrence.V.Evaluate(n) is { IsZero: false } v
            ? (At(n + 2)! - (u * At(n + 1)!)) / v
            : null;
    }
}
