using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>
/// Bounds |f − S| for a partial sum S, by halving the interval into cells. Where both are analytic around a cell, their
/// difference is interpolated, with a remainder from their size in the complex plane. Beside a branch point, cells shrink
/// until plain ball arithmetic serves.
/// </summary>
internal sealed class ErrorBound
{
    public const int Precision = 160;

    // The share of the error by which the bound of a cell may exceed the truth.
    private const double Slack = 1.0 / 2048;
    private const int MaxDepth = 100;

    // A cell that still has no finite values at this depth is given up.
    private const int MaxBlindDepth = 48;
    private const int SpareCells = 6000;

    private static readonly int[] Ellipses = [4, 8];

    private readonly BoundedFunction function;
    private readonly EnclosedSum sum;
    private readonly Queue<Cell> cells = [];

    // An error this large is known to occur, or is too small to matter.
    private double reached;

    /// <param name="function">The function.</param>
    /// <param name="sum">The sum.</param>
    /// <param name="last">Its last index.</param>
    /// <param name="expected">A positive error, below which the bound need not be sharp.</param>
    /// <exception cref="NoResultException">The error seems to be unbounded.</exception>
    public ErrorBound(BoundedFunction function, EnclosedSum sum, int last, double expected)
    {
        this.function = function;
        this.sum = sum;
        reached = expected;
        foreach (var stretch in function.Stretches)
        {
            cells.Enqueue(new(stretch, stretch.From, stretch.To, Depth: 0));
        }

        var allowance = SpareCells + (4 * last) + (16 * cells.Count);
        while (cells.TryDequeue(out var cell))
        {
            Budget.Check();
            if (!TryInterpolate(cell))
            {
                EncloseOrHalve(cell, mayHalve: allowance-- > 0);
            }
        }
    }

    /// <summary>The bound; or, unless it <see cref="IsComplete"/>, the largest error that was met.</summary>
    public double Value { get; private set; }

    /// <summary>Whether every cell has been bounded.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>For each cell, a point at which its error is large, and that error.</summary>
    public List<(double Point, double Error)> Peaks { get; } = [];

    private bool TryInterpolate(Cell cell)
    {
        if (Remainder(cell) is not { } remainder)
        {
            return false;
        }

        var errors = Errors(cell.Stretch, ChebyshevInterpolant.PointsIn(cell.Span));
        if (!Array.TrueForAll(errors, error => error.IsFinite))
        {
            return false;
        }

        reached = Math.Max(reached, errors.Max(error => error.Re.MinAbs.ToDouble()));
        var (height, place) = ChebyshevInterpolant.Largest(errors, enough: Value);
        Record(cell.Span.ToDouble() + (place * cell.Span.Error.ToDouble()), height + remainder);
        return true;
    }

    /// <summary>Of interpolation on the cell; null unless it is negligible.</summary>
    private double? Remainder(Cell cell)
    {
        foreach (var rho in Ellipses)
        {
            var box = AnalyticBound.AroundEllipse(cell.Span, rho);
            var ofSum = ChebyshevInterpolant.Remainder(sum.Majorant(box), rho);
            if (!double.IsFinite(ofSum))
            {
                return null;
            }

            if (ofSum > Slack * reached)
            {
                continue;
            }

            var ofFunction = ChebyshevInterpolant.Remainder(Majorant(cell.Stretch, box), rho);
            if (!double.IsFinite(ofFunction))
            {
                return null;
            }

            if (ofFunction <= Slack * reached)
            {
                return ofSum + ofFunction;
            }
        }

        return null;
    }

    private Magnitude Majorant(BoundedFunction.Stretch stretch, ComplexBall box)
    {
        var bound = new AnalyticBound(function.Variable, box).Of(stretch.Formula);
        for (var k = 0; k < stretch.Removable.Count && !bound.IsFinite; k++)
        {
            bound = stretch.Removable[k].Majorant(box);
        }

        return bound;
    }

    private void EncloseOrHalve(Cell cell, bool mayHalve)
    {
        var middle = cell.Span.Centre;
        var errors = Errors(cell.Stretch, cell.Span, middle);
        var range = errors[0].MaxAbs.ToDouble();
        if (errors[1].IsFinite && errors[1].Re.MinAbs.ToDouble() is var met && met > reached)
        {
            reached = met;
            Record(middle.ToDouble(), met);
        }

        var isLast = !mayHalve || cell.Depth >= (errors[0].IsFinite ? MaxDepth : MaxBlindDepth);
        if (range <= reached * (isLast ? 2 : 1 + Slack))
        {
            Record(middle.ToDouble(), range);
        }
        else if (isLast)
        {
            GiveUp(cell, isBlind: !errors[0].IsFinite);
        }
        else
        {
            cells.Enqueue(cell with { To = middle, Depth = cell.Depth + 1 });
            cells.Enqueue(cell with { From = middle, Depth = cell.Depth + 1 });
        }
    }

    /// <summary>An estimate must do, as for x ln x at 0. But not if the error still moves as fast as a logarithm on the way to the cell.</summary>
    private void GiveUp(Cell cell, bool isBlind)
    {
        IsComplete = false;
        if (!isBlind)
        {
            return;
        }

        if (cell.Depth < MaxBlindDepth || IsRestless(cell, -1) || IsRestless(cell, 1))
        {
            throw NoBoundNear(cell.Span.ToDouble());
        }
    }

    private NoResultException NoBoundNear(double point)
    {
        // Adding 0 drops the sign of −0.
        var place = Math.Round(point, 9) + 0.0;
        return new(
            FormattableString.Invariant(
                $"Fps cannot bound the error near {function.Variable} = {place:G6}, where the function or the sum may be unbounded. Give an interval that avoids that point."
            )
        );
    }

    private bool IsRestless(Cell cell, int side)
    {
        const int Stride = 14;
        var step = RealBall.From(cell.Span.Error, Precision) * side;
        RealBall[] points = [.. Enumerable.Range(0, 3).Select(k => cell.Span.Centre + step.Scale(8 + (Stride * k)))];
        if ((points[^1] - cell.Stretch.From).IsNegative || (cell.Stretch.To - points[^1]).IsNegative)
        {
            return false;
        }

        var errors = Errors(cell.Stretch, points);
        var nearChange = (errors[0] - errors[1]).MaxAbs.ToDouble();
        var farChange = (errors[1] - errors[2]).MaxAbs.ToDouble();
        return !(nearChange <= Math.Max(farChange / 2, 1e-6 * reached));
    }

    private ComplexBall[] Errors(BoundedFunction.Stretch stretch, params RealBall[] points)
    {
        var errors = sum.At(points);
        for (var k = 0; k < points.Length; k++)
        {
            var point = new Dictionary<string, ComplexBall> { [function.Variable.Name] = points[k] };
            errors[k] -= BallEvaluator.Evaluate(stretch.Formula, point, Precision);
        }

        return errors;
    }

    private void Record(double point, double error)
    {
        Value = double.IsFinite(error) ? Math.Max(Value, error) : throw NoBoundNear(point);
        Peaks.Add((point, error));
    }

    private sealed record Cell(BoundedFunction.Stretch Stretch, RealBall From, RealBall To, int Depth)
    {
        public RealBall Span => RealBall.Between(From, To);
    }
}
