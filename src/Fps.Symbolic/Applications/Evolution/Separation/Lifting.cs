using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>
/// A function w that takes over the data at the ends of an axis, so that u − w has homogeneous conditions there. For data
/// that are constant it is the steady state. What w leaves of the source and the other conditions is kept here.
/// </summary>
internal sealed class Lifting(Separator separator)
{
    private PdeProblem Problem => separator.Problem;

    public Expr Function { get; private set; } = 0;

    /// <summary>The axes whose data it has taken over.</summary>
    public List<PdeAxis> Axes { get; } = [];

    public Expr Source { get; private set; } = separator.Problem.Source;

    public Dictionary<Side, Expr> Data { get; } = separator.Problem.Sides.ToDictionary(side => side, side => side.Data);

    public bool HasData(PdeAxis axis) => axis.Sides.Any(side => !separator.Simplifier.IsZero(Data[side]));

    /// <summary>Takes over the data of an axis, and as much of the source as depends on its variable alone.</summary>
    /// <param name="axis">The axis.</param>
    /// <param name="takesSource">Whether to try the source.</param>
    public void Lift(PdeAxis axis, bool takesSource)
    {
        if (axis.IsPeriodic)
        {
            return;
        }

        Budget.Stage = "finding the steady state";
        var split = new ProductSplit([axis.Variable, .. Problem.Variables.Remove(axis.Variable)]);
        static Expr Cofactor(ImmutableArray<Expr> product) => Expr.Product(product[1..]);
        var data = axis.Sides.ToDictionary(side => side, side => split.Of(Data[side]));
        var equation = separator.EquationOf(axis, []);
        var products = split.Of(Source);
        var steady = takesSource ? products.FindAll(product => Cofactor(product).Equals(1)) : [];
        foreach (
            var cofactor in data.Values.SelectMany(parts => parts).Concat(steady).Select(Cofactor).Distinct().ToList()
        )
        {
            Expr Value(Side side) =>
                Expr.Sum(data[side].Where(product => Cofactor(product) == cofactor).Select(product => product[0]));
            var source = cofactor.Equals(1) && steady.Count > 0 ? steady[0][0] : 0;
            var response = source.Equals(0) ? null : equation.Solve(Value, source / axis.Factor);
            if (response is not null)
            {
                Source -= source;
            }

            if (response is not null || !axis.Sides.All(side => Value(side).Equals(0)))
            {
                response ??= equation.Solve(Value, 0)
                    ?? throw new NoResultException(
                        $"Fps finds no function that meets the conditions in {axis.Variable}."
                    );
                Add(axis, response, cofactor);
            }
        }

        foreach (var side in axis.Sides)
        {
            Data[side] = 0;
        }
    }

    /// <summary>Takes over a constant that solves the homogeneous equation.</summary>
    public void Shift(Expr constant)
    {
        Function += constant;
        foreach (var side in Problem.Sides)
        {
            Data[side] -= side.Value * constant;
        }
    }

    /// <summary>Takes over a function that solves the homogeneous equation, meets all conditions in space and is constant in time.</summary>
    public void TakeSteadyState(Expr steady)
    {
        Function += steady;
        Data[Problem.Time!.Low!] -= steady;
        foreach (var side in Problem.Space.SelectMany(axis => axis.Sides))
        {
            Data[side] = 0;
        }
    }

    private static bool IsSmooth(Expr formula) =>
        !formula.Has(node =>
            node.Symbols().Any()
            && node
                is PiecewiseExpr
                    or CallExpr
                    {
                        Name: "abs" or "sign" or "heaviside" or "dirac" or "floor" or "ceil" or "mod" or "min" or "max"
                    }
        );

    private void Add(PdeAxis axis, Response response, Expr cofactor)
    {
        if (!IsSmooth(cofactor))
        {
            throw new NoResultException(
                $"Fps needs data at the ends of {axis.Variable} that are smooth in the other variables, and {cofactor} has jumps or corners."
            );
        }

        var simplifier = separator.Simplifier;
        var shape = response.Solution;
        var centrifugal = Problem.Centrifugal.Equals(0) ? 0 : Problem.Centrifugal / Problem.Radius!.Variable.Pow(2);
        var own = axis.IsAngle ? 0 : Problem.Potential + centrifugal;
        Source -=
            (shape * simplifier.Factor(Problem.Apply(cofactor) - (own * cofactor)))
            + (Problem.WeightOf(axis) * response.Defect * cofactor);
        Function += shape * cofactor;
        Axes.AddRange(Axes.Contains(axis) ? [] : [axis]);
        foreach (var side in Problem.Sides.Except(axis.Sides))
        {
            var trace = simplifier.Simplify(side.Apply(cofactor)) * shape;
            Data[side] = ConstantWriter.Shortest(Data[side] - trace, simplifier.Simplify(Data[side] - trace));
        }
    }
}
