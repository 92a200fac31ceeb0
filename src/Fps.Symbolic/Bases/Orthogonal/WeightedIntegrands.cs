using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>f times the weight times some of the orthonormal polynomials.</summary>
internal sealed class WeightedIntegrands(OrthogonalProblem problem, OrthonormalPolynomials polynomials, int[] indices)
    : IIntegrands
{
    private const int DoubleBits = 44;
    private const int Farthest = 1 << 20;

    public int Count => indices.Length;

    /// <summary>Whether doubles too are led to narrow peaks, as balls always are.</summary>
    public bool SeeksPeaks { get; init; }

    private MonicFamily Family => problem.Monic;

    private SymbolExpr X => problem.Variable;

    private Expr Weighted => field ??= problem.Field.AtSample(problem.Moved * Family.Family.Weight(X), X);

    public IEnumerable<Leg<double, Complex>> InDoubles() =>
        Stretches(DoubleBits, SeeksPeaks).SelectMany(stretch => new[] { Half(stretch, 1), Half(stretch, -1) });

    public IEnumerable<Leg<RealBall, ComplexBall>> InBalls(int bits)
    {
        var precision = bits + 64;
        return Stretches(bits, seeksPeaks: true)
            .Select(stretch => Family.IsBounded ? OverAngles(stretch, precision) : OverLine(stretch, precision));
    }

    private List<Piece> Stretches(int bits, bool seeksPeaks)
    {
        var stretches = Family.IsBounded ? [.. problem.Pieces] : Finite(bits);
        return seeksPeaks
            ? [.. stretches.SelectMany(stretch => NarrowPeaks.Cut(problem.Field, X, stretch))]
            : stretches;
    }

    /// <summary>The pieces of an unbounded interval as far as the integrands count, cut at growing distances.</summary>
    private List<Piece> Finite(int bits)
    {
        static double Place(Scalar point) => point.ToComplex().Real;
        var lastBreak = problem.Pieces.Skip(1).Select(piece => Math.Abs(Place(piece.From))).DefaultIfEmpty().Max();
        List<int> marks = [0, .. Marks(1, lastBreak, bits), .. Family.IsOnLine ? Marks(-1, lastBreak, bits) : []];
        marks.Sort();
        var stretches = new List<Piece>();
        foreach (var (k, piece) in problem.Pieces.Index())
        {
            var from = k == 0 ? marks[0] : piece.From;
            var to = k == problem.Pieces.Length - 1 ? marks[^1] : piece.To;
            var (low, high) = (Place(from) + 0.01, Place(to) - 0.01);
            foreach (var mark in marks.Where(mark => mark > low && mark < high))
            {
                stretches.Add(new(from, mark, piece.Function));
                from = mark;
            }

            stretches.Add(new(from, to, piece.Function));
        }

        return stretches;
    }

    /// <summary>Walks outwards until every integrand has fallen far below its peak.</summary>
    private IEnumerable<int> Marks(int side, double lastBreak, int bits)
    {
        var peaks = new Magnitude[Count];
        var values = new ComplexBall[Count];
        var last = 2;
        for (var mark = 2; mark < Farthest; mark += mark / 2)
        {
            var x = RealBall.From(side * (mark + new Rational(1, 7)), 128);
            Fill(Weighted, x, x, values, 128);
            var isEnd = mark > lastBreak + 1 && mark > 8;
            for (var k = 0; k < Count; k++)
            {
                isEnd &= !(values[k].MaxAbs > peaks[k].Scale(-bits - 16));
                peaks[k] = values[k].IsFinite ? Magnitude.Max(peaks[k], values[k].MaxAbs) : peaks[k];
            }

            if (isEnd || mark > 8 * last)
            {
                last = mark;
                yield return side * mark;
            }

            if (isEnd)
            {
                yield break;
            }
        }

        throw new NoResultException(
            "The integrals for the coefficients converge too slowly, if at all.",
            isFinal: true
        );
    }

    /// <summary>The half of a stretch that lies next to one end, at the distance t² from it, which smooths square roots.</summary>
    private Leg<double, Complex> Half(Piece stretch, int direction)
    {
        var end = direction > 0 ? stretch.From : stretch.To;
        var integrand = Beside(problem.Moved * Family.Family.Weight(X), new Poly([end, direction]));
        var value = DoubleEvaluator.Compile(problem.Field.AtSample(integrand, X), X);
        var origin = end.ToComplex().Real;
        return new(0, Math.Sqrt(stretch.Length.ToComplex().Real / 2), (t, values) =>
        {
            var sample = 2 * t * value(t * t);
            var row = polynomials.At(origin + (direction * t * t));
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = sample * row[indices[k]];
            }
        });
    }

    /// <summary>The expression at x = place(d), with its polynomials multiplied out, so that 1 − x² keeps its digits where d is tiny.</summary>
    private Expr Beside(Expr part, Poly place)
    {
        if (!part.DependsOn(X))
        {
            return part;
        }

        if (part is CallExpr { Name: "atanh", Children: [var u] })
        {
            return Beside((Expr.Call("ln", 1 + u) - Expr.Call("ln", 1 - u)) / 2, place);
        }

        var rational = part is SumExpr or SymbolExpr ? RationalReader.TryRead(problem.Field, part, X) : null;
        return rational is { IsPolynomial: true, Degree: <= 4 }
            ? problem.Field.Writer.WriteExpanded(rational.Numerator.Compose(place), X)
            : part.Map(child => Beside(child, place));
    }

    /// <summary>With x = cos θ the polynomials oscillate evenly, and the usual weights have no singularity.</summary>
    private Leg<RealBall, ComplexBall> OverAngles(Piece stretch, int precision)
    {
        Expr Factor(string name, Scalar exponent) =>
            Expr.Call(name, X / 2).Pow(problem.Field.Write((2 * exponent) + 1));
        RealBall Angle(Scalar x) => x.IsOne ? 0 : ElementaryFunctions.Acos(x.Evaluate(8 * precision)).Re;
        var weight =
            ((Expr)2).Pow(problem.Field.Write(Family.Left + Family.Right + 1))
            * Factor("sin", Family.Right)
            * Factor("cos", Family.Left);
        var weighted = problem.Field.AtSample(stretch.Function.Replace(X, Expr.Call("cos", X)) * weight, X);
        return new(Angle(stretch.To), Angle(stretch.From), (angle, values) =>
            Fill(weighted, angle, angle.WithPrecision(precision).Cos(), values, precision)
        );
    }

    private Leg<RealBall, ComplexBall> OverLine(Piece stretch, int precision) =>
        new(stretch.From.Evaluate(8 * precision).Re, stretch.To.Evaluate(8 * precision).Re, (x, values) =>
            Fill(Weighted, x, x, values, precision)
        );

    private void Fill(Expr weighted, RealBall point, RealBall x, ComplexBall[] values, int precision)
    {
        var symbols = new Dictionary<string, ComplexBall> { [X.Name] = point };
        var sample = BallEvaluator.Evaluate(weighted, symbols, point.Precision).WithPrecision(precision);
        var row = polynomials.At(x.WithPrecision(precision));
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = sample * row[indices[k]];
        }
    }
}
