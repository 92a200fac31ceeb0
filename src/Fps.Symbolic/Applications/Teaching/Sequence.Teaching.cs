using Fps.Applications;
using Fps.Writing;

namespace Fps;

public sealed partial class Sequence
{
    private partial Derivation? ByHand()
    {
        // A recurrence that was derived or guessed has its own story to tell.
        var isTyped = Outline is null && Recurrence.LastStep is { Rule: "given", Premises: [] };
        if (!isTyped || ShowFormula is null || Field is null || Evidence == Evidence.Conjecture)
        {
            return null;
        }

        using var budget = Budget.Start();
        Budget.Stage = "working by hand";
        var sheet = new Worksheet();
        if (Field.Run(() => NoResultException.Attempt(() => RecurrenceLesson.Of(sheet, this))) is null)
        {
            return null;
        }

        var sentence =
            Recurrence.InitialValues.Count > 0 ? "The solution is" : "With other free constants, the solution is";
        var result = sheet.Add(Worksheet.Result, sentence);
        Field.Run(() =>
        {
            ShowFormula(result);
            return result.SayDoubts(LastStep).SayConditions(Conditions);
        });
        sheet.AddChecksOf(LastStep);
        return RestingOn(Derivation.Of(sheet.Close(), Field, IndexSymbol), OwnEvidence);
    }
}
