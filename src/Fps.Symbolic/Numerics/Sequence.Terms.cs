using Fps.Expressions;

namespace Fps;

public sealed partial class Sequence
{
    /// <summary>The first terms: exact, or rounded to so many significant digits. A sequence over all integers is shown from index 0.</summary>
    /// <exception cref="InvalidInputException">Digits are asked of terms that hold parameters.</exception>
    public TermTable Terms(
        int count,
        int? digits = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var bits = TermTable.BitsFor(count, digits);
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "computing the terms";
        var exact = Indices().Take(count).Select(n => new TermEntry(Name, n, term(n))).ToList();
        if (digits is not int shown)
        {
            return PassingConjecture(new TermTable(exact, digits, isEstimated: false));
        }

        if (exact.SelectMany(entry => entry.Value.Symbols()).Distinct().ToList() is [_, ..] parameters)
        {
            throw new InvalidInputException(
                $"This needs numbers: give {string.Join(", ", parameters)} a value, and solve the recurrence again."
            );
        }

        var table = new TermTable(
            exact.Select(entry =>
                TermEntry.Of(entry.Name, entry.Index, BallEvaluator.ToAccuracy(entry.Value, bits), shown)
            ),
            digits,
            exact.SelectMany(entry => entry.Value.Nodes()).Any(node => node is BinderExpr { Kind: Binder.Integral })
        );
        return PassingConjecture(table);
    }

    /// <summary>The indices of the terms, from the first on, or from 0 if there is none.</summary>
    private IEnumerable<int> Indices()
    {
        if (Outline is not null)
        {
            return Outline.Indices();
        }

        var from = Recurrence
            .Range.Nodes()
            .OfType<RelationExpr>()
            .FirstOrDefault(part => part.Relation == Relation.GreaterOrEqual)
            ?.Right;
        var first = from is NumberExpr { Value.AsInt32: int start }
            ? Recurrence.InitialValues.Keys.Append(start).Min()
            : 0;
        return Enumerable.Range(first, Limits.Terms.Most);
    }
}
