using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>
/// The terms up to the last index that is given or singular. Each term that the recurrence leaves open is an unknown, and each
/// given value or singular equation removes one. A term is kept as a polynomial whose coefficient j belongs to unknown j, from 1 on.
/// </summary>
internal sealed class InitialValues
{
    private readonly TypedRecurrence recurrence;
    private readonly List<Poly> terms = [];
    private readonly SortedDictionary<int, int> unknowns = [];

    public InitialValues(TypedRecurrence recurrence)
    {
        this.recurrence = recurrence;
        var given = recurrence.Text.InitialValues.ToLookup(value => value.Index, value => value.Value);
        var last = RationalRoots
            .Integers(recurrence.Coefficients[^1])
            .Append(recurrence.UnbrokenFrom - 1)
            .Select(n => n + recurrence.Order)
            .Concat(given.Select(group => group.Key))
            .Max();
        for (var n = recurrence.Start; n <= last; n++)
        {
            Budget.Check();
            terms.Add(Next(n));
            foreach (var value in given[n])
            {
                if (!Impose(terms[^1] - recurrence.Field.Read(value)))
                {
                    var (term, other) = (recurrence.TermAt(n), recurrence.Field.Write(terms[^1][0]));
                    throw new InvalidInputException(
                        $"The initial values are contradictory at {term}: it is given as {value}, but must be {other}."
                            + GeneralPosition.Caveat(value - other)
                    );
                }
            }
        }
    }

    /// <summary>The indices of the terms that stay free, ascending.</summary>
    public IReadOnlyList<int> Free => [.. unknowns.Values];

    /// <summary>The terms by index, with these values for the free ones.</summary>
    public Func<int, Scalar> With(IReadOnlyList<Scalar> free) =>
        n =>
            terms[n - recurrence.Start][0]
            + Scalar.Sum(unknowns.Keys.Zip(free, (j, value) => terms[n - recurrence.Start][j] * value));

    private Poly Next(int n)
    {
        var at = n - recurrence.Order;
        if (recurrence.HoldsAt(at))
        {
            var rest =
                recurrence.RightSideAt(at)
                - Poly.Sum(
                    recurrence
                        .Coefficients.SkipLast(1)
                        .Select((p, k) => terms[at + k - recurrence.Start] * p.Evaluate(at))
                );
            if (recurrence.Coefficients[^1].Evaluate(at) is { IsZero: false } leading)
            {
                return rest * leading.Inverse();
            }

            if (!Impose(rest))
            {
                throw new InvalidInputException(
                    $"There is no such sequence: at {recurrence.Index} = {(Expr)(at - recurrence.Lag)} the coefficient of "
                        + $"{recurrence.TermAt(n)} is 0, and the terms before it contradict what is left of the recurrence."
                        + GeneralPosition.Caveat(recurrence.Field.Write(rest[0]))
                );
            }
        }

        var unknown = unknowns.Keys.LastOrDefault() + 1;
        unknowns[unknown] = n;
        return Poly.Monomial(1, unknown);
    }

    /// <summary>Sets a combination of the unknowns to 0, by removing the latest; false if it is a constant other than 0.</summary>
    private bool Impose(Poly condition)
    {
        if (condition.Degree <= 0)
        {
            return condition.IsZero || (condition[0].Approximate(2).ContainsZero ? throw Scalar.Undecided() : false);
        }

        var monic = condition.Monic();
        unknowns.Remove(monic.Degree);
        for (var k = 0; k < terms.Count; k++)
        {
            terms[k] -= monic * terms[k][monic.Degree];
        }

        return true;
    }
}
