using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Numbers;
using Fps.Operators;
using Fps.Recurrences;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>
/// Derives the multiple of a formal solution in one residue class of a sequence in closed form. A derivation may leave a branch
/// or a saddle point open, so its value counts only if it lies in the enclosure of the constant.
/// </summary>
/// <param name="subject">The whole sequence.</param>
/// <param name="sequence">The residue class, in its own counter.</param>
/// <param name="regular">The index from which its recurrence determines each next term.</param>
/// <param name="modulus">The modulus of the class.</param>
/// <param name="residue">Its residue.</param>
internal sealed class ExactConstants(
    GrowthSubject subject,
    HolonomicSequence sequence,
    int regular,
    int modulus,
    int residue
)
{
    // The equation of the generating function is solved only up to this size.
    private const int MaxEquationOrder = 4;
    private const int MaxEquationSize = 24;
    private const int MaxRegular = 60;

    private readonly Dictionary<int, (Generating Function, Step Step)?> solved = [];

    /// <summary>The first terms that the special functions in the formula have at a large index; empty if they are not known.</summary>
    public List<GrowthTerm> OfFormula =>
        field ??= subject.Formula is { } formula
            ? LargeIndex.LeadingTerms(Field, formula, subject.Index, modulus, residue)
            : [];

    private ConstantField Field => subject.Field;

    private Step OfFunction => field ??= OfGenerating(new(subject.Function!.Moved, subject.Function.Variable, 0));

    /// <summary>Null if no derivation gives a value in the ball.</summary>
    public Share? Of(BirkhoffSolution solution, ComplexBall ball, int bits)
    {
        foreach (var (value, source) in Candidates(solution))
        {
            if (value is not null && value.IsZero == ball.ContainsZero && value.Approximate(bits).Overlaps(ball))
            {
                return new(solution, value, TermStatus.Known) { Source = source };
            }
        }

        return null;
    }

    private static Step Saying(string rule, string sentence) => new(rule, page => page.Next(sentence));

    private IEnumerable<(Scalar? Value, Step Source)> Candidates(BirkhoffSolution solution)
    {
        bool IsOwn(GrowthTerm term) =>
            solution is { Logarithms: 0, Rate.Exponent.IsEmpty: true }
            && term.Power == solution.Power
            && term.Rate.Factorials == solution.Rate.Factorials
            && term.Rate.Base.Evaluate(128).Overlaps(solution.Rate.Base.Evaluate(128));
        foreach (var term in OfFormula.Where(IsOwn))
        {
            yield return (
                term.Coefficient,
                Saying(
                    "large index",
                    "The series of the special functions in the formula, taken term by term at a large index, give the constant in closed form."
                )
            );
        }

        if (
            modulus == 1
            && solution is { Logarithms: 0, Rate.Exponent.IsEmpty: true }
            && subject.FindRecurrence() is { } whole
        )
        {
            foreach (var value in OfRightSide(whole, solution))
            {
                yield return (
                    value,
                    Saying(
                        "particular solution",
                        "Putting a solution into the recurrence with its right side, and comparing the largest terms, gives its constant."
                    )
                );
            }
        }

        if (modulus == 1 && subject.Definition is { } sum)
        {
            foreach (
                var term in (
                    NoResultException.Attempt(() => LaplaceMethod.LeadingTerms(Field, sum, subject.Index)) ?? []
                ).Where(IsOwn)
            )
            {
                yield return (
                    term.Coefficient,
                    Saying(
                        "Laplace's method",
                        "Near the largest summand, Stirling's formula makes the sum a Gaussian integral. That gives the constant in closed form."
                    )
                );
            }
        }

        if (modulus == 1 && subject.Function is { } problem)
        {
            if (problem.Moved is DerivativeExpr { Implicit: { IsAlgebraic: true } branch })
            {
                var step = Saying(
                    "Puiseux series",
                    "Newton's polygon gives the branches of the equation at the singular point. The first singular term of one of them gives the constant in closed form."
                );
                foreach (
                    var value in NoResultException.Attempt(() =>
                        GeneratingConstants.OfBranches(Field, branch, solution)
                    ) ?? []
                )
                {
                    yield return (value, step);
                }
            }
            else
            {
                yield return (From(new(problem.Moved, problem.Variable, 0), solution), OfFunction);
            }
        }

        var factorials = (int)solution.Rate.Factorials.Ceiling();
        if (!solved.TryGetValue(factorials, out var known))
        {
            var found = NoResultException.Attempt(() => Solve(factorials));
            solved[factorials] = known = found is null ? null : (found, OfGenerating(found));
        }

        if (known is var (generating, source))
        {
            yield return (From(generating, solution), source);
        }
    }

    /// <summary>The multiples of a solution that make up for a term of the right side.</summary>
    private IEnumerable<Scalar> OfRightSide(LinearRecurrence recurrence, BirkhoffSolution solution)
    {
        var inWhole = solution with { Coefficients = recurrence.Coefficients };
        var leads = recurrence
            .RightSide.Terms.Where(term => term.Modulus == 1)
            .Select(term => ClosedFormGrowth.LeadOf(Field, term));
        foreach (var lead in leads.Where(lead => lead.Rate == solution.Rate))
        {
            var place = ((solution.Power + inWhole.Degree - lead.Power) * solution.Ramification).AsInt32;
            if (
                place is >= 0 and <= MaxRegular
                && new BirkhoffSeries<Scalar>(inWhole, value => value).ImageOfLead(place.Value + 1)[^1]
                    is { IsZero: false } image
            )
            {
                yield return lead.Coefficient / image;
            }
        }
    }

    private Scalar? From(Generating generating, BirkhoffSolution solution) =>
        NoResultException.Attempt(() => GeneratingConstants.Of(Field, generating, solution));

    private Step OfGenerating(Generating generating)
    {
        void Tell(IStepPage page)
        {
            var k = GrowthSteps.Counter(subject, modulus);
            var summand =
                new IndexedExpr(subject.Name, (modulus * k) + residue)
                * generating.Variable.Pow(k)
                / Expr.Call("factorial", k).Pow(generating.Factorials);
            page.Next("But for finitely many terms, the sum of", summand, "is")
                .Show(generating.Function)
                .Say("Its singular points, or the saddle points of Cauchy's integral, give constants in closed form.");
        }

        return new("generating function", Tell);
    }

    /// <summary>Σ a(n) x^n/n!^factorials, if it is made of hyperexponential functions and integrals that Fps knows.</summary>
    private Generating? Solve(int factorials)
    {
        var coefficients = sequence.Recurrence.Coefficients;
        RationalFunction Rising(int k) => Poly.Product(Enumerable.Range(1, k).Select(j => Poly.X + j));
        var scaled = PolyVector.Primitive([.. coefficients.Select((p, k) => p * Rising(k).Pow(factorials))]);
        var degree = scaled.Max(p => p.Degree);

        // The recurrence that is left says nothing at the roots of a factor that was cancelled.
        var from = RationalRoots.Integers(coefficients[0]).Select(n => n + 1).Append(regular).Max();
        if (degree > MaxEquationOrder || degree * sequence.Recurrence.Order > MaxEquationSize || from > MaxRegular)
        {
            return null;
        }

        Scalar Coefficient(int n) =>
            n < sequence.Start ? 0 : sequence.Value(n) / ((Scalar)Integers.Factorial(n)).Pow(factorials);
        var x = SymbolExpr.Fresh([subject.Index, .. Field.Parameters], "x", "t", "z");
        if (SeriesEquation.Of(Field, scaled, Coefficient, from, Poly.One).Solve() is { } sum)
        {
            return new(Expr.Sum(sum.Select(term => term.Write(Field, x))), x, factorials);
        }

        return new DAlembertianSeries(Field, x).Solve(new TermRecurrence([.. scaled], from, Coefficient)) is { } nested
            ? new(FunctionSum.Of(Field, x, nested).Written, x, factorials)
            : null;
    }
}
