using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Reads a linear differential equation and its initial values.</summary>
internal static class TypedEquation
{
    public const string Example = "y'' + x y = 0, y(0) = 1, y'(0) = 0";

    /// <summary>The solution, as a function that carries its problem.</summary>
    public static DerivativeExpr Read(
        ConstantField field,
        ImmutableArray<Token> tokens,
        Func<Range, ParseOptions, Expr> parse,
        Expr? variable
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
        var left = relations[0].Left - relations[0].Right;
        var x = Inputs.VariableOf(
            Expr.Sum(left.Symbols().Where(symbol => symbol.Name is "x" or "t" or "z")),
            variable
                ?? left.Nodes()
                    .OfType<DerivativeExpr>()
                    .Select(y => y.Argument)
                    .FirstOrDefault(argument => !argument.Equals(AppliedVariable)),
            [],
            "x",
            "t",
            "z"
        );
        var (coefficients, rightSide) = Linear(field, left.Replace(AppliedVariable, x), x);
        var values = relations
            .Skip(1)
            .Select(relation =>
                relation.Left is DerivativeExpr y
                && y.Argument.Symbols()
                    .Concat(relation.Right.Symbols())
                    .All(symbol => !symbol.Equals(x) && !symbol.Equals(AppliedVariable))
                && !relation.Right.Has(node => node is DerivativeExpr)
                    ? (y.Order, Point: y.Argument, Value: relation.Right)
                    : throw new InvalidInputException(
                        $"An initial value such as {name}'(0) = 1 is needed after the equation."
                    )
            )
            .ToList();
        if (
            values.DistinctBy(value => value.Point).Count() > 1
            || values.DistinctBy(value => value.Order).Count() < values.Count
        )
        {
            throw new InvalidInputException(
                "The initial values must be at one point, and give each derivative at most once."
            );
        }

        var point = values.Count == 0 ? 0 : values[0].Point;
        return new(name, 0, x)
        {
            Problem = new(
                x,
                coefficients,
                rightSide,
                point,
                values.ToImmutableSortedDictionary(value => value.Order, value => value.Value)
            ),
        };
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
    private static SymbolExpr AppliedVariable { get; } = new("·");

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
