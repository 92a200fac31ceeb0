using Fps.Presentation;

namespace Fps;

/// <summary>Something that can be shown as mathematics.</summary>
public abstract class MathObject
{
    private protected MathObject()
    {
    }

    /// <summary>The object as plain text.</summary>
    public override string ToString() => PlainText.Of(Describe());

    internal abstract Page Describe();
}
