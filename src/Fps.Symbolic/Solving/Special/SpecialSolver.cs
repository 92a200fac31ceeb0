using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>Solves a homogeneous recurrence on a half-line with the functions of the <see cref="SpecialTable"/>.</summary>
internal sealed class SpecialSolver
{
    // Above these sizes of the coefficients, a recurrence is not compared with the table, or not up to a gauge map.
    private const int MaxDegree = 16;
    private const int MaxGaugeDegree = 8;
    private const int MaxGaugeParameters = 2;

    // So many functions are tried for a gauge map.
    private const int MaxGaugeTrials = 4;

    private readonly ConstantField field;
    private readonly HolonomicSequence sequence;
    private readonly ThreeTerm target;
    private readonly SymmetricSquare? square;
    private readonly SpecialTable table;
    private readonly SpecialFit fit;

    private SpecialSolver(ConstantField field, HolonomicSequence sequence, ThreeTerm target, SymmetricSquare? square)
    {
        this.field = field;
        this.sequence = sequence;
        this.target = target;
        this.square = square;
        table = new(field, target.Invariant);
        fit = new(field, sequence);
    }

    /// <summary>Null unless the recurrence has three terms, or is the symmetric square of one that has.</summary>
    public static SpecialSolver? For(ConstantField field, HolonomicSequence sequence)
    {
        var coefficients = sequence.Recurrence.Coefficients;
        if (coefficients.Max(p => p.Degree) is 0 or > MaxDegree)
        {
            return null;
        }

        var square = SymmetricSquare.Of(coefficients);
        return (square?.Root ?? ThreeTerm.Of(coefficients)) is { } target ? new(field, sequence, target, square) : null;
    }

    /// <summary>
    /// What a basis asks of the table, which costs little: on each residue class, one familiar function times a hypergeometric
    /// factor. The right side may have finitely many values that are not 0.
    /// </summary>
    public static Formula? OneFunction(ConstantField field, HolonomicSequence sequence)
    {
        Formula? OfClass(HolonomicSequence section) => For(field, section)?.ByFactor(admitsPairs: false);
        return sequence.Recurrence.RightSide.IsFinite
            ? new Method(() => Decomposition.Solve(field, sequence, OfClass), isForPart: true).Try().Formula
            : null;
    }

    /// <summary>Bessel functions, classical polynomials without new radicals, and functions that the initial values name.</summary>
    public Formula? Familiar() => ByFactor(admitsPairs: true) ?? ByGauge();

    /// <summary>Any other polynomials of the table, and on request a combination of two ₂F₁ or ₁F₁.</summary>
    public Formula? Hypergeometric(bool admitsPairs)
    {
        var polynomials = table.Polynomials(admitsRadicals: true).Select(function => new[] { function });
        var others = table
            .Hypergeometric()
            .Where(call => Contiguity.RecurrenceOf(call)?.Invariant.Equals(target.Invariant) != false)
            .Select(call => KummerSolutions.Of(field, call, admitsPairs).ToArray());
        return polynomials
            .Concat(others)
            .Select(family => Fit(family, Gauge.ByFactor, admitsPairs))
            .FirstOrDefault(formula => formula is not null);
    }

    /// <summary>Roughly how much there is to read.</summary>
    private static double Size(Formula formula) =>
        (100 * formula.Exceptions.Length)
        + formula.SpecialTerms.Sum(term =>
            (64 * ConstantWriter.Length(term.Kernel)) + term.Factor.Multiplier.Size + term.Factor.KernelRatio.Size
        );

    private static Formula? Shortest(IEnumerable<Formula?> formulas) => formulas.OfType<Formula>().MinBy(Size);

    private Formula? ByFactor(bool admitsPairs)
    {
        var families = NamedInValues
            .Of(field, fit.FirstTerms)
            .Concat(target.Invariant.Denominator.Degree == 0 || target.Invariant.Degree == 4 ? table.Bessel(0) : [])
            .Concat(table.Polynomials(admitsRadicals: false).Select(function => new[] { function }));
        return Shortest(families.Select(family => Fit(family, Gauge.ByFactor, admitsPairs)));
    }

    /// <summary>A gauge map leaves the leading term of the invariant as it is, which rules out most functions at once.</summary>
    private Formula? ByGauge()
    {
        var coefficients = sequence.Recurrence.Coefficients;
        var parameters = coefficients
            .SelectMany(p => p.Generators)
            .Distinct()
            .Count(generator => generator.IsParametric);
        if (square is not null || coefficients.Max(p => p.Degree) > MaxGaugeDegree || parameters > MaxGaugeParameters)
        {
            return null;
        }

        bool MayFit(SpecialFunction[] family) =>
            (family[0].Recurrence.Invariant - target.Invariant).Degree < target.Invariant.Degree;
        Formula? Among(IEnumerable<SpecialFunction[]> families) =>
            Shortest(
                families
                    .Where(MayFit)
                    .Take(MaxGaugeTrials)
                    .Select(family => Fit(family, Gauge.WithShift, admitsPairs: true))
            );

        Scalar[] offsets = [0, Rational.Half, -Rational.Half];
        return Among(NamedInValues.Of(field, fit.FirstTerms)) ?? Among(offsets.SelectMany(table.Bessel));
    }

    /// <summary>The members of a family have one recurrence up to hypergeometric factors, so one map serves for all.</summary>
    private Formula? Fit(SpecialFunction[] family, Func<ThreeTerm, ThreeTerm, Gauge?> findMap, bool admitsPairs)
    {
        if (family is not [var model, ..] || findMap(model.Recurrence, target) is not { } map)
        {
            return null;
        }

        List<SpecialSolution> solutions = [];
        foreach (var function in family)
        {
            if (Gauge.ByFactor(function.Recurrence, model.Recurrence) is { } twist)
            {
                var own = map.After(twist.Ratio);
                solutions.Add(
                    square is null ? new(function, own) : new(function, new(square.Ratio * own.Ratio.Pow(2), 1, 0), 2)
                );
            }
        }

        var single = Shortest(solutions.Select(solution => Try(() => fit.Multiple(solution))));
        if (single is not null || square is not null || !admitsPairs)
        {
            return single;
        }

        var pairs = solutions.Skip(1).Select(other => Try(() => fit.Combination(solutions[0], other)));
        return pairs.FirstOrDefault(formula => formula is not null);
    }

    /// <summary>A function may be undefined or out of numerical reach where another of its family is not.</summary>
    private static Formula? Try(Func<Formula?> fit) => new Method(fit, isForPart: true).Try().Formula;
}
