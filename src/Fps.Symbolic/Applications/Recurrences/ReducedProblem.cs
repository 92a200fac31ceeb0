using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// The work on a recurrence that is reduced to linear ones. It gathers their conditions and the steps, compares the formula with
/// the terms, and writes the page.
/// </summary>
internal sealed class ReducedProblem(UnrolledRules terms, IReadOnlyList<SymbolExpr> constants)
{
    private readonly List<Step> steps = [];
    private readonly List<Expr> conditions = [.. terms.Field.Assumptions];

    public UnrolledRules Terms => terms;

    public RecurrenceRules Rules => terms.Rules;

    public ConstantField Field => terms.Field;

    public SymbolExpr Index => Rules.Index;

    /// <summary>What is known of the sequence beside its formula.</summary>
    public SequenceOutline Outline { get; set; } =
        new(terms.Rules.Name, terms.Rules.Index, terms.First, Context(terms.Rules, constants))
        {
            Constants = constants,
        };

    /// <summary>Sentences that follow the formula.</summary>
    public Page Remarks { get; } = new();

    /// <summary>The problem with these rules. If they have no values, the terms at these indices are free constants.</summary>
    public static ReducedProblem Of(
        RecurrenceRules rules,
        IEnumerable<int> free,
        bool isSparse = false,
        TermIndex? highest = null
    )
    {
        List<SymbolExpr> constants = [];
        if (rules.Values.IsEmpty)
        {
            var values = free.Zip(rules.FreshConstants(), (n, constant) => new GivenValue(rules.Name, n, constant))
                .ToList();
            constants.AddRange(values.Select(given => (SymbolExpr)given.Value));
            rules = rules with { Values = [.. values] };
        }

        return new(new UnrolledRules(rules, highest) { IsSparse = isSparse }, constants);
    }

    /// <summary>The formulas of the rules, without the free constants, which are no parameters.</summary>
    public static List<Expr> Context(RecurrenceRules rules, IReadOnlyList<SymbolExpr> constants)
    {
        var symbols = rules.Parts.SelectMany(part => part.Symbols()).Distinct().Except(constants);
        return [.. rules.Values.Select(given => given.Value).Except(constants), .. symbols];
    }

    /// <summary>Records a step of the derivation.</summary>
    public void Note(string rule, Action<IStepPage> write) => steps.Add(new(rule, write));

    public void Note(Step step) => steps.Add(step);

    public void Require(IEnumerable<Expr> more) => conditions.AddRange(more);

    /// <summary>Solves a linear recurrence that the problem was reduced to, as a step that opens with these words.</summary>
    public Sequence SolveLinear(RecurrenceText linear, params object[] origin)
    {
        var solution = SolveQuietly(linear);
        Note(RecurrenceSteps.Solving, page => ShowLinear(page.Next(origin), solution));
        return solution;
    }

    /// <summary>The same, for a caller that tells the step itself.</summary>
    public Sequence SolveQuietly(RecurrenceText linear)
    {
        var solution = Rules.SolveLinear(linear);
        Require(solution.Conditions);
        return solution;
    }

    public static void ShowLinear(Page page, Sequence solution)
    {
        solution.Recurrence.Written.Show(page);
        if (solution.Formula is { } formula)
        {
            page.Say("Its solution is").ShowCases(new IndexedExpr(solution.Name, solution.Index), formula);
        }
    }

    /// <summary>The formula that holds from an index on, with the earlier terms as cases of their own, unless it gives them too.</summary>
    public Expr WithEarlyTerms(Expr formula, int from, int definedFrom = 0)
    {
        List<(Expr Value, Expr Condition)> cases = [];
        for (var n = terms.First; n < from; n++)
        {
            var isCovered = n >= definedFrom && IndexedValue.At(Field, formula, Index, n) == terms[n];
            if (!isCovered)
            {
                cases.Add((terms.Written(n), RelationExpr.Equal(Index, n)));
            }
        }

        var rest = formula is PiecewiseExpr piecewise ? piecewise.Cases : [(formula, ConstantExpr.True)];
        return cases.Count == 0 ? formula : new PiecewiseExpr(cases.Concat(rest));
    }

    /// <summary>Compares a formula with the terms, at the first indices and at these.</summary>
    public void Verify(Expr formula, params IReadOnlyList<int> notable) =>
        Note(VerifierOf(notable).Formula(formula, terms.First));

    public Verifier VerifierOf(IReadOnlyList<int> notable) =>
        new(
            Field,
            Index,
            Reference.OfExact("the terms that the recurrence gives", n => terms[n], int.MaxValue, notable)
        );

    /// <summary>The sequence with a formula for every term, which is checked first; or with none.</summary>
    public Sequence Solved(Expr? formula, params IReadOnlyList<int> notable)
    {
        var page = new Page();
        if (formula is null)
        {
            return Finish(null, page.Say("Fps finds no formula. The recurrence still gives any term exactly."));
        }

        Verify(formula, [terms.LastGiven + 1, terms.LastGiven + 2, .. notable]);
        var range = new RelationExpr(Index, Relation.GreaterOrEqual, terms.First);
        page.Say(constants.Count > 0 ? "The general solution for" : "The solution for", range, "is");
        return Finish(formula, page.ShowCases(Rules.TermAt(Index), formula));
    }

    /// <summary>The sequence with a formula that has been checked, and the lines that show it.</summary>
    public Sequence Finish(Expr? formula, Page solution)
    {
        Step given = new("given", page => ShowRules(page.Next("The recurrence is"))) { Evidence = Evidence.Proved };
        Step conclusion = new("conclusion", page => Conclude(page, solution)) { Evidence = Evidence.Proved };
        var last = steps.Append(conclusion).Aggregate(given, (before, step) => step.After(before));
        List<Expr> needed = [.. conditions.Distinct()];
        var whole = ShowRules(new Page());
        whole.Append(solution);
        whole.Append(Remarks);
        whole.SayDoubts(last);
        if (needed.Count > 0)
        {
            whole.Say(["This needs", LogicExpr.And(needed), .. Page.Quantifier(needed), "."]);
        }

        var outline =
            formula is null || Outline.Next is not null
                ? Outline
                : Outline with
                {
                    FindLinear = () => Field.Run(() => RecurrenceOf(formula)),
                };
        return new(outline, formula, terms.Written, whole)
        {
            Conditions = needed,
            LastStep = last,
            Field = Field,
        };
    }

    /// <summary>A linear recurrence that the sequence is known to satisfy for large n, with its name and enough of its terms.</summary>
    public RecurrenceText Adopted(Recurrence known)
    {
        var left = Expr.Sum(known.Coefficients.Select((p, k) => p * Rules.TermAt(known.Index + k)));
        var from = Math.Max(
            known.InitialValues.Keys.Append(terms.First).Max() + 1 - known.Order,
            Math.Max(known.Extent().HoldsFrom, terms.First)
        );
        var values = Indices.Between(terms.First, from + known.Order).Select(n => (n, terms.Written(n)));
        var equation = (left - known.RightSide).Replace(known.Index, Index);
        return new(Rules.Name, Index, equation, [.. values]) { From = from, Assumptions = Rules.Assumptions };
    }

    private Recurrence? RecurrenceOf(Expr formula)
    {
        var usual = new SymbolExpr("n");
        if (!formula.DependsOn(Index) || (Index != usual && formula.DependsOn(usual)))
        {
            return null;
        }

        var known = NoResultException.Attempt(() => Recurrence.OfSum(formula.Replace(Index, usual)));
        return known is null || known.Index != usual ? null : new TypedRecurrence(Adopted(known)).ToRecurrence();
    }

    private static void Conclude(IStepPage page, Page solution)
    {
        var rest = page.Next([.. solution.Blocks[0].Parts]);
        foreach (var block in solution.Blocks.Skip(1))
        {
            _ = block.IsDisplayed ? rest.Show([.. block.Parts]) : rest.Say([.. block.Parts]);
        }
    }

    private Page ShowRules(Page page)
    {
        foreach (var rule in Rules.Rules)
        {
            Expr range = new RelationExpr(Index, Relation.GreaterOrEqual, terms.HoldsFrom(rule));
            object[] words = rule.When switch
            {
                null => ["for", range],
                ConstantExpr => ["for all other", range],
                _ when WrittenCases.Parity(rule.When) is var (word, _) => [$"for {word}", range],
                _ => ["for", LogicExpr.And([range, rule.When])],
            };
            page.Show([RelationExpr.Equal(rule.Left, rule.Right), .. words]);
        }

        foreach (var given in Rules.Values)
        {
            page.Show(RelationExpr.Equal(Rules.TermAt(given.Index), given.Value));
        }

        return page;
    }
}
