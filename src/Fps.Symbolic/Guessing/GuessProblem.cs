using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Guessing;

/// <summary>Takes given terms to a conjectured sequence: the fit, its recurrence, the solver's formula and the page.</summary>
internal sealed class GuessProblem
{
    // The solver is not called unasked for a recurrence with more coefficients, and does not keep a guess waiting longer.
    private const int MaxSolvedSize = 48;
    private static readonly FpsOptions SolverTime = new() { Timeout = TimeSpan.FromSeconds(4) };

    // So many terms of a sequence without a closed form are tried for an algebraic equation.
    private const int TermsForEquation = 60;

    private readonly ConstantField field = new();
    private readonly List<Scalar> terms;
    private readonly int first;
    private readonly GuessPage page;

    private GuessProblem(IReadOnlyList<Expr> given, int first)
    {
        this.first = first;
        terms = [.. given.Select(field.Read)];
        page = new(field, given, first);
    }

    /// <summary>The simplest sequence that has these terms from an index on.</summary>
    /// <exception cref="NoResultException">The terms confirm none.</exception>
    public static Sequence Solve(IReadOnlyList<Expr> terms, int first)
    {
        if (terms.Count == 0)
        {
            throw new InvalidInputException("There are no terms to guess from.");
        }

        Limits.GivenTerms.Require(terms.Count);
        Limits.CheckedIndex(first);
        Budget.Stage = "guessing a recurrence";
        return new GuessProblem(terms, first).Solve();
    }

    private Sequence Solve()
    {
        var guesser = new Guesser(terms);
        var fit = guesser.Search() ?? throw new NoResultException(page.Refusal(guesser.Outlier));
        var exact = fit.Recurrence.Delay(first);
        var from = fit.From + first;
        var recurrence = ToRecurrence(fit, exact, from);
        var unrolled = new UnrolledSequence(
            exact.Coefficients,
            n => exact.RightSide.Evaluate(n),
            from,
            first,
            n => fit.Terms[n - first]
        );
        var isShort = exact.Size <= MaxSolvedSize || exact.Order <= 1;
        var (solved, obstacle) = isShort ? TrySolve(recurrence) : default;

        Budget.Stage = "predicting the next terms";
        Expr Term(int n)
        {
            var isGiven = n >= first && n < first + terms.Count;
            if (solved is not null && !isGiven)
            {
                return solved[n];
            }

            return n >= first
                ? field.Run(() => field.Write(isGiven ? terms[n - first] : unrolled[n]))
                : throw new InvalidInputException($"The sequence starts at {page.TermAt(first)}.");
        }

        // Unrolling from the last given terms spares a long list the way from its start.
        var ahead = Continuation(fit, exact, from);
        var next = page.Predictions(n => field.Write(ahead[n]));
        var equation = fit.Equation ?? (IsWorthAnEquation(fit, solved) ? AlgebraicEquation(ahead) : null);
        var conditions = solved?.Conditions
            ?? ParameterConditions.Of(field, [Divisors.OfRecurrence(exact.Coefficients[^1], from)]);
        var last = solved?.LastStep ?? recurrence.LastStep;
        var shown = page.Show(new(fit, recurrence, solved, obstacle, equation, next));
        var sequence = new Sequence(recurrence, solved?.Formula, Term, shown.SayDoubts(last).SayConditions(conditions))
        {
            Conditions = conditions,
            LastStep = last,
            Field = solved?.Field ?? field,
            ConfirmingTerms = fit.Confirming,
            Predictions = next,
            GeneratingEquation = equation is null ? null : page.Write(equation),
            IsEquationExponential = equation is { Ansatz.IsExponential: true },
        };
        return MathObject.Conjectured(sequence);
    }

    /// <summary>A guess stands without a formula, so whatever stops the solver is only reported.</summary>
    private static (Sequence? Solved, string? Obstacle) TrySolve(Recurrence recurrence)
    {
        try
        {
            using var budget = Budget.StartSearch();
            return (recurrence.Solve(SolverTime), null);
        }
        catch (NoResultException failure)
        {
            return (null, failure.Message);
        }
    }

    private Recurrence ToRecurrence(Fit fit, PolynomialRecurrence exact, int from)
    {
        var written = exact.Write(field, page.Name, page.Index, first, from, n => fit.Terms[n - first]);
        var recurrence = new Recurrence(written, new RecurrenceProblem.Source(RecurrenceText.Of(written, from)))
        {
            LastStep = page.Step(fit, written),
            Field = field,
        };
        return MathObject.Conjectured(recurrence);
    }

    /// <summary>The given terms, and after them those of the recurrence.</summary>
    private UnrolledSequence Continuation(Fit fit, PolynomialRecurrence exact, int from) =>
        new(
            exact.Coefficients,
            n => exact.RightSide.Evaluate(n),
            Math.Max(from, first + fit.Terms.Count - exact.Order),
            first,
            n => fit.Terms[n - first]
        );

    private bool IsWorthAnEquation(Fit fit, Sequence? solved)
    {
        var isClosed = solved?.Formula is { } formula && !formula.Has(node => node is BinderExpr);
        return !isClosed
            && fit.Recurrence is { Degree: > 0, Order: > 1, Size: <= MaxSolvedSize }
            && terms.TrueForAll(term => term.IsRational);
    }

    private FittedEquation? AlgebraicEquation(UnrolledSequence sequence)
    {
        var count = Math.Max(terms.Count + 10, TermsForEquation);
        return new Guesser([.. Enumerable.Range(first, count).Select(n => sequence[n])]).AlgebraicEquation();
    }
}
