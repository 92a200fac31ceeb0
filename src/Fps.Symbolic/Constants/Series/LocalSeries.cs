using Fps.Algebra;

namespace Fps.Constants;

/// <summary>s^Exponent (ln s)^Logarithms exp(Growth(1/s)): what may multiply a Laurent series in a local expansion.</summary>
internal sealed record Scale(Scalar Exponent, int Logarithms, Poly Growth)
{
    public static Scale One { get; } = new(0, 0, Poly.Zero);

    /// <summary>The product, with the whole power of s that it sheds.</summary>
    public (Scale Scale, int Power) Times(Scale other)
    {
        var exponent = Exponent + other.Exponent;
        var whole = exponent.IsZero ? 0 : (int)FunctionValues.RationalPart(exponent).Floor();
        return (new(exponent - whole, Logarithms + other.Logarithms, Growth + other.Growth), whole);
    }

    public bool HasClassOf(Scale other) => Exponent == other.Exponent && Growth.Equals(other.Growth);
}

/// <summary>A sum of truncated Laurent series, each times a <see cref="Scale"/>. All are known up to O(s^Precision).</summary>
internal sealed class LocalSeries
{
    private readonly OrderedDictionary<Scale, TruncatedSeries> parts = [];

    public LocalSeries(IEnumerable<(Scale Scale, TruncatedSeries Series)> summands)
    {
        foreach (var (given, series) in summands)
        {
            var (scale, power) = given.Times(Scale.One);
            var moved = power == 0 ? series : series.TimesPower(power);
            parts[scale] = parts.TryGetValue(scale, out var earlier) ? earlier + moved : moved;
        }
    }

    public static LocalSeries Unknown { get; } = TruncatedSeries.Unknown;

    public IEnumerable<(Scale Scale, TruncatedSeries Series)> Parts => parts.Select(part => (part.Key, part.Value));

    /// <summary>The Laurent series, if that is all there is.</summary>
    public TruncatedSeries? AsPlain => parts.Count == 1 ? parts.GetValueOrDefault(Scale.One) : null;

    public int Precision => parts.Values.Min(series => series.Precision);

    public int Valuation => parts.Values.Min(series => series.Valuation);

    public Scalar this[Scale scale, int power] => parts.TryGetValue(scale, out var series) ? series[power] : Scalar.Zero;

    public static implicit operator LocalSeries(TruncatedSeries series) => new([(Scale.One, series)]);

    public static LocalSeries operator +(LocalSeries a, LocalSeries b) => new(a.Parts.Concat(b.Parts));

    public static LocalSeries operator *(LocalSeries a, Scalar factor) => new(a.Parts.Select(part => (part.Scale, part.Series * factor)));

    public static LocalSeries operator *(LocalSeries a, LocalSeries b) => new(
        from left in a.Parts
        from right in b.Parts
        let product = left.Scale.Times(right.Scale)
        select (product.Scale, (left.Series * right.Series).TimesPower(product.Power)));

    /// <summary>The derivative of a series without exponential growth.</summary>
    public LocalSeries Derivative() => new(Parts.SelectMany(part => new[]
    {
        (part.Scale, part.Series.Map((k, c) => (part.Scale.Exponent + k) * c).TimesPower(-1)),
        (part.Scale with { Logarithms = part.Scale.Logarithms - 1 }, part.Series.TimesPower(-1) * part.Scale.Logarithms),
    }.Take(part.Scale.Logarithms > 0 ? 2 : 1)));

    /// <summary>The antiderivative without a constant term, of a series without exponential growth.</summary>
    public LocalSeries Integral() => new(Parts.SelectMany(part => Integrate(part.Scale, part.Series.TimesPower(1))));

    /// <summary>The integral of scale · series ds/s, by parts.</summary>
    private static List<(Scale, TruncatedSeries)> Integrate(Scale scale, TruncatedSeries series)
    {
        var main = series.Map((k, c) => scale.Exponent + k is { IsZero: false } power ? c / power : 0);
        List<(Scale, TruncatedSeries)> result = [(scale, main)];
        if (scale.Exponent.IsZero && series.Precision > 0 && !series[0].IsZero)
        {
            result.Add((scale with { Logarithms = scale.Logarithms + 1 }, series.Map((k, c) => k == 0 ? c / (scale.Logarithms + 1) : 0)));
        }

        return scale.Logarithms == 0 ? result : [.. result, .. Integrate(scale with { Logarithms = scale.Logarithms - 1 }, main * -scale.Logarithms)];
    }
}
