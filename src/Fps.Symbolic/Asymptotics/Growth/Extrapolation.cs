using Fps.Algebra;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>
/// Estimates C n!^γ ρ^n n^α (1 + a_1/n + …) from terms alone, by Richardson's extrapolation. Nothing is proved: a digit is given
/// if two runs on different terms agree on it.
/// </summary>
internal sealed class Extrapolation(Func<int, ComplexBall> term, int last, int nodes)
{
    private const int Precision = 700;
    private const int LeastBits = 24;
    private const int MaxDenominator = 12;
    private const int MaxStride = 6;

    // Longer first terms grow beyond any factorial, and their later terms would be out of reach.
    private const int MaxEarlyBits = 20_000;
    private const int MaxRoots = 4;
    private const int MaxIndex = 200;
    private const int MaxIntegrated = 48;
    private const int LeastIntegralBits = 70;

    private static readonly int[] NodeCounts = [3, 6, 10, 14, 20, 28];

    public static GrowthFinding? Of(GrowthSubject subject, GrowthConstants constants)
    {
        Budget.Stage = "extrapolating the terms";
        if (subject.HasParameters || Terms(subject) is not { } known)
        {
            return null;
        }

        ComplexBall Term(int n) => known[n].Centre.WithPrecision(Precision);
        var support = known.Keys.Where(n => !known[n].ContainsZero).OrderDescending().ToList();
        var stride = support.Count < 2 ? 0 : support[0] - support[1];
        if (stride is 0 or > MaxStride || support.Zip(support.Skip(1)).Any(pair => pair.First - pair.Second != stride))
        {
            return null;
        }

        var residue = support[0] % stride;
        var count = support[0] / stride;
        var fits = NodeCounts
            .Where(nodes => (stride * (count - (count / 5) - nodes - 2)) + residue >= support[^1])
            .Select(nodes => Fit(k => Term((stride * k) + residue), count, nodes))
            .OfType<Estimate>();
        if (
            fits.Where(fit => fit.Series[0].AccurateBits >= LeastBits)
                .MaxBy(fit => (fit.Series.Length > NodeCounts[0], fit.Series[0].AccurateBits))
            is not { } best
        )
        {
            return null;
        }

        var rate = new GrowthRate(
            best.Factorials,
            AsFraction(best.Base) is { } whole && whole.Abs().IsOne ? whole : constants.Of(best.Base)
        );
        var constant = constants.Of(best.Series[0]);
        var ratios = best
            .Series.Select(c => c / best.Series[0])
            .Skip(1)
            .TakeWhile(ratio => ratio.Error.Exponent < -LeastBits / 2);
        List<GrowthTerm> terms =
        [
            .. ratios
                .Select(constants.Of)
                .Prepend(1)
                .Select((ratio, j) => new GrowthTerm(rate, best.Power - j, 0, constant * ratio)),
        ];
        terms.Add(GrowthTerm.Remainder(rate, best.Power - terms.Count));
        List<GrowthClass> Expand(int depth) =>
            [
                .. Enumerable
                    .Range(0, stride)
                    .Select(r => new Reindexing(subject.Field, stride, r, depth).Of(r == residue ? terms : [])),
            ];
        var sentence = FormattableString.Invariant(
            $"The expansion is estimated, not proved: its form and its digits are extrapolated from the terms up to the index {support[0]}."
        );
        var step = new Step("extrapolation", page =>
            page.Next(
                "No exact method applies. Richardson's extrapolation of the quotients of neighbouring terms gives the factorials, the base and the power, and then the series."
            )
        )
        {
            Doubt = sentence,
        };
        return new(Expand, step) { IsEstimated = true };
    }

    /// <summary>The later terms within reach; null if they are too large or too involved. Integrals end where they grow inaccurate.</summary>
    private static Dictionary<int, ComplexBall>? Terms(GrowthSubject subject)
    {
        var reach = subject.Integrals is null ? Math.Min(subject.Reach, MaxIndex) : MaxIntegrated;
        List<int> indices = [.. Indices.Between(Math.Max(subject.Start, reach / 6), reach + 1)];
        if (subject.Integrals is { } integrals)
        {
            var values = subject.Value is { } exact
                ? [.. indices.Select(n => exact(n).Approximate(integrals.MostBits))]
                : integrals.Enclose(indices, integrals.MostBits);
            var last = Array.FindLastIndex(values, value => value.AccurateBits >= LeastIntegralBits);
            return indices.Zip(values).Take(last + 1).ToDictionary();
        }

        bool IsHeavy(Scalar value) =>
            value.Size > MaxEarlyBits || value.Generators.Count(root => root.IsAlgebraic) > MaxRoots;
        return
            subject.Value is null || Enumerable.Range(Math.Max(subject.Start, 1), 32).Select(subject.Value).Any(IsHeavy)
            ? null
            : indices.ToDictionary(n => n, n => subject.Enclose(n, Precision));
    }

    private static Estimate? Fit(Func<int, ComplexBall> term, int last, int nodes)
    {
        Extrapolation[] runs = [new(term, last, nodes), new(term, last - (last / 5), nodes)];
        ComplexBall Agreed(Func<Extrapolation, ComplexBall> value) => Between(value(runs[0]), value(runs[1]));
        if (AsFraction(Agreed(run => run.Factorials())) is not { } factorials)
        {
            return null;
        }

        if (AsFraction(Agreed(run => run.Power(factorials))) is not { } power)
        {
            return null;
        }

        var series = Array.ConvertAll(runs, run => run.Series(factorials, power));
        return new(factorials, Agreed(run => run.Base(factorials)), power, [.. series[0].Zip(series[1], Between)]);
    }

    private static ComplexBall Between(ComplexBall better, ComplexBall worse) =>
        better.Widen((better - worse).MaxAbs.Scale(2), isReal: better.IsReal);

    private static Rational? AsFraction(ComplexBall value)
    {
        for (var q = 1; q <= MaxDenominator && value.Error.Exponent < -LeastBits; q++)
        {
            if (value.Im.ContainsZero && (value.Re * q).ContainsInteger)
            {
                return new Rational((value.Re * q).NearestInteger(), q);
            }
        }

        return null;
    }

    private static ComplexBall Ball(Rational value) => ComplexBall.From(value, Precision);

    private ComplexBall Quotient(int n, Rational factorials) => term(n) / term(n - 1) / Ball(n).Pow(Ball(factorials));

    private ComplexBall Factorials() => Interpolate(n => n * ((Quotient(n, 0) / Quotient(n - 1, 0)) - 1))[0];

    private ComplexBall Base(Rational factorials) => Interpolate(n => Quotient(n, factorials))[0];

    private ComplexBall Power(Rational factorials)
    {
        var series = Interpolate(n => Quotient(n, factorials));
        return series[1] / series[0];
    }

    private ComplexBall[] Series(Rational factorials, Rational power)
    {
        var growth = Base(factorials);
        return Interpolate(n =>
            term(n) / (Ball(Integers.Factorial(n)).Pow(Ball(factorials)) * growth.Pow(n) * Ball(n).Pow(Ball(power)))
        );
    }

    /// <summary>The polynomial in 1/n through the last values, by Newton's divided differences.</summary>
    private ComplexBall[] Interpolate(Func<int, ComplexBall> value)
    {
        var places = Enumerable.Range(0, nodes).Select(j => Ball(new Rational(1, last - j))).ToArray();
        var table = Enumerable.Range(0, nodes).Select(j => value(last - j)).ToArray();
        for (var width = 1; width < nodes; width++)
        {
            Budget.Check();
            for (var j = nodes - 1; j >= width; j--)
            {
                table[j] = (table[j] - table[j - 1]) / (places[j] - places[j - width]);
            }
        }

        for (var done = nodes - 2; done >= 0; done--)
        {
            for (var j = done; j < nodes - 1; j++)
            {
                table[j] -= places[done] * table[j + 1];
            }
        }

        return table;
    }

    private sealed record Estimate(Rational Factorials, ComplexBall Base, Rational Power, ComplexBall[] Series);
}
