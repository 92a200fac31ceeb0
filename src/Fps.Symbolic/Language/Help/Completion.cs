namespace Fps;

/// <summary>The ways to finish the word that is being typed.</summary>
public sealed class Completion
{
    internal Completion(int start, IReadOnlyList<HelpTopic> topics) => (Start, Topics) = (start, topics);

    /// <summary>The zero-based offset in the line at which the word starts.</summary>
    public int Start { get; }

    /// <summary>The words that fit there, the most likely kinds first.</summary>
    public IReadOnlyList<HelpTopic> Topics { get; }
}
