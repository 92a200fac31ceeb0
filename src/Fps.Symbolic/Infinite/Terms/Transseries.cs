using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Infinite;

/// <summary>k^a · (ln k)^b · (ln ln k)^c ⋯ exp(Exponent): an order of growth as k tends to infinity.</summary>
/// <param name="powers">The exponents of k and of its iterated logarithms.</param>
/// <param name="exponent">Terms that tend to infinity, the largest first. None is a mere iterated logarithm.</param>
internal sealed class Transmonomial(ImmutableArray<Scalar> powers, ImmutableArray<Transterm> exponent)
{
    public const int Levels = 5;

    public static Transmonomial One { get; } = new([0, 0, 0, 0, 0], []);

    /// <summary>k · ln k · ln ln k ⋯. A series of monomials converges just if its terms times this tend to 0.</summary>
    public static Transmonomial Border { get; } = new([1, 1, 1, 1, 0], []);

    public static Transmonomial Index { get; } = Level(0);

    public ImmutableArray<Scalar> Powers => powers;

    public ImmutableArray<Transterm> Exponent => exponent;

    /// <summary>Whether it is a power of k alone.</summary>
    public bool IsPower => exponent.IsEmpty && powers.Skip(1).All(power => power.IsZero);

    /// <summary>The logarithm of k, taken so many times.</summary>
    public static Transmonomial Level(int level) => new(One.Powers.SetItem(level, 1), []);

    public Transmonomial Pow(Scalar power) =>
        power.IsZero
            ? One
            : new([.. powers.Select(own => own * power)], [.. exponent.Select(term => term.Times(power))]);

    public Expr Write(ConstantField field, SymbolExpr k)
    {
        List<Expr> factors = [];
        foreach (var (weight, size) in exponent)
        {
            var isGeometric = size.IsPower && size.Powers[0].IsOne;
            factors.Add(
                isGeometric
                    ? field.Write(field.Exp(weight)).Pow(k)
                    : Expr.Exp(field.Write(weight) * size.Write(field, k))
            );
        }

        Expr level = k;
        foreach (var power in powers)
        {
            var isDivisor = power.ToComplex().Real < 0 && !power.IsRational;
            var written = level.Pow(field.Write(isDivisor ? -power : power));
            factors.Add(isDivisor ? new PowerExpr(written, -1) : written);
            level = Expr.Log(level);
        }

        return QuotientLayout.DivisorsLast(Expr.Product(factors));
    }
}

/// <summary>A constant times an order of growth.</summary>
internal sealed record Transterm(Scalar Weight, Transmonomial Size)
{
    public Transterm Times(Scalar factor) => new(Weight * factor, Size);
}

/// <summary>The first terms of an expansion at infinity, the largest first, and the order of the rest; that is null if there is none.</summary>
internal sealed record Transseries(ImmutableArray<Transterm> Terms, Transmonomial? Error)
{
    public static Transseries Zero { get; } = new([], null);

    public bool IsZero => Terms.IsEmpty && Error is null;

    /// <summary>The order of growth, or only a bound on it if no term is known.</summary>
    public Transmonomial Size => Terms.IsEmpty ? Error! : Terms[0].Size;

    public static Transseries Of(Scalar weight, Transmonomial? size = null) =>
        weight.IsZero ? Zero : new([new(weight, size ?? Transmonomial.One)], null);

    public static Transseries Bounded(Transmonomial size) => new([], size);

    public Transseries Times(Scalar factor) =>
        factor.IsZero ? Zero : new([.. Terms.Select(term => term.Times(factor))], Error);
}
