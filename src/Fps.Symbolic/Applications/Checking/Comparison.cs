using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Compares a proposed formula with a sequence, and explains a difference.</summary>
internal sealed class Comparison
{
    private const int MaxProvedByHand = 400;
    private const int Bits = 80;

    private static readonly int[] Sides = [1, -1];

    private readonly AnswerKey key;
    private readonly Expr formula;
    private readonly ConstantField field;
    private readonly Dictionary<int, ComplexBall> truth = [];
    private readonly Dictionary<int, ComplexBall> proposed = [];

    public Comparison(AnswerKey key, Expr formula, int? from)
    {
        ArgumentNullException.ThrowIfNull(formula);
        if (
            formula
                .Symbols()
                .Except([key.Index, .. key.Context.Concat(key.Conditions).SelectMany(part => part.Symbols())])
                .FirstOrDefault() is
            { } stranger
        )
        {
            throw new InvalidInputException($"The formula uses {stranger}, but the index is {key.Index}.")
            {
                Argument = nameof(formula),
            };
        }

        if (from < key.First)
        {
            throw new InvalidInputException($"The first index is {key.First}.") { Argument = nameof(from) };
        }

        (this.key, this.formula) = (key with { First = from ?? key.First }, formula);
        field = new ConstantField(key.Conditions.OfType<RelationExpr>());
    }

    /// <summary>The part of a parameter's range to which this comparison keeps, if any.</summary>
    private Expr? Restriction { get; init; }

    /// <summary>Without a formula each term may cost a quadrature.</summary>
    private int Reach => key.Formula is null ? 12 : 40;

    private Expr Claim => new RelationExpr(new IndexedExpr(key.Name, key.Index), Relation.Equal, formula);

    private object[] Range =>
        key.First is int first
            ? ["for", new RelationExpr(key.Index, Relation.GreaterOrEqual, first)]
            : ["for every integer", key.Index];

    public CheckResult Run()
    {
        Budget.Stage = "comparing the formulas";
        var proof = Prove();
        var special = (key.Formula ?? 0)
            .Nodes()
            .Concat(formula.Nodes())
            .OfType<RelationExpr>()
            .Select(relation => (relation.Right as NumberExpr)?.Value.AsInt32)
            .OfType<int>();
        var indices = Indices(Math.Max(Reach, proof ?? 0))
            .Union(special.SelectMany(n => new[] { n - 1, n, n + 1 }).Where(IsIndex))
            .OrderBy(Distance)
            .ToList();
        var wrong = indices.FindAll(n => !Matches(Truth(n), Proposed(n)));
        if (wrong.Count > 0)
        {
            return Explain(indices, wrong);
        }

        if (
            proof is int bound
            && Indices(bound).All(n => Exact(formula, n) is { } value && value == Exact(key.Formula!, n))
        )
        {
            return new(Verdict.ProvedEqual, indices.Count, new Page().Say(["Proved equal:", Claim, .. Range, "."]));
        }

        var elsewhere = OtherRanges().Select(Within).FirstOrDefault(result => result is { IsCorrect: false });
        return elsewhere
            ?? new(
                Verdict.Agrees,
                indices.Count,
                new Page().Say(
                    "The formula",
                    Claim,
                    FormattableString.Invariant(
                        $"agrees on the first {Indices(Reach).Count()} indices. Fps has no proof for the rest."
                    )
                )
            );
    }

    /// <summary>|a|ⁿ agrees with aⁿ at some values, so each parameter is also tried in the other ranges that −1, 0 and 1 cut off.</summary>
    private IEnumerable<Expr> OtherRanges()
    {
        var parameters = Restriction is null
            ? formula.Symbols().Union((key.Formula ?? 0).Symbols()).Where(key.IsParameter)
            : [];
        foreach (var parameter in parameters)
        {
            RelationExpr Below(int end) => new(parameter, Relation.Less, end);
            RelationExpr Above(int end) => new(parameter, Relation.Greater, end);
            Expr[] ranges =
            [
                LogicExpr.And([Above(-1), Below(0)]),
                LogicExpr.And([Above(0), Below(1)]),
                Below(-1),
                Above(1),
            ];
            foreach (var range in ranges.Where(range => !Writing.WrittenConditions.Holds(field.AtSample(range))))
            {
                yield return range;
            }
        }
    }

    /// <summary>Null if the conditions exclude the range, or Fps cannot evaluate the formulas there.</summary>
    private CheckResult? Within(Expr range)
    {
        try
        {
            var narrower = key with { Conditions = [.. key.Conditions, .. range.Nodes().OfType<RelationExpr>()] };
            return new Comparison(narrower, formula, key.First) { Restriction = range }.Run();
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    private static bool Matches(ComplexBall a, ComplexBall b) => a.IsFinite && b.IsFinite && a.Overlaps(b);

    private bool IsIndex(int n) => !(n < key.First);

    private long Distance(int n) => key.First is null ? (2L * Math.Abs(n)) - (n > 0 ? 1 : 0) : n;

    /// <summary>The indices up to a bound on either side.</summary>
    private IEnumerable<int> Indices(int bound) =>
        key.First is int first
            ? Enumerable.Range(first, bound + Math.Max(-first, 0))
            : Enumerable.Range(-bound, (2 * bound) + 1).OrderBy(Distance);

    private int? Prove()
    {
        var bounds = Sides
            .Take(key.First is null ? 2 : 1)
            .Select(side =>
                key.Formula is null ? null : new IdentityProof(field, key.Index).From(key.Formula - formula, side)
            )
            .ToList();
        return bounds.TrueForAll(bound => bound <= MaxProvedByHand) ? bounds.Max() : null;
    }

    private ComplexBall Value(Expr expression, int n) =>
        BallEvaluator.AtIndex(
            field.AtSample(expression, key.Index),
            key.Index,
            n,
            key.Formula is null ? Bits / 2 : Bits
        );

    private ComplexBall Truth(int n) =>
        truth.TryGetValue(n, out var value) ? value : truth[n] = Value(key.Formula ?? key.Term(n), n);

    private ComplexBall Proposed(int n) =>
        proposed.TryGetValue(n, out var value) ? value : proposed[n] = Value(formula, n);

    private Algebra.Scalar? Exact(Expr expression, int n)
    {
        try
        {
            return Summation.IndexedValue.At(field, expression, key.Index, n);
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return null;
        }
    }

    private CheckResult Explain(List<int> indices, List<int> wrong)
    {
        var n = wrong[0];
        var expected = (key.Formula is null ? null : Exact(key.Formula, n)) is { } known
            ? field.Write(known)
            : key.Term(n);
        var actual =
            !Proposed(n).IsFinite ? null
            : Exact(formula, n) is { } value ? field.Write(value)
            : BallEvaluator.ToDecimal(Proposed(n), 10);
        Expr WithDigits(Expr exact, ComplexBall ball) =>
            exact is NumberExpr or DecimalExpr || exact.Symbols().Any()
                ? exact
                : new RelationExpr(exact, Relation.Approximately, BallEvaluator.ToDecimal(ball, 6));
        var page = new Page().Say([
            .. Restriction is null ? new object[] { "The formula" } : ["Where", Restriction, ", the formula"],
            Claim,
            "differs at",
            new RelationExpr(key.Index, Relation.Equal, n),
            ": the true value is",
            WithDigits(expected, Truth(n)),
            .. actual is null
                ? new object[] { ", and the formula is undefined." }
                : [", and the formula gives", WithDigits(actual, Proposed(n)), "."],
        ]);
        var (slip, advice) = Diagnose(indices, wrong);
        return new(Verdict.Differs, indices.Count, advice.Length == 0 ? page : page.Say(advice))
        {
            FirstDifference = n,
            Expected = expected,
            Actual = actual,
            Slip = slip,
        };
    }

    private (Slip Slip, object[] Advice) Diagnose(List<int> indices, List<int> wrong)
    {
        // The slips are sought away from the first indices, which are often special.
        var regular = indices.Skip(indices.Count / 2).Take(10).ToList();
        var witnesses = regular.FindAll(n => !Truth(n).ContainsZero);
        bool Fits(Func<int, ComplexBall> model) =>
            witnesses.Count >= 3 && regular.TrueForAll(n => Matches(model(n), Proposed(n)));
        if (wrong is [0] && (witnesses.Count > 0 || key.IsCosine))
        {
            return (
                Slip.MissedZero,
                key.IsCosine && Matches(2 * Truth(0), Proposed(0))
                    ?
                    [
                        "It is right at the other indices. Your first term is the one that is halved in the series; Fps uses the constant term itself.",
                    ]
                    :
                    [
                        "It is right at the other indices:",
                        new RelationExpr(key.Index, Relation.Equal, 0),
                        "needs a value of its own.",
                    ]
            );
        }

        if (wrong.Count <= 3 && witnesses.Except(wrong).Count() >= 3)
        {
            return (
                Slip.MissedSpecialIndex,
                [
                    "It is right except at",
                    new RelationExpr(key.Index, Relation.Equal, wrong[0]),
                    .. wrong.Skip(1).Select(n => (Expr)n),
                    ".",
                ]
            );
        }

        if (Fits(n => -Truth(n)))
        {
            return (Slip.Sign, ["The sign is wrong."]);
        }

        foreach (var shift in Sides.Where(shift => Fits(n => Truth(n + shift))))
        {
            return (
                Slip.ShiftedIndex,
                ["The index is shifted by one: the formula gives", new IndexedExpr(key.Name, key.Index + shift), "."]
            );
        }

        if (Sides.Any(sign => Fits(n => (n % 2 == 0 ? sign : -sign) * Truth(n))))
        {
            return (Slip.Sign, ["The sign is wrong at every other index."]);
        }

        if (
            witnesses is [var m, ..]
            && !Proposed(m).ContainsZero
            && Proposed(m) / Truth(m) is var ratio
            && Fits(n => ratio * Truth(n))
        )
        {
            var exact =
                key.Formula is not null && Exact(formula, m) is { } top && Exact(key.Formula, m) is { } bottom
                    ? field.Write(top / bottom)
                    : null;
            return (
                Slip.ConstantFactor,
                [
                    "It is off by a constant factor: it is",
                    exact ?? BallEvaluator.ToDecimal(ratio, 6),
                    "times the true value.",
                ]
            );
        }

        return (Slip.None, []);
    }
}
