using Fps.Constants;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Evaluates a formula that holds infinite sums or products.</summary>
internal sealed class InfiniteEvaluation(SumRequest request)
{
    // Without a closed form, the digits are all that there is to show.
    private const int DigitsAlone = 20;

    private readonly List<Step> steps = [];
    private readonly List<Expr> conditions = [.. request.Assumptions];
    private readonly Dictionary<SymbolExpr, SeriesProblem> unsolved = [];

    // The whole number from which a sum was made to start, if any.
    private SymbolExpr? wholeStart;
    private bool isEstimated;

    public static Evaluation Of(SumRequest request)
    {
        if (request.Formula is not BinderExpr binder || !SeriesProblem.IsInfinite(binder))
        {
            return new InfiniteEvaluation(request).OfFormula();
        }

        var evaluation = new InfiniteEvaluation(request);
        var problem = evaluation.Pose(evaluation.FromFirstTerm(binder), request.Assumptions);
        var answer = new InfiniteSolver(problem).Solve([.. evaluation.conditions]);
        evaluation.steps.Add(answer.Step);
        return answer.Formula is null
            ? evaluation.InDigits(evaluation.Placeholder(problem))
            : evaluation.InClosedForm(answer);
    }

    /// <summary>The problem of one sum or product, with those inside its term evaluated as far as they can be.</summary>
    public static SeriesProblem Pose(BinderExpr binder, ImmutableArray<Expr> assumptions, List<Expr> conditions)
    {
        var evaluation = new InfiniteEvaluation(new(binder, assumptions, null));
        var problem = evaluation.Pose(binder, assumptions);
        conditions.AddRange(evaluation.conditions.Except(conditions).ToList());
        return problem;
    }

    /// <summary>A sum from 0 with the factor binomial(k, m) is meant for a whole m, and then its terms start at m.</summary>
    private BinderExpr FromFirstTerm(BinderExpr binder)
    {
        if (SeriesProblem.LowerOfBinomial(binder) is not { } lower)
        {
            return binder;
        }

        // The terms that are left out must be defined.
        _ = SeriesProblem.Of(binder, request.Assumptions);
        wholeStart = lower;
        var sign = new RelationExpr(lower, Relation.GreaterOrEqual, 0);
        steps.Add(
            new Step("vanishing terms", page =>
                page.Next(
                    "For a whole number",
                    sign,
                    "the terms before",
                    RelationExpr.Equal(binder.Variable, lower),
                    "are 0."
                )
            )
            {
                Evidence = Evidence.Proved,
            }
        );
        return (BinderExpr)binder.With(binder.Children.SetItem(2, lower));
    }

    private SeriesProblem Pose(BinderExpr binder, ImmutableArray<Expr> assumptions)
    {
        var simple = (BinderExpr)binder.With(binder.Children.SetItem(0, Inner(binder.Body, binder, assumptions)));
        return SeriesProblem.Of(simple, assumptions);
    }

    /// <summary>Puts closed forms for the sums and products in the term of another.</summary>
    private Expr Inner(Expr part, BinderExpr outer, ImmutableArray<Expr> assumptions)
    {
        if (part is not BinderExpr { Kind: Binder.Sum or Binder.Product } binder)
        {
            return part.Map(child => Inner(child, outer, assumptions));
        }

        var (k, low) = (outer.Variable, outer.Children[2]);
        if (SeriesProblem.IsInfinite(binder))
        {
            // The outer counter is a parameter that may be its first value.
            ImmutableArray<Expr> range = low.Has(ConstantExpr.Infinity.Equals)
                ? assumptions
                : [.. assumptions, new RelationExpr(k, Relation.Greater, low - ((Expr)1 / 2))];
            var answer = new InfiniteSolver(Pose(binder, range)) { WantsPoints = false }.Solve(range);
            var added = answer.Conditions.Except(range).ToList();
            if (answer.Formula is not { } value || added.Exists(condition => condition.DependsOn(k)))
            {
                throw new NoResultException($"Fps finds no closed form of {binder} that holds for every {k}.");
            }

            conditions.AddRange(added.Except(conditions).ToList());
            steps.Add(answer.Step);
            return value;
        }

        var found = binder.Has(SeriesProblem.IsInfinite)
            ? null
            : NoResultException.Attempt(() => FiniteEvaluation.Of(new(binder, [], null)));
        var isValid = found?.Conditions.All(condition => ConvergenceCase.AssumingAt([condition], k, low) is []);
        if (found?.Value is not { } closed || isValid != true || closed.Has(node => node is BinderExpr))
        {
            return binder.With(
                binder.Children.SetItem(
                    0,
                    binder.Body.Has(SeriesProblem.IsInfinite) ? Inner(binder.Body, binder, assumptions) : binder.Body
                )
            );
        }

        steps.Add(
            new Step("inner sum", page => page.Next("Inside the term,").Show(RelationExpr.Equal(binder, closed)))
            {
                Evidence = found.Evidence is Evidence.Derived ? Evidence.Derived : Evidence.Proved,
            }
        );
        return closed;
    }

    private SymbolExpr Placeholder(SeriesProblem problem)
    {
        var symbol = new SymbolExpr(FormattableString.Invariant($"#{unsolved.Count}"));
        unsolved[symbol] = problem;
        return symbol;
    }

    private Expr Replace(Expr part)
    {
        if (part is not BinderExpr { Kind: Binder.Sum or Binder.Product } binder)
        {
            return part == ConstantExpr.Infinity
                    ? throw new InvalidInputException("inf stands only as a bound of a sum or a product.")
                : part is BinderExpr ? part
                : part.Map(Replace);
        }

        if (!SeriesProblem.IsInfinite(binder))
        {
            return binder.Has(SeriesProblem.IsInfinite)
                ? binder.With(binder.Children.SetItem(0, Inner(binder.Body, binder, request.Assumptions)))
                : binder;
        }

        var problem = Pose(binder, request.Assumptions);
        var answer = new InfiniteSolver(problem) { WantsPoints = false }.Solve(request.Assumptions);
        steps.Add(answer.Step);
        conditions.AddRange(answer.Conditions.Except(conditions).ToList());
        conditions.RemoveAll(condition =>
            request.Assumptions.Contains(condition) && !answer.Conditions.Contains(condition)
        );
        return answer.Formula ?? Placeholder(problem);
    }

    private Evaluation OfFormula()
    {
        var value = Replace(request.Formula);
        if (unsolved.Count > 0)
        {
            return InDigits(value);
        }

        if (value.Has(node => node is BinderExpr { Kind: Binder.Sum or Binder.Product }))
        {
            var finite = FiniteEvaluation.Of(request with { Formula = value });
            steps.Add(finite.LastStep);
            conditions.AddRange(finite.Conditions.Except(conditions).ToList());
            value = finite.Value ?? value;
        }
        else if (!value.Has(node => node is PiecewiseExpr))
        {
            var field = new ConstantField(
                conditions.Where(condition =>
                    condition is RelationExpr { Relation: not Relation.Equal, EveryInteger: null }
                )
            );
            var simple = SumWriter.Write(field, field.Read(value));
            conditions.AddRange(
                new WrittenConditions(field, new("#"), 0).Complete([], () => [value]).Except(conditions).ToList()
            );
            value = ConstantWriter.Shortest(simple, value);
        }

        var digits = request.DigitsOf(value);
        return Result(value, digits, new Page().Show(request.Equation(value, digits)), conditions, conditions);
    }

    private Evaluation InClosedForm(SumAnswer answer)
    {
        var digits = request.DigitsOf(answer.Formula!);
        var page = new Page().Show(request.Equation(answer.Formula!, digits));
        return Result(answer.Value, digits, page, answer.Conditions, answer.WholeConditions, answer);
    }

    private Evaluation InDigits(Expr value)
    {
        if (value.Symbols().Except(unsolved.Keys).Any())
        {
            throw new NoResultException(
                $"Fps finds no closed form of {unsolved.Values.First().Typed}. Alone, it gives its digits."
            );
        }

        var wanted = request.Digits ?? DigitsAlone;
        var bits = (int)Math.Ceiling(wanted * Math.Log2(10)) + 8;
        var ball = Enclose(value, bits);
        if (ball.AccurateBits < bits - 4)
        {
            // The terms may cancel.
            ball = Enclose(value, (2 * bits) + 16);
        }

        if (ball.AccurateBits < 8 && !BallEvaluator.IsNegligible(ball, bits))
        {
            throw new NoResultException($"{request.Formula} converges, but Fps finds no closed form and no digits.");
        }

        var digits = BallEvaluator.ToDecimal(ball, wanted);
        var line = new RelationExpr(request.Formula, Relation.Approximately, digits);
        var rest = isEstimated
            ? "the rest is estimated from how the terms decay"
            : "a geometric series bounds the rest";
        var step = new Step("numerical summation", page =>
            page.Next($"The first terms are added up, and {rest}:").Show(line)
        )
        {
            Doubt = isEstimated ? "The error of these digits is estimated, not bounded." : null,
        };
        steps.Add(step);
        var page = new Page().Say("Fps finds no closed form.").Show(line);
        if (ball.ContainsZero || ball.AccurateBits < bits - 8)
        {
            page.Say(
                ball.ContainsZero ? "It cannot be told from 0 with so many digits." : "Fps could not reach more digits."
            );
        }

        if (!isEstimated)
        {
            var last = Verdicts
                .Passed("digits", "the bound on the rest is too small to change these digits")
                .After(steps);
            steps.Clear();
            steps.Add(last);
        }
        return Result(null, digits, page, conditions, conditions);
    }

    private ComplexBall Enclose(Expr value, int bits)
    {
        Dictionary<string, ComplexBall> values = [];
        foreach (var (symbol, problem) in unsolved)
        {
            var sum = InfiniteSolver.Digits(problem, formula => formula, bits, isCheck: false)
                ?? throw new NoResultException(
                    $"{problem.Typed} converges, but Fps finds no closed form, and no way to its digits."
                );
            values[symbol.Name] = sum.Value;
            isEstimated |= sum.IsEstimated;
        }

        return BallEvaluator.Evaluate(value, values, bits + 32);
    }

    private Evaluation Result(
        Expr? value,
        Expr? digits,
        Page page,
        IReadOnlyList<Expr> shown,
        IReadOnlyList<Expr> whole,
        SumAnswer? answer = null
    )
    {
        var last = Step.Joining(steps);
        var bounds = request
            .Formula.Nodes()
            .Where(SeriesProblem.IsInfinite)
            .SelectMany(binder => ((BinderExpr)binder).Outside)
            .Where(bound => bound.Symbols().Any(request.Formula.DependsOn))
            .Distinct()
            .ToList();
        if (wholeStart is not null)
        {
            var sign = new RelationExpr(wholeStart, Relation.GreaterOrEqual, 0);
            bounds.Add(wholeStart);
            shown = [.. shown.Union([sign])];
            whole = [.. whole.Union([sign, RelationExpr.Equal(Expr.Call("mod", wholeStart, 1), 0)])];
        }

        shown = [.. SumConditions.ForWholeNumbers(shown, bounds)];
        whole = [.. SumConditions.ForWholeNumbers(whole, bounds)];
        page.SayDoubts(last).SayConditions(ValueRange.Chained(shown));
        foreach (var (point, own) in answer?.Points ?? [])
        {
            page.Say("At", point, $"the {answer!.Problem.Noun} is", own, ".");
        }

        foreach (var bound in bounds)
        {
            page.Say("Here", bound, "is a whole number.");
        }

        return new(request.Formula, value, page, last)
        {
            Approximation = digits,
            IsEstimated = isEstimated,
            Conditions = whole,
        };
    }
}
