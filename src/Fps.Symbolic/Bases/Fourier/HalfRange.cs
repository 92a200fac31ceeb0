using Fps.Algebra;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Solving;

namespace Fps.Bases;

/// <summary>A sine or cosine series, as the Fourier series of the odd or even extension about the left end.</summary>
internal sealed class HalfRange
{
    public HalfRange(FourierProblem original, Expr? assuming, bool isOdd)
    {
        // Errors should name points of the interval that was given.
        _ = original.Partition;
        var (t, length) = (original.Variable, original.Constants.Write(original.Whole.Length));
        var extension = new PiecewiseExpr([
            (original.Function.Replace(t, original.From + t), new RelationExpr(t, Relation.Greater, 0)),
            ((isOdd ? -1 : 1) * original.Function.Replace(t, original.From - t), ConstantExpr.True),
        ]);
        (Original, IsOdd, Results) = (
            original,
            isOdd,
            new FourierResults(new FourierProblem(extension, -length, length, t, assuming))
        );
    }

    public FourierProblem Original { get; }

    public bool IsOdd { get; }

    public FourierResults Results { get; }

    public int First => IsOdd ? 1 : 0;

    public string Name => IsOdd ? "b" : "a";

    /// <summary>From n = 1 on, the coefficients are a fixed multiple of the extension's c(n).</summary>
    public Recurrence? Recurrence =>
        field ??= Results.Recurrence is { } complex ? Restrict(complex, Results.Problem.Recurrence!) : null;

    /// <summary>What the extension's c(n) is multiplied by.</summary>
    public Scalar Factor(int n) =>
        n == 0 ? 1
        : IsOdd ? 2 * Scalar.I
        : 2;

    public Expr Term(int n)
    {
        var (problem, length) = (Results.Problem, Results.Problem.Whole.To);
        var angle = problem.Constants.Write(n * Scalar.Pi / length) * (problem.Variable - Original.From);
        return problem.Exact is { } exact
            ? problem.Constants.Write(Factor(n) * exact.Value(n))
            : problem.Constants.Write((n == 0 ? 1 : 2) / length)
                * new BinderExpr(
                    Binder.Integral,
                    [
                        n == 0 ? Original.Function : Original.Function * Expr.Call(IsOdd ? "sin" : "cos", angle),
                        problem.Variable,
                        Original.From,
                        Original.To,
                    ]
                );
    }

    private Recurrence Restrict(Recurrence complex, TwoSidedRecurrence recurrence)
    {
        var (problem, order) = (Results.Problem, recurrence.Order);
        var singular = RationalRoots.Integers(recurrence.Coefficients[^1]).Where(n => n >= 1).Select(n => n + order);
        var values = Enumerable
            .Range(First, order + 1 - First)
            .Concat(singular)
            .ToImmutableSortedDictionary(n => n, Term);
        var rightSide = Results.Writer.Write(recurrence.RightSide.Upper.From(1).Times(Factor(1)), problem.Index);
        return new(
            [.. complex.Coefficients],
            rightSide,
            new RelationExpr(problem.Index, Relation.GreaterOrEqual, 1),
            values,
            written => problem.Run(() => Solve(written))
        )
        {
            Name = Name,
            Index = problem.Index,
            Approximations = Results.Approximate(values, Factor),
        };
    }

    private Sequence Solve(Recurrence written)
    {
        var page = new Page();
        if (!Results.Show(page, Name))
        {
            written.Describe(page.Say("Fps finds no closed form. The sequence is given by"));
        }

        return new Sequence(written, IsOdd ? Results.Sine : Results.Cosine, n => new HalfRangeSeries(this)[n], page);
    }
}
