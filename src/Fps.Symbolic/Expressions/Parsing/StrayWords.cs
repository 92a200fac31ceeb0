namespace Fps.Expressions;

/// <summary>Words that people put in a statement and that would otherwise pass for parameters: "series sin x about 0" is not a product.</summary>
internal static class StrayWords
{
    private static readonly Dictionary<string, string> Prose = Table(
        StringComparer.OrdinalIgnoreCase,
        ("about around near", "A point is given as in 'at 0'."),
        ("from to over between", "An interval is given as in 'on [-pi, pi]'."),
        ("for where with when", "An interval follows 'on', and a condition on parameters follows 'assuming'."),
        ("upto until", "A series is cut as in 'order 5'."),
        ("if then else otherwise elsewhere", "Cases are written as in piecewise((0, t < 0), (t, true))."),
        ("of the series expansion function", "The formula follows the first word at once, as in 'series sin x'."),
        ("taylor maclaurin laurent", "A power series is asked for as in 'series sin x'.")
    );

    // A parameter could have one of these names, so they are refused only where they stand beside an operand as in a sentence.
    private static readonly HashSet<string> Fillers = new(
        """
        centered centred center centre expanded evaluated defined valid extended periodic periodically complex trigonometric exponential
        half please find compute calculate expand show give given let such that is are as by up into using respect wrt approximately
        exactly coefficient coefficients polynomial polynomials interval point positive negative real integer analytic only also but
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Dictionary<string, string> Functions = Table(
        StringComparer.Ordinal,
        ("sen", "sin"),
        ("tg", "tan"),
        ("ctg cotg", "cot"),
        ("arctg", "atan"),
        ("arcctg", "acot"),
        ("arc", "arcsin"),
        ("lg", "log10"),
        ("sh", "sinh"),
        ("ch", "cosh"),
        ("th", "tanh"),
        ("cth", "coth"),
        ("argsh", "asinh"),
        ("argch", "acosh"),
        ("argth", "atanh")
    );

    /// <summary>Why the word cannot be a symbol; null if it can.</summary>
    public static string? Objection(string word) =>
        Prose.TryGetValue(word, out var advice) ? $"The word '{word}' has no meaning here. {advice}" : null;

    /// <summary>Whether the word is far more often part of a sentence than a factor.</summary>
    public static bool IsProse(string word) => Fillers.Contains(word);

    /// <summary>Our name for a function that textbooks in other languages call by this one.</summary>
    public static string? FunctionMeantBy(string word) => Functions.GetValueOrDefault(word);

    private static Dictionary<string, string> Table(
        StringComparer comparer,
        params (string Words, string Value)[] rows
    ) =>
        rows.SelectMany(row => row.Words.Split(' ').Select(word => KeyValuePair.Create(word, row.Value)))
            .ToDictionary(comparer);
}
