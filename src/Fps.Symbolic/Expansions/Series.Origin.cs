using Fps.Presentation;
using Fps.Sequences;

namespace Fps;

public abstract partial class Series
{
    // Where the function came from, if Fps found it as the solution of an equation.
    private (Page Preface, Step Step)? origin;

    private Step LastStep => origin is var (_, step) ? Step.Joining([step, Answer.LastStep]) : Answer.LastStep;

    /// <summary>The same series, whose page and steps begin with the way to its function.</summary>
    internal Series After(Page preface, Step step)
    {
        var copy = (Series)MemberwiseClone();
        copy.origin = (preface, step);
        return copy;
    }

    private Page WithPreface(Page page)
    {
        if (origin is not var (preface, _))
        {
            return page;
        }

        var whole = new Page();
        whole.Append(preface);
        whole.Append(page);
        return whole;
    }
}
