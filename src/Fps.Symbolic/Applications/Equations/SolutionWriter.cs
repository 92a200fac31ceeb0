using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Writes the solutions of a differential equation as checked formulas and as a page.</summary>
internal sealed class SolutionWriter : IRecurrenceProblem
{
    private readonly BoundaryProblem problem;
    private readonly SolutionSpace space;
    private readonly ClosedFormWriter writer;

    // Whether a printed series has a jump between the two ends.
    private readonly bool hasJump;

    public SolutionWriter(BoundaryProblem problem, SolutionSpace space)
    {
        (this.problem, this.space, writer) = (problem, space, new(problem.Constants));
        var names = new List<Expr>();
        foreach (var k in Enumerable.Range(1, space.Homogeneous.Count))
        {
            names.Add(
                SymbolExpr.Fresh([.. names, .. problem.Constants.Parameters], FormattableString.Invariant($"C{k}"))
            );
        }

        // That 0 solves an equation is no answer, unless it is known to be the only one.
        FreeConstants = names;
        var halfRange = space is { IsComplete: true, Particular: not null } ? HalfRangeSolution.For(problem) : null;
        var free = space.Homogeneous is [var only] ? halfRange?.Free(only) : null;
        var forced = space is { Particular.Form.IsZero: false, Homogeneous: [] }
            ? halfRange?.Forced(space.Particular)
            : null;
        Parts = space.Particular is not { } particular
            ? []
            :
            [
                .. particular.Form.IsZero && (names.Count > 0 || !space.IsComplete)
                    ? []
                    : new[] { ((Expr)1, particular) },
                .. names.Zip(free is var (_, multiple) ? [multiple] : space.Homogeneous),
            ];
        var check = new SolutionCheck(problem);
        List<Step> verdicts = problem.Forcing.Complex.FindCoefficient() is { } forcing ? [forcing.Step] : [];
        foreach (var (weight, candidate) in Parts)
        {
            var formula = writer.Write(candidate.Form, problem.Index);
            var series = forced?.Series ?? SeriesOf(candidate.Form);
            var wave = weight is SymbolExpr ? free?.Wave : null;
            hasJump |= forced is null && wave is null && !candidate.Jumps[0].IsZero;
            verdicts.AddRange([check.Confirm(candidate, formula), series.Step]);
            Coefficient = (Coefficient ?? 0) + (weight * formula);
            Series = (Series ?? 0) + (weight * (wave ?? series.Value));
        }

        LastStep = Parts.IsEmpty
            ? Verdicts.Undecided("there is no solution to put into the recurrence")
            : Step.Joining(verdicts);

        Conditions = new WrittenConditions(problem.Constants, problem.Index, first: null).Complete(
            ParameterConditions.Of(
                problem.Constants,
                forced is var (form, _) ? space.Divisors.Append(form) : space.Divisors
            ),
            () => Coefficient is null ? [] : [Coefficient]
        );
        if (space.RightSide is { } side)
        {
            var exact = new LinearRecurrence(problem.Coefficients, side);
            Recurrence = new(WrittenRecurrence.Of(problem.Constants, "c", problem.Index, exact), this)
            {
                Conditions = Conditions,
            };
        }
    }

    public IReadOnlyList<Expr> FreeConstants { get; }

    public ImmutableArray<(Expr Weight, Candidate Candidate)> Parts { get; }

    public Expr? Coefficient { get; }

    public Expr? Series { get; }

    public Recurrence? Recurrence { get; }

    public Step LastStep { get; }

    public IReadOnlyList<Expr> Conditions { get; }

    /// <summary>The recurrence has no initial values. Its solutions that tend to 0 are what the series was made from.</summary>
    public Sequence Solve(Recurrence written)
    {
        var page = Coefficient is null
            ? written.Written.Show(new Page())
            : new Page()
                .Say("The solutions that tend to 0 and meet the conditions of the equation are")
                .Show(RelationExpr.Equal(new IndexedExpr("c", problem.Index), Coefficient));
        return new Sequence(written, Coefficient, Term, page.SayConditions(Conditions))
        {
            Conditions = Conditions,
            LastStep = LastStep,
            Field = problem.Constants,
        };
    }

    public Page Write()
    {
        var (text, n) = (problem.Text, problem.Index);
        var (unknown, isPlural) = (new DerivativeExpr(text.Name, 0, text.Variable), FreeConstants.Count > 0);
        var article =
            Series is null ? "Any"
            : space.IsComplete ? "The"
            : isPlural ? "Some"
            : "One";
        var opening = $"{article} {(problem.IsPeriodic ? "periodic " : "")}solution{(isPlural ? "s" : "")} of";
        object[] conditions = text.Conditions.IsEmpty ? [] : ["with", .. text.Conditions];
        var page = new Page().Say([
            opening,
            text.Equation,
            "on",
            new ListExpr([problem.Forcing.From, problem.Forcing.To]),
            .. conditions,
            isPlural ? "are" : "is",
        ]);
        if (Series is null)
        {
            page.Show(
                RelationExpr.Equal(
                    unknown,
                    new BinderExpr(
                        Binder.Sum,
                        [new IndexedExpr("c", n) * Wave(n), n, -ConstantExpr.Infinity, ConstantExpr.Infinity]
                    )
                )
            );
            var recurrence = Recurrence
                ?? throw new NoResultException(
                    "Fps finds no closed form for the Fourier coefficients of a solution with these conditions."
                );
            recurrence.Written.Show(
                page.Say(
                    "Fps finds no closed form, and does not decide whether such a solution exists. The coefficients tend to 0, and satisfy"
                )
            );
            return page.SayDoubts(LastStep).SayConditions(Conditions);
        }

        writer.Show(page, RelationExpr.Equal(unknown, Series));
        if (problem.IsPeriodic && isPlural && !problem.ForcingSide.IsZero && space.Resonances is [_, ..] resonances)
        {
            var frequencies = resonances.Select(m => problem.Constants.Write(m * problem.Forcing.Algebra.Frequency));
            page.Say(["The equation resonates at the frequency", .. frequencies, ", which the forcing term lacks."]);
        }

        if (hasJump)
        {
            page.Say("At the two ends the series converges to the mean of the values there.");
        }

        if (!problem.IsRegular)
        {
            page.Say("The equation holds between the zeros of the highest derivative's factor.");
        }

        return (
            space.IsComplete ? page : page.Say("There may be other solutions, whose coefficients have no closed form.")
        )
            .SayDoubts(LastStep)
            .SayConditions(Conditions);
    }

    private static bool IsZero(Expr index) => index is NumberExpr { Value.IsZero: true };

    private Expr Angle(Expr index) =>
        Lines.Times(problem.Constants.Write(problem.Forcing.Algebra.Frequency) * index, problem.Text.Variable);

    private Expr Wave(Expr index) => IsZero(index) ? 1 : Expr.Call("exp", ConstantExpr.I * Angle(index));

    private Derived<Expr> SeriesOf(Formula form)
    {
        Expr Cosine(Expr index) => IsZero(index) ? 1 : Expr.Call("cos", Angle(index));
        Expr Sine(Expr index) => Expr.Call("sin", Angle(index));
        (Formula, Func<Expr, Expr>)[] parts = problem.LooksReal
            ? [(form.Fold(), Cosine), (form.FoldOdd(), Sine)]
            : [(form.OnIntegers(), Wave)];
        return ClosedSeries.Write(problem.Constants, problem.Text.Variable, problem.Index, parts);
    }

    private Expr Term(int n) =>
        Parts.IsEmpty
            ? throw new NoResultException("The recurrence has no initial values.")
            : problem.Forcing.Run(() =>
                Expr.Sum(Parts.Select(part => part.Weight * problem.Constants.Write(part.Candidate.Form[n])))
            );
}
