using Fps.Presentation;

namespace Fps;

/// <summary>How a series was found, as a worked solution in numbered steps.</summary>
public sealed class Derivation : MathObject
{
    private readonly Page page = new();
    private int steps;

    internal Derivation() { }

    /// <summary>Starts the next step with its sentence; its formulas follow on the page that is returned.</summary>
    internal Page Step(params object[] sentence) => page.Say([FormattableString.Invariant($"{++steps}."), .. sentence]);

    /// <summary>The step that gives a recurrence, and the one that says where its initial values come from.</summary>
    internal void Add(Recurrence recurrence, object[] origin, object[] valuesOrigin)
    {
        recurrence.ShowEquation(Step(origin));
        if (recurrence.InitialValues.Count > 0)
        {
            recurrence.ShowInitialValues(Step(valuesOrigin));
        }
    }

    internal override Page Describe() => page;
}
