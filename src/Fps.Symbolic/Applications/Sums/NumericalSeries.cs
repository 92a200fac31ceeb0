using Fps.Algebra;
using Fps.Applications;
using Fps.Bases;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps;

/// <summary>An infinite series of numbers with its exact sum, such as Σ 1/n² = π²/6, that follows from a Fourier series.</summary>
public sealed class NumericalSeries : MathObject
{
    private readonly Page page;

    private NumericalSeries(Expr series, Expr value, IReadOnlyList<Expr> conditions, Page introduction, Step lastStep)
    {
        LastStep = lastStep;
        (Series, Value, Conditions, Equation) = (series, value, conditions, Lines.WithDigits(series, value));
        page = introduction.Show(Equation).SayDoubts(lastStep).SayConditions(conditions);
    }

    /// <summary>The series, without its irregular first terms and its constant factor.</summary>
    public Expr Series { get; }

    /// <summary>Its exact sum.</summary>
    public Expr Value { get; }

    /// <summary>What the parameters must satisfy, the given assumptions included.</summary>
    public IReadOnlyList<Expr> Conditions { get; }

    internal Expr Equation { get; }

    internal Step LastStep { get; }

    /// <summary>The series that a Fourier, sine or cosine series becomes at a point. At a jump, its sum comes from the mean of the two limits.</summary>
    /// <exception cref="InvalidInputException">The series diverges at the point, or has only finitely many terms there.</exception>
    /// <exception cref="NoResultException">The coefficients have no closed form.</exception>
    public static NumericalSeries At(
        Series series,
        Expr point,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(point);
        Bases.Impulses.Refuse(series.Function);
        var (problem, origin) = series switch
        {
            FourierSeries full => (full.Problem, 0),
            HalfRangeSeries half => (half.Range.Extension, half.Range.Original.From),
            _ => throw new InvalidInputException("A Fourier, sine or cosine series is needed here.")
            {
                Argument = nameof(series),
            },
        };
        return problem.Run(() => At(problem, point, origin), options, cancellationToken);
    }

    /// <summary>From terms and their known total, the series after the last irregular term; null if that is empty.</summary>
    internal static NumericalSeries? OfTail(
        FourierProblem problem,
        Formula terms,
        Scalar total,
        Step verdict,
        Page? introduction = null
    )
    {
        var (field, n) = (problem.Constants, problem.Index);
        var start = terms.Exceptions.Select(index => index + 1).Append(1).Max();
        if (HypergeometricTerm.OverCommonModulus(terms.Terms).IsEmpty)
        {
            return null;
        }

        var (tail, value) = (
            terms.From(start),
            total - Scalar.Sum(Enumerable.Range(0, start).Select(index => terms[index]))
        );
        Derived<Expr> Written(Scalar scale) =>
            ClosedSeries.Write(field, problem.Variable, n, (tail.Times(scale), _ => 1));
        static Expr Outside(Expr series) => Expr.Product(Summand.FactorsOf(series).Where(factor => !HasSum(factor)));

        // The factor in front of the first sum goes to the other side, with the sign that makes the value positive.
        var first = Written(1).Value is var plain && plain is SumExpr ? plain.Children.First(HasSum) : plain;
        var scale = field.Read(Outside(first)).Inverse();
        scale = (value * scale).ToComplex().Real < 0 ? -scale : scale;
        var (series, printed) = Written(scale);
        var sum = value * scale / field.Read(Outside(series));
        series = Expr.Product(Summand.FactorsOf(series).Where(HasSum));
        var conditions = field.Assumptions.Union(
            ParameterConditions.Of(field, [tail, new Formula(0, [], [0], _ => sum)])
        );
        var written = field.Write(sum);
        return new(
            series,
            written,
            new WrittenConditions(field, n, start).Complete(conditions, () => [written]),
            introduction ?? new Page(),
            Step.Joining([verdict, printed])
        );
    }

    internal override Evidence OwnEvidence => LastStep.Established;

    internal override Page Describe() => page;

    private static bool HasSum(Expr part) => part.Has(node => node is BinderExpr { Kind: Binder.Sum });

    private static NumericalSeries At(FourierProblem problem, Expr point, Expr origin)
    {
        var field = problem.Constants;
        if (
            point.DependsOn(problem.Variable)
            || point.DependsOn(problem.Index)
            || point.Nodes().Contains(ConstantExpr.Infinity)
            || !field.IsReal(field.Read(point))
        )
        {
            throw new InvalidInputException(
                $"The point must be a real number, free of {problem.Variable} and {problem.Index}."
            )
            {
                Argument = nameof(point),
            };
        }

        var form = problem.ClosedForm
            ?? throw new NoResultException(
                "The coefficients have no closed form without special functions, so Fps writes no numerical series."
            );
        var (terms, total, verdict) = PointValue.Of(problem, form, field.Read(point - origin));
        var place = $"{problem.Variable} = {point}";
        var written = field.Write(
            total ?? throw new InvalidInputException($"The series diverges at {place}.") { Argument = nameof(point) }
        );
        return OfTail(
            problem,
            terms,
            total,
            verdict.After(problem.Complex.FindCoefficient()!.Step),
            new Page().Say(
                "At",
                RelationExpr.Equal(problem.Variable, point),
                "the series converges to",
                written,
                ". This says that"
            )
        )
            ?? throw new InvalidInputException(
                $"At {place} only finitely many terms are not 0; they add up to {written}."
            )
            {
                Argument = nameof(point),
            };
    }
}
