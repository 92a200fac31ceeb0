using Fps.Applications;
using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Operators;

namespace Fps.Language;

/// <summary>
/// Reads the body of a statement as a differential equation with conditions. The equation is typed, or is an operator, or is the
/// name or the statement of an equation.
/// </summary>
internal static class EquationBody
{
    /// <summary>Whether the body can be nothing else. A formula in D alone is a function with that parameter.</summary>
    public static bool Is(Slice body) =>
        TypedEquation.NameIn(body.Tokens) is not null || StartsWithValue(body) || HasOperatorWithConditions(body);

    /// <summary>Whether the equation is typed out with its derivatives.</summary>
    public static bool IsTyped(Slice body) => body.StatementVerb is null && IsTypedHead(body[ReaderOf(body).Parts[0]]);

    public static EquationReader ReaderOf(Slice body) =>
        new(body.Tokens, (part, options, symbols) => body[part].WithSymbols(symbols).AsSyntax(options));

    /// <summary>The series of the solution. If nothing can single one out, it is the recurrence of them all.</summary>
    public static MathObject Expand(Statement statement, SeriesKind kind)
    {
        var (equation, source) = Read(statement, kind.Variables);
        if (
            equation.Conditions.IsEmpty
            && kind is FourierKind
            && source is Thde { Function: not null } own
            && !statement.Scope.WantsRecurrence
        )
        {
            return own.ToSeries(
                options: new() { Interval = equation.Interval, Assuming = statement[Clause.Assuming]?.AsCondition() }
            );
        }

        if (equation.Conditions.IsEmpty && statement.Scope.WantsRecurrence)
        {
            return kind.RecurrenceOf(equation);
        }

        if (
            kind is PowerKind power
            && !IsTyped(statement.Body)
            && EquationSeries.Find(equation, power.Index) is { } found
        )
        {
            return found;
        }

        return equation is { Conditions.IsEmpty: true, IsHomogeneous: true }
            ? MathObject.Warned(kind.RecurrenceOf(equation), [Recurrence.OpenWarning])
            : kind.SeriesOf(equation);
    }

    /// <summary>The equation with the statement's clauses, and the value that it came from unless it was typed.</summary>
    public static (PosedEquation Equation, object? Source) Read(Statement statement, ImmutableArray<string> variables)
    {
        var (equation, source) = ReadBody(statement, variables);
        return (WithClauses(statement, equation), source);
    }

    /// <summary>The equation with the interval, the point and the assumptions of the statement.</summary>
    public static PosedEquation WithClauses(Statement statement, PosedEquation equation)
    {
        statement.Locate(statement[Clause.On], "from");
        statement.Locate(statement[Clause.At], "at");
        statement.Locate(statement[Clause.Assuming], "assuming");
        equation = equation with
        {
            Interval = statement[Clause.On]?.AsInterval() ?? equation.Interval,
            Point = statement[Clause.At]?.AsExpression() ?? equation.Point,
        };
        List<Warning> warnings = [];
        equation = EquationReader.Reviewed(equation, statement[Clause.Assuming]?.AsCondition(), warnings);
        warnings.ForEach(warning => statement.Scope.Readings?.Warn(warning));
        return equation;
    }

    /// <summary>Warns that a function which holds D was perhaps meant as an operator.</summary>
    public static void WarnOfOperator(Statement statement, Expr function)
    {
        if (function.DependsOn(OperatorKind.D) && statement.Variable?.Name != OperatorKind.D.Name)
        {
            statement.Warn(
                "D is read as a parameter of a function. For the derivative, name the operator first, as in: L = operator D - 1"
            );
        }
    }

    private static (PosedEquation Equation, object? Source) ReadBody(
        Statement statement,
        ImmutableArray<string> variables
    )
    {
        var body = statement.Body;
        if (body.StatementVerb is not null)
        {
            var whole = body.AsValue();
            return (EquationOf(whole, body, statement), whole);
        }

        var reader = ReaderOf(body);
        var head = body[reader.Parts[0]];
        if (IsTypedHead(head))
        {
            return (reader.Read(statement.Variable, variables), null);
        }

        // An operator may act on its unknown, as in L y = x.
        if (head.Has("=") && head.Split("=") is [{ Tokens: [_, .., { Kind: TokenKind.Name } unknown] } left, var right])
        {
            var linear = OperatorVerbs.Read(left[..^1], statement);
            var applied = PosedEquation.Of(linear) with
            {
                Name = unknown.Text,
                RightSide = right.WithSymbols(linear.Kind.Variable.Name, unknown.Text).AsExpression(),
            };
            return applied.Parts.Append(applied.Variable).Any(part => part.DependsOn(new SymbolExpr(unknown.Text)))
                ? throw head.Error("An operator acts on its unknown as in: L y = x")
                : (reader.WithConditions(applied, reader.Parts[1..], isNamed: true), linear);
        }

        var isValue =
            head.StatementVerb is not null || (head.Tokens is [var name] && IsEquationOrOperator(head.Scope, name));
        var source = isValue ? head.AsValue() : OperatorVerbs.Read(head, statement);
        return (reader.WithConditions(EquationOf(source, head, statement), reader.Parts[1..]), source);
    }

    private static PosedEquation EquationOf(object value, Slice place, Statement statement)
    {
        var equation = value switch
        {
            OreOperator linear => PosedEquation.Of(linear),
            DifferentialEquation ordinary => ordinary.Posed,
            Thde trigonometric => trigonometric.Posed,
            _ => throw place.Error("A differential equation or an operator is needed here."),
        };
        statement.ExpectVariable(equation.Variable);
        return equation;
    }

    private static bool IsTypedHead(Slice head) =>
        head.StatementVerb is null && TypedEquation.NameIn(head.Tokens) is not null;

    private static bool IsEquationOrOperator(Scope scope, Token name) =>
        scope.Has(name.Text) && scope.Variables[name.Text] is OreOperator or DifferentialEquation or Thde;

    /// <summary>No value hides a constant in a formula, so a name such as e counts only before conditions.</summary>
    private static bool StartsWithValue(Slice body) =>
        body.StatementVerb is { IsLater: true }
        || body.Tokens.Any(token => IsEquationOrOperator(body.Scope, token) && !Scope.IsBuiltIn(token.Text))
        || (
            body.Tokens is [var name, var next, ..]
            && IsEquationOrOperator(body.Scope, name)
            && EquationList.IsSeparator(next)
        );

    private static bool HasOperatorWithConditions(Slice body) =>
        body.Has("=")
        && body.Outermost(EquationList.IsSeparator).Any()
        && body.Tokens.Any(token => token.Is(OperatorKind.D.Name));
}
