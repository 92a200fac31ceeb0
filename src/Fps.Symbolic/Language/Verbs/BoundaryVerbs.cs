using Fps.Applications;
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

    public static Verb Pde { get; } =
        new(
            "pde",
            "pde equation, conditions",
            "The solution of the equation of heat, waves, Laplace or Poisson with its conditions, by separation of variables.",
            $"pde {PdeText.Example}",
            RunPde
        )
        {
            Clauses = [Clause.On, Clause.Assuming],
            IsLater = true,
        };

    private static PdeSolution RunPde(Statement statement)
    {
        var body = statement.Body;
        statement.Locate(statement[Clause.Assuming], "assuming");
        var text = PdeReader.Read(
            body.Tokens,
            (part, options, symbols) => body[part].WithSymbols(symbols).AsSyntax(options),
            statement.Scope.Has,
            variables => InequalitiesOf(statement, variables)
        );
        return PdeSolution.Of(text);
    }

    /// <summary>An interval that names no variable is that of the first.</summary>
    private static IEnumerable<Expr> InequalitiesOf(Statement statement, ImmutableArray<SymbolExpr> variables)
    {
        var names = variables.Select(variable => variable.Name).ToList();
        if (statement[Clause.Assuming] is { } assuming)
        {
            yield return assuming.WithSymbols(names).AsCondition();
        }

        if (statement[Clause.On]?.WithSymbols(names) is { } interval)
        {
            var (from, to) = interval.AsInterval();
            var variable = Intervals.VariableIn(interval)?.AsSymbol()
                ?? variables.OrderBy(own => own.Name == "t").First();
            yield return new RelationExpr(from, Relation.Less, variable);
            yield return new RelationExpr(variable, Relation.Less, to);
        }
    }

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
