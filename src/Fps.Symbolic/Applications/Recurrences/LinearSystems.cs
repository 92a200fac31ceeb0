using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Solves a linear system of recurrences: it is uncoupled, and each sequence goes to the solver by itself.</summary>
internal sealed class LinearSystems
{
    private readonly RecurrenceRules rules;
    private readonly ConstantField field;
    private readonly UnrolledSystem terms;
    private readonly Uncoupling uncoupled;

    private LinearSystems(RecurrenceRules rules)
    {
        this.rules = rules;
        field = new ConstantField(rules.Assumptions);
        terms = new UnrolledSystem(rules, field);
        var equations = rules.Rules.Select(rule => (rule.Equation, terms.HoldsFrom(rule))).ToList();
        uncoupled = Uncoupling.Of(field, rules.Index, rules.Names, equations)
            ?? throw new NoResultException(
                $"Fps solves systems whose coefficients are rational functions of {rules.Index}, and that can be solved for their highest terms."
            );
        terms.Reach(rules.Values.Select(given => given.Place!.Value).Append(uncoupled.RegularFrom).Max());
    }

    public static SequenceSystem Solve(RecurrenceRules rules)
    {
        if (rules.Rules.Length != rules.Names.Length)
        {
            throw new InvalidInputException(
                $"A system needs one equation for each of {string.Join(", ", rules.Names)}."
            );
        }

        bool IsLinear(RecurrenceRule rule) =>
            rule.When is null
            && TermIndex.ShiftsIn(rule.Equation, rules.Index) is not null
            && LinearParts.Of(rule.Equation).TrueForAll(part => part.Unknown is null or IndexedExpr);
        return rules.Rules.All(IsLinear) && rules.Values.All(given => given.Place is not null)
            ? new LinearSystems(rules).Solve()
            : throw new NoResultException(
                $"Fps solves linear systems whose indices are {rules.Index} plus a whole number, with values at given numbers."
            );
    }

    private SequenceSystem Solve()
    {
        var solutions = rules
            .Names.Select(name => uncoupled.For(name, terms.StartOf(name), n => field.Write(terms[name, n])))
            .Select(rules.SolveLinear)
            .ToList();
        List<Expr> conditions = [.. solutions.SelectMany(solution => solution.Conditions).Union(uncoupled.Conditions)];

        Step given = new("given", page => ShowRules(page.Next("The system is"))) { Evidence = Evidence.Proved };
        var steps = solutions.ConvertAll(solution => Verified(solution, given));
        var page = ShowRules(new Page()).Say(terms.Free.Count > 0 ? "The general solution is" : "The solution is");
        solutions.ForEach(solution => Show(page, solution));
        var last = Step.Joining(steps);
        page.SayDoubts(last).SayConditions(conditions);
        var members = solutions.Zip(steps, (solution, step) => Member(solution, step, conditions));
        return new([.. members], conditions, page, last);
    }

    private Step Verified(Sequence solution, Step given)
    {
        var term = new IndexedExpr(solution.Name, rules.Index);
        void Tell(IStepPage page) =>
            ReducedProblem.ShowLinear(
                page.Next("Shifting the equations and eliminating the other sequences leaves, for", term, ","),
                solution
            );
        var elimination = new Step("uncoupling", Tell) { Premises = [given] };
        if (solution.Formula is not { } formula)
        {
            return elimination;
        }

        var beyond = Enumerable.Range(uncoupled.RegularFrom, (2 * solution.Recurrence.Order) + 2);
        var reference = Reference.OfExact(
            "the terms that the system gives",
            n => terms[solution.Name, n],
            int.MaxValue,
            [.. beyond]
        );
        return new Verifier(field, rules.Index, reference)
            .Formula(formula, terms.StartOf(solution.Name))
            .After(elimination);
    }

    private Sequence Member(Sequence solution, Step last, List<Expr> conditions)
    {
        List<SymbolExpr> constants = [.. terms.Free.Select(free => (SymbolExpr)free.Value)];
        var outline = new SequenceOutline(
            solution.Name,
            rules.Index,
            terms.StartOf(solution.Name),
            ReducedProblem.Context(rules, constants)
        )
        {
            Linear = solution.Recurrence,
            Constants = constants,
        };
        var page = Show(new Page(), solution).SayDoubts(last).SayConditions(conditions);
        return new(outline, solution.Formula, n => solution[n], page) { Conditions = conditions, LastStep = last };
    }

    private Page Show(Page page, Sequence solution)
    {
        var term = new IndexedExpr(solution.Name, rules.Index);
        var range = new RelationExpr(rules.Index, Relation.GreaterOrEqual, terms.StartOf(solution.Name));
        return solution.Formula is { } formula
            ? WrittenCases.ShowCases(page, term, formula, range)
            : solution.Recurrence.Written.Show(page.Say("Fps finds no formula for", term, ". It is given by"));
    }

    private Page ShowRules(Page page)
    {
        foreach (var rule in rules.Rules)
        {
            var range = new RelationExpr(rules.Index, Relation.GreaterOrEqual, terms.HoldsFrom(rule));
            page.Show(RelationExpr.Equal(rule.Left, rule.Right), "for", range);
        }

        foreach (var given in rules.Values.Concat(terms.Free))
        {
            page.Show(RelationExpr.Equal(new IndexedExpr(given.Name, given.Index), given.Value));
        }

        return page;
    }
}
