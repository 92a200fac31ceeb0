using Fps.Presentation;

namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>For the recurrence of one sum: the telescoping identity that proves it. Otherwise null.</summary>
    public Certificate? Certificate { get; internal init; }

    private Page WithCertificate(Page page)
    {
        page.Append(Certificate?.Describe() ?? new Page());
        return page;
    }
}
