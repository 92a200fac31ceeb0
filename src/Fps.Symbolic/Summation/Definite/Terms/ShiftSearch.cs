using Fps.Constants;
using Fps.Expressions;

namespace Fps.Summation;

/// <summary>Looks for the arguments that make an element in n shortest: (n + 1) n! is (n + 1)!, and H(n + 1) − 1/(n + 1) is H(n).</summary>
internal sealed class ShiftSearch
{
    // An element with more kinds of factors is left as it is.
    private const int MaxFactors = 8;
    private const int MaxRounds = 3;

    private static readonly int[] Offsets = [0, 1, -1, 2, -2];

    private readonly IndexPlane plane;
    private readonly ShiftWriter writer;
    private readonly ShiftElement element;
    private readonly List<ShiftFactor> factors;
    private List<ImmutableArray<IndexForm>> chosen;

    public ShiftSearch(IndexPlane plane, SymbolExpr index, ShiftElement element)
    {
        this.plane = plane;
        this.element = element;
        writer = new(plane, index, 0);
        factors = [.. element.Monomials.SelectMany(monomial => monomial.Powers).Select(part => part.Factor).Distinct()];
        chosen = factors.ConvertAll(factor => factor.Arguments);
        Forms.Add((writer.Write(element), 0));
        if (factors.Count is > 0 and <= MaxFactors)
        {
            Search();
        }
    }

    /// <summary>Ever shorter forms, each with the index from which it equals the element.</summary>
    public List<(Expr Value, int From)> Forms { get; } = [];

    private static IEnumerable<ImmutableArray<IndexForm>> Moves(ImmutableArray<IndexForm> arguments)
    {
        static IEnumerable<IndexForm> Near(IndexForm form, int count) =>
            form.AsInt32 is null ? Offsets.Take(count).Select(offset => form + offset) : [form];
        var moves = arguments is [var first, var second]
            ? Near(first, 3).SelectMany(x => Near(second, 3).Select(y => ImmutableArray.Create(x, y)))
            : Near(arguments[0], Offsets.Length).Select(x => ImmutableArray.Create(x));
        return moves.Skip(1);
    }

    /// <summary>First all factors go to n, and all to n + 1. Then they move one by one.</summary>
    private void Search()
    {
        foreach (var step in (int[])[0, 1])
        {
            IndexForm Plain(IndexForm form) =>
                form.IsConstant ? form : form.Reduced.At(IndexForm.Index + step, IndexForm.Counter);
            Try(factors.ConvertAll(factor => factor.Arguments.Select(Plain).ToImmutableArray()));
        }

        for (var (round, before) = (0, 0); round < MaxRounds && before < Forms.Count; round++)
        {
            before = Forms.Count;
            for (var place = 0; place < factors.Count; place++)
            {
                foreach (var moved in Moves(chosen[place]))
                {
                    Try(new(chosen) { [place] = moved });
                }
            }
        }
    }

    private void Try(List<ImmutableArray<IndexForm>> arguments)
    {
        // The first factor of its class that an algebra meets stands for all.
        var algebra = new ShiftAlgebra(plane);
        foreach (var (factor, own) in factors.Zip(arguments))
        {
            _ = algebra.Import(factor, own, 1);
        }

        var value = writer.Write(algebra.Restrict(element, IndexForm.Index, IndexForm.Of(0)));
        if (ConstantWriter.Length(value) < ConstantWriter.Length(Forms[^1].Value))
        {
            chosen = arguments;
            Forms.Add((value, algebra.Lines.From));
        }
    }
}
