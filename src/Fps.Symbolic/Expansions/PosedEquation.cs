using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Expansions;

/// <summary>Σ p_k y^(k) = g as a user gave it, typed or as an operator. It holds only expressions, so threads can share it.</summary>
/// <param name="Name">The name of the unknown function.</param>
/// <param name="Variable">Its variable.</param>
/// <param name="Coefficients">The p_k, of which the last is not 0.</param>
/// <param name="RightSide">g.</param>
internal sealed record PosedEquation(
    string Name,
    SymbolExpr Variable,
    ImmutableArray<Expr> Coefficients,
    Expr RightSide
)
{
    /// <summary>Linear equations in values of the function, such as y′(0), and in coefficients of its series, such as c(0).</summary>
    public ImmutableArray<RelationExpr> Conditions { get; init; } = [];

    public Expr? Assuming { get; init; }

    /// <summary>An equation that is not linear, as it was typed. It has no coefficients, and is posed as 0 = <see cref="RightSide"/>.</summary>
    public RelationExpr? Typed { get; init; }

    /// <summary>The interval of a series, if one was given.</summary>
    public (Expr From, Expr To)? Interval { get; init; }

    /// <summary>The point of a power series, if one was given.</summary>
    public Expr? Point { get; init; }

    public int Order => Coefficients.Length - 1;

    public bool IsHomogeneous => RightSide.Equals(0);

    public RelationExpr Shown => DerivativeExpr.Equation(Name, Variable, Coefficients, RightSide);

    /// <summary>The coefficients and the right side.</summary>
    public IEnumerable<Expr> Parts => Coefficients.Append(RightSide);

    /// <summary>All that may hold a parameter.</summary>
    public IEnumerable<Expr> Context => [.. Parts, .. Conditions, Interval?.From ?? 0, Interval?.To ?? 0, Point ?? 0];

    /// <summary>The values of the function that the conditions speak of.</summary>
    public IEnumerable<DerivativeExpr> Values =>
        Conditions.SelectMany(condition => condition.Nodes()).OfType<DerivativeExpr>();

    public bool HasCoefficientConditions => Conditions.Any(condition => condition.Has(node => node is IndexedExpr));

    public SymbolExpr Index => SymbolExpr.Fresh([Variable, .. Context], "n", "m");

    /// <summary>The equation L y = 0.</summary>
    public static PosedEquation Of(OreOperator linear)
    {
        if (linear.Kind.IsShift)
        {
            throw new InvalidInputException($"A differential operator is needed here, but this is {linear.Kind}.");
        }

        if (linear.Order < 1)
        {
            throw new InvalidInputException("An operator needs a power of D to make a differential equation.");
        }

        var coefficients = Enumerable
            .Range(0, linear.Order + 1)
            .Select(k => linear.Coefficients.GetValueOrDefault(k, 0));
        var name = SymbolExpr.Fresh([linear.Kind.Variable, .. linear.Coefficients.Values], "y", "f").Name;
        return new(name, linear.Kind.Variable, [.. coefficients], 0);
    }

    public ConstantField NewField() => new(Assuming is null ? [] : [Assuming]);

    /// <summary>Displays the equation, and its conditions below it.</summary>
    public Page Show(Page page)
    {
        page.Show(Shown);
        return Conditions.IsEmpty ? page : page.Show([.. Conditions]);
    }
}
