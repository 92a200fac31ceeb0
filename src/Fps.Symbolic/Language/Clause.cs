using Fps.Expressions;

namespace Fps.Language;

/// <summary>A part of a statement that follows the body and starts with its own word.</summary>
internal sealed record Clause(string Word, string Example)
{
    public static Clause On { get; } = new("on", "on [-pi, pi]");

    public static Clause At { get; } = new("at", "at 0");

    public static Clause In { get; } = new("in", "in z");

    public static Clause Assuming { get; } = new("assuming", "assuming a > 1");

    public static Clause Terms { get; } = new("terms", "terms 1, 3, 10");

    public static Clause Digits { get; } = new("digits", "digits 50");

    public static Clause Tolerance { get; } = new("tolerance", "tolerance 1e-12");

    public static Clause Order { get; } = new("order", "order 2");

    public static Clause Index { get; } = new("index", "index k");

    public static Clause Ends { get; } = new("ends", "ends insulated");

    private static ImmutableArray<Clause> All { get; } = [Ends, Index, On, At, In, Assuming, Terms, Digits, Tolerance, Order];

    public static Clause? StartedBy(Token token) => All.FirstOrDefault(clause => clause.Word.Equals(token.Text, StringComparison.OrdinalIgnoreCase));
}
