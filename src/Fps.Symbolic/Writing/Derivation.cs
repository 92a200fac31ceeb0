using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

/// <summary>How a result was found, as a worked solution in numbered steps. Each step has been carried out.</summary>
public sealed class Derivation : MathObject
{
    private readonly Page page;
    private readonly Step last;
    private readonly ConstantField constants;
    private readonly SymbolExpr index;
    private readonly ImmutableArray<Expr> taken;
    private Func<Derivation>? recorded;

    /// <summary>Writes the steps that lead to the last one.</summary>
    private Derivation(Step last, ConstantField constants, SymbolExpr index, ImmutableArray<Expr> taken)
    {
        this.last = last;
        this.constants = constants;
        this.index = index;
        this.taken = taken;
        Budget.Stage = "writing the steps";
        OwnEvidence = last.Established;
        History = last.History();
        var draft = new Page();
        var paragraphs = new Paragraphs(draft, new FormulaWriter(constants, index, taken), index);
        foreach (var step in History)
        {
            paragraphs.Current = step;
            step.Write(paragraphs);
        }

        if (paragraphs.Checks.Count > 0)
        {
            paragraphs.Next($"Check: {string.Join("; ", paragraphs.Checks.Values)}.");
        }

        page = StepCases.Unfolded(draft, index).SayDoubts(last);
    }

    /// <summary>
    /// The route that Fps itself took, with the differential equation and the recurrence, within the default time budget.
    /// It is this derivation unless that follows a hand method.
    /// </summary>
    public Derivation Holonomic => recorded is null ? this : Passing(recorded());

    internal IReadOnlyList<Step> History { get; }

    internal override Evidence OwnEvidence { get; }

    /// <summary>Writes steps that were worked in these constants, within the default time budget.</summary>
    internal static Derivation Of(Step last, ConstantField? field, SymbolExpr index, params ImmutableArray<Expr> taken)
    {
        field ??= new ConstantField();
        return field.Run(() => new Derivation(last, field, index, taken));
    }

    /// <summary>The same steps, as a hand method that stands in for the recorded route.</summary>
    internal Derivation InsteadOf(Func<Derivation> route)
    {
        var copy = (Derivation)MemberwiseClone();
        copy.recorded = route;
        return copy;
    }

    /// <summary>These steps, and then further ones.</summary>
    internal Derivation Then(Step further)
    {
        var longer = Passing(Of(Step.Joining([last, further]), constants, index, taken));
        return recorded is null ? longer : longer.InsteadOf(() => recorded().Then(further));
    }

    internal override Page Describe() => page;

    private sealed class Paragraphs(Page page, FormulaWriter writer, SymbolExpr index) : IStepPage
    {
        private int count;

        public Step? Current { get; set; }

        public OrderedDictionary<string, string> Checks { get; } = [];

        public SymbolExpr Index => index;

        public bool IsWhole => Current?.Letter is not null;

        public string Letter => Current?.Letter ?? "u";

        public Page Next(params object[] sentence) =>
            page.Say([FormattableString.Invariant($"{++count}."), .. sentence]);

        public void NoteCheck(string subject, string finding) => Checks.TryAdd(subject, finding);

        public void Show(Formula formula)
        {
            var shown = Current?.Result ?? formula;
            if (shown.HasTerms)
            {
                writer.Show(page, Letter, shown);
            }
        }
    }
}
