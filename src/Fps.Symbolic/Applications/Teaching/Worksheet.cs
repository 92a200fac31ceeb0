using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>The steps of a hand method. They are shown only if the method comes to its end, and to the verified result.</summary>
internal sealed class Worksheet
{
    /// <summary>The rule of the step that states the verified result.</summary>
    public const string Result = "result";

    private const int Bits = 192;
    private const int AgreeingBits = 100;

    private readonly List<Step> steps = [];

    /// <summary>a = b = c, without a link that only repeats the one before it.</summary>
    public static Expr Chain(params ReadOnlySpan<Expr> links)
    {
        var chain = links[0];
        for (var k = 1; k < links.Length; k++)
        {
            if (links[k].ToString() != links[k - 1].ToString())
            {
                chain = RelationExpr.Equal(chain, links[k]);
            }
        }

        return chain;
    }

    /// <summary>Formulas in a sentence: a, b and c.</summary>
    public static object[] Listed(IReadOnlyList<Expr> items) =>
        items.Count < 2 ? [.. items] : [.. items.SkipLast(1), "and", items[^1]];

    /// <summary>A constant with its minus sign in front, and not in a divisor such as 1 − n.</summary>
    public static Expr Signed(ConstantField field, Scalar value) =>
        value.Numerator.LeadingInteger.Sign < 0 && !value.Denominator.IsOne ? -field.Write(-value) : field.Write(value);

    /// <summary>Whether a value is written with a minus sign. Its denominator, such as b − a, is taken as it is at the samples.</summary>
    public static bool LooksNegative(Scalar value) =>
        value.Numerator.LeadingInteger.Sign * Scalar.Of(value.Denominator).ToComplex().Real < 0;

    /// <summary>from &lt; x &lt; to.</summary>
    public static RelationExpr Inside(Expr from, Expr x, Expr to) =>
        new(new RelationExpr(from, Relation.Less, x), Relation.Less, to);

    /// <summary>Whether two constants agree to 100 bits at the sample values of the parameters.</summary>
    public static bool Agree(ConstantField field, Expr left, Expr right)
    {
        var first = BallEvaluator.Evaluate(field.AtSample(left), Bits);
        var second = BallEvaluator.Evaluate(field.AtSample(right), Bits);
        var gap = first - second;
        return gap.IsFinite
            && gap.ContainsZero
            && (BallEvaluator.IsNegligible(gap, AgreeingBits) || gap.Error.Scale(AgreeingBits) < first.MaxAbs);
    }

    /// <summary>Starts a numbered step with its sentence. Its formulas follow on the page that is returned.</summary>
    public Page Add(string rule, params object[] sentence)
    {
        Budget.Check();
        var body = new Page();
        Add(new Step(rule, page => page.Next(sentence).Append(body)) { Evidence = Evidence.Proved });
        return body;
    }

    public void Add(Step step) => steps.Add(step);

    /// <summary>States a result's page from one of its blocks on.</summary>
    public void Conclude(Page result, int skipped, params object[] sentence)
    {
        var page = Add(Result, sentence);
        foreach (var block in result.Blocks.Skip(skipped))
        {
            _ = block.IsDisplayed ? page.Show([.. block.Parts]) : page.Say([.. block.Parts]);
        }
    }

    /// <summary>Says which divisors the lines need, unless the assumptions keep them from 0.</summary>
    public void NoteDivisors(ConstantField field, IEnumerable<Scalar> divisors)
    {
        List<Expr> open =
        [
            .. divisors
                .Where(divisor => field.WeakSign(divisor) is null)
                .Select(divisor => Scalar.Of(divisor.Numerator))
                .Where(divisor => divisor.IsParametric)
                .DistinctBy(divisor => divisor * divisor)
                .Select(divisor => new RelationExpr(field.Write(divisor), Relation.NotEqual, 0)),
        ];
        if (open.Count > 0)
        {
            Add("divisors", ["The work above assumes", .. Listed(open), "."]);
        }
    }

    /// <summary>Takes over the comparisons that a result has passed.</summary>
    public void AddChecksOf(Step recorded)
    {
        foreach (var verdict in recorded.History().Where(step => step.Rule == Verdicts.Rule))
        {
            Add(new Step(Verdicts.Rule, verdict.Write) { Evidence = Evidence.Proved });
        }
    }

    /// <summary>All the steps so far, as one.</summary>
    public Step Close() => Step.Joining(steps);
}
