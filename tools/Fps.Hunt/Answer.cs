using System.Globalization;
using Fps.Presentation;

namespace Fps.Hunt;

/// <summary>What a result claims. Each formula is printed and read back, so that the text is what is judged.</summary>
internal sealed class Answer
{
    /// <summary>A recurrence that stands beside a formula is derived only on request.</summary>
    public Answer(MathObject result, bool withRecurrence = false)
    {
        (Series, var sequence) = (result as Series, result as Sequence);
        Index = Series is null ? sequence!.Recurrence.Index : (SymbolExpr)Series.Index;
        Conditions = [.. (Series?.Conditions ?? sequence!.Conditions).Select(ReadCondition)];
        Formula = Read(Series is null ? sequence!.Formula : Series.Coefficient);
        Recurrence = Formula is null || withRecurrence ? Series?.Recurrence ?? sequence?.Recurrence : null;
        Term = n => Read(Series is null ? sequence![n] : Series[n]);
        var blocks = result.Describe().Blocks;
        var lines = blocks
            .Where(block => block.IsDisplayed)
            .SelectMany(block => block.Parts)
            .OfType<RelationExpr>()
            .ToList();
        Displayed =
            Formula is not null && lines is [{ Left: DerivativeExpr } first, ..]
                ? Read(WithoutLetters(first.Right, blocks))
                : null;
        Decimals =
        [
            .. lines
                .Where(line => line.Relation == Relation.Approximately)
                .Select(line => (line.Nodes().OfType<IndexedExpr>().First().Index, line.Right))
                .Select(line => ((int)((NumberExpr)line.Index).Value.Numerator, line.Right)),
        ];
        Jumps =
        [
            .. blocks
                .Select(block => block.Parts)
                .Where(parts => parts.Contains("the series converges to"))
                .Select(parts => (parts.OfType<RelationExpr>().First().Right, parts.OfType<Expr>().Last())),
        ];
    }

    public Series? Series { get; }

    public SymbolExpr Index { get; }

    public IReadOnlyList<Expr> Conditions { get; }

    public Expr? Formula { get; }

    /// <summary>The recurrence, where it is the answer or was asked for.</summary>
    public Recurrence? Recurrence { get; }

    public Func<int, Expr?> Term { get; }

    /// <summary>The infinite series as the page shows it.</summary>
    public Expr? Displayed { get; }

    public IReadOnlyList<(int Index, Expr Value)> Decimals { get; }

    /// <summary>What the series is said to converge to at jumps.</summary>
    public IReadOnlyList<(Expr Place, Expr Value)> Jumps { get; }

    /// <summary>Null for a formula that holds an integral or an unknown.</summary>
    public static Expr? Read(Expr? formula) =>
        formula is null || formula.Nodes().Any(node => node is IndexedExpr or BinderExpr { Kind: Binder.Integral })
            ? null
            : Expr.Parse(formula.ToString());

    /// <summary>Puts in the constants that a "where" has named. One of them may hold the letter of another.</summary>
    private static Expr WithoutLetters(Expr formula, IEnumerable<Page.Block> blocks)
    {
        var definitions = blocks
            .Where(block => block.Parts is ["where", ..])
            .SelectMany(block => block.Parts)
            .OfType<RelationExpr>()
            .Where(line => line is { Relation: Relation.Equal, Left: SymbolExpr })
            .ToList();
        while (definitions.Find(line => formula.DependsOn((SymbolExpr)line.Left)) is { } used)
        {
            formula = formula.Replace((SymbolExpr)used.Left, used.Right);
        }

        return formula;
    }

    public static Expr ReadCondition(object condition) => Expr.Parse($"piecewise((1, {condition}))").Children[1];

    /// <summary>A decimal shows only the digits that Fps is sure of, which may be few.</summary>
    public static double LastPlace(Expr number) =>
        number
            .Nodes()
            .OfType<DecimalExpr>()
            .Where(part => part.Digits != "0")
            .Select(part => part.Digits.Split('e'))
            .Sum(parts =>
                Math.Pow(
                    10,
                    (parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0)
                        - (parts[0].Split('.').ElementAtOrDefault(1)?.Length ?? 0)
                )
            );

    /// <summary>Cuts each infinite sum at ±last.</summary>
    public static Expr Truncate(Expr series, int last) =>
        series is BinderExpr { Kind: Binder.Sum } sum
            ? sum.With([sum.Body, sum.Variable, .. sum.Outside.Select(limit => Truncate(limit, last))])
        : series == ConstantExpr.Infinity ? last
        : series.Map(child => Truncate(child, last));

    /// <summary>Compares the recurrence and its initial values with numbers that are known from one index to another.</summary>
    public Finding JudgeRecurrence(Sample sample, int first, int last, Func<int, (Complex Value, double Error)> truth)
    {
        if (Recurrence is not { } recurrence)
        {
            return Finding.Right;
        }

        var (holds, right) = (new PiecewiseExpr([(1, ReadCondition(recurrence.Range))]), Read(recurrence.RightSide));
        List<Expr> coefficients = [.. recurrence.Coefficients.Select(p => Read(p)!)];
        for (var n = first; n + recurrence.Order <= last && right is not null; n++)
        {
            if (sample.Value(holds, Index, n) == 1)
            {
                var terms = coefficients
                    .Select((p, k) => (Factor: sample.Value(p, Index, n), Known: truth(n + k)))
                    .ToList();
                var residual = terms.Aggregate(sample.Value(right, Index, n), (rest, term) =>
                    rest - (term.Factor * term.Known.Value)
                );
                if (!(residual.Magnitude <= 1e-12 + terms.Sum(term => term.Factor.Magnitude * term.Known.Error)))
                {
                    return Finding.Fault($"the recurrence leaves {residual:G6} at {n}");
                }
            }
        }

        foreach (var (n, value) in recurrence.InitialValues.Where(entry => entry.Key >= first && entry.Key <= last))
        {
            if (
                Complex.IsFinite(truth(n).Value)
                && Read(value) is { } exact
                && sample.Value(exact) is var given
                && !((given - truth(n).Value).Magnitude <= 1e-17 + truth(n).Error)
            )
            {
                return Finding.Fault($"the initial value at {n} is {given:G8}, not {truth(n).Value:G8}");
            }
        }

        return Finding.Right;
    }
}
