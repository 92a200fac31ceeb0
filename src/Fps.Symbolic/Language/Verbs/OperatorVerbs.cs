using Fps.Operators;

namespace Fps.Language;

/// <summary>The statements that take an operator, which is a formula in S or D and in the names of other operators.</summary>
internal static class OperatorVerbs
{
    public static Verb Operator { get; } =
        new(
            "operator",
            "operator L",
            "Multiplies out an operator in the shift S or the derivative D.",
            "operator (S - n) (S + 2)",
            Read
        )
        {
            Clauses = [Clause.In],
            Variables = ["n", "x"],
        };

    public static Verb Factor { get; } =
        new(
            "factor",
            "factor L [order m]",
            "Factors a recurrence operator, or finds all its right factors of one order.",
            "factor (n-1) S^2 - (n^2+3n-2) S + 2n(n+1)",
            statement =>
            {
                var value = Read(statement);
                statement.Locate(statement[Clause.Order], "order");
                return statement[Clause.Order] is { } order
                    ? value.RightFactors(order.AsInteger(least: 1))
                    : value.Factor();
            }
        )
        {
            Clauses = [Clause.In, Clause.Order],
            Variables = ["n", "x"],
        };

    private static OreOperator Read(Statement statement)
    {
        var body = statement.Body;
        if (
            body.StatementVerb is not null
            || (body.Tokens is [var only] && body.Scope.Has(only.Text) && body.Scope.ValueOf(only) is not Expr)
        )
        {
            var value = body.AsValue<OreOperator>("an operator");
            statement.ExpectVariable(value.Kind.Variable);
            return value;
        }

        var named = body
            .Tokens.Select(token => token.Text)
            .Distinct()
            .Where(name => body.Scope.Has(name) && !Scope.IsBuiltIn(name))
            .Where(name => body.Scope.Variables[name] is OreOperator)
            .ToDictionary(name => name, name => (OreOperator)body.Scope.Variables[name]);
        string[] symbols = [OperatorKind.S.Name, OperatorKind.D.Name, .. named.Keys];
        var formula = body.WithSymbols(symbols).AsExpression();
        OperatorReader.RefuseInvertedBrackets(body.Tokens, symbols.Contains);
        Budget.Stage = "multiplying out the operator";
        return OperatorReader.Read(formula, statement.Variable, named);
    }
}
