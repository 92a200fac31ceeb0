using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Numerics;

/// <summary>A series in orthogonal polynomials or Bessel functions.</summary>
internal abstract class BasisNumbers(BasisProblem problem) : SeriesNumbers(problem.Function, problem.Variable)
{
    protected override IEnumerable<Expr> Context => [Problem.Argument, .. Problem.Family.Parameters];

    protected override IReadOnlyList<CoefficientSource> Sources =>
        field ??= [
            new(
                Problem.Field,
                Problem.Exact is { IsClosed: true } form ? form : null,
                () => Problem.Expansion.FindLinearRecurrence()?.Value,
                Problem.Exact is { } exact ? n => exact[n] : null
            )
            {
                Integrate = Integrals,
            },
        ];

    /// <summary>So many first coefficients to about so many bits, if they are integrals.</summary>
    protected virtual Func<int, int, ComplexBall[]>? Integrals => null;

    private BasisProblem Problem => problem;

    public static BasisNumbers Of(BasisProblem problem) =>
        problem is OrthogonalProblem polynomials ? new PolynomialNumbers(polynomials) : new NeumannNumbers(problem);

    public override IReadOnlyList<Slot> Slots(int last) =>
        [.. Enumerable.Range(0, last + 1).Select(n => new Slot("c", n))];

    public override Expr Exact(Slot slot) => problem.Expansion.Term(slot.Index);

    public override Expr Term(Slot slot, Expr value) =>
        slot.Index == 0 && Problem.Interval is ListExpr
            ? value
            : value * Problem.Family.Function(slot.Index, Problem.Argument);

    protected override ComplexBall[] Combine(int last, Func<CoefficientSource, int, ComplexBall[]> terms) =>
        terms(Sources[0], last + 1);

    protected override bool IsZero(Slot slot) => Sources[0].Exact(slot.Index).IsZero;
}
