using Fps.Bases;
using Fps.Expansions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Numerics;

/// <summary>A Laurent series as numbers. One that has no first term is listed from the middle out.</summary>
internal sealed class LaurentNumbers(Expansion expansion, LaurentBasis basis)
    : SeriesNumbers(basis.Problem.Function, basis.Variable)
{
    public override string Title => "Laurent";

    public override int First => basis.Start ?? 0;

    public override (double From, double To) Window => throw NotOnALine();

    protected override IEnumerable<Expr> Context => [basis.Problem.Center];

    protected override IReadOnlyList<CoefficientSource> Sources => [];

    public override IReadOnlyList<Slot> Slots(int last)
    {
        var indices = Indices.Between(First, last + 1);
        return
        [
            .. (basis.Start is null ? indices.SelectMany(n => new[] { n, -n }).Distinct() : indices).Select(
                n => new Slot("c", n)
            ),
        ];
    }

    public override Expr Exact(Slot slot) => expansion.Term(slot.Index);

    public override Expr Term(Slot slot, Expr value) => basis.Times(value, slot.Index);

    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval) =>
        throw NotOnALine();

    public override string? Divergence((double From, double To) interval, double tolerance) => throw NotOnALine();

    public override (ComplexBall[] Values, bool IsEstimated) Enclose(int last, int bits)
    {
        List<int> indices = [.. Slots(last).Select(slot => slot.Index)];
        return expansion.Search().Formula is { } formula
            ? ([.. indices.Select(n => formula[n].Approximate(bits))], false)
            : (basis.Reference.Enclose(indices, bits + (4 * last) + 32), true);
    }

    protected override ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms) =>
        throw NotOnALine();

    protected override bool IsZero(Slot slot) => Exact(slot).Equals(0);

    private static InvalidInputException NotOnALine() =>
        new("A Laurent series lives in an annulus, not on an interval. Cut it with 'order', or plot it by itself.");
}
