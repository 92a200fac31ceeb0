using Fps.Expressions;

namespace Fps.Constants;

/// <summary>The values of the variable at which an expansion is made.</summary>
/// <param name="Description">Words that follow "Fps works", such as "on [0, 1]".</param>
/// <param name="Points">Some of the values. They serve to choose between a warning and a refusal, and no result rests on them.</param>
internal sealed record Region(string Description, ImmutableArray<Expr> Points)
{
    private const int Steps = 16;
    private const long Far = 1L << 40;

    /// <summary>What the parameters must satisfy for there to be such values.</summary>
    public ImmutableArray<Expr> Assumptions { get; private init; } = [];

    /// <summary>The right side of a point, or the far end of the real line.</summary>
    public static Region Beside(SymbolExpr variable, Expr point)
    {
        if (IsInfinite(point))
        {
            return new($"as {variable} tends to {point}", [Finite(point)]);
        }

        return new($"just right of {variable} = {point}", [point + ((Expr)1 / Far)]);
    }

    public static Region Between(Expr from, Expr to)
    {
        var (left, length) = (Finite(from), Finite(to) - Finite(from));
        var nudge = (Expr)1 / Far;
        List<Expr> points = [left + nudge, left + length - nudge];
        for (var k = 1; k < Steps; k++)
        {
            points.Add(left + (k * length / Steps));
        }

        return new($"on the whole of [{from}, {to}]", [.. points])
        {
            Assumptions = length.Symbols().Any() ? [new RelationExpr(from, Relation.Less, to)] : [],
        };
    }

    private static bool IsInfinite(Expr point) => point.Has(node => node == ConstantExpr.Infinity);

    private static Expr Finite(Expr point) => point == ConstantExpr.Infinity ? Far : point.Map(Finite);
}
