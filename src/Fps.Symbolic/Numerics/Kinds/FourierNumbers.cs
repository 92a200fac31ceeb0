using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>A Fourier series in its real or complex form, or the half of the real form that is a sine or cosine series.</summary>
internal sealed class FourierNumbers(FourierProblem problem, bool isComplexForm, HalfRange? half = null)
    : SeriesNumbers((half?.Original ?? problem).Function, problem.Variable)
{
    private readonly Dictionary<(int Count, int Bits), Func<int, ComplexBall>> integrals = [];
    private int? symmetry;

    public override string Title =>
        half is null ? "Fourier"
        : half.IsOdd ? "Fourier sine"
        : "Fourier cosine";

    public override int First => half?.First ?? 0;

    public override (Expr From, Expr To)? Domain => (Original.From, Original.To);

    public override IEnumerable<double> Breaks =>
        Original.Partition.Pieces.Select(piece => piece.From.ToComplex().Real);

    protected override IEnumerable<Expr> Context => [Original.From, Original.To];

    /// <summary>c(n), and c(−n) unless symmetry gives it.</summary>
    protected override IReadOnlyList<CoefficientSource> Sources =>
        field ??= half is null ? [Side(1), Side(-1)] : [Side(1)];

    private FourierProblem Problem => problem;

    private FourierProblem Original => half?.Original ?? Problem;

    /// <summary>1 if c(−n) is known to be c(n), −1 if it is −c(n), and else 0.</summary>
    private int Symmetry =>
        symmetry ??= half is not null
            ? half.IsOdd
                ? -1
                : 1
            : problem.Sines.FindCoefficient()?.Value is NumberExpr { Value.IsZero: true }
                ? 1
                : problem.Cosines.FindCoefficient()?.Value is NumberExpr { Value.IsZero: true }
                    ? -1
                    : Problem.Impulses.IsEmpty && (Problem.Whole.From == -Problem.Whole.To || Repeats(Function))
                        ? Parity.Of(Function, Variable)
                        : 0;

    public override IReadOnlyList<Slot> Slots(int last) =>
        [
            .. Enumerable
                .Range(First, last + 1 - First)
                .SelectMany(
                    IEnumerable<Slot> (n) =>
                        half is not null ? [new(half.Name, n)]
                        : isComplexForm
                            ? n == 0 ? [new("c", 0)]
                                : [new("c", n), new("c", -n)]
                        : n == 0 ? [new("a", 0)]
                        : [new("a", n), new("b", n)]
                ),
        ];

    public override Expr Exact(Slot slot) =>
        half is not null ? half.Expansion.Term(slot.Index)
        : slot.Name == "c" || slot.Index == 0 ? problem.Complex.Term(slot.Index)
        : Problem.Exact is { } exact ? Problem.Constants.Write(Real(slot, exact[slot.Index], exact[-slot.Index]))
        : Symmetry == (slot.Name == "a" ? -1 : 1) ? 0
        : Problem.Constants.Write(2 / Problem.Whole.Length)
            * new BinderExpr(Binder.Integral, [Term(slot, Function), Variable, Problem.From, Problem.To]);

    public override Expr Term(Slot slot, Expr value) =>
        slot.Index == 0
            ? value
            : value
                * Expr.Call(
                    slot.Name == "a" ? "cos" : "sin",
                    Problem.Constants.Write(slot.Index * Problem.Algebra.Frequency)
                        * (half is null ? Variable : Variable - Original.From)
                );

    public override string? Divergence((double From, double To) interval, double tolerance)
    {
        var (pieces, period) = (Problem.Partition.Pieces, Problem.Whole.Length.ToComplex().Real);
        foreach (var (left, right) in pieces.Prepend(pieces[^1]).Zip(pieces))
        {
            var point = right.From.ToComplex().Real + (half is null ? 0 : RealOf(Original.From));
            point += period * Math.Ceiling(((interval.From - point) / period) - 1e-12);
            if (point <= interval.To + (1e-12 * period) && Jump(left, right, point, tolerance) is { } jump)
            {
                return jump;
            }
        }

        return null;
    }

    /// <summary>cos nθ is T_n(cos θ), and sin nθ is sin θ U_(n−1)(cos θ).</summary>
    public override ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval)
    {
        var columns = Slots(last).Zip(values).ToLookup(pair => pair.First.Name, pair => pair.Second);
        var angle = RealMap.Linear(
            Problem.Constants.Write(Problem.Algebra.Frequency),
            half is null ? 0 : Original.From
        );
        var cosines = new ClenshawPart(columns["a"], n => (n == 0 ? 1 : 2, 0, 1), Envelope.OfPolynomials(_ => 1));
        var sines = new ClenshawPart(columns["b"], _ => (2, 0, 1), Envelope.OfPolynomials(n => n + 1))
        {
            Factor = angle.Sin(),
        };
        return new(angle.Cos(), [cosines, sines]);
    }

    protected override ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms)
    {
        var plus = terms(Sources[0], last + 1);
        var minus = Symmetry == 0 ? terms(Sources[1], last + 1) : Array.ConvertAll(plus, value => value * Symmetry);
        return
        [
            .. Slots(last)
                .Select(slot =>
                    (slot.Name, slot.Index) switch
                    {
                        ("a", _) or (_, 0) when Symmetry < 0 => 0,
                        ("b", _) when Symmetry > 0 => 0,
                        ("a", > 0 and var n) => plus[n] + minus[n],
                        ("b", var n) => (plus[n] - minus[n]).TimesI(),
                        (_, var n) => n >= 0 ? plus[n] : minus[-n],
                    }
                ),
        ];
    }

    protected override bool IsZero(Slot slot) =>
        (
            slot.Index < 0 ? Sources[1].Exact(-slot.Index)
            : half is not null || slot.Name == "c" || slot.Index == 0 ? Sources[0].Exact(slot.Index)
            : Real(slot, Sources[0].Exact(slot.Index), Sources[1].Exact(slot.Index))
        ).IsZero;

    private static Scalar Real(Slot slot, Scalar plus, Scalar minus) =>
        slot.Name == "a" ? plus + minus : Scalar.I * (plus - minus);

    /// <summary>Whether the variable occurs only in sines and cosines whose periods divide the interval.</summary>
    private bool Repeats(Expr part) =>
        !part.DependsOn(Variable)
        || (
            part is CallExpr { Name: "sin" or "cos", Children: [var angle] }
            && RationalReader.TryRead(Problem.Constants, angle, Variable) is { IsPolynomial: true, Degree: 1 } line
                ? (line.Numerator[1] / Problem.Algebra.Frequency).AsInt32 is not null
                : part is not SymbolExpr && part.Children.All(Repeats)
        );

    private CoefficientSource Side(int sign) =>
        new(
            Problem.Constants,
            sign > 0 ? problem.ClosedForm?.Upper : problem.ClosedForm?.Lower,
            () => NoResultException.Attempt(() => sign > 0 ? Problem.Recurrence?.Upper : Problem.Recurrence?.Lower),
            Problem.Exact is { } exact ? n => exact[sign * n] : null
        )
        {
            Integrate = (count, bits) =>
                [.. Enumerable.Range(0, count).Select(n => sign * n).Select(Integrals(count, bits))],
        };

    private Func<int, ComplexBall> Integrals(int count, int bits)
    {
        if (integrals.TryGetValue((count, bits), out var known))
        {
            return known;
        }

        var lowest = Symmetry == 0 ? 1 - count : 0;
        var values = Integrate([.. Enumerable.Range(lowest, count - lowest)], bits);
        return integrals[(count, bits)] = n => values[n - lowest];
    }

    private ComplexBall[] Integrate(int[] indices, int bits)
    {
        if (!Problem.Impulses.IsEmpty)
        {
            return Problem.Complex.Basis.Reference.Enclose(indices, bits);
        }
        var quadrature = new FourierQuadrature(Problem) { SeeksPeaks = true };
        if (bits > DoubleBits || indices.Length < ManyIntegrals)
        {
            return quadrature.Enclose(indices, bits);
        }

        static ComplexBall Ball(IntegralEstimate c) =>
            ComplexBall.FromComplex(c.Value, 64).Widen(new(c.Error + (1e-15 * c.AbsoluteIntegral)));
        return quadrature.Interpolate(indices, bits) ?? Array.ConvertAll(quadrature.Estimate(indices), Ball);
    }
}
