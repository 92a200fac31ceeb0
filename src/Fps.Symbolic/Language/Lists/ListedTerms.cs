namespace Fps.Language;

/// <summary>Consecutive terms, with the index of the first if the list says it.</summary>
internal sealed record ListedTerms(IReadOnlyList<Expr> Terms, int? First)
{
    /// <summary>The same terms with a first index that is given apart from them, if there is one.</summary>
    public ListedTerms StartingAt(int? first)
    {
        if (first is not null && First is not null && first != First)
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"The first index is given as {first}, but the list itself starts at {First}."
                )
            );
        }

        return this with
        {
            First = first ?? First,
        };
    }
}
