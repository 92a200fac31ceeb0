using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>Takes an infinite sum or product to its value: the region of convergence, a closed form there, its check, and the special points.</summary>
internal sealed class InfiniteSolver(SeriesProblem problem)
{
    private const int CheckBits = 48;

    /// <summary>Why there is no answer, once <see cref="TrySolve"/> has found none.</summary>
    public FpsException? Refusal { get; private set; }

    /// <summary>Whether the ends of the region and removable singularities get their values too.</summary>
    public bool WantsPoints { get; init; } = true;

    /// <summary>The numerical value at the samples of the parameters; null if no method reaches it.</summary>
    public static NumericalSum? Digits(SeriesProblem problem, Func<Expr, Expr> atSample, int bits, bool isCheck)
    {
        var term = atSample(problem.Term);
        var middle = BallEvaluator.ToAccuracy(atSample(problem.Middle), bits + 16);
        var sum = problem.IsProduct
            ? SeriesDigits.Of(Expr.Log(term), problem.Index, problem.First, bits + 8, isCheck)
            : SeriesDigits.Of(term, problem.Index, problem.First, bits, isCheck);
        return sum is null
            ? null
            : sum with
            {
                Value = problem.IsProduct ? middle * sum.Value.Exp() : middle + sum.Value,
            };
    }

    /// <summary>Compares a closed form with the series itself.</summary>
    /// <exception cref="NoResultException">They differ, which is a fault.</exception>
    public static Step Check(SeriesProblem problem, ConstantField field, Expr value)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        var atSample = ShortSample(problem, field);
        var own = Enclose(atSample(value), CheckBits + 16);
        if (
            own is not { } closed
            || Digits(problem, atSample, CheckBits, isCheck: true) is not { Value: var numerical }
        )
        {
            return Verdicts.Undecided(
                own is null
                    ? "the closed form has no numerical value here"
                    : "the series converges too slowly to be summed numerically"
            );
        }

        var size = closed.ContainsZero ? new Magnitude(1) : closed.MaxAbs;
        var gap = (closed - numerical).Widen(numerical.Error.Scale(8) + size.Scale(8 - CheckBits));
        if (!(gap.Error < size.Scale(-16)))
        {
            return Verdicts.Undecided("too few digits of the series could be computed");
        }

        var where = problem.Typed.Symbols().Any() ? " at a sample of the parameters" : "";
        return gap.ContainsZero
            ? Verdicts.Passed("value", $"the {problem.Noun} itself, taken numerically{where}, has the same value")
            : throw NoResultException.Fault($"a closed form disagrees with its {problem.Noun}");
    }

    /// <summary>Null where a function cannot be evaluated, as a hypergeometric series on its circle of convergence.</summary>
    public static ComplexBall? Enclose(Expr value, int bits) =>
        NoResultException
            .Attempt(() => BallEvaluator.ToAccuracy(value, bits) is { IsFinite: true } ball ? new[] { ball } : null)
            ?[0];

    /// <exception cref="InvalidInputException">It diverges.</exception>
    /// <exception cref="NoResultException">Its convergence is not decided, or it has parameters and no closed form.</exception>
    public SumAnswer Solve(ImmutableArray<Expr> assumptions) => TrySolve(assumptions) ?? throw Refusal!;

    public SumAnswer? TrySolve(ImmutableArray<Expr> assumptions)
    {
        if (problem.IsProduct && ZeroFactor(new ConstantField(assumptions)) is { } zero)
        {
            return new(problem, [(0, null)], assumptions, zero);
        }

        var ranges = problem.IsProduct
            ? null
            : NoResultException.Attempt(() =>
                AngleRanges.Of(new ConstantField(assumptions), problem.Term, problem.Index)
            );
        if (ranges is not [{ Quantity: SymbolExpr t }, ..])
        {
            return InRegion(assumptions) is var (answer, range)
                ? new SpecialPoints(answer, assumptions).Complete(range is null ? [] : [range], WantsPoints)
                : null;
        }

        var others = assumptions.RemoveAll(assumption =>
            assumption is RelationExpr { Relation: not Relation.NotEqual } && assumption.Symbols().All(t.Equals)
        );
        List<SumAnswer> pieces = [];
        foreach (var range in ranges)
        {
            if (InRegion([.. others, .. range.Interior.Conditions]) is not var (piece, _))
            {
                return null;
            }

            pieces.Add(piece);
        }

        var bounds = ranges.SelectMany(range => range.Interior.Conditions);
        var whole = new SumAnswer(
            problem,
            [.. pieces.Zip(ranges, (piece, range) => (piece.Formula!, (ValueRange?)range.Interior))],
            [.. pieces.SelectMany(piece => piece.Conditions).Except(bounds)],
            Step.Joining(pieces.Select(piece => piece.Step))
        );
        return new SpecialPoints(whole, assumptions).Complete(ranges, WantsPoints);
    }

    /// <summary>Puts short fractions near the samples for the parameters, if they too satisfy the assumptions. Those are quicker to work with.</summary>
    private static Func<Expr, Expr> ShortSample(SeriesProblem problem, ConstantField field)
    {
        int[] denominators = [61, 67, 71, 73, 79, 83];
        var symbols = field.Assumptions.Append(problem.Typed).SelectMany(part => part.Symbols()).Distinct().ToList();
        Expr Shortened(Expr formula)
        {
            foreach (var (place, symbol) in symbols.Index())
            {
                var denominator = denominators[place % denominators.Length];
                var numerator = (((NumberExpr)field.AtSample(symbol)).Value * denominator).Floor();
                formula = formula.Replace(
                    symbol,
                    Expr.Number(new Rational(numerator % denominator == 0 ? numerator + 1 : numerator, denominator))
                );
            }

            return formula;
        }

        return field.Assumptions.All(condition => WrittenConditions.Holds(Shortened(condition)))
            ? Shortened
            : formula => field.AtSample(formula, problem.Index);
    }

    /// <summary>The step that finds a factor 0, if there is one.</summary>
    private Step? ZeroFactor(ConstantField field)
    {
        const int TriedFactors = 8;
        var k = problem.Index;
        var roots = TermShape
            .Factors(problem.Term)
            .SelectMany(factor =>
                RationalReader.TryRead(field, factor, k) is { IsZero: false } rational
                    ? RationalRoots.Integers(rational.Numerator)
                    : []
            );
        var suspects = roots
            .Concat(Enumerable.Range(problem.First, problem.Typed.Symbols().Any() ? 0 : TriedFactors))
            .Where(index => index >= problem.First);
        var hasZero =
            field.Read(problem.Middle).IsZero
            || suspects.Any(index => IndexedValue.At(field, problem.Term, k, index) is { IsZero: true });
        return hasZero
            ? new Step("zero factor", page =>
                page.Next("One factor is 0, and so are all partial products from there on.")
            )
            {
                Evidence = Evidence.Proved,
            }
            : null;
    }

    private (SumAnswer Answer, ValueRange? Range)? InRegion(ImmutableArray<Expr> assumptions)
    {
        (var region, Refusal) = SumRegion.Of(problem, assumptions);
        if (region is null)
        {
            return null;
        }

        var assumed = region.Inside.Where(condition =>
            condition is RelationExpr { Relation: not Relation.Equal, EveryInteger: null }
        );
        var field = new ConstantField(assumptions.Union(assumed));
        var (term, k, first) = (problem.Term, problem.Index, problem.First);
        var context = SumContext.For(field, problem.Typed, k);
        var closed = problem.IsProduct ? ClosedProduct.Of(context, term, first) : ClosedSum.Of(context, term, first);
        if (closed is not null)
        {
            var middle = field.Read(problem.Middle);
            var value = SumWriter.Write(
                field,
                problem.IsProduct ? middle * closed : middle + closed,
                region.IsAroundZero
            );
            // Several hypergeometric values say no more than the series itself.
            var isTelling = value.Nodes().Count(node => node is CallExpr { Name: "hyper" }) < 2;
            if (value.Symbols().Any() || (isTelling && Enclose(value, CheckBits) is not null))
            {
                return (Answer(context, region, value), region.Range);
            }
        }

        if (problem.Typed.Symbols().Any())
        {
            object[] where = region.Shown.IsEmpty ? [] : ["for", .. ValueRange.Chained(region.Shown)];
            Refusal = new NoResultException(
                TestVerdict.Text([
                    problem.Typed,
                    "converges",
                    .. where,
                    ", but Fps finds no closed form. With numbers for its symbols, it gives digits.",
                ])
            );
            return null;
        }

        return (new(problem, [], assumptions, region.Step), null);
    }

    private SumAnswer Answer(SumContext context, SumRegion region, Expr value)
    {
        var field = context.Field;
        void Conclude(IStepPage page)
        {
            if (context.Steps.Count > 1 || context.LastLine?.Right != value)
            {
                page.Next("So").Show(RelationExpr.Equal(problem.Typed, value));
            }
        }

        var conclusion = new Step("conclusion", Conclude);
        var check = Check(problem, field, value).After([region.Step, .. context.Steps, conclusion]);
        if (region.RestsOnSigns && field.Ends.Exist && field.Assumptions.Except(region.Inside).Any())
        {
            field.Ends.ExcludeAll();
        }

        var conditions = SumConditions.Of(problem, field, value, region.Inside);
        var shown = conditions.Select(condition =>
            region.Inside.IndexOf(condition) is >= 0 and var place ? region.Shown[place] : condition
        );
        return new(problem, [(value, null)], [.. shown.Distinct()], check);
    }
}
