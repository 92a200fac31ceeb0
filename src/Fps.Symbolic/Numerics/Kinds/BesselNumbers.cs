using Fps.Bases;
using Fps.Expansions;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>A Fourier–Bessel series. Its functions satisfy no recurrence, so Clenshaw's rule cannot sum it.</summary>
internal sealed class BesselNumbers(Expansion expansion, EigenBasis basis) : SeriesNumbers(basis.Given, basis.Variable)
{
    public override string Title => "Fourier–Bessel";

    public override int First => basis.Family.First;

    public override (Expr From, Expr To)? Domain => (0, basis.Family.Segment.To);

    protected override IEnumerable<Expr> Context => [basis.Function(1)];

    protected override IReadOnlyList<CoefficientSource> Sources =>
        field ??= [
            new(basis.Field, null, () => null, expansion.FindFormula() is { } exact ? n => exact[n] : null)
            {
                First = First,
                Integrate = (count, bits) => basis.Reference.Enclose([.. Enumerable.Range(First, count)], bits),
            },
        ];

    public override IReadOnlyList<Slot> Slots(int last) =>
        [.. Enumerable.Range(First, last - First + 1).Select(n => new Slot(basis.Letter, n))];

    public override Expr Exact(Slot slot) => expansion.Term(slot.Index);

    public override Expr Term(Slot slot, Expr value) => value * basis.Function(slot.Index);

    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval) =>
        throw new NoResultException(
            "Fps does not truncate or compare Fourier–Bessel series. 'plot' shows the partial sums of one, and 'terms' its coefficients."
        );

    protected override ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms) =>
        terms(Sources[0], last - First + 1);

    protected override bool IsZero(Slot slot) => Sources[0].Exact(slot.Index).IsZero;
}
