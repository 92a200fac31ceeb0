using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;
using static System.FormattableString;

namespace Fps.Guessing;

/// <summary>What a guess has come to.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Recurrence">Its recurrence as it is printed.</param>
/// <param name="Solved">What the solver made of that; null if it was not called, or was stopped.</param>
/// <param name="Obstacle">What stopped it.</param>
/// <param name="Equation">An equation of the generating function.</param>
/// <param name="Next">The predicted terms.</param>
internal sealed record GuessOutcome(
    Fit Fit,
    Recurrence Recurrence,
    Sequence? Solved,
    string? Obstacle,
    FittedEquation? Equation,
    ImmutableSortedDictionary<int, Expr> Next
);

/// <summary>The words of a guess: its page, its step and its refusal.</summary>
internal sealed class GuessPage
{
    private const int PredictedTerms = 3;
    private const int LongTerm = 60;

    private readonly ConstantField field;
    private readonly int count;
    private readonly int first;
    private readonly bool seemsIndexed;
    private readonly SymbolExpr variable;
    private readonly string function;

    public GuessPage(ConstantField field, IReadOnlyList<Expr> terms, int first)
    {
        this.field = field;
        this.first = first;
        count = terms.Count;
        seemsIndexed = SeemsIndexed(terms);
        List<Expr> taken = [.. terms.SelectMany(term => term.Symbols()).Distinct()];
        Name = SymbolExpr.Fresh(taken, "a", "c", "u").Name;
        Index = SymbolExpr.Fresh(taken, "n", "k", "m");
        variable = SymbolExpr.Fresh(taken, "x", "z", "t");
        function = SymbolExpr.Fresh(taken, "y", "f", "w").Name;
    }

    public string Name { get; }

    public SymbolExpr Index { get; }

    public Expr TermAt(Expr index) => new IndexedExpr(Name, index);

    public Expr Write(FittedEquation equation) => equation.Write(field, function, variable);

    public string Refusal(int? outlier)
    {
        if (count <= EvidenceRule.Fewest)
        {
            return "There are too few terms: some must be left over to confirm a guess.";
        }

        var searched =
            count > Guesser.SearchedTerms ? Invariant($" It is sought in the first {Guesser.SearchedTerms:N0}.") : "";
        var refusal = Invariant(
            $"Fps finds no polynomial, recurrence or equation of the generating function that these {count:N0} terms confirm."
        );
        if (seemsIndexed)
        {
            return $"{refusal} If they are indices with their terms, put a semicolon or a line break after each pair.";
        }

        return outlier is int place
            ? $"{refusal} A recurrence fits all of them but {TermAt(first + place)}, so check that term."
            : $"{refusal}{searched} There may be none, or it may take more terms.";
    }

    /// <summary>The next few terms, or only one if it is long.</summary>
    public ImmutableSortedDictionary<int, Expr> Predictions(Func<int, Expr> term)
    {
        var next = first + count;
        var shown = term(next).ToString().Length > LongTerm ? 1 : PredictedTerms;
        return Enumerable.Range(next, shown).ToImmutableSortedDictionary(n => n, term);
    }

    public Page Show(GuessOutcome outcome)
    {
        var page = new Page();
        var written = outcome.Recurrence.Written;
        var showFormula = outcome.Solved?.ShowFormula;
        if (showFormula is null)
        {
            written.Show(page.Say("Conjecture: the terms satisfy"));
        }
        else
        {
            showFormula(page.Say("Conjecture: from", TermAt(first), "on, the terms are"));
            if (outcome.Recurrence.Order > 0)
            {
                written.Show(page.Say("This is the solution of the recurrence that fits the terms:"));
            }
        }

        if (outcome.Equation is { } equation)
        {
            object[] sentence = outcome.Fit.Equation is null
                ? ["The generating function", Definition(equation), "seems to satisfy"]
                : ["The recurrence follows from this equation, which was fitted to", Definition(equation), ":"];
            page.Say(sentence).Show(Write(equation));
        }

        if (showFormula is null)
        {
            page.Say(WhyNoFormula(outcome));
        }

        page.Say(Confirmation(outcome.Fit), outcome.Next.Count == 1 ? "The next would be" : "The next ones would be");
        return page.Show([.. outcome.Next.Select(term => RelationExpr.Equal(TermAt(term.Key), term.Value))]);
    }

    public Step Step(Fit fit, WrittenRecurrence written)
    {
        void Tell(IStepPage page)
        {
            if (fit.Equation is { } equation)
            {
                var kind = equation.Ansatz.IsAlgebraic
                    ? "an algebraic equation of degree"
                    : "a linear differential equation of order";
                var form = Invariant(
                    $"{kind} {equation.Ansatz.Order}, with {Factors(equation.Ansatz.Degree, variable)}."
                );
                page.Next("Suppose that", Definition(equation), "satisfies", form);
                page.Next(Fitting(fit)).Show(Write(equation));
                var way = equation.Ansatz.IsAlgebraic
                    ? "Differentiating it leads to a linear equation. There, comparing"
                    : "Comparing";
                written.ShowEquation(page.Next(way, "the coefficients of each power of", variable, "gives"));
            }
            else
            {
                page.Next(Supposition((RecurrenceAnsatz)fit.Ansatz));
                written.ShowEquation(page.Next(Fitting(fit)));
            }

            page.Next(Confirmation(fit), "That is evidence, and no proof.");
        }

        return new Step("guessing", Tell) { Evidence = Evidence.Conjecture }.Giving(Name);
    }

    /// <summary>Whether every second number counts upwards, as in a b-file that has lost its line breaks.</summary>
    private static bool SeemsIndexed(IReadOnlyList<Expr> terms) =>
        terms is [NumberExpr { Value.IsInteger: true } start, _, _, _, _, _, ..]
        && terms.Count % 2 == 0
        && Enumerable.Range(0, terms.Count / 2).All(k => terms[2 * k] == start + k);

    private static string WhyNoFormula(GuessOutcome outcome)
    {
        if (outcome.Solved is not null)
        {
            return "Fps finds no formula for its solution.";
        }

        return outcome.Obstacle is null
            ? "For a recurrence of this size, Fps looks for a formula only if it is asked to solve it."
            : $"The search for a formula was stopped. {outcome.Obstacle}";
    }

    private static string Factors(int degree, SymbolExpr symbol) =>
        degree == 0
            ? "constant coefficients"
            : Invariant($"coefficients that are polynomials in {symbol} of degree at most {degree}");

    private static string Fitting(Fit fit)
    {
        var unknowns =
            fit.Ansatz.Freedom == 1 ? "1 unknown number" : Invariant($"{fit.Ansatz.Freedom} unknown numbers");
        var opening = fit.Ansatz is RecurrenceAnsatz { Order: 0, Degree: 0 } ? "This" : "Up to a common factor, this";
        return $"{opening} leaves {unknowns}. Putting in the terms gives more linear equations than that, "
            + "and yet they have a solution:";
    }

    private string Supposition(RecurrenceAnsatz ansatz)
    {
        var start = ansatz.From == 0 ? "" : Invariant($", from {Index} = {first + ansatz.From} on,");
        if (ansatz is { Order: 0, Degree: 0 })
        {
            return Invariant(
                $"Suppose that{start} the terms are a polynomial in {Index} of degree {ansatz.RightDegree}."
            );
        }

        if (ansatz.Order == 0)
        {
            return Invariant(
                $"Suppose that{start} the terms are a quotient of polynomials in {Index}, of degrees at most {Math.Max(ansatz.RightDegree, 0)} and {ansatz.Degree}."
            );
        }

        var right = ansatz.RightDegree < 0 ? "" : ", and a right side of the same kind";
        return Invariant(
            $"Suppose that{start} the terms satisfy a linear recurrence of order {ansatz.Order} with {Factors(ansatz.Degree, Index)}{right}."
        );
    }

    private string Confirmation(Fit fit) =>
        Invariant($"Of the {count:N0} given terms, {fit.Confirming:N0} were left over to confirm this.");

    private RelationExpr Definition(FittedEquation equation)
    {
        var term = TermAt(Index + first) * variable.Pow(Index);
        var summand = equation.Ansatz.IsExponential ? term / Expr.Call("factorial", Index) : term;
        var series = new BinderExpr(Binder.Sum, [summand, Index, 0, ConstantExpr.Infinity]);
        return RelationExpr.Equal(new DerivativeExpr(function, 0, variable), series);
    }
}
