using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Summation;

/// <summary>Rational functions of an index n and a counter k, as scalars in two generators that no symbol stands for.</summary>
internal sealed class IndexPlane
{
    private readonly List<MultiPoly> irreducibles = [];
    private readonly Dictionary<MultiPoly, Factored> factored = [];

    private readonly List<Expr> letters = [];

    private IndexPlane(ConstantField field)
    {
        Field = field;
        N = field.Tower.AddParameter(new Rational(7919, 1013));
        K = field.Tower.AddParameter(new Rational(3571, 1511));
    }

    public ConstantField Field { get; }

    public Generator N { get; }

    public Generator K { get; }

    /// <summary>The sequences, by name, that are given by a recurrence and may stand in formulas as a(n).</summary>
    public Dictionary<string, (SequenceFamily Family, Func<int, Scalar> Value)> GivenSequences { get; } = [];

    public static IndexPlane Of(ConstantField field) => field.Remember(new Key(), _ => new IndexPlane(field));

    public Scalar ValueOf(IndexForm form) => (form.N * Scalar.Of(N)) + (form.K * Scalar.Of(K)) + form.Constant;

    /// <summary>r(n + offset, k) or r(n, k + offset).</summary>
    public static Scalar Shift(Scalar value, Generator variable, int offset) =>
        value.IsRational ? value : value.UnderAutomorphism(p => Shift(p, variable, offset));

    public static MultiPoly Shift(MultiPoly p, Generator variable, int offset) =>
        offset == 0 ? p : p.Substitute(variable, MultiPoly.Power(variable) + offset);

    /// <summary>The function on a line: both forms are whole and free of k, and the line holds no pole.</summary>
    public Scalar Restrict(Scalar value, IndexForm index, IndexForm counter)
    {
        MultiPoly OnLine(MultiPoly p)
        {
            var moved = index == IndexForm.Index ? p : p.Substitute(N, ValueOf(index).Numerator);
            return moved.Substitute(K, ValueOf(counter).Numerator);
        }

        return value.IsRational ? value : Scalar.Fraction(OnLine(value.Numerator), OnLine(value.Denominator));
    }

    public static Poly AsPolynomial(MultiPoly p, Generator variable) =>
        new(p.CoefficientsIn(variable).Select(Scalar.Of));

    /// <summary>The inverse of <see cref="AsPolynomial"/>, also for coefficients with denominators.</summary>
    public static Scalar AsScalar(Poly polynomial, Generator variable)
    {
        var (top, bottom) = polynomial.ToIntegral();
        return Scalar.Fraction(top.Substitute(Indeterminate.Top, MultiPoly.Power(variable)), bottom);
    }

    /// <summary>A name for one more sequence, so that those of a derivation can be told apart.</summary>
    public string NewLetter(Expr context)
    {
        var letter = SymbolExpr.Fresh([context, .. letters], "S", "T", "U", "V", "W", "X", "Y", "Z");
        letters.Add(letter);
        return letter.Name;
    }

    /// <summary>A function of n alone, in the usual form.</summary>
    public RationalFunction InIndex(Scalar value) =>
        RationalFunction.Coprime(AsPolynomial(value.Numerator, N), AsPolynomial(value.Denominator, N));

    /// <summary>The irreducible factors that hold k. The same few keep coming back, so they are tried first.</summary>
    public Factored Factor(MultiPoly p)
    {
        if (factored.TryGetValue(p, out var known))
        {
            return known;
        }

        var (content, powers, rest) = DivideByKnown(p);
        if (rest.DegreeIn(K) == 0)
        {
            return factored[p] = new(content * rest, powers);
        }

        var (unit, factors) = MultiPolyFactoring.Factor(rest);
        foreach (var (factor, multiplicity) in factors)
        {
            irreducibles.Add(factor);
            powers[factor] = multiplicity;
        }

        return factored[p] = new(content * unit, powers);
    }

    /// <summary>The part that is free of k, the factors that have been met before, and what is left.</summary>
    public (MultiPoly Content, Dictionary<MultiPoly, int> Powers, MultiPoly Cofactor) DivideByKnown(MultiPoly p)
    {
        var content = ContentOf(p);
        var rest = p / content;
        Dictionary<MultiPoly, int> powers = [];
        foreach (var factor in irreducibles)
        {
            Budget.Check();
            while (!rest.IsConstant && rest.TryDivide(factor) is { } quotient)
            {
                rest = quotient;
                powers[factor] = powers.GetValueOrDefault(factor) + 1;
            }
        }

        return (content, powers, rest);
    }

    /// <summary>The greatest divisor that is free of k.</summary>
    public MultiPoly ContentOf(MultiPoly p) => MultiPolyGcd.Of(MultiPoly.Zero, p.CoefficientsIn(K));

    /// <summary>A part that is free of k, times powers of irreducible polynomials that hold it.</summary>
    public sealed record Factored(MultiPoly Content, Dictionary<MultiPoly, int> Powers);

    private sealed record Key;
}
