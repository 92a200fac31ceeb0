using Fps.Expressions;

namespace Fps.Language;

/// <summary>The statements of boundary problems.</summary>
internal static class BoundaryVerbs
{
    public static Verb Bessel { get; } =
        new(
            "bessel",
            "bessel(v) f on [0, R] ends zero",
            "The Fourier–Bessel series of order v, with a zero, an insulated or a Robin end at R.",
            "bessel(0) 1 - x^2 on [0, 1]",
            RunBessel
        )
        {
            Clauses = [Clause.On, Clause.Ends, Clause.In, Clause.Assuming],
            ArgumentCount = (1, 1),
            Variables = ["x", "r", "t"],
            IsLater = true,
        };

    private static BesselSeries RunBessel(Statement statement)
    {
        var order = statement.Arguments[0].AsExpression();
        var function = statement.Body.AsExpression();
        var (from, to) = statement[Clause.On]?.AsInterval() ?? (0, 1);
        if (!from.Equals(0))
        {
            throw statement.Require(Clause.On).Error("The interval of a Fourier–Bessel series starts at 0.");
        }

        statement.Locate(statement[Clause.On], "from");
        statement.Locate(statement[Clause.Assuming], "assuming");
        statement.Locate(statement.Arguments[0], "order");
        var options = new BesselOptions
        {
            Robin = RimOf(statement[Clause.Ends]),
            Variable = statement.Variable,
            Assuming = statement[Clause.Assuming]?.AsCondition(),
        };
        return Series.FourierBessel(order, function, to, options);
    }

    private static Expr? RimOf(Slice? words) =>
        (words?.Tokens[0].Text.ToUpperInvariant(), words?.Tokens.Length) switch
        {
            (null, _) or ("ZERO" or "FIXED", 1) => null,
            ("INSULATED" or "FREE", 1) => (Expr)0,
            ("ROBIN", > 1) when words![1..].IsBracketed => words[1..].AsExpression(),
            _ => throw words!.Error(
                "The end is zero (or fixed), insulated (or free), or robin(h) for X'(R) + h X(R) = 0."
            ),
        };
}
