using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>A function that is analytic at 0, to expand as Σ c(n) J_n(x). Each c(n) is a finite sum of Taylor coefficients (DLMF 10.23.12).</summary>
internal sealed class NeumannProblem : BasisProblem
{
    private readonly PowerProblem power;

    public NeumannProblem(ConstantField field, Family family, Expr function, SymbolExpr variable)
        : base(field, family, function, variable)
    {
        power = new PowerProblem(field, function, variable, 0);
        if (!IsAnalytic(power))
        {
            throw new InvalidInputException(
                $"The function is not analytic at {variable} = 0, so it has no Neumann series."
                    + GeneralPosition.Caveat(function, variable)
            );
        }
    }

    public override Expr Term(int n) => Field.Write(Exact![n]);

    /// <summary>Takes the series of c(n) J_n off the Taylor series, one index after another.</summary>
    public override ComplexBall[] Enclose(int count, bool isPrecise)
    {
        var precision = 128 + (8 * count);
        var rest = Enumerable.Range(0, count).Select(n => Taylor(power, n).Evaluate(precision)).ToArray();
        var lead = Rational.One;
        for (var n = 0; n < count; n++, lead *= 2 * n)
        {
            var term = rest[n];
            for (var k = 1; n + (2 * k) < count; k++)
            {
                term /= -4 * k * (n + k);
                rest[n + (2 * k)] -= term;
            }

            rest[n] *= ComplexBall.From(lead, precision);
        }

        return rest;
    }

    public override ConvergencePlot Sample(int count, int points)
    {
        const double Reach = 6;
        var radius =
            new PowerResults(power, Index).Radius is var (value, _) && value != ConstantExpr.Infinity
                ? BallEvaluator.Evaluate(value, 64).Re.ToDouble()
                : Reach;
        var grid = Enumerable
            .Range(0, (points / 2) + 1)
            .Select(k => Math.Min(radius, Reach) * 0.95 * ((4.0 * k / points) - 1))
            .ToArray();
        var sizes = Enumerable.Range(0, count).Select(n => Exact![n].ToComplex()).ToList();
        var waves = Enumerable
            .Range(0, count)
            .Select(n => DoubleEvaluator.Compile(Family.Function(n, Variable), Variable))
            .ToList();
        var values = Array.ConvertAll(grid, DoubleEvaluator.Compile(Function, Variable).Invoke);
        return new(
            Variable,
            grid,
            values,
            (n, x) => sizes[n] == 0 ? 0 : sizes[n] * waves[n](x),
            n => sizes[n].Magnitude
        );
    }

    protected override Expansion FindExact() =>
        Expansion.Best(
            () =>
                Function is SumExpr
                    ? Expansion.Sum(
                        Function.Children.Select(term =>
                            new PowerProblem(Field, term, Variable, 0) is var part && IsAnalytic(part) ? Of(part) : null
                        )
                    )
                    : null,
            () => Of(power)
        )!;

    protected override ImmutableArray<Poly> FindEquation() => OrdinaryEquation.Of(Field, power.Smooth, Variable);

    /// <summary>The series on the two sides of 0 must be one, and free of poles, roots and logarithms.</summary>
    private static bool IsAnalytic(PowerProblem problem)
    {
        const int Compared = 12;
        if (
            problem.Local.Start < 0
            || problem.Scales.Any(scale =>
                scale != Scale.One && problem.Finder.Find(problem.Moved, scale) is not { IsZero: true }
            )
        )
        {
            return false;
        }

        if (!problem.IsOneSided)
        {
            return true;
        }

        var (root, x) = (problem.Local.Ramification, problem.Variable);
        var mirror = new PowerProblem(problem.Field, problem.Function.Replace(x, -x), x, 0);
        return Enumerable.Range(0, root * Compared).All(n => n % root == 0 || problem.Local[n].IsZero)
            && Enumerable
                .Range(problem.Local.Start / root, Compared)
                .All(n => Taylor(mirror, n) == (n % 2 == 0 ? 1 : -1) * Taylor(problem, n));
    }

    private static Scalar Taylor(PowerProblem problem, int n) => problem.Local[problem.Local.Ramification * n];

    private Expansion Of(PowerProblem part)
    {
        Scalar Weight(int n, int k) =>
            n * ((Scalar)2).Pow(n - (2 * k)) * FunctionValues.Rising(1, n - k - 1) / FunctionValues.Rising(1, k);
        var values = new Expansion(n =>
            n == 0
                ? Taylor(part, 0)
                : Scalar.Sum(
                    Enumerable.Range(0, (n / 2) + 1).Reverse().Select(k => Weight(n, k) * Taylor(part, n - (2 * k)))
                )
        );
        return Expansion.Best(
            () => BasisRecurrence.Solve(Field, Family, OrdinaryEquation.Of(Field, part.Smooth, Variable), values),
            () => AsSum(part, values),
            () => values
        )!;
    }

    private Expansion? AsSum(PowerProblem part, Expansion values)
    {
        if (new PowerResults(part, Index) is not { Ramification: 1, Coefficient: { } taylor })
        {
            return null;
        }

        var (n, k) = (
            SpecialTerm.Index,
            SymbolExpr.Fresh([.. taylor.Nodes().OfType<SymbolExpr>(), .. Field.Parameters], "k", "j", "l")
        );
        var term =
            ((Expr)2).Pow(n - (2 * k))
            * Expr.Call("factorial", n - k - 1)
            / Expr.Call("factorial", k)
            * taylor.Replace(Index, n - (2 * k));
        return new(
            m => values[m],
            [
                new(
                    new HypergeometricTerm(RationalFunction.X, 1),
                    new BinderExpr(Binder.Sum, [term, k, 0, Expr.Call("floor", n / 2)])
                ),
            ],
            1
        );
    }
}
