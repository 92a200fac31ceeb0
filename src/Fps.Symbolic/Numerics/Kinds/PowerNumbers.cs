using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Numerics;

/// <summary>A power series, with one sequence of coefficients for each logarithm or power that multiplies it.</summary>
internal sealed class PowerNumbers(PuiseuxSeries results)
    : SeriesNumbers(results.Problem.Function, results.Problem.Variable)
{
    // Powers of the variable beyond 2^±600 are rescaled, since their coefficients would leave the range of doubles.
    private const int MaxExponent = 600;

    private readonly Dictionary<Scale, CoefficientSource> sources = [];

    public override string Title =>
        Problem.Local.IsPlain && First == 0 && results.Ramification == 1 && Problem.Infinity == 0
            ? "Taylor"
            : "Power series";

    public override int First => Math.Min(results.Start, 0);

    public override (double From, double To) Window =>
        (Radius is > 0 and < double.PositiveInfinity ? 1.4 * Radius : 1) is var width && Problem.Infinity == 0
            ? (Centre - (Problem.IsOneSided ? 0 : width), Centre + width)
        : Problem.Infinity > 0 ? (1 / width, 6 / width)
        : (-6 / width, -1 / width);

    protected override IEnumerable<Expr> Context => [Problem.Point, .. Problem.Field.Parameters];

    protected override IReadOnlyList<CoefficientSource> Sources => [.. Scales(First).Select(SourceOf)];

    private PowerProblem Problem => results.Problem;

    private double Centre =>
        Problem.Field.Read(Problem.Point) is { IsReal: true } point
            ? point.ToComplex().Real
            : throw new InvalidInputException("The point of expansion is not real, so the series is complex.");

    private double Radius =>
        results.Radius is not var (value, _) ? double.NaN
        : value == ConstantExpr.Infinity ? double.PositiveInfinity
        : RealOf(value);

    public override IReadOnlyList<Slot> Slots(int last)
    {
        var scales = Scales(last);
        return
        [
            .. Indices
                .Between(First, last + 1)
                .SelectMany(n => scales.Select(scale => new Slot("c", n) { Scale = scale })),
        ];
    }

    public override Expr Exact(Slot slot) => Show(slot, Problem.Field.Write(Value(slot.Scale, slot.Index)));

    public override Expr Show(Slot slot, Expr value) =>
        slot.Scale == Scale.One ? value : results.Notation.Scaled(value, slot.Scale);

    public override Expr Term(Slot slot, Expr value) => results.Notation.Times(Show(slot, value), slot.Index);

    public override string? Divergence((double From, double To) interval, double tolerance)
    {
        if (Problem.Infinity != 0 && interval.From <= 0 && interval.To >= 0)
        {
            throw new InvalidInputException($"A series at infinity does not converge at {Variable} = 0.")
            {
                Argument = "from",
            };
        }

        return results.Radius is (var radius, true) && Reach(interval) > Radius * (1 + 1e-12)
            ? $"The interval reaches beyond the radius of convergence, {radius}."
            : null;
    }

    /// <summary>Horner's rule in t^(1/q), for each scale.</summary>
    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval)
    {
        var size = Math.Log2(Reach(interval)) / results.Ramification;
        var shift = double.IsFinite(size) && Math.Abs(size) * (last - First) > MaxExponent ? (int)Math.Round(size) : 0;
        var slope = ((RealBall)1).Scale(-shift);
        var local =
            Problem.Infinity == 0 ? RealMap.Linear(1, Problem.Point) : RealMap.Linear(Problem.Infinity, 0).Pow(-1);
        var root = Problem.Local.Ramification;
        List<ClenshawPart> parts = [];
        foreach (var column in Slots(last).Zip(values).GroupBy(pair => pair.First.Scale, pair => pair.Second))
        {
            var exponent = (column.Key.Exponent + (results.Step * First)) / root;
            if (!exponent.IsReal)
            {
                throw new InvalidInputException("The series has complex exponents, so it has no sum in real numbers.");
            }

            var logarithm = local.Pow((Expr)1 / root).Log().Pow(column.Key.Logarithms);
            var scaled = column.Select((value, k) => value.Scale((long)shift * k));
            parts.Add(
                new(scaled, _ => (slope, 0, 0), Envelope.OfPowers(slope.ToDouble()))
                {
                    Factor = local.Pow(Problem.Field.Write(exponent)).Times(logarithm),
                }
            );
        }

        return new(local.Pow((Expr)1 / results.Ramification), parts);
    }

    protected override ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms)
    {
        var columns = Scales(last).ToDictionary(scale => scale, scale => terms(SourceOf(scale), last + 1 - First));
        return [.. Slots(last).Select(slot => columns[slot.Scale][slot.Index - First])];
    }

    protected override bool IsZero(Slot slot) => SourceOf(slot.Scale).Exact(slot.Index).IsZero;

    private double Reach((double From, double To) interval) =>
        Problem.Infinity == 0
            ? Math.Max(Math.Abs(interval.From - Centre), Math.Abs(interval.To - Centre))
            : 1 / Math.Min(Math.Abs(interval.From), Math.Abs(interval.To));

    /// <summary>Without formulas or a recurrence, later terms may bring new scales.</summary>
    private List<Scale> Scales(int last) =>
        [
            .. (
                results.Formulas?.Select(part => part.Scale)
                ?? (
                    results.Linear is var (_, only)
                        ? [only]
                        : Problem
                            .Local.To((results.Step * last) + 1)
                            .Parts.Select(part => part.Scale)
                            .Where(scale => scale.Growth.IsZero)
                )
            )
                .DefaultIfEmpty(Scale.One)
                .OrderBy(scale => scale.Logarithms),
        ];

    private Scalar Value(Scale scale, int n) =>
        n < results.Start
            ? 0
            : Scalar.Sum(results.Terms(n).Where(part => part.Scale == scale).Select(part => part.Value));

    private CoefficientSource SourceOf(Scale scale)
    {
        LinearRecurrence? Recurrence() =>
            results.Linear is var (recurrence, only) && only == scale
                ? PowerRecurrence.Deflate(recurrence, results.Step)
                : null;
        var form = results.Formulas?.FirstOrDefault(part => part.Scale == scale && part.Formula.IsClosed).Formula;
        return sources.TryGetValue(scale, out var source)
            ? source
            : sources[scale] = new(Problem.Field, form, Recurrence, n => Value(scale, n)) { First = First };
    }
}
