using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

/// <summary>How a result was found, as a worked solution in numbered steps. They are the steps that were taken.</summary>
public sealed class Derivation : MathObject
{
    private readonly Page page = new();

    /// <summary>Writes the steps that lead to the last one.</summary>
    private Derivation(Step last, FormulaWriter writer, SymbolExpr index)
    {
        Budget.Stage = "writing the steps";
        OwnEvidence = last.Established;
        History = last.History();
        var paragraphs = new Paragraphs(page, writer, index);
        foreach (var step in History)
        {
            paragraphs.Current = step;
            step.Write(paragraphs);
        }

        if (paragraphs.Checks.Count > 0)
        {
            paragraphs.Next($"Check: {string.Join("; ", paragraphs.Checks.Values)}.");
        }

        page.SayDoubts(last);
    }

    internal IReadOnlyList<Step> History { get; }

    internal override Evidence OwnEvidence { get; }

    /// <summary>Writes steps that were worked in these constants, within the default time budget.</summary>
    internal static Derivation Of(Step last, ConstantField? field, SymbolExpr index, params ImmutableArray<Expr> taken)
    {
        field ??= new ConstantField();
        return field.Run(() => new Derivation(last, new FormulaWriter(field, index, taken), index));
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
