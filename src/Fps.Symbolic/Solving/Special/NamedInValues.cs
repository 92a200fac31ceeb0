using Fps.Algebra;
using Fps.Constants;

namespace Fps.Solving;

/// <summary>
/// The special functions that the first terms of a sequence name. Two values that differ by integers in their parameters
/// show how the parameters move with n, and which of its many forms the function is to be written in.
/// </summary>
internal static class NamedInValues
{
    private const int MaxSlope = 2;
    private const int MaxConstants = 6;

    /// <summary>For each function that is proposed, the solutions of its recurrence.</summary>
    public static IEnumerable<SpecialFunction[]> Of(ConstantField field, IEnumerable<(int Index, Scalar Value)> terms)
    {
        var constants = terms
            .SelectMany(term => term.Value.Generators.Select(generator => (term.Index, Generator: generator)))
            .DistinctBy(entry => entry.Generator)
            .Select(entry => (entry.Index, Call: SpecialCall.Read(field, entry.Generator)))
            .Where(entry => entry.Call is not null)
            .Take(MaxConstants)
            .ToList();
        List<SpecialCall> proposed = [];
        foreach (var (index, first) in constants)
        {
            var later = constants.Where(entry => entry.Index >= index && entry.Call!.IsLike(first!));
            foreach (var second in later.SelectMany(entry => Orderings(entry.Call!)))
            {
                if (Through(first!, second, index) is { } call && !proposed.Exists(call.IsSame))
                {
                    proposed.Add(call);
                }
            }
        }

        return proposed.Select(call => SolutionsFor(field, call)).Where(solutions => solutions.Length > 0);
    }

    private static SpecialFunction[] SolutionsFor(ConstantField field, SpecialCall call)
    {
        if (call.IsBessel)
        {
            return call.Upper[0][1].AsInt32 > 0 ? BesselFunction.Pair(field, call) : [];
        }

        return HypergeometricFunction.Of(field, call) is { } function ? [function] : [];
    }

    private static SpecialCall[] Orderings(SpecialCall call) =>
        call.Upper.Count == 2 ? [call, call with { Upper = [call.Upper[1], call.Upper[0]] }] : [call];

    /// <summary>The function that is the first at the index and the second at the next; null unless its slopes are small integers.</summary>
    private static SpecialCall? Through(SpecialCall first, SpecialCall second, int index)
    {
        Poly Line(Poly from, Poly to) => from + ((to - from) * (Poly.X - index));
        var call = first with
        {
            Upper = [.. first.Upper.Zip(second.Upper, Line)],
            Lower = [.. first.Lower.Zip(second.Lower, Line)],
        };
        var slopes = call.Upper.Concat(call.Lower).Select(parameter => parameter[1].AsInt32).ToList();
        var areSmall = slopes.TrueForAll(slope => slope is >= -MaxSlope and <= MaxSlope);
        return areSmall && slopes.Exists(slope => slope != 0) ? call : null;
    }
}
