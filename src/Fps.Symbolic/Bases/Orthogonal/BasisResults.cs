using Fps.Expressions;
using Fps.Extraction;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The results of an expansion in a basis as checked expressions, each written when it is first needed.</summary>
internal sealed class BasisResults(BasisProblem problem)
{
    private const int ShownDigits = 10;
    private const int NumbersShown = 6;

    private readonly BasisCheck check = new(problem);
    private readonly ClosedFormWriter writer = new(problem.Field);

    public BasisProblem Problem => problem;

    public ClosedForm? Form => field ??= problem.Exact is { IsClosed: true } exact ? exact.ToClosedForm() : null;

    public Expr? Coefficient =>
        field ??= problem.Exact is { HasFormula: true } exact
            ? check.Formula(Form is { } form ? writer.Write(form, problem.Index) : WriteSpecial(exact), exact)
            : null;

    public Recurrence? Recurrence =>
        field ??= problem.Recurrence is { } recurrence
            ? check.Recurrence(Write(recurrence), recurrence.RightSide.Start)
            : null;

    public IReadOnlyList<Expr> Conditions =>
        field ??= new WrittenConditions(problem.Field, problem.Index, first: 0).Complete(
            problem
                .Field.Assumptions.Where(condition => condition != ConstantExpr.True)
                .Union(
                    ParameterConditions.Of(
                        problem.Field,
                        problem.Exact is not { HasFormula: true } exact
                            ? []
                            :
                            [
                                Form
                                    ?? new ClosedForm(
                                        0,
                                        exact.Terms.Select(term => term.Factor),
                                        Enumerable.Range(0, exact.From),
                                        n => exact[n]
                                    ),
                            ]
                    )
                ),
            () => Coefficient is { } formula ? [formula] : Recurrence?.Formulas ?? []
        );

    public Expr Term(int n) => Form is { } form ? problem.Field.Write(form[n]) : problem.Term(n);

    public Page Describe()
    {
        var (n, name) = (problem.Index, new DerivativeExpr("f", 0, problem.Variable));
        Expr Basis(Expr index) =>
            index is NumberExpr { Value.IsZero: true } && problem.Interval is not null
                ? 1
                : problem.Family.Function(index, problem.Argument);
        object[] place = problem.Interval is { } interval ? ["on", interval] : [];
        var page = new Page().Say([
            "The series of",
            RelationExpr.Equal(name, problem.Function),
            .. place,
            $"in {problem.Family.Name} is",
        ]);
        page.Show(
            new RelationExpr(
                name,
                problem.SeriesRelation,
                Form is { } form
                    ? writer.WriteSeries([(form, Basis)], n)
                    : new BinderExpr(Binder.Sum, [new IndexedExpr("c", n) * Basis(n), n, 0, ConstantExpr.Infinity])
            )
        );
        if (Coefficient is not null)
        {
            ShowFormula(page.Say("The coefficient of", Basis(n), "is"));
        }
        else if (Recurrence is { } recurrence)
        {
            recurrence.Describe(page.Say("Fps finds no closed form for the coefficients. They are given by"));
        }
        else
        {
            ShowValues(page.Say("Fps finds no formula and no recurrence for the coefficients. The first are"));
        }

        return page.SayConditions(Conditions);
    }

    private Expr WriteSpecial(Expansion exact)
    {
        bool IsReached(int n) => exact.Terms.Any(term => (n - term.Factor.Residue) % term.Factor.Modulus == 0);
        var suspects = Enumerable.Range(0, exact.From).Where(n => IsReached(n) || !exact[n].IsZero);
        return new SpecialFormWriter(problem.Field, problem.Index, new(exact.Terms, [], [.. suspects]), n =>
            exact[n]
        ).OneSided();
    }

    public Page ShowFormula(Page page)
    {
        if (Form is { } form)
        {
            writer.Show(page, "c", problem.Index, form);
        }
        else
        {
            SpecialFormWriter.Show(page, "c", problem.Index, Coefficient!, first: 0);
        }

        return page;
    }

    private void ShowValues(Page page)
    {
        var values = Enumerable.Range(0, NumbersShown).ToImmutableSortedDictionary(n => n, Term);
        var numbers = Approximate(values);
        foreach (var (n, value) in values)
        {
            var name = new IndexedExpr("c", n);
            page.Show(
                numbers.TryGetValue(n, out var number)
                    ? new RelationExpr(
                        problem.Exact is null ? name : RelationExpr.Equal(name, value),
                        Relation.Approximately,
                        number
                    )
                    : RelationExpr.Equal(name, value)
            );
        }
    }

    /// <summary>Digits for the values that are neither numbers nor depend on parameters.</summary>
    private ImmutableDictionary<int, Expr> Approximate(ImmutableSortedDictionary<int, Expr> values) =>
        values
            .Where(entry => entry.Value is not NumberExpr && !entry.Value.Symbols().Any())
            .ToImmutableDictionary(
                entry => entry.Key,
                entry =>
                    BallEvaluator.ToDecimal(
                        problem.Exact?[entry.Key].Approximate() ?? check.Numbers(values.Keys.Last() + 1)[entry.Key],
                        ShownDigits
                    )
            );

    private Recurrence Write(LinearRecurrence recurrence)
    {
        Budget.Stage = "finding the initial values";
        var from = recurrence.RightSide.Start;
        var values = PowerRecurrence.InitialIndices(recurrence, 0).ToImmutableSortedDictionary(n => n, Term);
        return new Recurrence(
            [.. recurrence.Coefficients.Select(p => problem.Field.Writer.Write(p, problem.Index))],
            0,
            new RelationExpr(problem.Index, Relation.GreaterOrEqual, from),
            values,
            written => problem.Run(() => Solve(written))
        )
        {
            Index = problem.Index,
            Approximations = Approximate(values),
        };
    }

    private Sequence Solve(Recurrence written)
    {
        var page = Coefficient is null
            ? written.Describe(new Page().Say("Fps finds no closed form. The sequence is given by"))
            : ShowFormula(new Page());
        return new Sequence(written, Coefficient, n => new BasisSeries(this)[n], page) { Conditions = Conditions };
    }
}
