using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>
/// The part of a solution that comes from one initial function. The mode of wave number κ = ωn has the factor exp(−kκ²t)
/// for heat, cos cκt for a displacement, and sin(cκt)/(cκ) for a velocity.
/// </summary>
internal sealed class ModeSeries(EvolutionProblem problem, FourierProblem source, bool isVelocity)
{
    public FourierProblem Source => source;

    public bool IsVelocity => isVelocity;

    public IReadOnlyList<Expr> Conditions => SeriesConditions.Of([source.Complex]);

    private ConstantField Constants => source.Constants;

    private Scalar Frequency => source.Algebra.Frequency;

    private Scalar Rate => Constants.Read(problem.Rate);

    /// <summary>True for the sines, false for the cosines.</summary>
    private bool[] Shapes =>
        problem.Ends switch
        {
            Ends.Zero => [true],
            Ends.Insulated => [false],
            _ => [false, true],
        };

    private IEnumerable<bool> NamedShapes =>
        Shapes.Where(isSine => Coefficient(isSine) is not NumberExpr { Value.IsZero: true });

    public Derived<Expr> Series()
    {
        var unknown = Verdicts.Undecided(
            "the coefficients are only their integrals, and there is nothing to compare those with"
        );
        var checks = Shapes.Select(isSine => ExpansionOf(isSine).FindCoefficient()?.Step ?? unknown).ToList();
        var n = problem.Index;
        if (source.ClosedForm is not null)
        {
            (Formula, Func<Expr, Expr>) Part(bool isSine) => (Amplitudes(isSine), index => Basis(isSine, index));
            var series = ClosedSeries.Write(Constants, problem.Position, n, [.. Shapes.Select(Part)]);
            return series with { Step = series.Step.After(checks) };
        }

        var divisor = isVelocity ? Constants.Write(Rate * Frequency) * n : 1;
        var modes = Expr.Sum(
            NamedShapes.Select(isSine => new IndexedExpr(Name(isSine), n) * Basis(isSine, n) / divisor)
        );
        return new(Mode(0) + new BinderExpr(Binder.Sum, [modes, n, 1, ConstantExpr.Infinity]), Step.Joining(checks));
    }

    /// <summary>Defines the coefficients that stand in the series by name: by a formula with special functions, or else by their integrals.</summary>
    public void ShowCoefficients(Page page)
    {
        foreach (var isSine in source.ClosedForm is null ? NamedShapes : [])
        {
            var formula = Coefficient(isSine) is { } known
                ? WithoutMean(known.Replace(source.Index, problem.Index))
                : Integral(isSine, problem.Index);
            page.Show("where", RelationExpr.Equal(new IndexedExpr(Name(isSine), problem.Index), formula));
        }
    }

    public Expr Mode(int n) =>
        Expr.Sum(
            Shapes
                .Where(isSine => n > 0 || !isSine)
                .Select(isSine =>
                {
                    Budget.Check();
                    var scale = isVelocity && n > 0 ? (Rate * Frequency * n).Inverse() : 1;
                    var amplitude = source.Exact is not { } c
                        ? Constants.Write(scale) * Integral(isSine, n)
                        : Constants.Write(
                            scale
                                * (
                                    n == 0 ? c[0]
                                    : isSine ? Scalar.I * (c[n] - c[-n])
                                    : c[n] + c[-n]
                                )
                        );
                    return amplitude * Basis(isSine, n);
                })
        );

    private static bool IsZero(Expr index) => index is NumberExpr { Value.IsZero: true };

    /// <summary>The formula for n ≥ 1.</summary>
    private Expr WithoutMean(Expr formula) =>
        (formula as PiecewiseExpr)
            ?.Cases.Where(piece => !piece.Condition.Equals(RelationExpr.Equal(problem.Index, 0)))
            .ToList() switch
        {
            null => formula,
            [var only] when only.Condition == ConstantExpr.True => only.Value,
            var cases => new PiecewiseExpr(cases),
        };

    private string Name(bool isSine) =>
        (isSine, isVelocity) switch
        {
            (false, false) => "a",
            (true, false) => "b",
            (false, true) => "A",
            _ => "B",
        };

    private Expansion ExpansionOf(bool isSine) => isSine ? source.Sines : source.Cosines;

    private Expr? Coefficient(bool isSine) => ExpansionOf(isSine).FindCoefficient()?.Value;

    private Formula Amplitudes(bool isSine)
    {
        var form = ExpansionOf(isSine).FindFormula()!;
        var factor = RationalFunction.Power(-1) * (Rate * Frequency).Inverse();
        return !isVelocity
            ? form
            : new(form.Start, form.Terms.Select(term => term.Times(factor)), [0, .. form.Exceptions], n =>
                form[n] * (factor.Evaluate(n) ?? 1)
            );
    }

    private Expr Shape(bool isSine, Expr index) =>
        IsZero(index)
            ? 1
            : Expr.Call(
                isSine ? "sin" : "cos",
                Lines.Times(Constants.Write(Frequency) * index, problem.Position - problem.Origin)
            );

    private Expr Basis(bool isSine, Expr index) =>
        Shape(isSine, index)
        * (
            IsZero(index) ? (isVelocity ? problem.Time : 1)
            : problem.IsWave
                ? Expr.Call(
                    isVelocity ? "sin" : "cos",
                    Lines.Times(Constants.Write(Rate * Frequency) * index, problem.Time)
                )
            : Expr.Call("exp", Lines.Times(Constants.Write(-Rate * Frequency.Pow(2)) * index.Pow(2), problem.Time))
        );

    private Expr Integral(bool isSine, Expr index)
    {
        var (original, function) = (problem.Original, isVelocity ? problem.Velocity! : problem.Initial);
        return original.Constants.Write((IsZero(index) ? 1 : 2) / original.Whole.Length)
            * new BinderExpr(
                Binder.Integral,
                [function * Shape(isSine, index), problem.Position, original.From, original.To]
            );
    }
}
