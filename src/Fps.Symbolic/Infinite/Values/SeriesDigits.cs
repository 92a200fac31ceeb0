using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>The value of a series or product. Its ball is certain to hold it unless the tail is estimated.</summary>
internal sealed record NumericalSum(ComplexBall Value, bool IsEstimated);

/// <summary>
/// The numerical value of a convergent series. The expansion of the term chooses how its tail is summed. A tail that a geometric series
/// bounds is enclosed. Any other is estimated, from how the terms fall or from two cuts of the series.
/// </summary>
internal sealed class SeriesDigits
{
    private const int GuardBits = 12;

    private readonly ConstantField field = new();
    private readonly SymbolExpr k;
    private readonly int bits;
    private readonly int mostTerms;
    private bool isEstimated;

    private SeriesDigits(SymbolExpr k, int bits, bool isCheck)
    {
        this.k = k;
        this.bits = bits + GuardBits;
        mostTerms = isCheck ? 4_000 : Limits.Terms.Most;
    }

    /// <summary>The sum from the first index on, of a term with no other symbol; null if no method reaches it.</summary>
    /// <param name="term">The term.</param>
    /// <param name="k">Its index.</param>
    /// <param name="first">The first index.</param>
    /// <param name="bits">The accuracy aimed at, relative to the largest term or partial sum.</param>
    /// <param name="isCheck">Whether the value only serves a check, for which a long computation is not worth while.</param>
    public static NumericalSum? Of(Expr term, SymbolExpr k, int first, int bits, bool isCheck)
    {
        Budget.Stage = isCheck ? "checking the sum" : "summing the series numerically";
        var method = new SeriesDigits(k, bits, isCheck);
        return NoResultException.Attempt(() =>
            method.Sum(term, first) is { IsFinite: true } sum ? new NumericalSum(sum, method.isEstimated) : null
        );
    }

    /// <summary>An index beyond which the constants in the term no longer disguise its behaviour at infinity.</summary>
    private int Reach(Expr term)
    {
        var reach = 0.0;
        foreach (var sum in term.Nodes().OfType<SumExpr>().Where(sum => sum.DependsOn(k)))
        {
            var polynomial = TermShape.Polynomial(field, sum, k)?.Monic() ?? Poly.One;
            for (var j = 0; j < polynomial.Degree; j++)
            {
                reach = Math.Max(reach, Math.Pow(polynomial[j].ToComplex().Magnitude, 1.0 / (polynomial.Degree - j)));
            }
        }

        return (int)Math.Min(Math.Max(3 * reach, TermShape.CasesEnd(field, term, k)), int.MaxValue / 8);
    }

    private ComplexBall? Sum(Expr term, int first)
    {
        var reach = Math.Max(first, Reach(term));
        if (TermShape.VanishesFrom(field, term, k) is int end)
        {
            return Partial(term, first, end, 2 * bits);
        }

        var tests = new SeriesTests(new SignQuestions(field), k);
        var waves = NoResultException.Attempt(() => tests.WavesOf(term, count: 6));
        if (waves is [])
        {
            isEstimated = true;
            var counts = term.Nodes()
                .OfType<NumberExpr>()
                .Select(number => (int)BigInteger.Min(number.Value.Abs().Ceiling(), mostTerms));
            return Partial(term, first, reach + (2 * counts.Append(1).Max()) + 2, 2 * bits);
        }

        if (waves is not null && waves.TrueForAll(IsSteep))
        {
            // Special functions of a high degree lose many bits.
            return Directly(term, first, reach, 2 * bits) ?? Directly(term, first, reach, (4 * bits) + 512);
        }

        if (waves is not null && waves.TrueForAll(wave => wave.IsSmooth))
        {
            isEstimated = true;
            return ByTails(term, waves, first, reach);
        }

        var period = TermShape.Period(field, term, k);
        var block = Expr.Sum(Enumerable.Range(0, period).Select(r => TermShape.Section(field, term, k, period, r)));
        var start = Math.Max((reach / period) + 1, 1);
        return block == term || reach - first > mostTerms
            ? null
            : Partial(term, first, period * start, 2 * bits) + Sum(block, start);
    }

    /// <summary>Whether it falls faster than any power.</summary>
    private bool IsSteep(SeriesTests.Wave wave) =>
        wave.Series.Size.Exponent is [var first, ..]
        && new TransseriesRing(new SignQuestions(field), 1).Compare(first.Size, Transmonomial.Level(1)) > 0;

    private ComplexBall At(Expr term, ComplexBall index, int precision) =>
        BallEvaluator.Evaluate(term, new Dictionary<string, ComplexBall> { [k.Name] = index }, precision);

    private ComplexBall At(Expr term, int index, int precision)
    {
        Budget.Check();
        var value = At(term, ComplexBall.From(index, precision), precision);

        // A ball cannot tell that 0^0 is 1, or that an argument is just an integer.
        return value.IsFinite ? value : IndexedValue.At(field, term, k, index)?.Evaluate(precision) ?? value;
    }

    private ComplexBall Partial(Expr term, int from, int end, int precision) =>
        Indices
            .Between(from, end)
            .Aggregate(ComplexBall.From(0, precision), (sum, index) => sum + At(term, index, precision));

    /// <summary>Adds up runs of terms until the rest is negligible: by its bound if it has one, else by how the terms fall.</summary>
    private ComplexBall? Directly(Expr term, int first, int reach, int precision)
    {
        const int Run = 12;
        var sum = ComplexBall.From(0, precision);
        var largest = default(Magnitude);
        var before = default(Magnitude);
        var isBounded = TailBound.Exists(field, term, k);
        var nextTrial = first;
        for (var index = first; index - first < mostTerms && sum.IsFinite; index += Run)
        {
            var size = default(Magnitude);
            foreach (var value in Enumerable.Range(index, Run).Select(j => At(term, j, precision)))
            {
                sum += value;
                size += value.MaxAbs;
            }

            largest = Magnitude.Max(largest, size);
            if (sum.Error > largest.Scale(-bits))
            {
                return null;
            }

            // Even if the rate of decay still falls, the rest is less than the index times its geometric estimate.
            var fall = before.IsZero ? 1 : (size / before).ToDouble();
            var tail =
                size.IsZero ? size
                : fall < 1 ? size * new Magnitude((Math.Abs(index) + Run) / (1 - fall))
                : Magnitude.Infinity;
            var scale = Magnitude.Max(sum.Abs().MinAbs, largest.Scale(-bits));
            if (
                index > Math.Max(reach, nextTrial)
                && !(tail > scale.Scale(-bits))
                && (!size.IsZero || index > reach + (4 * Run))
            )
            {
                var rest = isBounded ? TailBound.From(field, term, k, index + Run) : tail;
                if (!(rest > scale.Scale(-bits)))
                {
                    isEstimated |= !isBounded;
                    return sum.Widen(rest, sum.IsReal);
                }

                // Terms that have become small may rise again.
                nextTrial = index + (Math.Abs(index) / 8);
            }

            before = size;
        }

        return null;
    }

    private ComplexBall? ByTails(Expr term, List<SeriesTests.Wave> waves, int first, int reach)
    {
        const int Rounds = 4;
        var gap = waves
            .Where(wave => !wave.Ratio.IsOne && !IsSteep(wave))
            .Select(wave => (1 - wave.Ratio).ToComplex().Magnitude)
            .Append(1)
            .Min();
        ComplexBall? earlier = null;
        ComplexBall? best = null;
        var order = (bits * 2 / 5) + 2;
        for (var round = 0; round < Rounds; round++, order += (order / 4) + 2)
        {
            var cut = reach + (int)Math.Min((2 + round) * order / gap, int.MaxValue / 8);
            if (cut - first > mostTerms)
            {
                break;
            }

            var precision = bits + 32 + (int)(order * (3 + Math.Log2(2.0 * cut / order) - Math.Log2(gap)));
            ComplexBall? sum = Partial(term, first, cut, precision);
            waves.ForEach(wave => sum += Tail(wave, cut, order, precision));
            if (sum is not { IsFinite: true } value)
            {
                break;
            }

            if (earlier is { } other)
            {
                var error = (value.Centre - other.Centre).MaxAbs;
                best = value.Widen(error.Scale(2), value.IsReal);
                if (error < (value.MaxAbs + At(term, first, 64).MaxAbs).Scale(GuardBits - 4 - bits))
                {
                    break;
                }
            }

            earlier = value;
        }

        return best;
    }

    private ComplexBall? Tail(SeriesTests.Wave wave, int cut, int order, int precision)
    {
        if (IsSteep(wave))
        {
            return Directly(field.Write(wave.Ratio).Pow(k) * wave.Amplitude, cut, cut, precision);
        }

        var values = Enumerable.Range(cut, order + 1).Select(index => At(wave.Amplitude, index, precision)).ToArray();
        if (!wave.Ratio.IsOne)
        {
            return SeriesTails.Euler(values, wave.Ratio.Evaluate(precision), cut);
        }

        var decay = -wave.Series.Size.Powers[0];
        if (
            wave.Series.Terms.All(part => part.Size.IsPower && (part.Size.Powers[0] + decay).AsInt32 is not null)
            && !wave.Series.Terms.IsEmpty
        )
        {
            return SeriesTails.Richardson(values, decay.Evaluate(precision), cut);
        }

        return Integral(wave, cut, precision) + SeriesTails.Gregory(values);
    }

    /// <summary>The integral of the amplitude from the cut to infinity.</summary>
    private ComplexBall? Integral(SeriesTests.Wave wave, int cut, int precision)
    {
        var powers = wave.Series.Size.Powers;
        if (powers[0] == -1)
        {
            // Bertrand's terms fall too slowly for a quadrature, but have an elementary integral.
            var level = powers.TakeWhile(power => power == -1).Count();
            if (
                wave.Series is not { Terms: [var only], Error: null }
                || !only.Size.Exponent.IsEmpty
                || powers.Skip(level + 1).Any(power => !power.IsZero)
            )
            {
                return null;
            }

            var logarithm = Enumerable
                .Range(0, level)
                .Aggregate(ComplexBall.From(cut, precision), (value, _) => value.Log());
            return (-only.Weight / (powers[level] + 1)).Evaluate(precision)
                * logarithm.Pow((powers[level] + 1).Evaluate(precision));
        }

        // Far out, a Gamma function is too large for a ball.
        if (
            wave.Amplitude.Has(node =>
                node is CallExpr { Name: "gamma" or "factorial" or "binomial" } && node.DependsOn(k)
            )
        )
        {
            return null;
        }

        // With x = cut/s^γ, the integrand is bounded but for logarithms.
        var gamma = (int)Math.Ceiling(1 / (-powers[0] - 1).ToComplex().Real);
        void Integrand(RealBall s, ComplexBall[] values)
        {
            ComplexBall Value(int accuracy)
            {
                var x = RealBall.From(cut, accuracy) / s.Centre.WithPrecision(accuracy).Pow(gamma);
                return At(wave.Amplitude, x, accuracy) * x * gamma / s.Centre;
            }

            values[0] = BallEvaluator.ToAccuracy(Value, bits + 16, 32 * bits * gamma);
        }

        return Quadrature
            .Integrate(1, Integrand, RealBall.From(0, bits + 32), RealBall.From(1, bits + 32), bits)[0]
            .WithPrecision(precision);
    }
}
