using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Applications;

/// <summary>
/// Substitutes a solution into the recurrence exactly, and its written formula into the equation as it was typed. There the
/// harmonics of both sides are compared, with those of the factors and of the forcing term taken from quadrature.
/// </summary>
internal sealed class SolutionCheck(BoundaryProblem problem)
{
    private const int Reach = 4;
    private const int Terms = 1000;

    private readonly double from = problem.Forcing.Whole.From.ToComplex().Real;
    private readonly double length = problem.Forcing.Whole.Length.ToComplex().Real;
    private readonly List<int> harmonics =
    [
        .. Enumerable.Range(problem.Highest - problem.Coefficients.Length + 1, problem.Coefficients.Length),
    ];
    private readonly List<int> places = [.. Enumerable.Range(-Reach, (2 * Reach) + 1)];

    private List<IntegralEstimate[]> Factors =>
        field ??= [
            .. problem.Factors.Select(term =>
                new FourierQuadrature(problem.Forcing.With(term.Factor)).Estimate(harmonics)
            ),
        ];

    private IntegralEstimate[] Forcing => field ??= new FourierQuadrature(problem.Forcing).Estimate(places);

    public void Confirm(Candidate candidate, Expr formula)
    {
        Budget.Stage = "checking the result";
        new LinearRecurrence(
            problem.Coefficients,
            Formula.Sum([problem.JumpSide(candidate.Jumps), problem.ForcingSide.Times(candidate.Load)])
        ).Confirm(candidate.Form);

        var sampled = problem.Constants.AtSample(formula, problem.Index);
        var jumps = Array.ConvertAll(candidate.Jumps, jump => jump.ToComplex());
        if (!MeetsEquation(candidate, sampled, jumps))
        {
            throw NoResultException.Fault("a solution does not satisfy its differential equation");
        }

        if (
            !problem.Conditions.All(condition =>
                Meets(condition, candidate, DoubleEvaluator.Compile(sampled, problem.Index), jumps)
            )
        )
        {
            throw NoResultException.Fault("a solution does not satisfy its conditions");
        }
    }

    /// <summary>Fujiwara's bound on the roots of a polynomial.</summary>
    private static double RootBound(Poly p) =>
        2
        * Enumerable
            .Range(1, Math.Max(p.Degree, 0))
            .Select(k => Math.Pow((p[p.Degree - k] / p.Leading).ToComplex().Magnitude, 1.0 / k))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The n-th coefficient of a derivative, and the size of what went into it.</summary>
    private (Complex Value, double Size) Derived(Complex value, int n, IEnumerable<Complex> jumps) =>
        jumps.Aggregate((Value: value, Size: value.Magnitude), (last, jump) =>
            (
                (new Complex(0, 2 * Math.PI * n / length) * last.Value) + (jump * Wave(n, -from) / length),
                ((2 * Math.PI * Math.Abs(n) * last.Size) + jump.Magnitude) / length
            )
        );

    private Complex Wave(int n, double t) => Complex.FromPolarCoordinates(1, 2 * Math.PI * n * t / length);

    private bool MeetsEquation(Candidate candidate, Expr formula, Complex[] jumps)
    {
        var values = places
            .SelectMany(n => harmonics.Select(l => n - l))
            .Distinct()
            .ToDictionary(n => n, n => BallEvaluator.AtIndex(formula, problem.Index, n, bits: 53).ToComplex());
        return values.Values.All(value => !Complex.IsNaN(value))
            && places
                .Zip(Forcing)
                .All(side =>
                {
                    var (n, right) = side;
                    var terms = problem
                        .Factors.Zip(Factors)
                        .SelectMany(pair =>
                            harmonics.Zip(pair.Second, (l, factor) =>
                                (Factor: factor, Derived: Derived(values[n - l], n - l, jumps.Take(pair.First.Order)))
                            )
                        )
                        .ToList();
                    var defect = terms.Aggregate(candidate.Load.IsZero ? 0 : -right.Value, (sum, term) =>
                        sum + (term.Factor.Value * term.Derived.Value)
                    );
                    var size =
                        right.AbsoluteIntegral + terms.Sum(term => term.Factor.AbsoluteIntegral * term.Derived.Size);
                    return !(defect.Magnitude > (1e-9 * size) + (20 * right.Error) + 1e-100);
                });
    }

    /// <summary>
    /// Sums the series in doubles, without the sawtooth of the jump, so that its terms fall like 1/n². The last ones bound
    /// the rest, provided that no pole or irregular index lies beyond them.
    /// </summary>
    private bool Meets(BoundaryCondition condition, Candidate candidate, Func<double, Complex> formula, Complex[] jumps)
    {
        var terms = candidate.Form.Upper.Terms.Concat(candidate.Form.Lower.Terms).ToList();
        if (
            terms
                .Select(term => term.Modulus * RootBound(term.Multiplier.Denominator))
                .Concat(candidate.Form.Exceptions.Select(n => Math.Abs((double)n)))
                .Any(n => n > Terms / 4)
        )
        {
            return true;
        }

        var (defect, tolerance) = (-(condition.Value * candidate.Load).ToComplex(), 1e-100);
        foreach (var (order, point, exactWeight) in condition.Terms)
        {
            var (t, weight) = (point.ToComplex().Real, exactWeight.ToComplex());
            defect += weight * jumps[order] * (((t - from) / length) - 0.5);
            for (var n = -Terms; n <= Terms; n++)
            {
                Budget.Check();
                var (value, size) = Derived(formula(n), n, jumps.Take(order));
                var smooth =
                    n == 0 ? value : value - (jumps[order] * Wave(n, -from) * new Complex(0, 1 / (2 * Math.PI * n)));
                defect += weight * smooth * Wave(n, t);
                tolerance +=
                    weight.Magnitude
                    * ((1e-9 * (size + jumps[order].Magnitude)) + (Math.Abs(n) > Terms / 2 ? 8 * smooth.Magnitude : 0));
            }
        }

        return !(defect.Magnitude > tolerance);
    }
}
