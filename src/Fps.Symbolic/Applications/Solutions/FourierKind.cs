using Fps.Algebra;
using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Operators;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Fourier series, on the interval that is named or else on one period of the equation.</summary>
internal sealed class FourierKind : SeriesKind
{
    private const string Rule =
        "A derivative multiplies a Fourier coefficient by its frequency times i, and a harmonic shifts its index, so";

    /// <summary>Whether only periodic solutions count, however many conditions there are.</summary>
    public bool IsPeriodicOnly { get; init; }

    public override ImmutableArray<string> Variables => ["t", "x"];

    protected override ImmutableArray<string> Letters => ["c", "a", "b"];

    /// <summary>The left side in z = exp(iωt) and θ = z d/dz, times the polynomial in z that clears its denominators.</summary>
    public static (ThetaOperator Operator, RationalFunction Factor) OperatorOf(
        FourierProblem problem,
        PosedEquation equation
    )
    {
        var slope = Scalar.I * problem.Algebra.Frequency;
        RationalFunction Read(Expr coefficient) =>
            problem.Algebra.TryRead(coefficient)?.AsRational
            ?? throw new InvalidInputException(
                $"The coefficient {coefficient} is not rational in sines and cosines whose period is the length of [{problem.From}, {problem.To}]."
            );

        var rows = equation.Coefficients.Select((p, k) => Read(p) * slope.Pow(k)).ToList();
        var common = Poly.Lcm(rows.Select(row => row.Denominator));
        var valuation = rows.Where(row => !row.IsZero).Min(row => (row * common).Valuation);
        var factor = common * RationalFunction.Power(-valuation);
        var polynomials = rows.ConvertAll(row => (row * factor).Numerator);
        var span = polynomials.Max(p => p.Degree);
        var plain = new ThetaOperator([
            .. Enumerable.Range(0, span + 1).Select(l => new Poly(polynomials.Select(p => p[l]))),
        ]);

        // A factor with a parameter is kept, since it may vanish.
        var primitive = plain.Primitive();
        var scale = primitive.Parts[^1].Leading / plain.Parts[^1].Leading;
        var sign = primitive.Parts[0].Leading.Numerator.LeadingInteger.Sign;
        var unit = (scale.IsParametric ? slope.Pow(-equation.Order) * 2 : scale) * sign;
        return (new ThetaOperator([.. plain.Parts.Select(part => part * unit)]), factor * unit);
    }

    public override (Expr From, Expr To) EndsFor(PosedEquation equation)
    {
        if (equation.Interval is { } given)
        {
            return given;
        }

        if (!equation.Parts.Any(part => part.DependsOn(equation.Variable)))
        {
            return (0, 2 * Expr.Pi);
        }

        var field = equation.NewField();
        var waves = WaveBasis.TryOf(field, equation.Variable, equation.Parts);
        if (waves is not { IsCircular: true } || equation.Parts.Any(part => waves.TryRead(part) is null))
        {
            throw new InvalidInputException(
                "Fps sees no period in this equation. Give an interval, as in: on [-pi, pi]"
            );
        }

        var frequency = waves.Rate / Scalar.I;
        return (0, field.Write(2 * Scalar.Pi / (field.WeakSign(frequency) < 0 ? -frequency : frequency)));
    }

    public FourierProblem ProblemOf(Expr function, PosedEquation equation)
    {
        var (from, to) = EndsFor(equation);
        return new(function, from, to, equation.Variable, equation.Assuming);
    }

    public override Series Expand(Expr solution, PosedEquation equation, bool isPeriodic)
    {
        if (solution is DerivativeExpr)
        {
            var problem = ProblemOf(solution, equation);
            problem.GivenRecurrence = isPeriodic ? NoResultException.Attempt(() => Derive(problem, equation)) : null;
            var series = new FourierSeries(problem, FourierLayout.LooksReal(problem));
            _ = series.Describe();
            return series;
        }

        // An equation with constant coefficients has no period of its own, but its solution may.
        var isConstant = equation.Interval is null && !equation.Parts.Any(part => part.DependsOn(equation.Variable));
        if (isConstant && !isPeriodic && !equation.HasCoefficientConditions && solution.DependsOn(equation.Variable))
        {
            return Series.Fourier(solution, variable: equation.Variable, assuming: equation.Assuming);
        }

        var (from, to) = EndsFor(equation);
        return Series.Fourier(solution, from, to, equation.Variable, equation.Assuming);
    }

    public override Recurrence RecurrenceOf(PosedEquation equation)
    {
        var problem = ProblemOf(0, equation);
        var index = equation.Index;
        var wave = problem.Complex.Basis.Function(index);
        var fixedEquation = equation with { Interval = (problem.From, problem.To) };
        return new EquationRecurrence(problem.Constants, fixedEquation, Derive(problem, equation).Value, index).Publish(
            [
                "The coefficient",
                new IndexedExpr("c", index),
                "of",
                wave,
                "in every smooth function of period",
                problem.Constants.Write(problem.Whole.Length),
            ],
            Rule,
            new FourierKind { IsPeriodicOnly = true }
        );
    }

    /// <summary>The recurrence of the periodic solutions (Nana Chiadjeu's Algorithm 3.1).</summary>
    private static Derived<LinearRecurrence> Derive(FourierProblem problem, PosedEquation equation)
    {
        Budget.Stage = "deriving the recurrence";
        if (equation.Coefficients.Any(p => problem.Algebra.TryRead(p)?.AsRational is null))
        {
            throw new NoResultException(
                "A recurrence of Fourier coefficients needs an equation whose coefficients are rational in sines and cosines of the period."
            );
        }

        var (left, factor) = OperatorOf(problem, equation);
        var rightSide = Formula.Zero;
        if (!equation.IsHomogeneous)
        {
            var forcing = problem.With(equation.RightSide).ClosedForm
                ?? throw new NoResultException(
                    "The Fourier coefficients of the right side have no closed form without special functions."
                );
            var lowest = -factor.Denominator.Degree - left.Span;
            var taps = factor.Numerator.Coefficients.Select((weight, l) => (Delay: lowest + l, Weight: weight));
            rightSide = forcing.Convolve([.. taps.Where(tap => !tap.Weight.IsZero)]);
        }

        var recurrence = new LinearRecurrence([.. left.Parts.Reverse().Select((part, k) => part.Shift(k))], rightSide);
        return new(
            recurrence,
            new Step("equation to recurrence", page => page.ShowRecurrence(problem.Constants, recurrence, Rule))
        );
    }
}
