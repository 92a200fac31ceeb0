namespace Fps.Cli;

/// <summary>The three standard streams.</summary>
internal sealed record Terminal(TextReader Input, TextWriter Output, TextWriter Error);
