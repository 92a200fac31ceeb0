using Fps.Presentation;

namespace Fps;

public abstract partial class Expr : MathObject
{
    /// <summary>The formula as plain text, which <see cref="Parse"/> reads back.</summary>
    public sealed override string ToString() => PlainText.Of(this);

    internal sealed override Evidence OwnEvidence => Evidence.Proved;

    internal sealed override Page Describe() => new Page().Show(this);
}
