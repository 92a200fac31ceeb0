namespace Fps.Cli;

/// <summary>The three standard streams.</summary>
internal sealed record Terminal(TextReader Input, TextWriter Output, TextWriter Error)
{
    /// <summary>Called once, if statements are to be read from the input.</summary>
    public Action? BeforeInput { get; init; }
}
