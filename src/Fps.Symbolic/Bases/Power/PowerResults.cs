using System.Diagnostics.CodeAnalysis;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Solving;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The results of an expansion in powers of t^(1/q) with the least q that Fps can prove, each worked out when it is first needed.</summary>
internal sealed class PowerResults
{
    // Beyond this index, arithmetic on series is the slowest way to a coefficient.
    private const int NearTerms = 16;

    private readonly Lazy<int> step;
    private readonly Lazy<IReadOnlyList<(Scale Scale, PowerFormula Formula)>?> formulas;
    private readonly Lazy<(LinearRecurrence Recurrence, Scale Scale)?> linear;
    private readonly Lazy<(Expr Value, bool IsExact)?> radius;
    private readonly Lazy<QuadraticEquation?> quadratic;
    private UnrolledSequence? unrolled;

    public PowerResults(PowerProblem problem, SymbolExpr index)
    {
        // A stage that ran out of time may be tried again.
        static Lazy<T> Later<
            [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T
        >(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);
        (Problem, Index) = (problem, index);
        step = Later(FindStep);
        formulas = Later<IReadOnlyList<(Scale, PowerFormula)>?>(() =>
            FormulasInS()?.ConvertAll(part => (part.Scale, Step == 1 ? part.Formula : part.Formula.Deflate(Step)!))
        );
        linear = Later(FindRecurrence);
        radius = Later(() => new ConvergenceRadius(problem).Find(FormulasInS()?.ConvertAll(part => part.Formula)));
        quadratic = Later(() =>
            problem.Element is null && problem.Local.IsPlain ? QuadraticEquation.Find(problem) : null
        );
    }

    public PowerProblem Problem { get; }

    public SymbolExpr Index { get; }

    public int Ramification => Problem.Local.Ramification / Step;

    /// <summary>The index n stands for the power s^(Step · n).</summary>
    public int Step => step.Value;

    /// <summary>An index below which all coefficients vanish.</summary>
    public int Start => (int)new Rational(Problem.Local.Start, Step).Ceiling();

    /// <summary>The formulas that are not 0, by scale; null unless there is one for each scale.</summary>
    public IReadOnlyList<(Scale Scale, PowerFormula Formula)>? Formulas => formulas.Value;

    public PowerSeriesWriter Writer => field ??= new(Problem, Index, Ramification);

    public Expr? Coefficient =>
        Formulas is not { } parts
            ? null
            : field ??= Expr.Sum(
                parts.Select(part =>
                    Writer.Scaled(
                        new PowerCheck(this).Formula(Writer.Coefficient(part.Formula), part.Scale, part.Formula),
                        part.Scale
                    )
                )
            );

    public Recurrence? Recurrence =>
        linear.Value is not var (recurrence, scale)
            ? null
            : field ??= Write(PowerRecurrence.Deflate(recurrence, Step), scale);

    /// <summary>The recurrence in s, and the one scale that it is for.</summary>
    public (LinearRecurrence Recurrence, Scale Scale)? Linear => linear.Value;

    public QuadraticEquation? Quadratic => quadratic.Value;

    public (Expr Value, bool IsExact)? Radius => radius.Value;

    public IReadOnlyList<Expr> Conditions =>
        field ??= new WrittenConditions(Field, Index, Start).Complete(
            Field.Assumptions.Union(Field.Parameters.Any() ? ParameterConditions.Of(Field, Ingredients()) : []),
            () =>
                Coefficient is { } formula
                    ? [formula]
                    : Recurrence?.Formulas ?? [.. Enumerable.Range(Start, 3).Select(Term)]
        );

    private ConstantField Field => Problem.Field;

    /// <summary>The coefficient of scale · t^(n/q), by arithmetic on series.</summary>
    public Scalar Value(Scale scale, int n) => Problem.Local[scale, Step * n];

    public Expr Term(int n) =>
        n < Start ? 0 : Expr.Sum(Terms(n).Select(part => Writer.Scaled(Field.Write(part.Value), part.Scale)));

    /// <summary>The coefficients of one index, by scale, in the quickest way.</summary>
    public IEnumerable<(Scale Scale, Scalar Value)> Terms(int n)
    {
        bool IsExplicit(HypergeometricTerm term) =>
            term
                .Multiplier.Generators.Concat(term.Base.Generators)
                .All(root => Field.Tower.Roots.FamilyOf(root) is null);
        var isFar = Step * (long)(n - Start) > NearTerms;
        if (
            (isFar || Step * n >= Problem.Local.Precision)
            && Formulas is { } parts
            && parts.All(part => part.Formula.IsClosed && part.Formula.Closed.Terms.All(IsExplicit))
        )
        {
            return [.. parts.Select(part => (part.Scale, part.Formula.ClosedAt(n)))];
        }

        if (isFar)
        {
            if (linear.Value is var (recurrence, scale))
            {
                return [(scale, Unroll(recurrence, scale, checked(Step * n)))];
            }

            if (
                Formulas is { } sums
                && sums.All(part =>
                    part.Formula.Closed.Terms.All(IsExplicit) && part.Formula.Strands.All(strand => strand.Depth <= 1)
                )
            )
            {
                Scalar Of(Strand strand) =>
                    strand.CounterAt(n) is int k
                        ? strand.Weight * IndexedValue.At(Field, strand.Body, Strand.Counter, k)!
                        : 0;
                return
                [
                    .. sums.Select(part =>
                        (part.Scale, part.Formula.ClosedAt(n) + Scalar.Sum(part.Formula.Strands.Select(Of)))
                    ),
                ];
            }
        }

        var series = Problem.Local.To((Step * n) + 1);
        return series.AsPlain is { } plain
            ? [(Scale.One, plain[Step * n])]
            :
            [
                .. series
                    .Parts.Where(part => part.Scale.Growth.IsZero)
                    .OrderBy(part => part.Scale.Logarithms)
                    .Select(part => (part.Scale, part.Series[Step * n])),
            ];
    }

    public Expr PartialSum(int last) =>
        (long)last - Start > Limits.Terms.Most
            ? throw Limits.Terms.Refusal()
            : Expr.Sum(PowerFormula.Between(Start, last + 1).Select(n => Writer.Times(Term(n), n)));

    /// <summary>The sequences whose divisions the answer inherits: the formulas, or those that they are made of, and the first terms.</summary>
    private List<ClosedForm> Ingredients()
    {
        var parts = Formulas?.Select(part => part.Formula).ToList();
        List<Scalar> constants =
        [
            .. Problem.Scales.SelectMany(scale => Enumerable.Range(Start, 3).Select(n => Value(scale, n))),
            .. parts?.SelectMany(part => part.Strands).SelectMany(strand => strand.Constants(Field)) ?? [],
        ];
        var divisions =
            parts is null && linear.Value is var (recurrence, _)
                ?
                [
                    new ClosedForm(
                        recurrence.RightSide.Start,
                        [TermAlgebra.Of(RationalFunction.One / recurrence.Coefficients[^1])],
                        [],
                        _ => 0
                    ),
                ]
            : parts?.TrueForAll(part => part.IsClosed) == true ? parts.Select(part => part.Closed)
            : Problem.Finder.Solved;
        return [.. divisions, PowerFormula.Finite([.. Enumerable.Range(0, constants.Count)], k => constants[k]).Closed];
    }

    private Scalar Unroll(LinearRecurrence recurrence, Scale scale, int n)
    {
        const int FarTerms = 200;
        var regular = ClosedFormSolver.RegularFrom(recurrence, Problem.Local.Start);
        unrolled ??= new UnrolledSequence(recurrence, Problem.Local.Start, k => Problem.Local[scale, k]);
        return
            n - Math.Max(regular, unrolled.Reached) > FarTerms + recurrence.Order
            && BinarySplitting.For(recurrence) is { } splitting
            ? splitting.Term(regular, k => unrolled[k], n)
            : unrolled[n];
    }

    private List<(Scale Scale, PowerFormula Formula)>? FormulasInS()
    {
        Budget.Stage = "finding the formula";
        var parts = Problem
            .Scales.Select(scale => (scale, Formula: Problem.Finder.Find(Problem.Moved, scale)))
            .ToList();
        return parts.Exists(part => part.Formula is null)
            ? null
            : [.. parts.Where(part => !part.Formula!.IsZero).Select(part => (part.scale, part.Formula!))];
    }

    private int FindStep()
    {
        var q = Problem.Local.Ramification;
        return q == 1
            ? 1
            : Enumerable
                .Range(2, q - 1)
                .Reverse()
                .Where(divisor => q % divisor == 0)
                .FirstOrDefault(
                    divisor =>
                        FormulasInS() is { } parts
                            ? parts.TrueForAll(part => part.Formula.Deflate(divisor) is not null)
                            : linear.Value is var (recurrence, scale)
                                && PowerRecurrence.Stride(recurrence) % divisor == 0
                                && PowerRecurrence
                                    .InitialIndices(recurrence, Problem.Local.Start)
                                    .All(n => n % divisor == 0 || Problem.Local[scale, n].IsZero),
                    1
                );
    }

    /// <summary>The recurrence in s, of a holonomic function with one scale.</summary>
    private (LinearRecurrence, Scale)? FindRecurrence()
    {
        var scales = Problem
            .Scales.Where(scale =>
                Problem.Scales.Length == 1 || Problem.Finder.Find(Problem.Moved, scale) is not { IsZero: true }
            )
            .ToList();
        return Problem.Element is null || scales.Count > 1 || scales.FirstOrDefault(Scale.One) is not { } scale
            ? null
            : (PowerRecurrence.Of(Problem.Functions.Equation(Problem.Moved), scale, Problem.Local.Start, []), scale);
    }

    private Recurrence Write(LinearRecurrence recurrence, Scale scale)
    {
        new PowerCheck(this).Recurrence(recurrence, scale);
        Problem.Local.To((Step * PowerRecurrence.InitialIndices(recurrence, Start).Append(Start).Max()) + 1);
        return new Recurrence(
            [.. recurrence.Coefficients.Select(p => Field.Writer.Write(p, Index))],
            0,
            new RelationExpr(Index, Relation.GreaterOrEqual, recurrence.RightSide.Start),
            PowerRecurrence
                .InitialIndices(recurrence, Start)
                .ToImmutableSortedDictionary(n => n, n => Writer.Scaled(Field.Write(Value(scale, n)), scale)),
            written => Problem.Run(() => Solve(written))
        )
        {
            Index = Index,
        };
    }

    private Sequence Solve(Recurrence written)
    {
        var page = Coefficient is null
            ? written.Describe(new Page().Say("Fps finds no formula. The sequence is given by"))
            : new PowerPage(this).WriteCoefficients();
        return new Sequence(written, Coefficient, n => Problem.Run(() => Term(n)), page) { Conditions = Conditions };
    }
}
