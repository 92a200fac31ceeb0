using Fps.Algebra;

namespace Fps.Summation;

/// <summary>
/// A function of forms in n and k: a quotient of Gamma functions such as a binomial coefficient, a member of a family, or an inner sum. An
/// algebra makes each only once.
/// </summary>
internal sealed class ShiftFactor(int rank, string name, ImmutableArray<IndexForm> arguments)
{
    public int Rank => rank;

    public string Name => name;

    public ImmutableArray<IndexForm> Arguments => arguments;

    public SequenceFamily? Family { get; init; }

    public PartialSumFamily? PartialSums { get; init; }

    public bool IsHypergeometric => Family?.IsHypergeometric ?? PartialSums is null;
}

/// <summary>BaseN^n · BaseK^k times powers of factors, which are ordered by rank.</summary>
internal sealed record ShiftMonomial(Scalar BaseN, Scalar BaseK, ImmutableArray<(ShiftFactor Factor, int Power)> Powers)
{
    public static ShiftMonomial One { get; } = new(1, 1, []);

    public bool IsHypergeometric => Powers.All(part => part.Factor.IsHypergeometric);

    public static ShiftMonomial operator *(ShiftMonomial a, ShiftMonomial b)
    {
        var powers = a.Powers.IsEmpty ? b.Powers : a.Powers;
        if (!a.Powers.IsEmpty && !b.Powers.IsEmpty)
        {
            powers =
            [
                .. a
                    .Powers.Concat(b.Powers)
                    .GroupBy(part => part.Factor, part => part.Power)
                    .Select(group => (Factor: group.Key, Power: group.Sum()))
                    .Where(part => part.Power != 0)
                    .OrderBy(part => part.Factor.Rank),
            ];
        }

        return new(a.BaseN * b.BaseN, a.BaseK * b.BaseK, powers);
    }

    public ShiftMonomial Pow(int exponent) =>
        new(BaseN.Pow(exponent), BaseK.Pow(exponent), [.. Powers.Select(part => (part.Factor, part.Power * exponent))]);

    public bool Equals(ShiftMonomial? other) =>
        other is not null && BaseN == other.BaseN && BaseK == other.BaseK && Powers.SequenceEqual(other.Powers);

    public override int GetHashCode() =>
        Powers.Aggregate(HashCode.Combine(BaseN, BaseK), (hash, part) =>
            HashCode.Combine(hash, part.Factor.Rank, part.Power)
        );
}

/// <summary>A combination of monomials whose coefficients are rational functions of n and k.</summary>
internal sealed class ShiftElement
{
    private readonly OrderedDictionary<ShiftMonomial, Scalar> terms = [];

    public ShiftElement(IEnumerable<(ShiftMonomial Monomial, Scalar Coefficient)> parts)
    {
        foreach (var (monomial, coefficient) in parts)
        {
            Budget.Check();
            var sum = this[monomial] + coefficient;
            if (sum.IsZero)
            {
                terms.Remove(monomial);
            }
            else
            {
                terms[monomial] = sum;
            }
        }
    }

    public static ShiftElement Zero { get; } = new([]);

    public IEnumerable<ShiftMonomial> Monomials => terms.Keys;

    public IEnumerable<(ShiftMonomial Monomial, Scalar Coefficient)> Terms =>
        terms.Select(term => (term.Key, term.Value));

    public bool IsZero => terms.Count == 0;

    /// <summary>Its one term, if it is a single hypergeometric one.</summary>
    public (ShiftMonomial Monomial, Scalar Coefficient)? AsHypergeometric =>
        terms.Count == 1 && Terms.First() is { Monomial.IsHypergeometric: true } only ? only : null;

    public Scalar this[ShiftMonomial monomial] => terms.TryGetValue(monomial, out var value) ? value : Scalar.Zero;

    public static ShiftElement Of(Scalar coefficient) => Of(ShiftMonomial.One, coefficient);

    public static ShiftElement Of(ShiftMonomial monomial, Scalar coefficient) => new([(monomial, coefficient)]);

    public static ShiftElement Of(ShiftFactor factor) => Of(new ShiftMonomial(1, 1, [(factor, 1)]), 1);

    public static ShiftElement Sum(IEnumerable<ShiftElement> parts) => new(parts.SelectMany(part => part.Terms));

    public static ShiftElement operator +(ShiftElement a, ShiftElement b) => Sum([a, b]);

    public static ShiftElement operator -(ShiftElement a, ShiftElement b) => a + (b * -1);

    public static ShiftElement operator *(ShiftElement a, Scalar factor) =>
        factor.IsOne ? a : new(a.Terms.Select(term => (term.Monomial, term.Coefficient * factor)));

    public static ShiftElement operator *(ShiftElement a, ShiftElement b) =>
        new(a.Terms.SelectMany(x => b.Terms.Select(y => (x.Monomial * y.Monomial, x.Coefficient * y.Coefficient))));
}
