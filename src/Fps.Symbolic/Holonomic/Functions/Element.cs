using Fps.Algebra;
using Fps.Constants;

namespace Fps.Holonomic;

/// <summary>A sum of monomials in basic functions, with rational functions of the base variable as coefficients.</summary>
internal sealed class Element : IEquatable<Element>
{
    // Up to this many terms, a search is quicker than a table.
    private const int MaxSearched = 8;

    private Dictionary<Monomial, RationalFunction>? table;

    public Element(IEnumerable<(Monomial Monomial, RationalFunction Coefficient)> summands)
    {
        List<(Monomial Monomial, RationalFunction Coefficient)> sums = [];
        Dictionary<Monomial, int> places = [];
        foreach (var (monomial, coefficient) in summands)
        {
            Budget.Check();
            if (places.TryGetValue(monomial, out var place) && !sums[place].Coefficient.IsZero)
            {
                sums[place] = (monomial, sums[place].Coefficient + coefficient);
            }
            else
            {
                places[monomial] = sums.Count;
                sums.Add((monomial, coefficient));
            }
        }

        sums.RemoveAll(sum => sum.Coefficient.IsZero);
        Terms = [.. sums];
    }

    private Element() => Terms = [];

    public static Element Zero { get; } = new();

    public static Element One { get; } = RationalFunction.One;

    public ImmutableArray<(Monomial Monomial, RationalFunction Coefficient)> Terms { get; private init; }

    public IReadOnlyList<Monomial> Monomials => field ??= [.. Terms.Select(term => term.Monomial)];

    public bool IsZero => Terms.IsEmpty;

    public bool IsAlgebraic => Terms.All(term => term.Monomial.IsAlgebraic);

    public RationalFunction? AsRational =>
        IsZero ? RationalFunction.Zero
        : Terms is [({ Powers.IsEmpty: true }, var value)] ? value
        : null;

    public RationalFunction this[Monomial monomial] =>
        (
            Terms.Length <= MaxSearched
                ? Terms.FirstOrDefault(term => term.Monomial.Equals(monomial)).Coefficient
                : (table ??= Terms.ToDictionary()).GetValueOrDefault(monomial)
        ) ?? RationalFunction.Zero;

    public static implicit operator Element(RationalFunction value) =>
        value.IsZero ? Zero : new() { Terms = [(Monomial.One, value)] };

    public static implicit operator Element(Scalar value) => (RationalFunction)value;

    public static implicit operator Element(Monomial monomial) => new() { Terms = [(monomial, RationalFunction.One)] };

    public static Element operator +(Element a, Element b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : new(a.Terms.AddRange(b.Terms));

    public static Element operator *(Element a, Element b) =>
        b.AsRational is { } right ? a.Times(right)
        : a.AsRational is { } left ? b.Times(left)
        : new(Products(a, b));

    public static Element Sum(IEnumerable<Element> summands)
    {
        List<(Monomial, RationalFunction)> all = [];
        foreach (var summand in summands)
        {
            all.AddRange(summand.Terms.AsSpan());
        }

        return new(all);
    }

    /// <summary>A product of powers in normal form: whole powers of a radicand move into the coefficient.</summary>
    public static Element Of(params IEnumerable<(BasicFunction Function, Scalar Exponent)> powers)
    {
        var (kept, overflow) = (new List<(BasicFunction, Scalar)>(), new List<Element>());
        List<(BasicFunction Function, Scalar Exponent)> sorted = [.. powers];
        sorted.Sort((a, b) => a.Function.Rank - b.Function.Rank);
        for (var k = 0; k < sorted.Count; k++)
        {
            var (function, exponent) = sorted[k];
            while (k + 1 < sorted.Count && sorted[k + 1].Function == function)
            {
                exponent += sorted[++k].Exponent;
            }

            if (
                function is PowerFunction power
                && FunctionValues.RationalPart(exponent).Floor() is { IsZero: false } whole
            )
            {
                exponent -= whole;
                overflow.Add((whole.Sign > 0 ? power.Argument : power.Inverse).Pow(ToExponent(BigInteger.Abs(whole))));
            }

            if (!exponent.IsZero)
            {
                kept.Add((function, exponent));
            }
        }

        return overflow.Aggregate((Element)new Monomial([.. kept]), (a, b) => a * b);
    }

    public Element Pow(int exponent) =>
        AsRational is { } rational ? rational.Pow(exponent) : Powers.Raise(this, exponent, One, (a, b) => a * b);

    /// <summary>Null unless this is an invertible monomial times an algebraic function.</summary>
    public Element? TryInvert()
    {
        if (Terms is not [({ IsInvertible: true } first, var coefficient), ..])
        {
            return null;
        }

        var scale = Of(first.Powers.Select(power => (power.Function, -power.Exponent))) * coefficient.Inverse();
        if (Terms.Length == 1)
        {
            return scale;
        }

        var rest = this * scale;
        return rest.IsAlgebraic && rest.InvertAlgebraic() is { } inverse ? inverse * scale : null;
    }

    public bool Equals(Element? other) =>
        other is not null
        && Terms.Length == other.Terms.Length
        && Terms.All(term => term.Coefficient.Equals(other[term.Monomial]));

    public override bool Equals(object? obj) => Equals(obj as Element);

    public override int GetHashCode() => Terms.Aggregate(0, (hash, term) => hash ^ term.GetHashCode());

    private static int ToExponent(BigInteger value) =>
        value <= 1_000_000
            ? (int)value
            : throw new NoResultException("A frequency or power in the input is too high to work with.");

    private static IEnumerable<(Monomial, RationalFunction)> Products(Element a, Element b)
    {
        foreach (var (left, first) in a.Terms)
        {
            foreach (var (right, second) in b.Terms)
            {
                var coefficient = first * second;
                if (left.Powers.IsEmpty || right.Powers.IsEmpty)
                {
                    yield return (left.Powers.IsEmpty ? right : left, coefficient);
                    continue;
                }

                foreach (var (monomial, factor) in Of([.. left.Powers, .. right.Powers]).Terms)
                {
                    yield return (monomial, factor * coefficient);
                }
            }
        }
    }

    private Element Times(RationalFunction factor) =>
        factor.IsZero
            ? Zero
            : new()
            {
                Terms = ImmutableArray.CreateRange(Terms, term =>
                    (term.Monomial, Budget.Checked(term.Coefficient * factor))
                ),
            };

    /// <summary>From the first relation c₀ + c₁u + … = 0 among the powers of u.</summary>
    private Element? InvertAlgebraic()
    {
        for (List<Element> powers = [One, this]; ; powers.Add(powers[^1] * this))
        {
            var rows = powers
                .SelectMany(power => power.Monomials)
                .Distinct()
                .Select(monomial => powers.Select(power => power[monomial]));
            if (LinearSystem.NullSpace(rows, powers.Count) is [var relation, ..])
            {
                return relation[0].IsZero
                    ? null
                    : Sum(relation.Skip(1).Select((c, k) => powers[k] * (-c / relation[0])));
            }
        }
    }
}
