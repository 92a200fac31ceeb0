using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Writing;
using Form = System.Collections.Generic.Dictionary<(int Sequence, int Shift), Fps.Algebra.RationalFunction>;

namespace Fps.Applications;

/// <summary>
/// From a linear system of recurrences to one recurrence for each of its sequences, by the cyclic vector method: the shifts of
/// a sequence are linear forms in one window of terms, and their first dependence is its recurrence.
/// </summary>
internal sealed class Uncoupling
{
    private readonly ConstantField field;
    private readonly SymbolExpr index;
    private readonly IReadOnlyList<string> names;

    /// <summary>The part of each equation that is free of the sequences. In a form, they are numbered after the sequences.</summary>
    private readonly List<Expr> sources = [];

    /// <summary>The term at n of each sequence, as a form in earlier terms.</summary>
    private readonly List<Form> explicitRules = [];

    private readonly List<Poly> divisors = [];

    private Uncoupling(ConstantField field, SymbolExpr index, IReadOnlyList<string> names) =>
        (this.field, this.index, this.names) = (field, index, names);

    /// <summary>The index from which the equations give the terms of all the sequences from earlier ones.</summary>
    public int RegularFrom { get; private set; } = int.MinValue;

    /// <summary>What the parameters must satisfy for the divisions so far.</summary>
    public IReadOnlyList<Expr> Conditions =>
        ParameterConditions.Of(
            this.field,
            [.. divisors.Select(divisor => Divisors.OfRecurrence(divisor, RegularFrom))]
        );

    /// <summary>Null unless the equations are linear with rational coefficients, and determine the highest terms.</summary>
    /// <param name="field">The constants.</param>
    /// <param name="index">The index.</param>
    /// <param name="names">The sequences.</param>
    /// <param name="equations">As many expressions, each 0 from some index on.</param>
    public static Uncoupling? Of(
        ConstantField field,
        SymbolExpr index,
        IReadOnlyList<string> names,
        IReadOnlyList<(Expr Equation, int From)> equations
    )
    {
        var system = new Uncoupling(field, index, names);
        var forms = equations.Select(equation => system.Read(equation.Equation, equation.From)).ToList();
        return forms.Count == names.Count && !forms.Contains(null) && system.SolveForHighest(forms!) ? system : null;
    }

    /// <summary>The recurrence of one sequence, with as many of its terms as it needs.</summary>
    public RecurrenceText For(string name, int first, Func<int, Expr> term)
    {
        List<Form> shifts = [new() { [(names.ToList().IndexOf(name), -1)] = 1 }];
        RationalFunction[]? weights;
        while ((weights = Dependence(shifts)) is null)
        {
            shifts.Add(Advance(shifts[^1]));
        }

        // The terms of the window cancel, and the sources are left.
        var rest = new Form();
        foreach (var (weight, form) in weights.Zip(shifts))
        {
            Add(rest, form, weight);
        }

        var from = Math.Max(BeyondPoles(weights.Concat(rest.Values)), first + 1);
        var left = weights.Select(
            (weight, k) => field.Writer.Write(weight, index) * new IndexedExpr(name, index + (k - 1))
        );
        var right = rest.Select(entry => field.Writer.Write(entry.Value, index) * Source(entry.Key));
        var values = Indices.Between(first, from + weights.Length - 2).Select(n => (n, term(n)));
        return new(name, index, Expr.Sum(left) - RationalSimplifier.Shorten(Expr.Sum(right), index), [.. values])
        {
            From = from,
        };
    }

    private static void Add(Form total, Form form, RationalFunction factor)
    {
        foreach (var (key, weight) in form)
        {
            total[key] = total.GetValueOrDefault(key, RationalFunction.Zero) + (factor * weight);
            if (total[key].IsZero)
            {
                total.Remove(key);
            }
        }
    }

    private Expr Source((int Sequence, int Shift) key) =>
        sources[key.Sequence - names.Count].Replace(index, index + key.Shift);

    /// <summary>An equation as a form, shifted so that its highest terms stand at n.</summary>
    private Form? Read(Expr equation, int from)
    {
        var form = new Form();
        List<Expr> free = [];
        var regular = from;
        foreach (var (unknown, factor) in LinearParts.Of(equation))
        {
            regular = Math.Max(regular, IndexedValue.BeyondZeros(field, factor, index));
            if (unknown is null)
            {
                free.Add(factor);
            }
            else if (
                unknown is IndexedExpr term
                && TermIndex.Of(term.Index, index)?.Shift is int shift
                && RationalReader.TryRead(field, factor, index) is { } weight
            )
            {
                Add(form, new() { [(names.ToList().IndexOf(term.Name), shift)] = weight }, 1);
            }
            else
            {
                return null;
            }
        }

        if (form.Count == 0)
        {
            return null;
        }

        var highest = form.Keys.Max(key => key.Shift);
        form[(names.Count + sources.Count, 0)] = 1;
        sources.Add(Expr.Sum(free));
        RegularFrom = Math.Max(RegularFrom, regular + highest);
        return form.ToDictionary(
            entry => (entry.Key.Sequence, entry.Key.Shift - highest),
            entry => entry.Value.Shift(-highest)
        );
    }

    private bool SolveForHighest(List<Form> forms)
    {
        List<(int Sequence, int Shift)> highest = [.. names.Select((_, k) => (k, 0))];
        var keys = highest.Union(forms.SelectMany(form => form.Keys)).ToList();
        var rows = forms
            .Select(form => keys.Select(key => form.GetValueOrDefault(key, RationalFunction.Zero)).ToArray())
            .ToArray();
        if (!LinearSystem.Reduce(rows, keys.Count).SequenceEqual(Enumerable.Range(0, names.Count)))
        {
            return false;
        }

        foreach (var row in rows)
        {
            var earlier = keys.Zip(row).Skip(names.Count).Where(entry => !entry.Second.IsZero);
            explicitRules.Add(earlier.ToDictionary(entry => entry.First, entry => -entry.Second));
        }

        RegularFrom = BeyondPoles(explicitRules.SelectMany(rule => rule.Values));
        return true;
    }

    /// <summary>The form one index later, again in the terms before n.</summary>
    private Form Advance(Form form)
    {
        Budget.Check();
        var next = new Form();
        foreach (var ((sequence, shift), weight) in form)
        {
            var isNew = shift == -1 && sequence < names.Count;
            Add(next, isNew ? explicitRules[sequence] : new() { [(sequence, shift + 1)] = 1 }, weight.Shift(1));
        }

        return next;
    }

    private RationalFunction[]? Dependence(List<Form> forms)
    {
        var keys = forms.SelectMany(form => form.Keys).Where(key => key.Sequence < names.Count).Distinct();
        var rows = keys.Select(key => forms.Select(form => form.GetValueOrDefault(key, RationalFunction.Zero)));
        return LinearSystem.NullSpace(rows, forms.Count).FirstOrDefault();
    }

    private int BeyondPoles(IEnumerable<RationalFunction> weights)
    {
        var beyond = RegularFrom;
        foreach (var weight in weights)
        {
            var common = Scalar.CommonDenominator(
                weight.Numerator.Coefficients.Concat(weight.Denominator.Coefficients)
            );
            divisors.Add(weight.Denominator * Scalar.Of(common));
            beyond = RationalRoots.Integers(weight.Denominator).Select(pole => pole + 1).Append(beyond).Max();
        }

        return beyond;
    }
}
