using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>The growth of one sequence at one order: its formula, its lines on a page, and its series.</summary>
internal sealed class GrowthPage
{
    // The digits of an exact constant, unless more are asked for.
    private const int ShownDigits = 10;

    // A shorter constant needs no digits beside it.
    private const double MaxPlainLength = 7;

    // A series whose coefficients grow by more than this factor is of little use without its next term.
    private const double MaxGrowthOfCoefficients = 16;

    private readonly GrowthProblem problem;
    private readonly int order;
    private readonly bool isExtended;
    private readonly Dictionary<int, List<WrittenClass>> deeper = [];

    public GrowthPage(GrowthProblem problem, int order)
    {
        this.problem = problem;
        this.order = order;
        Classes = problem.Write(order);
        isExtended = Classes
            .SelectMany(written => written.Sets)
            .Any(set => set.NextCoefficient > Math.Pow(MaxGrowthOfCoefficients, order));
        if (isExtended)
        {
            Classes = problem.Write(++this.order);
        }
        Step = problem.Conclude(Classes, page => Show(page.Next("So, as", N, "tends to", ConstantExpr.Infinity, ",")));
    }

    public List<WrittenClass> Classes { get; }

    public Step Step { get; }

    public Expr Expression
    {
        get
        {
            var cases = Classes.GroupBy(written => written.Sum(N)).ToList();
            return cases is [var only]
                ? only.Key
                : new PiecewiseExpr(
                    cases.Where(same => !same.Key.Equals(0)).Select(same => (same.Key, Condition([.. same])))
                );
        }
    }

    /// <summary>Each series, with later coefficients worked out when they are asked for.</summary>
    public IEnumerable<AsymptoticPart> Parts =>
        Classes.SelectMany((written, place) => written.Series.Select(series => Part(place, series)));

    private SymbolExpr N => problem.Subject.Index;

    /// <summary>Displays one line for each set of residue classes that have the same expansion.</summary>
    public void Show(Page page)
    {
        var cases = Classes.GroupBy(WithError).ToList();
        List<object[]> lines = [];
        foreach (var same in cases.OrderBy(same => same.Key.Equals(0)))
        {
            var equation = RelationExpr.Equal(problem.Subject.Shown, same.Key);
            lines.Add(cases.Count == 1 ? [equation] : [equation, "for", Condition([.. same])]);
        }

        new Legend(page, []).Show(lines);
    }

    /// <summary>The sentences on the constants, and on an order that was not reached.</summary>
    public void Remark(Page page, int? digits)
    {
        var series = Classes.SelectMany(written => written.Series).ToList();
        var exact = series
            .SelectMany(part => part.Numbers)
            .Select(number =>
                number is ProductExpr { Children: [NumberExpr { Value.Sign: < 0 }, ..] } ? -number : number
            )
            .Distinct()
            .Where(number =>
                !number.Symbols().Any()
                && !number.Has(node => node is DecimalExpr or BinderExpr || node == ConstantExpr.I)
                && number is not NumberExpr
            )
            .Where(number => digits is not null || ConstantWriter.Length(number) > MaxPlainLength)
            .Select(
                object (number) =>
                    new RelationExpr(
                        number,
                        Relation.Approximately,
                        BallEvaluator.ToDecimal(number, digits ?? ShownDigits)
                    )
            )
            .ToList();
        if (exact.Count > 0)
        {
            page.Say(["Here", .. exact, "."]);
        }

        if (!problem.IsEstimated && Expression.Has(node => node is DecimalExpr) && series.Any(HasDecimals))
        {
            page.Say("The decimals are rounded from enclosures, so their digits are certain.");
        }

        if (
            problem
                .Constants.Named.Select(object (entry) => entry.Name)
                .Where(name => Expression.DependsOn((SymbolExpr)name))
                .ToList()
            is [_, ..] names
        )
        {
            page.Say([
                "Fps finds no formula for how",
                .. names,
                $"depend{(names.Count == 1 ? "s" : "")} on the parameters. For a decimal, give them values.",
            ]);
        }

        if (
            Classes
                .SelectMany(written => written.Sets)
                .Any(set => set.Kept.Count > 0 && set.Order < order - (isExtended ? 1 : 0))
        )
        {
            page.Say("Fps does not reach the order that was asked for.");
        }
        else if (isExtended && Classes.SelectMany(written => written.Sets).All(set => set.Order == order))
        {
            page.Say("The coefficients of the series are large, so it is given to one more order.");
        }
    }

    private static bool HasDecimals(GrowthSeries series) =>
        series.Coefficients.Values.Append(series.Factor).Any(part => part.Has(node => node is DecimalExpr));

    private Expr Condition(List<WrittenClass> same)
    {
        var modulus = same[0].Class.Modulus;
        var residues = same.ConvertAll(written => written.Class.Residue);
        var period = Enumerable
            .Range(1, modulus)
            .First(d => modulus % d == 0 && residues.TrueForAll(r => residues.Contains((r + d) % modulus)));
        return LogicExpr.Or(
            residues.Where(r => r < period).Select(r => RelationExpr.Equal(Expr.Call("mod", N, period), r))
        );
    }

    /// <summary>The expansion with its error, which stands in the bracket of a single series.</summary>
    private Expr WithError(WrittenClass written)
    {
        var writer = problem.WriterFor(written.Class);
        if (
            written is { Sets: [{ Dropped.Count: > 0 } only], Series: [var series] }
            && only.Kept.TrueForAll(term => term.Rate == only.Lead.Rate)
            && only.Lead.Power.IsReal
        )
        {
            var error = Expr.Call("ln", N).Pow(only.ErrorLogarithms) * N.Pow(-only.Order);
            return series.Sum(N, LargeArguments.Bound(QuotientLayout.DivisorsLast(error)));
        }

        var errors = written
            .Sets.Where(set => set.Dropped.Count > 0)
            .Select(set =>
                set.Kept.Count == 0
                    ? writer.SizeBelow(set.Lead, set.Lead)
                    : writer.Size(set.Lead, set.Order, set.ErrorLogarithms)
            )
            .ToList();
        if (written.Sets.Exists(set => set.Dropped.Count == 0))
        {
            errors.AddRange(
                LeadingTerms
                    .Of(problem.Subject.Field, written.Smaller, 1)
                    .Sets.Select(set => writer.SizeBelow(set.Lead, written.Sets[0].Lead))
            );
        }

        return written.Sum(N) + Expr.Sum(errors.Distinct().Select(LargeArguments.Bound));
    }

    private AsymptoticPart Part(int place, GrowthSeries series)
    {
        var written = Classes[place];
        var gaps = written.Sets.SelectMany(set =>
            set.Kept.Concat(set.Dropped).Select(term => (set.Lead.Power - term.Power).AsRational ?? 0)
        );
        var q = gaps.Aggregate(1, (lcm, gap) => (int)Integers.Lcm(lcm, gap.Denominator));
        Expr Coefficient(int i)
        {
            if (i < series.Reach * q)
            {
                return series.Coefficients.GetValueOrDefault(new Rational(i, q), 0);
            }

            // Doubling the order keeps a table of terms from working everything out again for each.
            var needed = (int)
                System.Numerics.BitOperations.RoundUpToPowerOf2(
                    (uint)((i / q) + 1 + order - (int)series.Reach.Floor())
                );
            if (!deeper.TryGetValue(needed, out var classes))
            {
                deeper[needed] = classes = problem.Write(needed);
            }

            return
                classes[place].Series.Find(other => other.Factor == series.Factor) is { } longer && i < longer.Reach * q
                ? longer.Coefficients.GetValueOrDefault(new Rational(i, q), 0)
                : throw new NoResultException("Fps does not reach so many terms of this expansion.");
        }

        var factor = Classes.Count == 1 ? series.Factor : new PiecewiseExpr([(series.Factor, Condition([written]))]);
        return new(factor, Coefficient, (int)(series.Reach * q).Ceiling()) { Ramification = q };
    }
}
