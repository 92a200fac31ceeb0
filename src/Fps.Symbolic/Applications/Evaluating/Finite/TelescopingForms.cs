using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Sums whose terms have no recurrence but cancel in plain sight, such as those of √(k + 1) − √k or ln(1 + 1/k); and sums of k^p.</summary>
internal sealed class TelescopingForms(ConstantField field, SymbolExpr index, BinderExpr sum)
{
    private const int MaxShift = 4;

    // Here the counter is a parameter, so that what is 0 is 0 for all its values.
    private readonly ConstantField scratch = new();

    private SymbolExpr Counter => sum.Variable;

    /// <summary>An equal formula, which may hold simpler sums and products; null if nothing cancels.</summary>
    public ClosedValue? Rewrite()
    {
        if (
            BinderRange.CountedFrom(field, sum, index) is not int counted
            || (Counter != index && sum.Body.DependsOn(index))
        )
        {
            return null;
        }

        var from = counted + IndexedValue.BeyondZeros(field, sum.Body, Counter) + 1;
        if (
            sum.Body is CallExpr { Name: "ln", Children: [var argument] }
            && BinderRange.IsPositive(field, sum, argument)
        )
        {
            var logarithm = Expr.Log(BinderRange.Over(sum, Binder.Product, argument));
            return new(
                logarithm,
                from,
                Told("The arguments are positive, so the logarithms add up to that of their product:", logarithm)
            );
        }

        if (
            sum.Body is PowerExpr power
            && !power.Exponent.DependsOn(Counter)
            && BinderRange.Tidy(power.Base - Counter) is NumberExpr { Value.IsInteger: true } offset
            && sum.Children[2] + offset is NumberExpr { Value: { IsInteger: true, Sign: > 0 } } least
        )
        {
            var early = new BinderExpr(Binder.Sum, [Counter.Pow(power.Exponent), Counter, 1, least - 1]);
            var harmonic =
                Expr.Call("harmonic", sum.Children[3] + offset, -power.Exponent) - field.Write(field.Read(early));
            return new(harmonic, from, Told("By the definition of the generalized harmonic numbers,", harmonic));
        }

        var value = NoResultException.Attempt(() =>
            ArctangentForms.Sum(field, sum) ?? Cancel(sum.Body) ?? Cancel(scratch.Write(scratch.Read(sum.Body)))
        );
        return value is null
            ? null
            : new(value, from, Told("The sum telescopes: only parts of its first and last terms are left.", value));
    }

    private Step Told(string sentence, Expr value) =>
        new("telescoping", page => page.Next(sentence).Show(RelationExpr.Equal(sum, value)))
        {
            Evidence = Evidence.Proved,
        };

    private List<Expr> Summands(Expr body)
    {
        if (body is ProductExpr && body.Children.Where(factor => factor.DependsOn(Counter)).ToList() is [SumExpr only])
        {
            return [.. only.Children.SelectMany(term => Summands(Expr.Product(body.Children.Replace(only, term))))];
        }

        return body is SumExpr ? [.. body.Children.SelectMany(Summands)] : [body];
    }

    /// <summary>Multiples c_i t(k + s_i) of one term telescope if the c_i add up to 0.</summary>
    private Expr? Cancel(Expr body)
    {
        var waiting = Summands(body);
        List<Expr> closed = [];
        List<Expr> open = [];
        while (waiting is [var term, ..])
        {
            var kin = waiting
                .Select(other => (Term: other, Match: Match(term, other)))
                .Where(pair => pair.Match is not null)
                .ToList();
            if (kin.Count > 1 && Scalar.Sum(kin.Select(pair => pair.Match!.Value.Weight)).IsZero)
            {
                var matches = kin.ConvertAll(pair => pair.Match!.Value);
                closed.Add(
                    Antidifference(term, matches, sum.Children[3] + 1) - Antidifference(term, matches, sum.Children[2])
                );
                waiting.RemoveAll(other => kin.Exists(pair => pair.Term == other));
            }
            else
            {
                open.Add(term);
                waiting.RemoveAt(0);
            }
        }

        var rest = open.Count == 0 ? 0 : (Expr)BinderRange.Over(sum, Binder.Sum, Expr.Sum(open));
        return closed.Count == 0 ? null : Expr.Sum(closed) + rest;
    }

    private (Scalar Weight, int Shift)? Match(Expr term, Expr other)
    {
        foreach (var shift in Enumerable.Range(-MaxShift, (2 * MaxShift) + 1).OrderBy(Math.Abs))
        {
            var shifted = scratch.Read(term.Replace(Counter, Counter + shift));
            if (
                !shifted.IsZero
                && scratch.Read(other) / shifted is var weight
                && !scratch.Write(weight).DependsOn(Counter)
            )
            {
                return (weight, shift);
            }
        }

        return null;
    }

    private Expr Antidifference(Expr term, List<(Scalar Weight, int Shift)> matches, Expr at)
    {
        Expr Part(int shift)
        {
            var weight = Scalar.Sum(matches.Where(match => match.Shift > shift).Select(match => match.Weight));
            return scratch.Write(weight) * BinderRange.Tidy(term.Replace(Counter, at + shift));
        }

        var value = Expr.Sum(
            Indices.Between(matches.Min(match => match.Shift), matches.Max(match => match.Shift)).Select(Part)
        );
        return value.DependsOn(index) ? value : field.Write(field.Read(value));
    }
}
