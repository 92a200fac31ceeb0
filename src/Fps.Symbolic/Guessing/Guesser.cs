using Fps.Algebra;
using Fps.Sequences;

namespace Fps.Guessing;

/// <summary>
/// Finds the simplest relation that terms satisfy with enough of them left over: the one that the fewest terms fix. Each search
/// runs modulo one prime along the order–degree curve (Kauers, Jaroschek and Johansson 2015). Only what it finds is lifted, and
/// then compared with every term exactly.
/// </summary>
internal sealed class Guesser
{
    /// <summary>The first terms in which homogeneous recurrences and polynomials are sought. Later ones only confirm.</summary>
    public const int SearchedTerms = 1000;

    // The same for the other kinds. Where so many terms are needed, the homogeneous recurrence is hardly longer.
    private const int FewerTerms = 250;

    private const int MaxAlgebraicDegree = 6;

    private const int DecisiveRun = 20;

    private readonly IReadOnlyList<Scalar> terms;
    private readonly TermList many;
    private readonly TermList fewer;
    private readonly EvidenceRule rule;
    private readonly bool isRational;
    private readonly HashSet<Ansatz> tried = [];
    private Fit? best;
    private int bestCost = int.MaxValue;

    public Guesser(IReadOnlyList<Scalar> terms)
    {
        this.terms = terms;
        many = TermList.Of([.. terms.Take(SearchedTerms)]);
        fewer = terms.Count <= FewerTerms ? many : TermList.Of([.. terms.Take(FewerTerms)]);
        rule = new(terms);
        isRational = terms.All(term => term.IsRational);
    }

    /// <summary>After a search that failed: the one term that stood in the way of a well confirmed recurrence, if there is such.</summary>
    public int? Outlier { get; private set; }

    /// <summary>Null if nothing is confirmed well enough.</summary>
    public Fit? Search()
    {
        Consider(many, RecurrenceAnsatz.Polynomials(many.FirstImage));
        Consider(fewer, RecurrenceAnsatz.Reciprocals(fewer.FirstImage));

        // Of order and degree, one is below the square root of the number of terms. So both are raised only that far.
        for (var size = 0; size * size < Math.Min(many.Count, bestCost); size++)
        {
            Consider(many, RecurrenceAnsatz.OfDegree(many.FirstImage, degree: size));
            Consider(many, RecurrenceAnsatz.OfOrder(many.FirstImage, order: size + 1, hasRightSide: false));
        }

        for (var order = 0; (2 * order) + 1 < Math.Min(fewer.Count - 1, bestCost) && order <= Reach; order++)
        {
            Consider(fewer, RecurrenceAnsatz.OfOrder(fewer.FirstImage, order, hasRightSide: true));
        }

        // An equation may be fixed by fewer terms. It replaces a confirmed recurrence only if it leads to a shorter one.
        for (var order = 1; (2 * order) + 1 < Math.Min(fewer.Count - 1, bestCost) && order <= Reach; order++)
        {
            foreach (var form in EquationForms(order))
            {
                Consider(form.Search(fewer.FirstImage));
            }
        }

        return best;
    }

    /// <summary>An algebraic equation of the ordinary generating function, if the terms confirm one.</summary>
    public FittedEquation? AlgebraicEquation()
    {
        for (var degree = 2; degree <= MaxAlgebraicDegree; degree++)
        {
            var found = new EquationAnsatz(EquationKind.Algebraic, IsExponential: false, degree).Search(
                fewer.FirstImage
            );
            if (found.Where(IsPromising).MinBy(ansatz => ansatz.Cost) is { } simplest)
            {
                return simplest.Solve(fewer, isRational) is { } polynomials ? new(simplest, polynomials) : null;
            }
        }

        return null;
    }

    private int Reach => (int)Math.Sqrt(fewer.Count);

    private static IEnumerable<EquationAnsatz> EquationForms(int order)
    {
        foreach (var isExponential in new[] { false, true })
        {
            // A rational generating function has a recurrence with constant coefficients.
            if (order <= MaxAlgebraicDegree && (order > 1 || isExponential))
            {
                yield return new(EquationKind.Algebraic, isExponential, order);
            }

            yield return new(EquationKind.Homogeneous, isExponential, order);
            yield return new(EquationKind.Inhomogeneous, isExponential, order);
        }
    }

    private void Consider(TermList searched, IEnumerable<RecurrenceAnsatz> candidates)
    {
        foreach (var ansatz in candidates.OrderBy(ansatz => ansatz.Cost))
        {
            var spare = Math.Min(searched.Count - ansatz.Cost, ansatz.Predicted);
            var confirming = spare + terms.Count - searched.Count;
            if (
                ansatz.Cost < bestCost
                && spare >= Needed(ansatz, ansatz.From)
                && tried.Add(ansatz with { Predicted = 0 })
                && ansatz.Solve(searched, isRational) is { } polynomials
                && Confirm(ansatz, polynomials, confirming) is { } fit
            )
            {
                best = fit;
                bestCost = ansatz.Cost;
            }
        }
    }

    /// <summary>A polynomial is the one kind that is taken on the least evidence at any degree, as a table of differences is.</summary>
    private int Needed(RecurrenceAnsatz ansatz, int exceptions) =>
        ansatz is { Order: 0, Degree: 0, RightDegree: <= 4 } && exceptions == 0
            ? EvidenceRule.Fewest
            : rule.Needed(Complexity(ansatz), exceptions);

    /// <summary>Beyond the shortest recurrences, the initial values are as free as the coefficients.</summary>
    private static int Complexity(RecurrenceAnsatz ansatz) =>
        ansatz.Freedom + (ansatz.Freedom > 2 ? Math.Max(ansatz.Order - 1, 0) : 0);

    private Fit? Confirm(RecurrenceAnsatz ansatz, Poly[] polynomials, int confirming)
    {
        if (PolynomialRecurrence.Of(polynomials) is not { } recurrence)
        {
            return null;
        }

        // A common factor of the polynomials has been cancelled. It may have hidden terms that do not fit.
        var failures = Failures(recurrence);
        var from = failures is [.., var last] ? last + 1 : 0;
        var open = recurrence.OpenIndices(0, from);
        var exceptions = Exceptions(recurrence, from);
        confirming = Math.Min(confirming, terms.Count - open.Count);
        if (ansatz is not { Order: 0, Degree: 0 })
        {
            confirming = Math.Min(confirming, InformativeEquations(recurrence, from) - Freedom(recurrence));
        }

        var needed = ansatz is { Order: 0, Degree: 0 }
            ? Needed(ansatz, exceptions)
            : rule.Needed(Complexity(ansatz), exceptions, [.. recurrence.Coefficients, recurrence.RightSide]);

        // Zeros at the end are weak evidence that all later terms are 0.
        if (recurrence is { Order: 0, RightSide.IsZero: true } && from > 0)
        {
            needed *= 2;
        }
        if (
            exceptions <= RecurrenceAnsatz.MaxExceptions
            && confirming >= needed
            && open.TrueForAll(n => n < terms.Count)
        )
        {
            return new(recurrence, from, ansatz, confirming, terms);
        }

        Outlier ??= OutlierOf(recurrence, failures);

        // A short pattern that held for very long and then broke leaves only its own multiples to be found, which break too.
        if (failures is [var firstFailure, ..] && firstFailure > DecisiveRun * (ansatz.Cost + 5) && best is null)
        {
            bestCost = 0;
        }

        return null;
    }

    /// <summary>
    /// The first terms that count as exceptions. A recurrence can take in a break in the pattern by multiplying a term by 0, and
    /// then all before the break count. After a term that is 0, as in (n − 9) n!, such a factor is natural.
    /// </summary>
    private int Exceptions(PolynomialRecurrence recurrence, int from)
    {
        var singular = recurrence.OpenIndices(from, from).Skip(recurrence.Order);
        var breaks = singular.Where(n => n > 0 && n < terms.Count && !terms[n - 1].IsZero);
        return breaks.Select(n => n - recurrence.Order + 1).Append(from).Max();
    }

    /// <summary>The indices at which the recurrence is false of the given terms.</summary>
    private List<int> Failures(PolynomialRecurrence recurrence) =>
        [.. Indices.Between(0, terms.Count - recurrence.Order).Where(n => !recurrence.HoldsAt(n, k => terms[k]))];

    /// <summary>An equation whose terms are all 0 holds for any coefficients, as every second one does for 1, 0, 2, 0, 5, 0.</summary>
    private int InformativeEquations(PolynomialRecurrence recurrence, int from)
    {
        var shifts = Indices.Between(0, recurrence.Order + 1).Where(k => !recurrence.Coefficients[k].IsZero).ToList();
        var equations = Indices.Between(from, terms.Count - recurrence.Order);
        return equations.Count(n => !recurrence.RightSide.IsZero || shifts.Exists(k => !terms[n + k].IsZero));
    }

    /// <summary>The free coefficients of those polynomials that are not 0.</summary>
    private static int Freedom(PolynomialRecurrence recurrence) =>
        (recurrence.Coefficients.Count(p => !p.IsZero) * (recurrence.Degree + 1)) + recurrence.RightSide.Degree;

    /// <summary>One wrong term spoils just the equations in which it stands.</summary>
    private int? OutlierOf(PolynomialRecurrence recurrence, List<int> failures)
    {
        var others = InformativeEquations(recurrence, 0) - failures.Count;
        if (failures is not [var first, ..] || others < 2 * (Freedom(recurrence) + EvidenceRule.Fewest))
        {
            return null;
        }

        var suspect = first + recurrence.Order;
        return failures[^1] <= suspect ? suspect : null;
    }

    private void Consider(IEnumerable<EquationAnsatz> candidates)
    {
        if (
            candidates.Where(IsPromising).MinBy(ansatz => ansatz.Cost) is not { } ansatz
            || ansatz.Cost >= bestCost
            || ansatz.Solve(fewer, isRational) is not { } polynomials
        )
        {
            return;
        }

        var confirming = Spare(ansatz) + terms.Skip(fewer.Count).Count(term => !term.IsZero);
        var equation = new FittedEquation(ansatz, polynomials);
        if (
            confirming < rule.Needed(ansatz.Freedom, exceptions: 0, equation.Polynomials) + 1
            || equation.ToRecurrence() is not { } recurrence
            || recurrence.Value.Size >= best?.Recurrence.Size
        )
        {
            return;
        }

        var from = Failures(recurrence.Value) is [.., var last] ? last + 1 : 0;
        var open = recurrence.Value.OpenIndices(0, Math.Max(from, recurrence.From));
        if (from <= recurrence.From && equation.Extend(terms, open.DefaultIfEmpty().Max() + 1) is { } extended)
        {
            // Before the index that the derivation vouches for, the recurrence holds as far back as the terms show.
            from = recurrence.From;
            while (from > 0 && recurrence.Value.HoldsAt(from - 1, n => extended[n]))
            {
                from--;
            }

            // A polynomial of the equation accounts for as many exceptional terms as its degree. A cancelled factor may hide more.
            if (
                confirming
                >= rule.Needed(ansatz.Freedom, Math.Max(Exceptions(recurrence.Value, from) - ansatz.Degree - 1, 0))
            )
            {
                best = new(recurrence.Value, from, ansatz, confirming, extended) { Equation = equation };
                bestCost = ansatz.Cost;
            }
        }
    }

    // There are six forms of an equation, so a chance fit is likelier than for a recurrence, and one more term is asked for.
    private bool IsPromising(EquationAnsatz ansatz) => Spare(ansatz) > rule.Needed(ansatz.Freedom, exceptions: 0);

    /// <summary>The terms other than 0 among those that an equation predicted.</summary>
    private int Spare(EquationAnsatz ansatz)
    {
        var spare = Math.Min(fewer.Count - ansatz.Cost, ansatz.Predicted);
        return Indices.Between(fewer.Count - spare, fewer.Count).Count(n => !terms[n].IsZero);
    }
}
