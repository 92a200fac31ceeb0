namespace Fps.Writing;

/// <summary>A result that can show how it was found. The verb <c>steps</c> takes any such value.</summary>
internal interface IExplained
{
    Derivation Steps { get; }
}
