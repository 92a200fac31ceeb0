using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Other ways to write a closed form, each proved for large indices. Inner sums that have a closed form are closed on the way.</summary>
internal sealed class SequenceForms(ConstantField field, SymbolExpr index)
{
    // A formula with more kinds of factors is not searched for its best shifts.
    private const int MaxFactors = 8;

    private static readonly int[] Offsets = [0, 1, -1, 2];

    private IndexPlane Plane => IndexPlane.Of(@field);

    /// <summary>The form itself and its variants. Factors that have no recurrence, such as n^n, stay as they are.</summary>
    public List<ClosedValue> Of(ClosedValue closed)
    {
        var factors = (closed.Value is ProductExpr ? closed.Value.Children : [closed.Value]).ToLookup(IsReadable);
        var (known, rest) = (Expr.Product(factors[true]), Expr.Product(factors[false]));
        List<ClosedValue> forms = [closed];
        void Add(Expr value, int from) =>
            forms.Add(
                closed with
                {
                    Value = QuotientLayout.DivisorsLast(value * rest),
                    From = Math.Max(from, closed.From),
                }
            );

        var algebra = new ShiftAlgebra(Plane);
        var element = new ShiftReader(algebra, (index, IndexForm.Index)).Read(known);
        var collected = Write(element);
        Add(collected, algebra.Lines.From);
        foreach (var (value, from) in Shifted(element))
        {
            Add(value, Math.Max(from, algebra.Lines.From));
        }

        if (TermReader.TryRead(field, collected, index) is var (terms, regular))
        {
            var first = Math.Max(regular, algebra.Lines.From);
            Add(new ClosedFormWriter(field).WriteTerms(terms, index, first), first);
        }

        return forms;
    }

    private bool IsReadable(Expr factor) =>
        NoResultException.Attempt(() => new ShiftReader(new ShiftAlgebra(Plane), (index, IndexForm.Index)).Read(factor))
            is not null;

    private Expr Write(ShiftElement element) => new ShiftWriter(Plane, index, 0).Write(element);

    /// <summary>Ever shorter forms, from moving the arguments of one factor after another: (n + 1) n! is (n + 1)!.</summary>
    private IEnumerable<(Expr Value, int From)> Shifted(ShiftElement element)
    {
        var factors = element
            .Monomials.SelectMany(monomial => monomial.Powers)
            .Select(part => part.Factor)
            .Distinct()
            .ToList();
        var chosen = factors.ConvertAll(factor => factor.Arguments);
        var least = ConstantWriter.Length(Write(element));
        for (var place = 0; place < factors.Count && factors.Count <= MaxFactors; place++)
        {
            foreach (var moved in Moves(factors[place].Arguments))
            {
                var algebra = new ShiftAlgebra(Plane);
                foreach (var (own, factor) in factors.Index())
                {
                    _ = algebra.Import(factor, own == place ? moved : chosen[own], 1);
                }

                var value = Write(algebra.Restrict(element, IndexForm.Index, IndexForm.Of(0)));
                if (ConstantWriter.Length(value) is var length && length < least)
                {
                    least = length;
                    chosen[place] = moved;
                    yield return (value, algebra.Lines.From);
                }
            }
        }
    }

    private static IEnumerable<ImmutableArray<IndexForm>> Moves(ImmutableArray<IndexForm> arguments)
    {
        static IEnumerable<IndexForm> Near(IndexForm form) =>
            form.AsInt32 is null ? Offsets.Select(offset => form + offset) : [form];
        IEnumerable<ImmutableArray<IndexForm>> moves =
            arguments.Length == 1
                ? Near(arguments[0]).Select(x => ImmutableArray.Create(x))
                : Near(arguments[0]).SelectMany(x => Near(arguments[1]).Select(y => ImmutableArray.Create(x, y)));
        return moves.Skip(1);
    }
}
