namespace Fps.Sequences;

/// <summary>A value with the step that gave it, and what the parameters must satisfy for it to hold.</summary>
internal sealed record Derived<T>(T Value, Step Step)
{
    public IReadOnlyList<Expr> Conditions { get; init; } = [];

    public Evidence Evidence => Step.Established;
}
