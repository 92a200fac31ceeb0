using System.Globalization;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;

namespace Fps;

/// <summary>The first terms of a series or sequence, exact or in decimals.</summary>
public sealed class TermTable : MathObject
{
    private readonly Dictionary<string, ImmutableSortedDictionary<int, Expr>> columns;

    internal TermTable(IEnumerable<TermEntry> entries, int? digits, bool isEstimated)
    {
        (Entries, Digits, IsEstimated) = ([.. entries], digits, isEstimated);
        Names = [.. Entries.Select(entry => entry.Name).Distinct()];
        columns = Entries
            .GroupBy(entry => entry.Name)
            .ToDictionary(
                column => column.Key,
                column => column.ToImmutableSortedDictionary(entry => entry.Index, entry => entry.Value)
            );
    }

    /// <summary>The names of the sequences in the table: c, or a and b for the real form of a Fourier series.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether the digits rest on an estimate of the error, as in quadrature, and not on a bound.</summary>
    public bool IsEstimated { get; }

    internal ImmutableArray<TermEntry> Entries { get; }

    internal int? Digits { get; }

    /// <summary>What is said before the terms, if their letters need explaining.</summary>
    internal Page? Heading { get; init; }

    /// <summary>The terms of one sequence, by index. A decimal that cannot be told from 0 is given as 0.</summary>
    public IReadOnlyDictionary<int, Expr> this[string name] =>
        columns.GetValueOrDefault(name)
        ?? throw new InvalidInputException($"The table holds {string.Join(" and ", Names)}, but no {name}.")
        {
            Argument = nameof(name),
        };

    /// <summary>Checks a request, and gives the accuracy for its digits: enough that all but a near tie is rounded correctly.</summary>
    internal static int BitsFor(int count, int? digits) =>
        count < 1 || count > Limits.Terms.Most
            ? throw new InvalidInputException(count < 1 ? "A table holds at least one term." : Limits.Terms.Message)
            {
                Argument = nameof(count),
            }
        : digits < 1 || digits > Limits.Precision.Most
            ? throw new InvalidInputException(
                digits < 1 ? "A number has at least one digit." : Limits.Precision.Message
            )
            {
                Argument = nameof(digits),
            }
        : (int)Math.Ceiling((digits ?? 0) * Math.Log2(10)) + 24;

    internal override Evidence OwnEvidence => IsEstimated ? Evidence.Derived : Evidence.Proved;

    internal override Page Describe()
    {
        var page = new Page();
        page.Append(Heading ?? new Page());
        foreach (
            var row in Entries.GroupBy(entry =>
                Math.Abs(entry.Index) * (Entries[0].Index < 0 ? Math.Sign(entry.Index) : 1)
            )
        )
        {
            page.Show([.. row.Select(Statement)]);
        }

        return IsEstimated ? page.Say("The error of these numbers is estimated, not bounded.") : page;
    }

    private Expr Statement(TermEntry entry) =>
        new IndexedExpr(entry.Name, entry.Index) is var term && entry.Bound is { } bound
            ? new RelationExpr(Expr.Call("abs", term), Relation.Less, bound)
            : new RelationExpr(
                term,
                Digits is null || entry.Value is NumberExpr ? Relation.Equal : Relation.Approximately,
                entry.Value
            );
}

/// <summary>One term of a table.</summary>
/// <param name="Name">The name of its sequence.</param>
/// <param name="Index">Its index.</param>
/// <param name="Value">Its value.</param>
/// <param name="Bound">For a number that cannot be told from 0, a power of 10 above its size.</param>
internal sealed record TermEntry(string Name, int Index, Expr Value, Expr? Bound = null)
{
    public static TermEntry Of(string name, int index, ComplexBall value, int digits)
    {
        if (value.IsExactZero || !value.ContainsZero)
        {
            return new(name, index, value.IsExactZero ? 0 : BallEvaluator.ToDecimal(value, digits));
        }

        var power = (long)Math.Floor(value.MaxAbs.Log2 * Math.Log10(2)) + 1;
        return value.IsFinite
            ? new(name, index, 0, new DecimalExpr(string.Create(CultureInfo.InvariantCulture, $"1e{power}")))
            : throw new NoResultException(
                $"No numerical value was found for {new IndexedExpr(name, index)}; it may be undefined."
            );
    }
}
