using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The results of an expansion as checked expressions, each written when it is first needed.</summary>
internal sealed class FourierResults(FourierProblem problem)
{
    private const int ShownDigits = 15;

    private readonly FourierCheck check = new(problem);

    public FourierProblem Problem => problem;

    public ClosedFormWriter Writer { get; } = new(problem.Constants);

    public TwoSidedForm? Form => problem.Exact?.Formula;

    /// <summary>a(0) = c(0) and a(n) = c(n) + c(−n).</summary>
    public ClosedForm? CosineForm =>
        Form is not { } form
            ? null
            : field ??= new(0, form.Upper.Terms.Concat(form.Lower.Terms), [0, .. form.Exceptions.Select(Math.Abs)], n =>
                n == 0 ? form[0] : form[n] + form[-n]
            );

    /// <summary>b(n) = i (c(n) − c(−n)).</summary>
    public ClosedForm? SineForm =>
        Form is not { } form
            ? null
            : field ??= ClosedForm.Sum([form.Upper.Times(Scalar.I), form.Lower.Times(-Scalar.I)]);

    public Expr? Coefficient =>
        field ??= (Form is { } form ? Writer.Write(form, problem.Index) : Special?.Complex()) is { } formula
            ? Checked(formula, problem.Exact!)
            : null;

    public Expr? Cosine =>
        field ??= (CosineForm is { } form ? Writer.Write(form, problem.Index) : Special?.Cosine()) is { } formula
            ? check.Formula(formula, FourierCheck.IndicesFor(problem.Exact!), (n, plus, minus) =>
                n == 0 ? plus : plus + minus
            )
            : null;

    public Expr? Sine =>
        field ??= (SineForm is { } form ? Writer.Write(form, problem.Index) : Special?.Sine()) is { } formula
            ? check.Formula(formula, FourierCheck.IndicesFor(problem.Exact!).Remove(0), (_, plus, minus) =>
                (plus - minus).TimesI()
            )
            : null;

    public Recurrence? Recurrence =>
        field ??= problem.Recurrence is { } recurrence ? check.Recurrence(Write(recurrence)) : null;

    public IReadOnlyList<Expr> Conditions =>
        field ??= new WrittenConditions(problem.Constants, problem.Index, first: null).Complete(
            problem.Constants.Assumptions.Union(ParameterConditions.Of(problem.Constants, Divisors)),
            () => Coefficient is { } formula ? [formula] : Recurrence?.Formulas ?? []
        );

    public List<int> CheckedIndices => check.Indices;

    private SpecialFormWriter? Special =>
        field ??= problem.Exact is { Special: { } form } exact
            ? new SpecialFormWriter(problem.Constants, problem.Index, form, exact.Value)
            : null;

    /// <summary>The closed forms in the answer, whose denominators must not vanish.</summary>
    private IEnumerable<ClosedForm> Divisors =>
        problem.Exact is { Special: { } special } exact
            ? new[] { (Terms: special.Upper, Side: 1), (Terms: special.Lower, Side: -1) }.Select(side => new ClosedForm(
                side.Side > 0 ? 0 : 1,
                side.Terms.Select(term => term.Factor),
                special.Exceptions.Select(n => side.Side * n),
                n => exact.Value(side.Side * n)
            ))
        : (Form ?? problem.Recurrence?.RightSide) is { } form ? [form.Upper, form.Lower]
        : [];

    /// <summary>Digits for those of the values factor(n) · c(n) that are neither numbers nor depend on parameters.</summary>
    public ImmutableDictionary<int, Expr> Approximate(
        IEnumerable<KeyValuePair<int, Expr>> values,
        Func<int, Scalar>? factor = null
    )
    {
        var wanted = values.Where(entry => entry.Value is not NumberExpr && !entry.Value.Symbols().Any()).ToList();
        var numbers =
            problem.Exact is null && wanted.Count > 0
                ? new FourierQuadrature(problem)
                    .Enclose(wanted.ConvertAll(entry => entry.Key), bits: 60)
                    .Zip(wanted, (ball, entry) =>
                        BallEvaluator.ToDecimal(ball * (factor?.Invoke(entry.Key) ?? 1).Evaluate(64), ShownDigits)
                    )
                : wanted.Select(entry => BallEvaluator.ToDecimal(entry.Value, ShownDigits));
        return wanted.Zip(numbers).ToImmutableDictionary(pair => pair.First.Key, pair => pair.Second);
    }

    public Expr Term(int n) =>
        problem.Exact is { } exact ? problem.Constants.Write(exact.Value(n)) : problem.Integral(n);

    /// <summary>Displays the formula of a, b or c; false if there is none.</summary>
    public bool Show(Page page, string name)
    {
        var (formula, form) = name switch
        {
            "a" => (Cosine, CosineForm),
            "b" => (Sine, SineForm),
            _ => (Coefficient, null),
        };
        if (form is not null)
        {
            Writer.Show(page, name, problem.Index, form);
        }
        else if (Form is not null)
        {
            Writer.Show(page, name, problem.Index, Form);
        }
        else if (formula is not null)
        {
            SpecialFormWriter.Show(
                page,
                name,
                problem.Index,
                formula,
                name switch
                {
                    "a" => 0,
                    "b" => 1,
                    _ => null,
                }
            );
        }

        return formula is not null;
    }

    private Expr Checked(Expr formula, Coefficients coefficients) =>
        check.Formula(
            formula,
            [.. FourierCheck.IndicesFor(coefficients).SelectMany(n => new[] { n, -n }).Distinct()],
            (_, value, _) => value
        );

    private Recurrence Write(TwoSidedRecurrence recurrence)
    {
        if (Form is { } form)
        {
            recurrence.Confirm(form);
        }

        Budget.Stage = "finding the initial values";
        var values = recurrence.InitialIndices.ToImmutableSortedDictionary(n => n, Term);
        return new Recurrence(
            [.. recurrence.Coefficients.Select(p => problem.Constants.Writer.Write(p, problem.Index))],
            Writer.Write(recurrence.RightSide, problem.Index),
            ConstantExpr.True,
            values,
            written => problem.Run(() => Solve(written))
        )
        {
            Index = problem.Index,
            Approximations = Approximate(values),
        };
    }

    /// <summary>
    /// Solves the recurrence from its initial values. Where those hold roots that have no radical form, the solver
    /// cannot tell which conjugates they select, and the partial fractions that gave them serve instead.
    /// </summary>
    private Sequence Solve(Recurrence written)
    {
        var holdsRoots = written
            .InitialValues.Values.SelectMany(value => value.Nodes())
            .Any(node => node is BinderExpr { Kind: Binder.RootOf });
        var solution =
            problem.Exact is { } exact && !holdsRoots
                ? problem.Recurrence!.Solve(problem.Constants, exact.Value)
                : null;
        var page = new Page();
        if (solution is not null)
        {
            Writer.Show(page, "c", problem.Index, solution);
        }
        else if (!Show(page, "c"))
        {
            written.Describe(page.Say("Fps finds no closed form. The sequence is given by"));
        }

        var formula = solution is null
            ? Coefficient
            : Checked(Writer.Write(solution, problem.Index), Coefficients.Of(solution)!);
        return new Sequence(written, formula, n => problem.Run(() => Term(n)), page);
    }
}
