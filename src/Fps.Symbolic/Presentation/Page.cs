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

    internal sealed record Block(bool IsDisplayed, ImmutableArray<object> Parts)
    {
        /// <summary>
        /// The parts as strings and expressions, with the spaces that the caller left out: between words and formulas,
        /// except at punctuation, and as a comma between two formulas.
        /// </summary>
        public IEnumerable<object> Spaced()
        {
            object? previous = null;
            foreach (var part in Parts.Select(part => part as Expr ?? (object)FormattableString.Invariant($"{part}")).Where(part => part is not ""))
            {
                if (previous is Expr && part is Expr)
                {
                    yield return ", ";
                }
                else if (previous is not null && !EndsOpen(previous) && !StartsClosed(part))
                {
                    yield return " ";
                }

                yield return previous = part;
            }
        }

        private static bool EndsOpen(object part) => part is string and [.., ' ' or '(' or '[' or '-'];

        private static bool StartsClosed(object part) => part is string and [' ' or ',' or '.' or ';' or ':' or ')' or ']' or '-' or '?', ..];
    }
}
