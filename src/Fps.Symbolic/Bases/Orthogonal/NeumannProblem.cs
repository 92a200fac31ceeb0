using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>A function that is analytic at 0, to expand as Σ c(n) J_n(x). Each c(n) is a finite sum of Taylor coefficients (DLMF 10.23.12).</summary>
internal sealed class NeumannProblem : BasisProblem
{
    private const int MaxCheckedIndex = 300;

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

    public override IEnumerable<IMethod> Methods =>
        [new Method(() => Regrouping.Merged(Method.Best(ByTerms, () => Of(power))!))];

    public override Reference Reference =>
        field ??= new("arithmetic on series", Enclose)
        {
            MostBits = 1 << 12,
            Reach = MaxCheckedIndex,
            NotableIndices = [.. WrittenPowers.Of(Function, Variable)],
        };

    public override Expr Integral(int n) =>
        throw new InvalidOperationException("The Taylor series gives every coefficient.");

    /// <summary>Takes the series of c(n) J_n off the Taylor series, one index after another.</summary>
    private ComplexBall[] Enclose(IReadOnlyList<int> indices, int bits)
    {
        var count = indices.Max() + 1;
        var precision = 96 + bits + (8 * count);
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

        return [.. indices.Select(n => rest[n])];
    }

    public override ConvergencePlot Sample(int count, int points)
    {
        const double Reach = 6;
        var radius =
            new PuiseuxSeries(power, Index).Radius is var (value, _) && value != ConstantExpr.Infinity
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

    private Formula? ByTerms()
    {
        var parts =
            Function is SumExpr ? Function.Children.Select(term => new PowerProblem(Field, term, Variable, 0)) : null;
        return parts is null ? null : Formula.SumIfKnown(parts.Select(part => IsAnalytic(part) ? Of(part) : null));
    }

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

    private Formula Of(PowerProblem part)
    {
        Scalar Weight(int n, int k) =>
            n * ((Scalar)2).Pow(n - (2 * k)) * FunctionValues.Rising(1, n - k - 1) / FunctionValues.Rising(1, k);
        var values = Formula.OfValues(0, n =>
            n == 0
                ? Taylor(part, 0)
                : Scalar.Sum(
                    Enumerable.Range(0, (n / 2) + 1).Reverse().Select(k => Weight(n, k) * Taylor(part, n - (2 * k)))
                )
        );
        return Method.Best(
            () =>
                BasisRecurrence.Solve(
                    Field,
                    Family,
                    Variable,
                    OrdinaryEquation.Of(Field, part.Smooth, Variable),
                    values,
                    "the Taylor series"
                ),
            () => AsSum(part, values),
            () => values.By("Neumann's formula", "Each coefficient is a finite sum of Taylor coefficients.")
        )!;
    }

    private Formula? AsSum(PowerProblem part, Formula values)
    {
        if (
            new PuiseuxSeries(part, Index) is not { Ramification: 1 } series
            || series.FindCoefficient() is not { } taylor
        )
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
        var sum = new BinderExpr(Binder.Sum, [term, k, 0, Expr.Call("floor", n / 2)]);
        return Formula
            .Of(0, [new SpecialTerm(new HypergeometricTerm(RationalFunction.X, 1), sum)], [0], m => values[m])
            .After(series.Formulas!.Select(scaled => scaled.Formula).ToList())
            .By("Neumann's formula", "Each coefficient is a finite sum of those Taylor coefficients:");
    }
}
