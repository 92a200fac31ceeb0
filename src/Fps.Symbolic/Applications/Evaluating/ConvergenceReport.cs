using Fps.Constants;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The cases of a series, and the sentences that tell them.</summary>
/// <param name="Subject">The series.</param>
/// <param name="Cases">Its fate for all values of its symbols, in order.</param>
/// <param name="Assumptions">What was assumed.</param>
internal sealed record ConvergenceReport(Expr Subject, List<ConvergenceCase> Cases, IReadOnlyList<Expr> Assumptions)
{
    public Expr? Radius { get; init; }

    /// <summary>For a power series, the verdict inside its region.</summary>
    public TestVerdict? Inside { get; init; }

    /// <summary>What the radius is measured in, if that is not the variable.</summary>
    public Expr? Quantity { get; init; }

    public bool IsProduct { get; init; }

    public string? Test => (Inside ?? (Cases is [var only] ? only.Verdict : null))?.Test is [_, ..] name ? name : null;

    public IReadOnlyList<Expr> Conditions => [.. Assumptions.Union(Cases.SelectMany(own => own.Verdict.Provisos))];

    /// <summary>The cases that the test for the radius leaves open.</summary>
    public List<ConvergenceCase> Ends =>
        ConvergenceCase.Merged(Cases.Where(own => Inside is null || own.Verdict.Reason != Inside.Reason), verdict =>
            (verdict.Fate, verdict.Test)
        );

    public static ConvergenceReport OfSum(SumRequest request, SymbolExpr? variable)
    {
        var binders = request.Formula.Nodes().Where(SeriesProblem.IsInfinite).Cast<BinderExpr>().ToList();
        var outside = TermShape.Factors(request.Formula).Where(factor => !SeriesProblem.IsInfinite(factor));
        if (
            binders.Count == 0
            || TermShape.Factors(request.Formula).Count(SeriesProblem.IsInfinite) != 1
            || outside.Any(factor => factor.Has(SeriesProblem.IsInfinite))
        )
        {
            throw new InvalidInputException(
                "One infinite sum or product is needed here, as in: convergence sum(1/n^2, n, 1, inf)"
            );
        }

        if (variable is not null && !binders[0].DependsOn(variable))
        {
            throw new InvalidInputException($"{variable} is no free symbol of the series.")
            {
                Argument = nameof(variable),
            };
        }

        // Signs are proved inside the ranges, so their ends are not covered.
        var field = new ConstantField(request.Assumptions);
        field.Ends.ExcludeAll();
        var conditions = field.Ends.Settle(request.Assumptions);
        var problem = InfiniteEvaluation.Pose(binders[0], [.. conditions], conditions);
        var terms = problem.Tested.ToList();
        var power = terms.Count == 1 ? PowerRegion.Of(field, terms[0], problem.Index, variable) : null;
        var cases = power is { IsExact: true }
            ? power.Cases()
            : Both(terms.ConvertAll(term => ConvergenceCase.Of(term, problem.Index, [.. conditions])));
        var defined = new WrittenConditions(field, problem.Index, problem.First).Complete(
            SumConditions.OfNonlinearDivisors(problem, field),
            () => [.. problem.Halves]
        );
        var isPower = power is { IsExact: true };
        var report = new ConvergenceReport(
            request.Formula,
            cases,
            [.. conditions.Union(defined.Where(condition => !IsTold(condition, cases)))]
        )
        {
            Radius = isPower ? power!.Disc()?.Radius : null,
            Inside = isPower ? power!.InsideVerdict : null,
            IsProduct = problem.IsProduct,
        };
        return report.Decided();
    }

    /// <exception cref="NoResultException">A case is open. The message says what is known.</exception>
    public ConvergenceReport Decided()
    {
        if (Where(verdict => verdict.Fate == SeriesFate.Unknown) is not { } open)
        {
            return this;
        }

        object[] where = open == ConstantExpr.True ? [] : ["for", .. ValueRange.Chained([open])];
        object[] known = Where(verdict => verdict.Converges) is { } region
            ? ["It does for", .. ValueRange.Chained([region]), "."]
            : [];
        var advice = Subject.Symbols().Any()
            ? "The range of its symbols, stated with 'assuming', may settle that."
            : "";
        throw new NoResultException(
            TestVerdict.Text(["Fps cannot decide whether", Subject, "converges", .. where, ".", .. known, advice])
        );
    }

    /// <summary>The condition under which a verdict passes a test; null if none does.</summary>
    public Expr? Where(Func<TestVerdict, bool> test)
    {
        var passing = ConvergenceCase.Merged(Cases, test).FindAll(own => test(own.Verdict));
        return passing.Count == 0 ? null : LogicExpr.Or(passing.Select(own => own.Condition));
    }

    public (Page Page, Step Last) Write()
    {
        var noun = IsProduct ? "product" : "series";
        List<object[]> sentences = [];
        if (Inside is { } inside)
        {
            object[] opening =
                Radius is null ? ["The series", Subject, "converges absolutely where the following limit is below 1"]
                : Radius == ConstantExpr.Infinity ? ["The series", Subject, "has an infinite radius of convergence"]
                :
                [
                    "The series",
                    Subject,
                    "has the radius of convergence",
                    Radius,
                    .. Quantity is null ? [] : new object[] { "in", Quantity },
                ];
            sentences.Add(
                inside.Test.Length == 0
                    ? [.. opening, "."]
                    : [.. opening, $", by the {inside.Test}:", .. inside.Reason, "."]
            );
        }
        else if (Cases is [{ Ranges.IsEmpty: true } only] && !IsProduct)
        {
            sentences.Add(["The series", Subject, .. only.Verdict.Predicate]);
        }
        else
        {
            sentences.Add(
                IsProduct
                    ?
                    [
                        "The product",
                        Subject,
                        "converges just if the series of the logarithms of its last factors does.",
                    ]
                    : ["The fate of", Subject, "depends on its symbols."]
            );
        }

        foreach (var own in Ends.Where(own => !own.Ranges.IsEmpty || IsProduct))
        {
            var place = own.Ranges.All(range => range.IsPoint) ? "At" : "For";
            object[] opening = own.Ranges.IsEmpty
                ? ["That series"]
                : [place, .. ValueRange.Chained([own.Condition]), IsProduct ? "that series" : "it"];
            sentences.Add([.. opening, .. own.Verdict.Predicate]);
        }

        var region = Where(verdict => verdict.Converges);
        if (Inside is not null || Cases.Count > 1 || IsProduct)
        {
            var everywhere = Subject.Symbols().Any() ? " everywhere" : "";
            sentences.Add(
                region is null ? [$"So the {noun} diverges{everywhere}."]
                : region == ConstantExpr.True ? [$"So the {noun} converges{everywhere}."]
                : [$"So the {noun} converges just for", .. ValueRange.Chained([region]), "."]
            );
        }

        var page = new Page();
        sentences.ForEach(sentence => page.Say(sentence));
        var last = Check()
            .After(sentences.Select(sentence => new Step("convergence test", paragraphs => paragraphs.Next(sentence))));
        return (page.SayDoubts(last).SayConditions(ValueRange.Chained(Conditions)), last);
    }

    /// <summary>A point at which the terms are undefined may already be a case of its own.</summary>
    private static bool IsTold(Expr condition, List<ConvergenceCase> cases) =>
        condition is RelationExpr { Relation: Relation.NotEqual } gap
        && cases.Exists(own => !own.Verdict.Converges && own.Condition == RelationExpr.Equal(gap.Left, gap.Right));

    /// <summary>A sum over all integers converges if both its halves do.</summary>
    private static List<ConvergenceCase> Both(List<List<ConvergenceCase>> halves)
    {
        if (halves is not [var upper, var lower])
        {
            return halves[0];
        }

        static int Rank(ConvergenceCase own) => own.Verdict.Fate == SeriesFate.Diverges ? -1 : (int)own.Verdict.Fate;
        if (!upper.Select(own => own.Condition).SequenceEqual(lower.Select(own => own.Condition)))
        {
            return [new([], TestVerdict.Unknown)];
        }

        return [.. upper.Zip(lower, (a, b) =>
            {
                var (worse, side) = Rank(a) <= Rank(b) ? (a, "upper") : (b, "lower");
                var others = worse.Verdict.Converges ? ", and the other half converges too" : "";
                return worse with
                {
                    Verdict = worse.Verdict with
                    {
                        Reason = [$"in its {side} half,", .. worse.Verdict.Reason, others],
                        Provisos = [.. a.Verdict.Provisos.Union(b.Verdict.Provisos)],
                    },
                };
            })];
    }

    private Step Check()
    {
        var checks = Cases.Select(own => own.Verdict.Check).OfType<Func<bool>>().Distinct().ToList();
        if (!Budget.IsCrossChecked || checks.Count == 0)
        {
            return checks.Count == 0 ? Step.Joining([]) : Verdicts.Skipped;
        }

        Budget.Stage = "checking the growth of the terms";
        return checks.TrueForAll(check => check())
            ? Verdicts.Passed("growth", "the values of the terms at a large index agree with their order of growth")
            : Verdicts.Undecided("at the indices tried, the values of the terms do not yet show their order of growth");
    }
}
