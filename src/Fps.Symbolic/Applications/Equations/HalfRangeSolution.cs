using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>
/// The solution as a sine series, where it and its even derivatives vanish at both ends, or as a cosine series, where the odd ones
/// do. The equation has constant coefficients and even derivatives only, so it multiplies each such wave by a number.
/// </summary>
internal sealed class HalfRangeSolution
{
    private const int ComparedHarmonics = 3;
    private const int Precision = 128;

    private readonly BoundaryProblem problem;
    private readonly bool isSine;

    // The factor by which the equation multiplies the n-th wave.
    private readonly Poly symbol;

    private HalfRangeSolution(BoundaryProblem problem, bool isSine)
    {
        this.problem = problem;
        this.isSine = isSine;
        symbol = problem.Coefficients[0].ScaleArgument(Rational.Half);
    }

    private ConstantField Field => problem.Constants;

    /// <summary>exp(iπa/(b − a)), which moves the origin of the waves to the left end a.</summary>
    private Scalar Phase =>
        Field.Exp(Exponentials.HalfTurn * problem.Forcing.Whole.From / problem.Forcing.Whole.Length);

    /// <summary>Null if the equation or its conditions are of another kind.</summary>
    public static HalfRangeSolution? For(BoundaryProblem problem)
    {
        if (
            problem.Conditions.Length != problem.Order
            || problem is not { Highest: 0, Coefficients: [var only] }
            || !only.Equals(only.ScaleArgument(-1))
            || !problem.Conditions.All(condition =>
                condition is { Terms: [{ Weight.IsZero: false }], Value.IsZero: true }
            )
        )
        {
            return null;
        }

        var whole = problem.Forcing.Whole;
        var given = problem
            .Conditions.Select(condition => (condition.Terms[0].Order, condition.Terms[0].Point))
            .Distinct()
            .ToList();
        var parity = given[0].Order % 2;
        var isComplete =
            given.Count == problem.Order
            && given.TrueForAll(term =>
                term.Order % 2 == parity && (term.Point == whole.From || term.Point == whole.To)
            );
        return isComplete ? new(problem, isSine: parity == 0) : null;
    }

    /// <summary>The coefficients of a solution that is the only one, and their series; null if they have no closed form.</summary>
    public (Formula Form, Derived<Expr> Series)? Forced(Candidate solution)
    {
        var (forcing, t) = (problem.Forcing, problem.Text.Variable);
        var mirrored = (isSine ? -1 : 1) * forcing.Function.Replace(t, (2 * forcing.To) - t);
        var extension = new PiecewiseExpr([
            (forcing.Function, new RelationExpr(t, Relation.Less, forcing.To)),
            (mirrored, ConstantExpr.True),
        ]);
        var extended = forcing.With(extension, periods: 2);
        if (!forcing.Impulses.IsEmpty || Resonances().Count > 0 || extended.ClosedForm is not { } complex)
        {
            return null;
        }

        var moved = complex.Modulate(Phase);
        var form = (isSine ? moved.FoldOdd() : moved.Fold()).Times(RationalFunction.One / symbol, atPole: _ => 0);
        Compare(form, solution);
        var series = ClosedSeries.Write(Field, t, problem.Index, (form, Wave));
        return (form, new(series.Value, Step.Joining([extended.Complex.FindCoefficient()!.Step, series.Step])));
    }

    /// <summary>
    /// The one wave that solves the equation without a forcing term, and the multiple of the given solution that equals it; null if
    /// there are more.
    /// </summary>
    public (Expr Wave, Candidate Multiple)? Free(Candidate solution)
    {
        if (Resonances() is not [var m])
        {
            return null;
        }

        var j = Coefficient(m, m / 2).IsZero ? (m / 2) + 1 : m / 2;
        var multiple = Candidate.Combine([solution], [Coefficient(m, j) / solution.Form[j]]);
        Compare(Formula.Finite([m], _ => 1), multiple);
        for (var n = -ComparedHarmonics; n <= ComparedHarmonics; n++)
        {
            RequireEqual(multiple.Form[n], Coefficient(m, n));
        }

        return (Wave(m), multiple);
    }

    private static void RequireEqual(Scalar left, Scalar right)
    {
        if (!(left - right).Evaluate(Precision).ContainsZero)
        {
            throw NoResultException.Fault("the half-range series disagrees with the solution");
        }
    }

    private List<int> Resonances() => [.. RationalRoots.Integers(symbol).Where(n => n >= (isSine ? 1 : 0))];

    /// <summary>The j-th coefficient of the m-th wave in the complex series on the interval.</summary>
    private Scalar Coefficient(int m, int j)
    {
        // The mean of exp(iπks) over 0 < s < 1.
        static Scalar Mean(int k) =>
            k == 0 ? 1
            : k % 2 == 0 ? 0
            : 2 * Scalar.I / (k * Scalar.Pi);
        var (plus, minus) = (Mean(m - (2 * j)), Mean(-m - (2 * j)));
        return (isSine ? (plus - minus) / Scalar.I : plus + minus) * Phase.Pow(-2 * j) / 2;
    }

    /// <summary>The waves of even index belong to the full series too, which was found in another way.</summary>
    private void Compare(Formula form, Candidate solution)
    {
        for (var j = 1; j <= ComparedHarmonics; j++)
        {
            var (plus, minus) = (solution.Form[j] * Phase.Pow(2 * j), solution.Form[-j] * Phase.Pow(-2 * j));
            RequireEqual(form[2 * j], isSine ? Scalar.I * (plus - minus) : plus + minus);
        }
    }

    private Expr Wave(Expr index)
    {
        if (index is NumberExpr { Value.IsZero: true })
        {
            return isSine ? 0 : 1;
        }

        var frequency = Field.Write(Scalar.Pi / problem.Forcing.Whole.Length);
        return Expr.Call(
            isSine ? "sin" : "cos",
            Lines.Times(frequency * index, problem.Text.Variable - problem.Forcing.From)
        );
    }
}
