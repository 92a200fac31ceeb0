using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;

namespace Fps.Expansions;

/// <summary>The results of an expansion as checked expressions, each written when it is first needed.</summary>
internal sealed class FourierResults(FourierProblem problem)
{
    private const int ShownDigits = 15;

    private readonly FourierCheck check = new(problem);

    public FourierProblem Problem => problem;

    public ClosedFormWriter Writer { get; } = new(problem.Constants);

    public TwoSidedForm? Form => problem.Exact?.Formula;

    /// <summary>a(0) = c(0) and a(n) = c(n) + c(−n).</summary>
    public ClosedForm? CosineForm => Form is not { } form ? null
        : field ??= new(0, form.Upper.Terms.Concat(form.Lower.Terms), [0, .. form.Exceptions.Select(Math.Abs)], n => n == 0 ? form[0] : form[n] + form[-n]);

    /// <summary>b(n) = i (c(n) − c(−n)).</summary>
    public ClosedForm? SineForm => Form is not { } form ? null : field ??= ClosedForm.Sum([form.Upper.Times(Scalar.I), form.Lower.Times(-Scalar.I)]);

    public Expr? Coefficient => Form is not { } form ? null
        : field ??= Checked(form, Indices.Union(Indices.Select(n => -n)));

    public Expr? Cosine => CosineForm is not { } form ? null
        : field ??= check.Formula(Writer.Write(form, problem.Index), [.. Indices.Where(n => n > 0)], (plus, minus) => plus + minus);

    public Expr? Sine => SineForm is not { } form ? null
        : field ??= check.Formula(Writer.Write(form, problem.Index), [.. Indices.Where(n => n > 0)], (plus, minus) => (plus - minus).TimesI());

    public Recurrence Recurrence => field ??= check.Recurrence(WriteRecurrence());

    public IReadOnlyList<Expr> Conditions => field ??= [.. problem.Constants.Assumptions.Union(ParameterConditions.Of(
        problem.Constants, (Form ?? problem.Recurrence.RightSide) is var form ? [form.Upper, form.Lower] : []))];

    private ImmutableArray<int> Indices => FourierCheck.IndicesFor(Form!);

    public Expr Term(int n) => problem.Exact is { } exact ? problem.Constants.Write(exact.Value(n)) : problem.Integral(n);

    private Expr Checked(TwoSidedForm form, IEnumerable<int> indices) => check.Formula(Writer.Write(form, problem.Index), [.. indices], (value, _) => value);

    private Recurrence WriteRecurrence()
    {
        var recurrence = problem.Recurrence;
        if (Form is { } form)
        {
            recurrence.Confirm(form);
        }

        Budget.Stage = "finding the initial values";
        var indices = recurrence.InitialIndices.ToList();
        var values = indices.ToImmutableSortedDictionary(n => n, Term);
        var inexact = indices.FindAll(n => values[n] is not NumberExpr && !values[n].Symbols().Any());
        var numbers = problem.Exact is null && inexact.Count > 0
            ? new FourierQuadrature(problem).Enclose(inexact, 64).Select(ball => BallEvaluator.ToDecimal(ball, ShownDigits))
            : inexact.Select(n => BallEvaluator.ToDecimal(values[n], ShownDigits));
        return new Recurrence(
            [.. recurrence.Coefficients.Select(p => problem.Constants.Writer.Write(p, problem.Index))],
            Writer.Write(recurrence.RightSide, problem.Index),
            ConstantExpr.True,
            values,
            written => problem.Run(() => Solve(written)))
        {
            Index = problem.Index,
            Approximations = inexact.Zip(numbers).ToImmutableDictionary(pair => pair.First, pair => pair.Second),
        };
    }

    /// <summary>
    /// Solves the recurrence from its initial values. Where those hold roots that have no radical form, the solver
    /// cannot tell which conjugates they select, and the partial fractions that gave them serve instead.
    /// </summary>
    private Sequence Solve(Recurrence written)
    {
        var holdsRoots = written.InitialValues.Values.SelectMany(value => value.Nodes()).Any(node => node is BinderExpr { Kind: Binder.RootOf });
        var solution = (problem.Exact is { } exact && !holdsRoots ? problem.Recurrence.Solve(problem.Constants, exact.Value) : null) ?? Form;
        var page = new Page();
        if (solution is null)
        {
            written.Describe(page.Say("Fps finds no closed form. The sequence is given by"));
        }
        else
        {
            Writer.Show(page, "c", problem.Index, solution);
        }

        var formula = solution is null ? null : Checked(solution, FourierCheck.IndicesFor(solution).SelectMany(n => new[] { n, -n }).Distinct());
        return new Sequence(written, formula, n => problem.Run(() => Term(n)), page);
    }
}
