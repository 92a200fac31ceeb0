using Fps.Algebra;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Numerics;

/// <summary>The place of one coefficient in a series, such as b(3).</summary>
internal sealed record Slot(string Name, int Index)
{
    /// <summary>In a power series, the logarithm or power that the coefficient goes with.</summary>
    public Scale Scale { get; init; } = Scale.One;
}

/// <summary>One series as numbers: its coefficients up to an index, and the functions that they multiply.</summary>
internal abstract class SeriesNumbers(Expr function, SymbolExpr variable)
{
    /// <summary>The accuracy of coefficients that become doubles.</summary>
    protected const int DoubleBits = 60;

    /// <summary>From this many coefficients on, those that become doubles are integrated in doubles.</summary>
    protected const int ManyIntegrals = 80;

    public Expr Function => function;

    public SymbolExpr Variable => variable;

    /// <summary>Whether the function is known by its differential equation alone.</summary>
    public bool IsImplicit => function.Has(node => node is DerivativeExpr);

    /// <summary>The kind of series, for a legend.</summary>
    public abstract string Title { get; }

    /// <summary>The first index, or the least in size for a two-sided series.</summary>
    public virtual int First => 0;

    /// <summary>The interval of the expansion; null unless it has a bounded one.</summary>
    public virtual (Expr From, Expr To)? Domain => null;

    /// <summary>An interval that shows the series well.</summary>
    public virtual (double From, double To) Window => (RealOf(Domain!.Value.From), RealOf(Domain.Value.To));

    /// <summary>Points at which the function may not be smooth.</summary>
    public virtual IEnumerable<double> Breaks => [];

    /// <summary>All that was given beside the function, and may hold parameters.</summary>
    protected abstract IEnumerable<Expr> Context { get; }

    protected abstract IReadOnlyList<CoefficientSource> Sources { get; }

    public static double RealOf(Expr value) =>
        !value.Symbols().Any()
        && BallEvaluator.ToAccuracy(value, 60) is { Im.ContainsZero: true } ball
        && double.IsFinite(ball.Re.ToDouble())
            ? ball.Re.ToDouble()
            : throw new InvalidInputException($"A finite real number is needed here, not {value}.")
            {
                Argument = "from",
            };

    public static InvalidInputException NotReal() =>
        new(
            "The series or its function is complex here, so it has no sum in real numbers. Expand the real and the imaginary part apart."
        );

    public void RequireNumbers()
    {
        if (
            Context.Prepend(function).SelectMany(part => part.Symbols()).Except([variable]).ToList()
            is [_, ..] parameters
        )
        {
            throw new InvalidInputException(
                $"This needs numbers: give {string.Join(", ", parameters)} a value, and expand the function again."
            );
        }
    }

    /// <summary>The coefficients up to an index, in the order of the series.</summary>
    public abstract IReadOnlyList<Slot> Slots(int last);

    public abstract Expr Exact(Slot slot);

    /// <summary>A number in a slot, as its part of the coefficient that the series shows.</summary>
    public virtual Expr Show(Slot slot, Expr value) => value;

    /// <summary>A number in a slot, times its basis function.</summary>
    public abstract Expr Term(Slot slot, Expr value);

    /// <summary>The sum of the terms up to an index, for points in an interval. There are values for at least its slots.</summary>
    public abstract ClenshawSum Sum(IReadOnlyList<RealBall> values, int last, (double From, double To) interval);

    /// <summary>Why the series does not converge uniformly on an interval, if that is known. Jumps within twice a tolerance are passed over.</summary>
    public virtual string? Divergence((double From, double To) interval, double tolerance) => null;

    /// <summary>The values of the slots, each to so many bits of its own size.</summary>
    public virtual (ComplexBall[] Values, bool IsEstimated) Enclose(int last, int bits)
    {
        Budget.Stage = "computing the coefficients";
        return Bounds(last, bits) is { } values
            ? (values, false)
            : (
                Refinement.OfEstimates(
                    precision => Combine(last, (source, count) => source.Estimate(count, precision)),
                    bits
                ),
                true
            );
    }

    /// <summary>The values of the slots, well enough for a sum in doubles.</summary>
    public RealBall[] RealCoefficients(int last)
    {
        Budget.Stage = "computing the coefficients";
        var values = Bounds(last, DoubleBits) ?? Combine(last, (source, count) => source.Estimate(count, DoubleBits));
        if (!values.All(value => value.IsFinite))
        {
            throw Refinement.Unreached();
        }

        // No power of a double makes up for a coefficient below this, and its decimal exponent could not be read back.
        var negligible = Magnitude.PowerOfTwo(-(1L << 15) - (1100L * last));
        return values.All(value => value.Im.ContainsZero)
            ? Array.ConvertAll(values, value => value.Re.ContainsZero || value.MaxAbs < negligible ? 0 : value.Re)
            : throw NotReal();
    }

    /// <summary>The values of the slots, from a way to get so many first terms of a source.</summary>
    protected abstract ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms);

    /// <summary>Whether the exact value of a slot is 0.</summary>
    protected abstract bool IsZero(Slot slot);

    /// <summary>A continuous sum misses one side of a jump by half its height. The point is where the first piece ends and the second starts.</summary>
    protected string? Jump(Piece left, Piece right, double point, double tolerance)
    {
        ComplexBall Value(Piece piece, Scalar end) =>
            BallEvaluator.Evaluate(
                piece.Function,
                new Dictionary<string, ComplexBall> { [variable.Name] = end.Evaluate(128) },
                128
            );
        var jump = Value(left, left.To) - Value(right, right.From);
        return jump.IsFinite && jump.Abs().MinAbs.ToDouble() > 2 * tolerance
            ? FormattableString.Invariant(
                $"The series has a jump at {variable} = {point:G6}, so it does not converge uniformly there."
            )
            : null;
    }

    private ComplexBall[]? Bounds(int last, int bits)
    {
        if (!Sources.All(source => source.IsBounded))
        {
            return null;
        }

        var (slots, limit) = (
            Slots(last),
            Sources.Select(source => source.GuardLimit).DefaultIfEmpty().Min() + (8 * bits)
        );
        return Refinement.OfBounds(
            precision => Combine(last, (source, count) => source.Enclose(count, precision)),
            k => IsZero(slots[k]),
            bits,
            limit
        );
    }
}
