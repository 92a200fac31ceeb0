using System.Diagnostics.CodeAnalysis;
using Fps.Guessing;
using Fps.Language;

namespace Fps;

public sealed partial class Sequence
{
    private const string DistinctOverloads = "The first parameters differ, so no call is ambiguous.";

    /// <summary>
    /// Conjectures the simplest recurrence that the terms satisfy, and its formula if there is one. The result, and all that is
    /// computed from it, has the evidence <see cref="Evidence.Conjecture"/>.
    /// </summary>
    /// <typeparam name="T">A type of numbers such as <see cref="long"/> or <see cref="BigInteger"/>, <see cref="Expr"/>, or text.</typeparam>
    /// <param name="terms">Consecutive terms: integers, fractions, or polynomials in parameters.</param>
    /// <param name="options">The first index and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A term is no number or formula.</exception>
    /// <exception cref="NoResultException">Nothing fits with enough terms left over to confirm it.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DistinctOverloads)]
    public static Sequence Guess<T>(
        IEnumerable<T> terms,
        GuessOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(terms);
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        return Guess(new(GivenTermsReader.OfObjects(terms), First: null), options);
    }

    /// <summary>Conjectures a sequence from text: terms between commas, spaces or line breaks, or an OEIS b-file with its comments.</summary>
    /// <param name="text">The terms.</param>
    /// <param name="options">The first index and the time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is no list of terms.</exception>
    /// <exception cref="NoResultException">Nothing fits with enough terms left over to confirm it.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DistinctOverloads)]
    public static Sequence Guess(
        string text,
        GuessOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(text);
        using var budget = Budget.Start(options?.Budget, cancellationToken);
        return Guess(GivenTermsReader.OfText(text), options);
    }

    private static Sequence Guess(ListedTerms given, GuessOptions? options)
    {
        var sequence = GuessProblem.Solve(given.Terms, given.StartingAt(options?.FirstIndex).First ?? 0);
        return Warned(sequence, given.Terms.SelectMany(term => term.AllWarnings));
    }
}
