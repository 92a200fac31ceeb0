using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Reads a linear differential equation and its initial values.</summary>
internal static class TypedEquation
{
    public const string Example = "y'' + x y = 0, y(0) = 1, y'(0) = 0";

    /// <summary>The solution, as a function that carries its problem, with its constants and the review of the input.</summary>
    public static (ConstantField Field, DerivativeExpr Solution, InputReview Input) Read(
        ImmutableArray<Token> tokens,
        Func<Range, ParseOptions, Expr> parse,
        Expr? variable,
        Expr? assuming
    )
    {
        var name = NameIn(tokens)
            ?? throw new InvalidInputException($"No derivative occurs here. The form is: {Example}");
        var options = new ParseOptions { Functions = ImmutableHashSet.Create(name), ImpliedArgument = AppliedVariable };
        var relations = EquationList
            .PartsOf(tokens)
            .ConvertAll(part =>
                parse(part.Start..part.End, options) is RelationExpr { Relation: Relation.Equal } relation
                    ? relation
                    : throw tokens[part.Start].Error($"An equation is needed here, as in: {Example}")
            );
        var typed = relations[0].Left - relations[0].Right;
        var x = VariableOf(typed, name, variable);
        var left = typed.Replace(AppliedVariable, x);
        var (point, values) = InitialValues(relations[1..], name, x);
        return Pose(name, x, left, point, values, assuming);
    }

    /// <summary>The same, for an expression in the unknown that is to be 0.</summary>
    public static (ConstantField Field, DerivativeExpr Solution, InputReview Input) Pose(
        string name,
        SymbolExpr x,
        Expr left,
        Expr point,
        ImmutableSortedDictionary<int, Expr> values,
        Expr? assuming
    )
    {
        var input = InputReview.OfEquation(left, x, [point, .. values.Values], Region.Beside(x, point), assuming);
        var field = new ConstantField(input.Assuming is { } kept ? [kept] : []);
        var (coefficients, rightSide) = Linear(field, left, x);
        var problem = new InitialValueProblem(x, coefficients, rightSide, point, values);
        return (field, new DerivativeExpr(name, 0, x) { Problem = problem }, input);
    }

    /// <summary>The first name with a prime, or with an order as in y^(4)(x).</summary>
    public static string? NameIn(ImmutableArray<Token> tokens) =>
        !tokens.Any(token => token.Is("="))
            ? null
            : Enumerable
                .Range(0, tokens.Length)
                .Where(k =>
                    tokens[k].Kind == TokenKind.Name
                    && tokens.AsSpan()[(k + 1)..]
                        is [{ Text: "'" }, ..]
                            or [{ Text: "^" }, { Text: "(" }, _, { Text: ")" }, { Text: "(" }, ..]
                )
                .Select(k => tokens[k].Text)
                .FirstOrDefault();

    /// <summary>Stands for the argument that y′ leaves out.</summary>
    private static SymbolExpr AppliedVariable => DerivativeExpr.OmittedArgument;

    /// <summary>The named variable; else the argument of the unknown; else x, t or z, whichever occurs and is not the unknown.</summary>
    private static SymbolExpr VariableOf(Expr equation, string unknown, Expr? named)
    {
        var arguments = equation.Nodes().OfType<DerivativeExpr>().Select(y => y.Argument);
        var usual = Expr.Sum(equation.Symbols().Where(symbol => symbol.Name is "x" or "t" or "z"));
        named ??= arguments.FirstOrDefault(argument => !argument.Equals(AppliedVariable));
        return Inputs.VariableOf(usual, named, [new SymbolExpr(unknown)], "x", "t", "z");
    }

    /// <summary>The point, and the values there by the order of the derivative.</summary>
    private static (Expr Point, ImmutableSortedDictionary<int, Expr> Values) InitialValues(
        List<RelationExpr> relations,
        string name,
        SymbolExpr x
    )
    {
        Expr? point = null;
        var values = ImmutableSortedDictionary.CreateBuilder<int, Expr>();
        foreach (var relation in relations)
        {
            if (
                relation.Left is not DerivativeExpr y
                || relation.DependsOn(x)
                || relation.DependsOn(AppliedVariable)
                || relation.Right.Has(node => node is DerivativeExpr)
            )
            {
                throw new InvalidInputException(
                    $"An initial value such as {name}'(0) = 1 is needed after the equation."
                );
            }

            point ??= y.Argument;
            if (point != y.Argument || !values.TryAdd(y.Order, relation.Right))
            {
                throw new InvalidInputException(
                    "The initial values must be at one point, and give each derivative at most once."
                );
            }
        }

        return (point ?? 0, values.ToImmutable());
    }

    /// <summary>Polynomial coefficients, and the right side.</summary>
    private static (ImmutableArray<Expr>, Expr) Linear(ConstantField field, Expr left, SymbolExpr x)
    {
        static InvalidInputException Bad(string what) => new($"The equation must be {what}, as in: {Example}");
        var order = left.Nodes()
            .OfType<DerivativeExpr>()
            .Select(y => y.Argument.Equals(x) ? y.Order : throw Bad($"in one function of {x}"))
            .Append(0)
            .Max();
        var unknowns = Enumerable
            .Range(0, order + 1)
            .Select(k => new SymbolExpr(FormattableString.Invariant($"#{k}")))
            .ToList();
        Expr Name(Expr node) => node is DerivativeExpr y ? unknowns[y.Order] : node.Map(Name);
        var form = Name(left);
        var quotients = unknowns.ConvertAll(unknown =>
            Derivative.Of(form, unknown) is var factor && !unknowns.Exists(factor.DependsOn)
                ? RationalReader.TryRead(field, factor, x) ?? throw Bad($"one whose coefficients are rational in {x}")
                : throw Bad("linear")
        );
        var common = Poly.Lcm(quotients.Select(quotient => quotient.Denominator));
        var count = quotients.FindLastIndex(quotient => !quotient.IsZero) + 1;
        return count < 2
            ? throw Bad("one in which a derivative occurs")
            : (
                [.. quotients.Take(count).Select(quotient => field.Writer.Write(quotient * common, x))],
                field.Writer.Write(common, x) * -unknowns.Aggregate(form, (rest, unknown) => rest.Replace(unknown, 0))
            );
    }
}
