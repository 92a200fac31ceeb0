using Fps.Writing;

namespace Fps.Applications;

/// <summary>Finds the steps of any result, and writes those of the results that only take another one further.</summary>
internal static class ResultSteps
{
    /// <summary>Null for a value that nothing was computed for.</summary>
    public static Derivation? Of(object value) =>
        value switch
        {
            MathObject { Explanation: { } explain } result => MathObject.RestingOn(
                (Derivation)explain(),
                result.Evidence
            ),
            Derivation steps => steps,
            IExplained result => result.Steps,
            Series series => series.Steps,
            Sequence sequence => sequence.Steps,
            Recurrence recurrence => recurrence.Steps,
            DifferentialEquation equation => equation.Steps,
            Thde equation => equation.Steps,
            Parseval identity => FourierApplications.Of(identity),
            FourierSolution solution => FourierApplications.Of(solution),
            _ => null,
        };

    /// <summary>The route that Fps itself took.</summary>
    public static Derivation? RecordedOf(object value) =>
        value switch
        {
            Series series => series.RecordedSteps,
            Sequence sequence => sequence.RecordedSteps,
            _ => Of(value)?.Holonomic,
        };

    public static Derivation OfTerms(object subject, TermTable table)
    {
        var sentence = subject is Recurrence or Sequence or SequenceSystem
            ? "The first terms are"
            : "The first coefficients are";
        return Further(subject, table, table.Digits is null ? sentence : $"{sentence}, in decimals,");
    }

    public static Derivation OfTruncation(Series series, Truncation truncation) =>
        Further(
            series,
            truncation,
            "Cut the series after the index",
            truncation.LastIndex,
            ", round its coefficients, and compare the sum with the function."
        );

    /// <summary>A partial sum that can tell of the series that it was cut from.</summary>
    public static Expr Cut(MathObject series, Expr sum) =>
        MathObject.Explained(sum, () => Further(series, sum, "The terms up to the given order are"));

    public static Derivation OfCheck(object subject, CheckResult result) =>
        Further(subject, result, "Compare the proposed answer with this result.");

    private static Derivation Further(object subject, MathObject result, params object[] sentence)
    {
        var sheet = new Worksheet();
        sheet.Conclude(result.Describe(), skipped: 0, sentence);
        return Of(subject)!.Then(sheet.Close());
    }
}
