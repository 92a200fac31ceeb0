using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Recurrences;

/// <summary>Other ways to split a sequence into terms, by residue classes or without them.</summary>
internal static class Regrouping
{
    private const int MaxModulus = 12;

    // Splitting shifts the multipliers, which takes quadratic time.
    private const int MaxDegree = 40;

    /// <summary>The same sequence in other terms, with the exceptions that those need.</summary>
    public static ClosedForm With(ClosedForm form, IEnumerable<HypergeometricTerm> terms) => new(form.Start, terms, form.Exceptions.Keys, n => form[n]);

    /// <summary>The sequence n ↦ form(n + Start), whose factorials have no negative arguments; null if the form has none either.</summary>
    public static ClosedForm? FromZero(ClosedForm form) => form.Start >= 0 || form.Terms.All(term => term.Products.IsEmpty) ? null : new(
        0,
        form.Terms.Select(term => term.Shift(form.Start)),
        Enumerable.Range(0, -form.Start).Concat(form.Exceptions.Keys.Select(n => n - form.Start)),
        n => form[n + form.Start]);

    /// <summary>The regroupings that may be shorter to write.</summary>
    public static IEnumerable<ImmutableArray<HypergeometricTerm>> Alternatives(ImmutableArray<HypergeometricTerm> terms) =>
        Splits(terms).Where(split => split.Length <= terms.Length + 1).Concat(Unsplit(terms));

    /// <summary>The split with the fewest terms, if it has fewer than the form. Waves are not traded for powers of an irrational base.</summary>
    public static ClosedForm Sparsest(ClosedForm form) => Splits(form.Terms)
        .Where(split => split.Length < form.Terms.Length && (split.All(term => term.Base.IsRational) || form.Terms.All(term => term.Base.IsReal)))
        .OrderBy(split => split.Length).Select(split => With(form, split)).FirstOrDefault(form);

    /// <summary>
    /// The sequence n ↦ form(side · n) from its first value on, if only one side has terms and they account for some of the
    /// values on the other.
    /// </summary>
    public static (ClosedForm Form, int Side)? OneSided(TwoSidedForm form)
    {
        var (near, far, side) = form.Lower.Terms.IsEmpty ? (form.Upper, form.Lower, 1) : (form.Lower, form.Upper, -1);
        if (near.Terms.IsEmpty || !far.Terms.IsEmpty || far.Exceptions.IsEmpty)
        {
            return null;
        }

        var whole = new ClosedForm(-far.Exceptions.Keys.Max(), near.Terms, near.Exceptions.Keys.Append(0), n => form[side * n]);
        return (FromZero(whole) ?? whole).Exceptions.Count < form.Exceptions.Count() ? (whole, side) : null;
    }

    /// <summary>Whether factors can be moved between products and multiplier; Euclid's algorithm swells over several generators.</summary>
    public static bool HasQuickGcds(HypergeometricTerm term) => term.Multiplier.Numerator.Monic().Generators.Concat(term.Multiplier.Denominator.Generators)
        .Concat(term.Products.SelectMany(part => part.Factor.Generators)).Distinct().Count() <= 1;

    /// <summary>The terms by residue class, for each modulus at which two of them fall together.</summary>
    private static IEnumerable<ImmutableArray<HypergeometricTerm>> Splits(ImmutableArray<HypergeometricTerm> terms)
    {
        if (terms.Length < 2 || !terms.All(term => IsSmall(term) && (term.Products.IsEmpty || HasQuickGcds(term))))
        {
            return [];
        }

        var common = terms.Aggregate(BigInteger.One, (lcm, term) => Integers.Lcm(lcm, term.Modulus));
        var bases = terms.Select(term => (term.Modulus, Value: term.Base.ToComplex())).Distinct().ToList();
        int CountAt(int modulus)
        {
            var powers = bases.ConvertAll(entry => Complex.Pow(entry.Value, modulus / entry.Modulus));
            return powers.Where((power, k) => !powers.Take(k).Any(other => (power - other).Magnitude <= 1e-9 * power.Magnitude)).Count();
        }

        // Of m classes, t terms leave at least m/t occupied, so a larger modulus cannot save any.
        var moduli = Enumerable.Range(2, MaxModulus - 1)
            .Where(modulus => (modulus % common).IsZero && modulus < common * terms.Length * terms.Length).ToList();
        return moduli.Where(modulus => modulus == common ? terms.Any(term => term.Modulus != common)
                : moduli.Prepend(1).Where(divisor => divisor < modulus && modulus % divisor == 0 && (divisor % common).IsZero)
                    .All(divisor => CountAt(modulus) < CountAt(divisor)))
            .Select(modulus => HypergeometricTerm.Collect(terms.SelectMany(term => term.Refine(modulus))));
    }

    /// <summary>The terms without cases by parity, if that needs no new radical: through (−1)ⁿ, or through iⁿ and (−i)ⁿ.</summary>
    private static IEnumerable<ImmutableArray<HypergeometricTerm>> Unsplit(ImmutableArray<HypergeometricTerm> terms)
    {
        static bool HasRoot(HypergeometricTerm term) => term is { Modulus: 2, Products.IsEmpty: true } && IsSmall(term) && SquareRoot(term.Base) is not null;
        if (terms.Any(HasRoot) && terms.All(term => term.Modulus == 1 || HasRoot(term)))
        {
            yield return HypergeometricTerm.Collect(terms.SelectMany(term => term.Modulus == 1 ? [term] : OverBothRoots(term)));
        }
    }

    private static IEnumerable<HypergeometricTerm> OverBothRoots(HypergeometricTerm term)
    {
        var (root, multiplier) = (SquareRoot(term.Base)!, term.Multiplier.ScaleArgument(Rational.Half).Shift(-term.Residue));
        return new[] { root, -root }.Select(@base => new HypergeometricTerm(multiplier * (@base.Pow(-term.Residue) / 2), @base));
    }

    private static bool IsSmall(HypergeometricTerm term) => Math.Max(term.Multiplier.Numerator.Degree, term.Multiplier.Denominator.Degree) <= MaxDegree;

    private static Scalar? SquareRoot(Scalar value) => value.AsRational is { } square
        && new Rational(Integers.Root(BigInteger.Abs(square.Numerator), 2), Integers.Root(square.Denominator, 2)) is var root
        && root * root == square.Abs()
        ? root * (square.Sign < 0 ? Scalar.I : 1)
        : null;
}
