namespace Fps.Presentation;

/// <summary>What a mathematical object shows: sentences and displayed formulas, in order.</summary>
internal sealed class Page
{
    private readonly List<Block> blocks = [];

    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>Adds a sentence. Each part is a string or an <see cref="Expr"/>, which is set inline.</summary>
    public Page Say(params object[] parts)
    {
        blocks.Add(new Block(IsDisplayed: false, [.. parts]));
        return this;
    }

    /// <summary>Adds a displayed line of formulas. Strings between them are set as words, such as "for".</summary>
    public Page Show(params object[] parts)
    {
        blocks.Add(new Block(IsDisplayed: true, [.. parts]));
        return this;
    }

    internal sealed record Block(bool IsDisplayed, ImmutableArray<object> Parts);
}
