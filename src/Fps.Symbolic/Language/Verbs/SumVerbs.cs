using Fps.Expressions;

namespace Fps.Language;

/// <summary>The statements that lead from a sum back to its value.</summary>
internal static class SumVerbs
{
    public static Verb Evaluate { get; } =
        new(
            "evaluate",
            "evaluate sum(term, k, a, b)",
            "The closed form of a sum or a product, finite or infinite; or, as 'evaluate s at p', the sum of a series at a point.",
            "evaluate sum(k^2/2^k, k, 1, inf)",
            RunEvaluate
        )
        {
            Clauses = [Clause.At, Clause.Assuming, Clause.Digits],
        };

    private static MathObject RunEvaluate(Statement statement)
    {
        statement.Locate(statement[Clause.At], "point");
        var subject = statement.Body.AsValue();
        if (subject is Expr formula && (statement[Clause.At] is null || formula.Has(node => node is BinderExpr)))
        {
            return Evaluation.Of(AtPoint(statement, formula), OptionsOf(statement));
        }

        var series = subject as Series ?? statement.Body.AsValue<Series>("a series");
        statement.ExpectVariable(series.Variable);
        if ((statement[Clause.Assuming] ?? statement[Clause.Digits]) is { } clause)
        {
            throw clause.Error("The sum of this series at a point takes no 'assuming' or 'digits'.");
        }

        return NumericalSeries.At(series, statement.Require(Clause.At).AsExpression());
    }

    private static Expr AtPoint(Statement statement, Expr formula)
    {
        if (statement[Clause.At] is not { } point)
        {
            return formula;
        }

        var symbols = formula.Symbols().ToList();
        var variable = statement.Variable ?? (symbols is [var only] ? only : null);
        if (variable is null || !symbols.Contains(variable))
        {
            throw point.Error(
                symbols.Count == 0
                    ? "The formula has no free symbol to put a value for."
                    : $"Name a free symbol of the formula, as in: at {symbols[0]} = 1"
            );
        }

        return formula.Replace(variable, point.AsExpression());
    }

    private static SumOptions OptionsOf(Statement statement)
    {
        statement.Locate(statement[Clause.Assuming], "assuming");
        statement.Locate(statement[Clause.Digits], "digits");
        return new SumOptions
        {
            Assuming = statement[Clause.Assuming]?.AsCondition(),
            Digits = statement[Clause.Digits]?.AsInteger(least: 1),
        };
    }
}
