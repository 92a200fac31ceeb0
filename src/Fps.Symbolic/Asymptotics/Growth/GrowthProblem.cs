using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>From a sequence to its growth: the first method that applies, the terms that count, their text, and the check.</summary>
internal sealed class GrowthProblem
{
    private const int MaxReach = 16_384;

    private readonly GrowthFinding finding;

    private GrowthProblem(GrowthSubject subject, GrowthConstants constants, GrowthFinding finding)
    {
        Subject = subject;
        Constants = constants;
        this.finding = finding;
    }

    public GrowthSubject Subject { get; }

    public GrowthConstants Constants { get; }

    public bool IsEstimated => finding.IsEstimated;

    private ConstantField Field => Subject.Field;

    /// <summary>By a method that gives exact constants at little cost; null if none applies.</summary>
    public static GrowthProblem? Directly(GrowthSubject subject, GrowthConstants constants) =>
        First(
            subject,
            constants,
            [() => ClosedFormGrowth.Of(subject), () => SingularityGrowth.Of(subject), () => JumpGrowth.Of(subject)]
        );

    /// <summary>By a method that works in balls; null if none applies.</summary>
    public static GrowthProblem? Numerically(GrowthSubject subject, GrowthConstants constants) =>
        First(
            subject,
            constants,
            [() => RecurrenceGrowth.Of(subject, constants), () => PoleGrowth.Of(subject, constants)]
        );

    /// <summary>By a method that leaves something unproved; null if none applies.</summary>
    public static GrowthProblem? Tentatively(GrowthSubject subject, GrowthConstants constants) =>
        First(
            subject,
            constants,
            [
                () => FittedGrowth.Of(subject, constants),
                () => CriticalPointGrowth.Of(subject),
                () => Extrapolation.Of(subject, constants),
            ]
        );

    /// <summary>The terms of each residue class, with a relative error O(n^−order) where they reach so far. Nothing is written yet.</summary>
    public List<WrittenClass> Cut(int order)
    {
        Budget.Stage = "expanding the growth";
        List<WrittenClass> cuts = [];

        // Where first terms cancel, the expansion has to go deeper.
        foreach (var extra in (ReadOnlySpan<int>)[2, 6, 14])
        {
            cuts.Clear();
            foreach (
                var part in finding
                    .Expand(order + extra)
                    .Select(part => WithRest(part, order + extra))
                    .SelectMany(SplitByParity)
                    .Select(WithoutZeros)
                    .Select(Scaled)
            )
            {
                var (sets, smaller) = LeadingTerms.Of(Field, part.Terms, order);
                cuts.Add(new(part, sets, smaller, []));
            }

            if (cuts.SelectMany(cut => cut.Sets).All(set => set.Order == order || set.Lead.Status == TermStatus.Bound))
            {
                break;
            }
        }

        return cuts;
    }

    /// <summary>The same terms with their text.</summary>
    public List<WrittenClass> Write(int order) => WithText(Cut(order), Constants);

    public GrowthWriter WriterFor(GrowthClass part) => new(Constants, Subject.Index, part.Modulus, part.Residue);

    /// <summary>The steps of the method, the result, and the comparison with far terms.</summary>
    public Step Conclude(List<WrittenClass> classes, Action<IStepPage> show)
    {
        List<Step> steps =
        [
            Subject.Multiple?.Step ?? Subject.Reduction ?? Step.Joining([]),
            finding.Step,
            new("conclusion", show),
        ];
        foreach (var written in classes)
        {
            var open = written.Class.Terms.FindAll(term =>
                term.Status == TermStatus.Vanishing && written.Sets.Exists(set => set.WouldShow(Field, term))
            );
            steps.AddRange(open.Select(term => Unproved(WriterFor(written.Class).Shape(term), term)));
        }

        if (finding.IsEstimated)
        {
            return Step.Joining(steps);
        }

        var far = finding.Enclose ?? RecurrenceGrowth.Encloser(Subject);
        var reach = far is null ? Subject.Reach : MaxReach;
        var start = Math.Max(finding.Regular, Subject.Start);
        int[] places = reach >= 1024 ? [256, 1024, 4096, MaxReach] : [reach / 2, reach];
        var finer = Constants.WithUsualDigits();
        var check = new GrowthCheck(finer, Subject.Index, (n, bits) =>
            Subject.Scaled((far ?? Subject.Enclose)(n, bits), n)
        );
        return check
            .Run(
                finer == Constants ? classes : WithText(classes, finer),
                [.. places.Where(place => place <= reach).Select(place => place + Math.Max(start - 32, 0))]
            )
            .After(steps);
    }

    /// <summary>No coefficient may be undefined, and the first may not vanish, since the error is measured by it.</summary>
    public IReadOnlyList<Expr> Conditions(List<WrittenClass> classes, IEnumerable<Expr> stated)
    {
        Expr[] Formulas() =>
            [
                .. classes
                    .SelectMany(written => written.Series)
                    .SelectMany(series =>
                        series
                            .Coefficients.Values.Concat(series.Numbers)
                            .Concat(series.Numbers.Select(number => 1 / number))
                    )
                    .Where(formula =>
                        formula.Symbols().Any(symbol => symbol != Subject.Index)
                        && !formula.Has(node => node is DecimalExpr)
                    ),
            ];
        bool IsImplied(Expr condition) =>
            condition is RelationExpr { Relation: Relation.NotEqual, EveryInteger: null } unequal
            && !Field.Assumptions.IsEmpty
            && !Field.Assumptions.Contains(condition)
            && unequal.Symbols().All(Field.Parameters.Contains)
            && Field.TrySign(Field.Read(unequal.Left - unequal.Right)) is 1 or -1;
        return new WrittenConditions(Field, Subject.Index, 1).Complete(
            [.. stated.Where(condition => !IsImplied(condition))],
            Formulas
        );
    }

    private static GrowthProblem? First(
        GrowthSubject subject,
        GrowthConstants constants,
        IEnumerable<Func<GrowthFinding?>> methods
    )
    {
        foreach (var method in methods)
        {
            if (method() is { } finding)
            {
                return new(subject, constants, finding);
            }
        }

        return null;
    }

    private static Step Unproved(Expr shape, GrowthTerm term)
    {
        var bound = Math.Ceiling(term.Coefficient.Evaluate(64).MaxAbs.Log2 * Math.Log10(2));
        var sentence = FormattableString.Invariant(
            $"This holds if the sequence has no part that grows like {shape}. Its constant is below 1e{bound:0} in size, but Fps has not proved that it is 0."
        );
        return new("unproved zero", _ => { }) { Doubt = sentence };
    }

    private List<WrittenClass> WithText(List<WrittenClass> cuts, GrowthConstants constants) =>
        cuts.ConvertAll(cut =>
        {
            var writer = new GrowthWriter(constants, Subject.Index, cut.Class.Modulus, cut.Class.Residue);
            return cut with { Series = [.. cut.Sets.SelectMany(writer.Write)] };
        });

    /// <summary>What a reduced sequence leaves out is below every power of n beside its largest terms.</summary>
    private GrowthClass WithRest(GrowthClass part, int depth)
    {
        if (Subject.Reduction is null)
        {
            return part;
        }

        var all = finding
            .Expand(1)
            .SelectMany(other => other.Terms)
            .Where(term => term.Status == TermStatus.Known)
            .ToList();
        var lead = LeadingTerms.Of(Field, all, 1).Sets[0].Lead;
        return part with { Terms = [.. part.Terms, GrowthTerm.Remainder(lead.Rate, lead.Power - depth)] };
    }

    /// <summary>Terms with opposite bases that cancel at every second index are given for even and odd indices apart.</summary>
    private IEnumerable<GrowthClass> SplitByParity(GrowthClass whole)
    {
        if (whole.Modulus > 1 || !LeadingTerms.CancelByParity(Field, whole.Terms))
        {
            return [whole];
        }

        return whole.Refine(2);
    }

    private GrowthClass Scaled(GrowthClass part) =>
        part with
        {
            Terms = part.Terms.ConvertAll(term =>
                term with
                {
                    Rate = term.Rate with { Factorials = term.Rate.Factorials + Subject.Factorials },
                }
            ),
        };

    private GrowthClass WithoutZeros(GrowthClass part) =>
        part.Modulus % 2 == 0 && Subject.Parity == (part.Residue % 2 == 0 ? -1 : 1) ? part with { Terms = [] } : part;
}
