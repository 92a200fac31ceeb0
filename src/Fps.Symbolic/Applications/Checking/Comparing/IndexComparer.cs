using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>Compares the two sides of a claim at single indices, and keeps the record of that.</summary>
internal sealed class IndexComparer(ConstantField constants, Claim claim)
{
    // The precision at which an exact difference must show that it is not 0 in disguise.
    private const int DifferenceBits = 512;
    private const int ShownDigits = 10;

    private readonly FormulaValues proposed = FormulaValues.Of(constants, claim.Formula, claim.Index);

    private readonly bool mayJump = ParameterTrial.MayJumpAtEnd(claim);
    private readonly bool hasSwitches = ParameterTrial.Switches(claim).Any();

    /// <summary>The indices at which no difference was found.</summary>
    public HashSet<int> Agreeing { get; } = [];

    /// <summary>Those of them at which the two sides are exactly equal.</summary>
    public HashSet<int> Equal { get; } = [];

    /// <summary>Those of them at which the formula's limit stood for its value.</summary>
    public SortedSet<int> Limits { get; } = [];

    private List<ParameterTrial> Trials => field ??= ParameterTrial.Elsewhere(constants, claim);

    /// <summary>Compares with balls, and looks closer only if they do not overlap.</summary>
    public Difference? Quickly(int k)
    {
        if (Agreeing.Contains(k))
        {
            return null;
        }

        var (truth, n) = TruthAt(k);
        var agrees = truth.Ball(n).IsFinite && proposed.Ball(k).IsFinite && truth.Ball(n).Overlaps(proposed.Ball(k));
        if (agrees && !(hasSwitches && Trials.Exists(trial => DiffersAt(trial, k))))
        {
            Agreeing.Add(k);
            return null;
        }

        return Closely(k);
    }

    /// <summary>Compares exactly, or else with balls at several values of the parameters.</summary>
    public Difference? Closely(int k)
    {
        if (Equal.Contains(k))
        {
            return null;
        }

        var (truth, n) = TruthAt(k);
        var expected = truth.Exact(n).Value;
        var actual = proposed.Exact(k);
        var gap = expected is null || actual.Value is null ? null : actual.Value - expected;
        if (actual.IsUndefined || gap?.Evaluate(DifferenceBits).ContainsZero == false)
        {
            return Describe(k);
        }

        if (gap is null && !BallsOverlap(k))
        {
            return Describe(k);
        }

        var isEqual = gap is { IsZero: true } && !mayJump;
        if (!isEqual && Trials.Find(trial => DiffersAt(trial, k)) is { } witness)
        {
            return Describe(k, witness);
        }

        Agreeing.Add(k);
        if (isEqual)
        {
            Equal.Add(k);
        }

        if (actual.IsLimit)
        {
            Limits.Add(k);
        }

        return null;
    }

    private (FormulaValues Values, int Subscript) TruthAt(int k)
    {
        var subscript = claim.SubscriptAt(k);
        return Math.Abs(subscript) <= int.MaxValue
            ? (FormulaValues.Of(constants, claim.Key, (int)subscript), (int)subscript)
            : throw Fps.Limits.Index.Refusal();
    }

    private static ComplexBall Enclose(FormulaValues values, int n)
    {
        var ball = values.Exact(n).Value?.Approximate(values.Bits) ?? values.Ball(n);
        return ball.IsFinite
            ? ball
            : throw new NoResultException(
                $"Fps finds no value of {values.Formula} at {values.Index} = {(Expr)n}; it may be undefined."
            );
    }

    private bool BallsOverlap(int k)
    {
        var (truth, n) = TruthAt(k);
        return Enclose(truth, n).Overlaps(Enclose(proposed, k));
    }

    /// <summary>A ball that is not finite overlaps every other, so a trial at a singular value shows nothing.</summary>
    private bool DiffersAt(ParameterTrial trial, int k)
    {
        var (truth, n) = TruthAt(k);
        return !trial.Ball(truth.Formula, truth.Index, n).Overlaps(trial.Ball(claim.Formula, claim.Index, k));
    }

    private Difference Describe(int k)
    {
        var (truth, n) = TruthAt(k);
        var expected = truth.Exact(n).Value;
        var actual = proposed.Exact(k);
        var isRounded = (expected is null && claim.Key.Formula is not null) || actual == ExactValue.Unknown;
        var sample = ParameterTrial.AtSample(constants, claim);
        if (isRounded && !actual.IsUndefined && !actual.IsLimit && sample.Equations.Any())
        {
            return Describe(k, sample);
        }

        var trueValue = expected is null ? Unevaluated(truth, n) : constants.Write(expected);
        if (actual.IsUndefined)
        {
            return new(claim, k, trueValue, null);
        }

        var value = actual.Value is null ? Rounded(proposed.Ball(k)) : constants.Write(actual.Value);
        return new(claim, k, trueValue, value)
        {
            IsLimit = actual.IsLimit,
            Ratio =
                expected is { IsZero: false } && actual.Value is not null && !Enclose(truth, n).ContainsZero
                    ? actual.Value / expected
                    : null,
        };
    }

    private Difference Describe(int k, ParameterTrial trial)
    {
        var (truth, n) = TruthAt(k);
        return new(claim, k, ValueAt(trial, truth, n), ValueAt(trial, proposed, k)) { Where = [.. trial.Equations] };
    }

    private Expr ValueAt(ParameterTrial trial, FormulaValues values, int n)
    {
        var exact = FormulaValues.Of(constants, trial.Into(values.Formula), values.Index).Exact(n).Value;
        return exact is null ? Rounded(trial.Ball(values.Formula, values.Index, n)) : constants.Write(exact);
    }

    private Expr Unevaluated(FormulaValues truth, int n)
    {
        if (claim.Key.Formula is null)
        {
            return truth.Formula;
        }

        var hasParameters = truth.Formula.Symbols().Any(symbol => !symbol.Equals(truth.Index));
        return hasParameters ? new Substitution(truth.Index, n).Into(truth.Formula) : Rounded(Enclose(truth, n));
    }

    private static Expr Rounded(ComplexBall ball) => BallEvaluator.ToDecimal(ball, ShownDigits);
}
