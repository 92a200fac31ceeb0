using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>
/// Arithmetic on expansions at infinity in powers, logarithms and exponentials, to so many terms (Hardy's orders of infinity).
/// Where too few terms are known, or a sign is open, it throws <see cref="NoResultException"/>.
/// </summary>
internal sealed class TransseriesRing(SignQuestions questions, int count)
{
    public int Count => count;

    private ConstantField Field => questions.Field;

    /// <summary>1 if the monomial tends to infinity, −1 if it tends to 0, and 0 if it is 1.</summary>
    public int Trend(Transmonomial size)
    {
        var level = 0;
        while (level < Transmonomial.Levels && size.Powers[level].IsZero)
        {
            level++;
        }

        var hasPower = level < Transmonomial.Levels;
        if (size.Exponent is [var first, ..] && (!hasPower || Compare(first.Size, Transmonomial.Level(level + 1)) > 0))
        {
            return questions.Sign(first.Weight);
        }

        return hasPower ? questions.Sign(size.Powers[level]) : 0;
    }

    public int Compare(Transmonomial a, Transmonomial b) => a == b ? 0 : Trend(Times(a, b.Pow(-1)));

    public bool IsSummable(Transmonomial size) => Trend(Times(size, Transmonomial.Border)) < 0;

    public Transmonomial Times(Transmonomial a, Transmonomial b) =>
        new([.. a.Powers.Zip(b.Powers, (x, y) => x + y)], [.. Merge(a.Exponent, b.Exponent)]);

    public Transseries Add(Transseries a, Transseries b) => Cut(Merge(a.Terms, b.Terms), Larger(a.Error, b.Error));

    public Transseries Multiply(Transseries a, Transseries b)
    {
        if (a.IsZero || b.IsZero)
        {
            return Transseries.Zero;
        }

        var error = Larger(
            a.Error is null ? null : Times(a.Error, b.Size),
            b.Error is null ? null : Times(b.Error, a.Size)
        );
        var product = new Transseries([], error);
        foreach (var (weight, size) in a.Terms)
        {
            Budget.Check();
            var row = b.Terms.Select(term => new Transterm(weight * term.Weight, Times(size, term.Size)));
            product = Add(product, new([.. row], null));
        }

        return product;
    }

    /// <summary>The terms that tend to infinity, the constant, and the rest. The error must tend to 0.</summary>
    public (ImmutableArray<Transterm> Large, Scalar Constant, Transseries Small) Split(Transseries series)
    {
        if (series.Error is { } error && Trend(error) >= 0)
        {
            throw SignQuestions.Unknown();
        }

        var byTrend = series.Terms.ToLookup(term => Trend(term.Size));
        return (
            [.. byTrend[1]],
            Scalar.Sum(byTrend[0].Select(term => term.Weight)),
            new([.. byTrend[-1]], series.Error)
        );
    }

    /// <summary>Σ coefficient(j) · small^j, for a function that is analytic at 0.</summary>
    public Transseries Compose(Func<int, Scalar> coefficient, Transseries small)
    {
        var sum = Transseries.Of(coefficient(0));
        if (small.IsZero)
        {
            return sum;
        }

        sum = Add(sum, Transseries.Bounded(small.Size.Pow(count)));
        var power = small;
        for (var j = 1; j < count && Compare(power.Size, sum.Error!) > 0; j++)
        {
            sum = Add(sum, power.Times(coefficient(j)));
            power = Multiply(power, small);
        }

        return sum;
    }

    public Transseries Pow(Transseries series, Scalar exponent)
    {
        if (exponent.AsInt32 is int whole and >= 0 and <= 4)
        {
            return Enumerable.Repeat(series, whole).Aggregate(Transseries.Of(1), Multiply);
        }

        if (!exponent.IsReal || (series.Terms.IsEmpty && questions.Sign(exponent) <= 0))
        {
            throw SignQuestions.Unknown();
        }

        if (series.Terms.IsEmpty)
        {
            return series.IsZero ? series : Transseries.Bounded(series.Size.Pow(exponent));
        }

        var (lead, small) = Factor(series, mustBePositive: exponent.AsInt32 is null);
        Scalar Binomial(int j) => FunctionValues.Rising(exponent - j + 1, j) / Integers.Factorial(j);
        var front = Transseries.Of(Field.Power(lead.Weight, exponent), lead.Size.Pow(exponent));
        return Multiply(front, Compose(Binomial, small));
    }

    public Transseries Log(Transseries series)
    {
        var (lead, small) = Factor(series, mustBePositive: series.Terms is [{ Weight.IsParametric: true }, ..]);
        if (!lead.Size.Powers[^2].IsZero)
        {
            throw SignQuestions.Unknown();
        }

        var sum = Add(new(lead.Size.Exponent, null), Transseries.Of(Field.Log(lead.Weight)));
        for (var level = 0; level < Transmonomial.Levels - 2; level++)
        {
            sum = Add(sum, Transseries.Of(lead.Size.Powers[level], Transmonomial.Level(level + 1)));
        }

        return Add(sum, Compose(j => j == 0 ? 0 : new Rational(j % 2 == 0 ? -1 : 1, j), small));
    }

    public Transseries Exp(Transseries series)
    {
        if (series.Error is { } error && Trend(error) == 0)
        {
            return Transseries.Bounded(ExpOfLarge(series.Terms));
        }

        var (large, constant, small) = Split(series);
        var front = Transseries.Of(Field.Exp(constant), ExpOfLarge(large));
        return Multiply(front, Compose(j => Scalar.One / Integers.Factorial(j), small));
    }

    /// <summary>The sign for all large k, of a real expansion.</summary>
    public int SignOf(Transseries series) =>
        series.Terms is [var first, ..] ? questions.Sign(first.Weight) : throw SignQuestions.Unknown();

    private static Transmonomial ExpOfLarge(ImmutableArray<Transterm> large)
    {
        var powers = Transmonomial.One.Powers;
        List<Transterm> exponent = [];
        foreach (var term in large)
        {
            if (!term.Weight.IsReal)
            {
                throw SignQuestions.Unknown();
            }

            var level = Enumerable
                .Range(1, Transmonomial.Levels - 1)
                .FirstOrDefault(j =>
                    term.Size.Exponent.IsEmpty && term.Size.Powers.SequenceEqual(Transmonomial.Level(j).Powers)
                );
            if (level > 0)
            {
                powers = powers.SetItem(level - 1, term.Weight);
            }
            else
            {
                exponent.Add(term);
            }
        }

        return new(powers, [.. exponent]);
    }

    /// <summary>The series as lead · (1 + small).</summary>
    private (Transterm Lead, Transseries Small) Factor(Transseries series, bool mustBePositive)
    {
        if (series.Terms.IsEmpty || (mustBePositive && SignOf(series) < 0))
        {
            throw SignQuestions.Unknown();
        }

        var lead = series.Terms[0];
        questions.RequireNonZero(lead.Weight);
        var inverse = Transseries.Of(lead.Weight.Inverse(), lead.Size.Pow(-1));
        return (lead, Multiply(inverse, series with { Terms = series.Terms[1..] }));
    }

    private Transmonomial? Larger(Transmonomial? a, Transmonomial? b) =>
        a is null || (b is not null && Compare(a, b) < 0) ? b : a;

    private Transseries Cut(List<Transterm> terms, Transmonomial? error)
    {
        while (error is not null && terms.Count > 0 && Compare(terms[^1].Size, error) <= 0)
        {
            terms.RemoveAt(terms.Count - 1);
        }

        return terms.Count > count ? new([.. terms.Take(count)], terms[count].Size) : new([.. terms], error);
    }

    private List<Transterm> Merge(ImmutableArray<Transterm> a, ImmutableArray<Transterm> b)
    {
        List<Transterm> merged = [];
        var (i, j) = (0, 0);
        while (i < a.Length && j < b.Length)
        {
            var order = Compare(a[i].Size, b[j].Size);
            if (order != 0)
            {
                merged.Add(order > 0 ? a[i++] : b[j++]);
                continue;
            }

            var weight = a[i].Weight + b[j].Weight;
            if (!weight.IsZero)
            {
                merged.Add(new(weight, a[i].Size));
            }

            i++;
            j++;
        }

        merged.AddRange(a[i..]);
        merged.AddRange(b[j..]);
        return merged;
    }
}
