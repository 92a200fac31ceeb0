using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Writing;

internal static class Doubts
{
    /// <summary>Says on a page why its result is only derived.</summary>
    public static Page SayDoubts(this Page page, Step last) =>
        last.Established == Evidence.Derived && last.Doubts.FirstOrDefault() is { } doubt ? page.Say(doubt) : page;
}
