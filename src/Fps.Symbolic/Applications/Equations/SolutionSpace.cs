using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>The coefficients of a function, with its jumps f^(j)(b) − f^(j)(a), that solves the equation with Load times the forcing term.</summary>
internal sealed record Candidate(Formula Form, Scalar[] Jumps, Scalar Load)
{
    public static Candidate Combine(IReadOnlyList<Candidate> parts, IReadOnlyList<Scalar> weights) =>
        new(
            Formula.Sum(
                parts.Zip(weights).Where(pair => !pair.Second.IsZero).Select(pair => pair.First.Form.Times(pair.Second))
            ),
            [
                .. parts[0]
                    .Jumps.Select((_, j) => Scalar.Sum(parts.Zip(weights, (part, weight) => weight * part.Jumps[j]))),
            ],
            Scalar.Sum(parts.Zip(weights, (part, weight) => weight * part.Load))
        );

    public Candidate Conjugate() =>
        new(
            Form.Conjugate().Reflect(),
            Array.ConvertAll(Jumps, jump => jump.Conjugate() ?? throw Scalar.Undecided()),
            Load
        );
}

/// <summary>
/// Nana Chiadjeu's Algorithm 5.2. Jumps that the conditions leave open are unknown weights on the right side of the
/// recurrence. Its solutions that tend to 0 are found, and their series are summed to apply the conditions.
/// </summary>
internal sealed class SolutionSpace
{
    private const int SearchedHarmonics = 8;

    private readonly BoundaryProblem problem;
    private readonly GenericSystem system = new();

    public SolutionSpace(BoundaryProblem problem)
    {
        this.problem = problem;
        var sources = Sources();
        RightSide = sources is [var only] ? only.Form : null;
        var decaying = new DecayingSolutions(
            problem.Constants,
            problem.Coefficients,
            [.. sources.Select(source => source.Form)],
            system
        );
        IsComplete = decaying.IsComplete;
        var found = decaying.Basis.ConvertAll(member =>
            Candidate.Combine(sources, member.Weights) with
            {
                Form = member.Form,
            }
        );
        if (found is not [.., { Load.IsOne: true }])
        {
            Homogeneous = IsComplete ? throw Unsolvable() : [];
            return;
        }

        var rows = problem
            .Conditions.Select(condition => found.Select(candidate => Defect(condition, candidate)).ToArray())
            .ToList();
        var chosen = system.NullSpace(rows, found.Count).ConvertAll(weights => Candidate.Combine(found, weights));
        if (chosen is not [.., { Load.IsOne: true } particular])
        {
            Homogeneous = IsComplete
                ? throw new InvalidInputException(
                    $"No {(problem.IsPeriodic ? "periodic " : "")}solution meets the conditions." + Caveat
                )
                : [];
            return;
        }

        (Particular, Homogeneous) = (particular, chosen[..^1]);
        if (problem.LooksReal && Homogeneous.Count > 0)
        {
            Particular = problem.IsReal ? Parts(particular)[0] : particular;
            Homogeneous = RealBasis(decaying.Window);
        }

        Homogeneous = Homogeneous.ConvertAll(Normalize);
        IsComplete |= problem.IsRegular && (Homogeneous.Count == problem.Order || problem.HasInitialValues);
    }

    /// <summary>Null if none was found.</summary>
    public Candidate? Particular { get; }

    public List<Candidate> Homogeneous { get; }

    public bool IsComplete { get; }

    /// <summary>The right side of the recurrence; null if it depends on jumps that are not given.</summary>
    public Formula? RightSide { get; }

    /// <summary>The n ≥ 0 at which exp(±iωnt) solves an equation with constant coefficients.</summary>
    public IReadOnlyList<int> Resonances =>
        problem.Coefficients is [var only] ? [.. RationalRoots.Integers(only).Select(Math.Abs).Distinct().Order()] : [];

    /// <summary>Closed forms whose denominators are what the solution assumes not to vanish.</summary>
    public IEnumerable<Formula> Divisors =>
        Homogeneous
            .Append(Particular)
            .OfType<Candidate>()
            .Select(candidate => candidate.Form)
            .Concat(
                new[] { problem.Coefficients[0], problem.Coefficients[^1] }
                    .Where(p => p.IsParametric)
                    .Select(p => Formula.Geometric([(RationalFunction.One / p, 1)], [], _ => 0))
            )
            .SelectMany(form => new[] { form.Upper, form.Lower })
            .Concat(system.Minors.Select(minor => new Formula(0, [], [0], _ => minor.Inverse())));

    private string Caveat => GeneralPosition.Caveat(problem.Constants.Parameters);

    private static Candidate[] Parts(Candidate candidate)
    {
        Candidate[] pair = [candidate, candidate.Conjugate()];
        return
        [
            Candidate.Combine(pair, [Scalar.One / 2, Scalar.One / 2]),
            Candidate.Combine(pair, [-Scalar.I / 2, Scalar.I / 2]),
        ];
    }

    /// <summary>The multiple whose lowest harmonic has the coefficient 1.</summary>
    private Candidate Normalize(Candidate candidate)
    {
        var form = candidate.Form;
        var lowest = Enumerable
            .Range(0, SearchedHarmonics)
            .SelectMany(n =>
                n == 0 || !problem.LooksReal
                    ? [form[n], form[-n]]
                    : new[] { form[n] + form[-n], Scalar.I * (form[n] - form[-n]) }
            )
            .FirstOrDefault(value => !value.IsZero);
        return lowest is { IsCertain: true, IsParametric: false }
            ? Candidate.Combine([candidate], [lowest.Inverse()])
            : candidate;
    }

    private List<Candidate> RealBasis(ImmutableArray<int> window)
    {
        var parts = Homogeneous.SelectMany(Parts).ToList();
        Scalar[][] rows =
        [
            .. window.Select(n => parts.Select(part => part.Form[n]).ToArray()),
            .. Enumerable.Range(0, problem.Order).Select(j => parts.Select(part => part.Jumps[j]).ToArray()),
        ];
        return LinearSystem.Reduce(rows, parts.Count).ConvertAll(k => parts[k]);
    }

    /// <summary>The right sides, as candidates: one for each direction in which the jumps are free, and last the one with the forcing term.</summary>
    private List<Candidate> Sources()
    {
        var order = problem.Order;
        var vectors = problem.IsPeriodic
            ?
            [
                [.. Enumerable.Repeat(Scalar.Zero, order), 1],
            ]
            : system.NullSpace(JumpEquations(), order + 1);
        return vectors is [.., [.., { IsOne: true }]]
            ? vectors.ConvertAll(vector => new Candidate(
                Formula.Sum([problem.JumpSide(vector[..^1]), problem.ForcingSide.Times(vector[^1])]),
                vector[..^1],
                vector[^1]
            ))
            : throw new InvalidInputException("The conditions contradict each other." + Caveat);
    }

    /// <summary>What the conditions say of the jumps alone, once the values at all points but the right end are eliminated.</summary>
    private List<Scalar[]> JumpEquations()
    {
        var whole = problem.Forcing.Whole;
        (int, Scalar) Key(int order, Scalar point) => (order, point == whole.To ? whole.From : point);
        var values = problem
            .Conditions.SelectMany(condition => condition.Terms)
            .Select(term => Key(term.Order, term.Point))
            .Distinct()
            .ToList();
        Scalar[][] rows =
        [
            .. problem.Conditions.Select(condition =>
                (Scalar[])
                    [
                        .. values.Select(value =>
                            Scalar.Sum(
                                condition
                                    .Terms.Where(term => Key(term.Order, term.Point) == value)
                                    .Select(term => term.Weight)
                            )
                        ),
                        .. Enumerable
                            .Range(0, problem.Order)
                            .Select(j =>
                                Scalar.Sum(
                                    condition
                                        .Terms.Where(term => term.Order == j && term.Point == whole.To)
                                        .Select(term => term.Weight)
                                )
                            ),
                        -condition.Value,
                    ]
            ),
        ];
        var rank = LinearSystem.Reduce(rows, values.Count).Count;
        return [.. rows.Skip(rank).Select(row => row[values.Count..])];
    }

    private Scalar Defect(BoundaryCondition condition, Candidate candidate)
    {
        // The two ends share one sum, which a condition on a jump does not need.
        var whole = problem.Forcing.Whole;
        var sums = condition
            .Terms.GroupBy(
                term => (term.Order, Point: term.Point == whole.To ? whole.From : term.Point),
                term => term.Weight
            )
            .Select(group =>
                Scalar.Sum(group) is { IsZero: false } weight
                    ? weight * problem.ValueOf(candidate.Form, candidate.Jumps, group.Key.Order, group.Key.Point)
                    : 0
            );
        var jumps = condition
            .Terms.Where(term => term.Point == whole.To)
            .Select(term => term.Weight * candidate.Jumps[term.Order]);
        return Scalar.Sum(sums.Concat(jumps)) - (condition.Value * candidate.Load);
    }

    private InvalidInputException Unsolvable()
    {
        var excited = Resonances.Where(n =>
            RightSide is { } side
            && new[] { n, -n }.Any(m => problem.Coefficients[0].Evaluate(m).IsZero && !side[m].IsZero)
        );
        var frequencies = string.Join(
            " and ",
            excited.Select(n => problem.Constants.Write(n * problem.Forcing.Algebra.Frequency))
        );
        var reason =
            !problem.IsPeriodic ? "No solution meets the conditions."
            : frequencies.Length > 0
                ? $"Resonance: the forcing term holds the equation's own frequency {frequencies}, so no solution is periodic."
            : problem.IsRegular
                ? "Resonance: the forcing term drives a periodic solution of the equation without it, so no solution is periodic."
            : "No solution has a Fourier series.";
        return new(reason + Caveat);
    }
}
