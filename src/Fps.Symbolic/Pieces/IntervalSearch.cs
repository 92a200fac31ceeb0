using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>Rules out parts of an interval by bisection in ball arithmetic.</summary>
internal static class IntervalSearch
{
    public const int Precision = 96;

    private const int MaxDepth = 44;
    private const int MaxBoxes = 512;

    public static ComplexBall Evaluate(Expr function, SymbolExpr variable, RealBall box) =>
        BallEvaluator.Evaluate(function, new Dictionary<string, ComplexBall> { [variable.Name] = box }, Precision);

    /// <summary>Small intervals outside which the function's value is proved not to be of the suspect kind.</summary>
    public static List<RealBall> Clusters(
        Expr function,
        SymbolExpr variable,
        RealBall from,
        RealBall to,
        Func<ComplexBall, bool> isSuspect
    )
    {
        var (boxes, depth, length) = (new List<long> { 0 }, 0, to - from);
        RealBall Span(long first, long last) =>
            RealBall.Between(
                from + (length * RealBall.From(first, Precision).Scale(-depth)),
                from + (length * RealBall.From(last + 1, Precision).Scale(-depth))
            );
        for (; ; depth++, boxes = [.. boxes.SelectMany(box => new[] { 2 * box, (2 * box) + 1 })])
        {
            Budget.Check();
            boxes.RemoveAll(box =>
                Evaluate(function, variable, Span(box, box)) is { IsFinite: true } value && !isSuspect(value)
            );
            if (boxes.Count is 0 or > MaxBoxes || depth == MaxDepth)
            {
                // Boxes in a row have the same difference between their number and their place.
                return
                [
                    .. boxes
                        .Index()
                        .GroupBy(box => box.Item - box.Index, box => box.Item)
                        .Select(run => Span(run.First(), run.Last())),
                ];
            }
        }
    }
}
