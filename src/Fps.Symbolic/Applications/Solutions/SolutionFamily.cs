using Fps.Algebra;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Σ weight · row = value, for the weights of the members of a family.</summary>
internal sealed record WeightEquation(Scalar[] Row, Scalar Value);

/// <summary>Functions whose combinations, with weights that meet some linear equations, solve a differential equation.</summary>
internal sealed record SolutionFamily
{
    public required ImmutableArray<Expr> Members { get; init; }

    /// <summary>What the right side of the equation asks of the weights.</summary>
    public ImmutableArray<WeightEquation> Constraints { get; init; } = [];

    /// <summary>Whether every solution is among the combinations.</summary>
    public required bool IsComplete { get; init; }

    /// <summary>So many Taylor coefficients of a member at a point; null if it has none.</summary>
    public required Func<int, Scalar, int, Poly?> TaylorOf { get; init; }

    public required Func<Scalar[], Expr> Combine { get; init; }

    /// <summary>Tells how the members were found.</summary>
    public required Action<IStepPage> Write { get; init; }

    /// <summary>The solutions in closed form that are analytic in the domain; null if Fps has no method for the equation.</summary>
    public static SolutionFamily? InClosedForm(PosedEquation equation, SolutionDomain domain)
    {
        Budget.Stage = "solving the differential equation";
        if (domain.Exact is not { } exact || exact.AnnihilatorOf(equation.RightSide) is not { } annihilator)
        {
            return null;
        }

        bool IsOrdinary(Scalar place) =>
            domain.IsOrdinary(place) && annihilator.Leading.Evaluate(exact.Image(place)) is { IsZero: false };
        if (domain.Candidates.FirstOrDefault(IsOrdinary) is not { } point)
        {
            return null;
        }

        var inZ = (annihilator * exact.Operator)
            .Substitute(a => a, OreAlgebra.Derivation.Term(exact.Slope, 1))
            .Primitive();
        List<ClosedSolution> solutions = [];
        List<Expr> members = [];
        List<Poly> series = [];
        foreach (var solution in new ClosedSolutions(exact, inZ, point).Find(domain.Points.Append(0).Distinct()))
        {
            var function = ClosedSolution.Write(exact, [(solution, 1)]);
            var isNew = !function.Equals(0) && !members.Contains(function);
            if (
                isNew
                && domain.IsAnalytic(function)
                && domain.TaylorOf(function, point, inZ.Order) is { } taylor
                && AreIndependent([.. series, taylor], inZ.Order)
            )
            {
                solutions.Add(solution);
                members.Add(function);
                series.Add(taylor);
            }

            if (members.Count == inZ.Order)
            {
                break;
            }
        }

        void Write(IStepPage page)
        {
            if (annihilator.Order > 0)
            {
                var left = Expr.Sum(
                    annihilator.Coefficients.Select((p, k) => exact.Write(p) * OperatorKind.D.Pow(k)).Reverse()
                );
                page.Next(
                    "The operator",
                    left,
                    "takes the right side to 0. Applying it to both sides gives a homogeneous equation."
                );
            }

            foreach (var kind in solutions.Zip(members).GroupBy(pair => pair.First.Source, pair => pair.Second))
            {
                page.Next($"From {kind.Key}, the homogeneous equation is solved by").Show([.. kind]);
            }
        }

        return new()
        {
            Members = [.. members],
            Constraints = [.. MatchRightSide(equation, domain, point, series, annihilator.Order)],
            IsComplete = members.Count == inZ.Order,
            TaylorOf = (member, place, count) => domain.TaylorOf(members[member], place, count),
            Combine = weights => ClosedSolution.Write(exact, solutions.Zip(weights)),
            Write = Write,
        };
    }

    /// <summary>All solutions, as numbers; null unless the equation is free of parameters and regular on a bounded interval.</summary>
    public static SolutionFamily? Numerical(PosedEquation equation, SolutionDomain domain)
    {
        var x = equation.Variable;
        var hasParameters = equation.Context.Any(part => part.Symbols().Any(symbol => !symbol.Equals(x)));
        var isInterval = domain.IsBounded && domain.Ends.From != domain.Ends.To;
        if (
            hasParameters
            || !isInterval
            || !equation.Parts.All(part => BallTaylor.CanExpand(part, x))
            || !domain.IsRegular()
        )
        {
            return null;
        }

        var field = domain.Field;
        var order = equation.Order;
        var point = domain.Candidates.First();
        var interval = (domain.From.ToComplex().Real, domain.To.ToComplex().Real);
        DerivativeExpr Solution(PosedEquation solved, IEnumerable<Scalar> values) =>
            new NumericalSolution(solved, field.Write(point), [.. values.Select(field.Write)], interval).Function;

        // The last member has the right side and initial values 0; the others have one initial value 1.
        var count = equation.IsHomogeneous ? order : order + 1;
        Scalar[] Unit(int place, int length) =>
            [.. Enumerable.Range(0, length).Select(k => (Scalar)(k == place ? 1 : 0))];
        var members = Enumerable
            .Range(0, count)
            .Select(k => Solution(k < order ? equation with { RightSide = 0 } : equation, Unit(k, order)))
            .ToList();
        Scalar TaylorTerm(int member, Scalar place, int k)
        {
            if (place == point && k < order)
            {
                return k == member ? 1 : 0;
            }

            var value = new DerivativeExpr(equation.Name, k, field.Write(place))
            {
                Numerical = members[member].Numerical,
            };
            return field.Atom(value) / Integers.Factorial(k);
        }

        return new()
        {
            Members = [.. members],
            Constraints = equation.IsHomogeneous ? [] : [new(Unit(order, count), 1)],
            IsComplete = true,
            TaylorOf = (member, place, terms) => Poly.Tabulate(terms - 1, k => TaylorTerm(member, place, k)),
            Combine = weights =>
                Array.TrueForAll(weights, weight => weight.IsZero) ? 0 : Solution(equation, weights.Take(order)),
            Write = page =>
                page.Next(
                    "Fps finds no closed form for the solution. The equation has no singular point on the interval, "
                        + "so its solutions are continued numerically by Taylor series from",
                    RelationExpr.Equal(x, field.Write(point)),
                    "."
                ),
        };
    }

    /// <summary>A dependence that the constants hide cannot be divided by, and counts as one.</summary>
    private static bool AreIndependent(List<Poly> series, int count)
    {
        Scalar[][] rows = [.. series.Select(taylor => Enumerable.Range(0, count).Select(k => taylor[k]).ToArray())];
        return NoResultException.Attempt(() => LinearSystem.Reduce(rows, count))?.Count == series.Count;
    }

    /// <summary>L y − g solves the equation of g, so it is 0 if as many Taylor coefficients are as that has for its order.</summary>
    private static IEnumerable<WeightEquation> MatchRightSide(
        PosedEquation equation,
        SolutionDomain domain,
        Scalar point,
        List<Poly> series,
        int count
    )
    {
        if (count == 0)
        {
            return [];
        }

        Poly TaylorOf(Expr part) => domain.TaylorOf(part, point, count) ?? throw Scalar.Undecided();
        var coefficients = equation.Coefficients.Select(TaylorOf).ToList();
        Poly Image(Poly taylor)
        {
            var image = Poly.Zero;
            foreach (var coefficient in coefficients)
            {
                image += coefficient * taylor;
                taylor = taylor.Derivative();
            }

            return image;
        }

        var images = series.ConvertAll(Image);
        var rightSide = TaylorOf(equation.RightSide);
        return Enumerable
            .Range(0, count)
            .Select(k => new WeightEquation([.. images.Select(image => image[k])], rightSide[k]));
    }
}
