using Fps.Algebra;
using Fps.Constants;

namespace Fps.Holonomic;

/// <summary>A sum of monomials in basic functions, with rational functions of the base variable as coefficients.</summary>
internal sealed class Element : IEquatable<Element>
{
    private readonly OrderedDictionary<Monomial, RationalFunction> terms = [];

    public Element(IEnumerable<(Monomial Monomial, RationalFunction Coefficient)> summands)
    {
        foreach (var (monomial, coefficient) in summands)
        {
            Budget.Check();
            if (this[monomial] + coefficient is { IsZero: false } sum)
            {
                terms[monomial] = sum;
            }
            else
            {
                terms.Remove(monomial);
            }
        }
    }

    private Element(Monomial monomial, RationalFunction coefficient)
    {
        if (!coefficient.IsZero)
        {
            terms[monomial] = coefficient;
        }
    }

    public static Element Zero { get; } = new([]);

    public static Element One { get; } = RationalFunction.One;

    public IEnumerable<(Monomial Monomial, RationalFunction Coefficient)> Terms => terms.Select(term => (term.Key, term.Value));

    public IReadOnlyList<Monomial> Monomials => terms.Keys;

    public bool IsZero => terms.Count == 0;

    public bool IsAlgebraic => terms.Keys.All(monomial => monomial.IsAlgebraic);

    public RationalFunction? AsRational => terms.Keys.All(monomial => monomial.Powers.IsEmpty) ? this[Monomial.One] : null;

    public RationalFunction this[Monomial monomial] => terms.TryGetValue(monomial, out var coefficient) ? coefficient : RationalFunction.Zero;

    public static implicit operator Element(RationalFunction value) => new(Monomial.One, value);

    public static implicit operator Element(Scalar value) => (RationalFunction)value;

    public static implicit operator Element(Monomial monomial) => new(monomial, RationalFunction.One);

    public static Element operator +(Element a, Element b) => new(a.Terms.Concat(b.Terms));

    public static Element operator *(Element a, Element b) => new(Products(a, b));

    public static Element Sum(IEnumerable<Element> summands) => new(summands.SelectMany(summand => summand.Terms));

    /// <summary>A product of powers in normal form: whole powers of a radicand move into the coefficient.</summary>
    public static Element Of(params IEnumerable<(BasicFunction Function, Scalar Exponent)> powers)
    {
        var (kept, overflow) = (new List<(BasicFunction, Scalar)>(), new List<Element>());
        foreach (var group in powers.GroupBy(power => power.Function, power => power.Exponent).OrderBy(group => group.Key.Rank))
        {
            var exponent = Scalar.Sum(group);
            if (group.Key is PowerFunction power && FunctionValues.RationalPart(exponent).Floor() is { IsZero: false } whole)
            {
                exponent -= whole;
                overflow.Add((whole.Sign > 0 ? power.Argument : power.Inverse).Pow(ToExponent(BigInteger.Abs(whole))));
            }

            if (!exponent.IsZero)
            {
                kept.Add((group.Key, exponent));
            }
        }

        return overflow.Aggregate((Element)new Monomial([.. kept]), (a, b) => a * b);
    }

    public Element Pow(int exponent) => AsRational is { } rational ? rational.Pow(exponent) : Powers.Raise(this, exponent, One, (a, b) => a * b);

    /// <summary>Null unless this is an invertible monomial times an algebraic function.</summary>
    public Element? TryInvert()
    {
        if (IsZero || !Monomials[0].IsInvertible)
        {
            return null;
        }

        var scale = Of(Monomials[0].Powers.Select(power => (power.Function, -power.Exponent))) * this[Monomials[0]].Inverse();
        var rest = terms.Count == 1 ? One : this * scale;
        return rest.IsAlgebraic && rest.InvertAlgebraic() is { } inverse ? inverse * scale : null;
    }

    public bool Equals(Element? other) =>
        other is not null && terms.Count == other.terms.Count && terms.All(term => term.Value.Equals(other[term.Key]));

    public override bool Equals(object? obj) => Equals(obj as Element);

    public override int GetHashCode() => terms.Aggregate(0, (hash, term) => hash ^ HashCode.Combine(term.Key, term.Value));

    private static int ToExponent(BigInteger value) =>
        value <= 1_000_000 ? (int)value : throw new NoResultException("A frequency or power in the input is too high to work with.");

    private static IEnumerable<(Monomial, RationalFunction)> Products(Element a, Element b)
    {
        foreach (var (left, first) in a.terms)
        {
            foreach (var (right, second) in b.terms)
            {
                var coefficient = first * second;
                if (left.Powers.IsEmpty || right.Powers.IsEmpty)
                {
                    yield return (left.Powers.IsEmpty ? right : left, coefficient);
                    continue;
                }

                foreach (var (monomial, factor) in Of([.. left.Powers, .. right.Powers]).terms)
                {
                    yield return (monomial, factor * coefficient);
                }
            }
        }
    }

    /// <summary>From the first relation c₀ + c₁u + … = 0 among the powers of u.</summary>
    private Element? InvertAlgebraic()
    {
        for (List<Element> powers = [One, this]; ; powers.Add(powers[^1] * this))
        {
            var rows = powers.SelectMany(power => power.Monomials).Distinct().Select(monomial => powers.Select(power => power[monomial]));
            if (LinearSystem.NullSpace(rows, powers.Count) is [var relation, ..])
            {
                return relation[0].IsZero ? null : Sum(relation.Skip(1).Select((c, k) => powers[k] * (-c / relation[0])));
            }
        }
    }
}
