using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Asymptotics;

/// <summary>The expansion of one residue class as it is printed, with the terms that it was made from and those that it leaves out.</summary>
internal sealed record WrittenClass(
    GrowthClass Class,
    List<LeadingTerms> Sets,
    List<GrowthTerm> Smaller,
    List<GrowthSeries> Series
)
{
    public Expr Sum(SymbolExpr n) => Expr.Sum(Series.Select(series => series.Sum(n, 0)));
}

/// <summary>Compares the printed expansion with far terms. They may differ by no more than the terms that were left out.</summary>
/// <param name="constants">The constants, whose decimals limit the comparison.</param>
/// <param name="n">The index.</param>
/// <param name="term">A term of the sequence to so many bits.</param>
internal sealed class GrowthCheck(GrowthConstants constants, SymbolExpr n, Func<int, int, ComplexBall> term)
{
    private const int Precision = 256;

    // A comparison tells something only if it allows less than this share of the sequence's size.
    private const double Resolution = 0.05;

    public Step Run(IReadOnlyList<WrittenClass> classes, IReadOnlyList<int> places)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "comparing with far terms";
        var farthest = 0;
        foreach (var written in classes.Where(written => written.Series.Count > 0))
        {
            if (Compare(written, places) is not int place)
            {
                return Verdicts.Undecided(
                    FormattableString.Invariant(
                        $"the terms up to the index {places[^1]} are not yet close enough to the expansion to confirm it"
                    )
                );
            }

            farthest = Math.Max(farthest, place);
        }

        foreach (var zero in classes.Select(written => written.Class).Where(part => part.Terms.Count == 0))
        {
            if (
                term((zero.CounterAt(places[0]) * zero.Modulus) + zero.Residue, 64) is
                { IsFinite: true, ContainsZero: false }
            )
            {
                throw NoResultException.Fault("a term that should vanish does not");
            }
        }

        return farthest == 0
            ? Verdicts.Passed("zeros", "a far term that should vanish does")
            : Verdicts.Passed(
                "far terms",
                FormattableString.Invariant(
                    $"near the index {farthest}, the expansion differs from the terms by no more than what it leaves out"
                )
            );
    }

    /// <summary>The first place at which the two agree; null if they only draw nearer, or the comparison is too coarse.</summary>
    private int? Compare(WrittenClass written, IReadOnlyList<int> places)
    {
        var formula = written.Sum(n);
        List<double> excesses = [];
        foreach (var place in places)
        {
            var first = (written.Class.CounterAt(place) * written.Class.Modulus) + written.Class.Residue;
            var trials = Enumerable
                .Range(0, 2)
                .Select(k => Measure(written, formula, first + (k * written.Class.Modulus)))
                .ToList();
            if (trials.TrueForAll(trial => trial.Allowed < Resolution))
            {
                excesses.Add(trials.Max(trial => trial.Error / trial.Allowed));
                if (excesses[^1] <= 1)
                {
                    return place;
                }
            }
        }

        // Exponentially smaller terms that are not known fade, but a wrong term stands out more and more.
        return excesses is [.., var earlier, var later] && !(later < earlier)
            ? throw NoResultException.Fault("an asymptotic expansion disagrees with far terms")
            : null;
    }

    /// <summary>The difference and what is allowed, as shares of the size of the largest terms.</summary>
    private (double Error, double Allowed) Measure(WrittenClass written, Expr formula, int index)
    {
        var order = written.Sets.Max(set => set.Order);
        var bits = 64 + (int)(order * Math.Log2(index));
        var precision = bits + Precision;
        Dictionary<GrowthRate, ComplexBall> rates = [];
        Magnitude Size(GrowthTerm part)
        {
            if (!rates.TryGetValue(part.Rate, out var rate))
            {
                rates[part.Rate] = rate = part.Rate.At(index, written.Class.CounterAt(index), Precision);
            }

            return (rate * part.AmplitudeAt(index, Precision)).MaxAbs;
        }

        var envelope = default(Magnitude);
        var allowed = default(Magnitude);
        foreach (var set in written.Sets)
        {
            envelope += Size(set.Lead);
            allowed += Size(set.Lead) * PowerBound.Pow(index, -set.Order);
        }

        foreach (var part in written.Sets.SelectMany(set => set.Dropped).Concat(written.Smaller))
        {
            allowed += part.Status == TermStatus.Known ? Size(part) : default;
        }

        var symbols = constants.Named.ToDictionary(entry => entry.Name.Name, entry => entry.Value);
        symbols[n.Name] = ComplexBall.From(index, precision);
        var sampled = constants.Field.AtSample(formula, [n, .. constants.Named.Select(entry => entry.Name)]);
        var difference = BallEvaluator.Evaluate(sampled, symbols, precision) - term(index, bits);
        if (!difference.IsFinite)
        {
            return (0, double.PositiveInfinity);
        }

        // A rounded base is raised to the index.
        var rounding = formula.Has(node => node is DecimalExpr)
            ? PowerBound.Pow(10, 1 - constants.Digits) * new Magnitude(index)
            : default;
        var share = ((allowed + difference.Error) / envelope) + rounding;
        return ((difference.Abs().MinAbs / envelope).ToDouble(), Math.Max(4 * share.ToDouble(), double.Epsilon));
    }
}
