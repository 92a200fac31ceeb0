using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>Finds square and higher roots in a tower, and adjoins those that it lacks.</summary>
internal sealed class Radicals(Tower tower)
{
    private readonly List<Generator> squareRoots = [Generator.I];
    private readonly List<Generator> higherRoots = [];

    /// <summary>One of the two square roots. Where it can, it adjoins only real radicals.</summary>
    public Scalar AnySquareRoot(Scalar value)
    {
        if (FindSquareRoot(value, squareRoots.Count) is { } known)
        {
            return known;
        }

        if (
            value.Generators.All(generator => generator.IsReal || generator == Generator.I)
            && value.Parts() is (var re, { IsZero: false } im)
            && !value.IsParametric
        )
        {
            var modulus = AnySquareRoot((re * re) + (im * im));
            var real = AnySquareRoot(((modulus * tower.Signs.Of(modulus)!.Value) + re) / 2);
            return real + (Scalar.I * im / (2 * real));
        }

        if (Denested(value) is { } denested)
        {
            return denested;
        }

        var (outside, inside) = ExtractPowers(value, 2);
        var isNegative = inside.IsReal && tower.Signs.Of(inside) < 0;
        return (isNegative ? Scalar.I : 1) * outside * Scalar.Of(Adjoin(isNegative ? -inside : inside, 2));
    }

    /// <summary>The positive root of odd prime index of a positive value; null if its sign is lost in the parameters.</summary>
    public Scalar? PositiveRoot(Scalar value, int index)
    {
        var (outside, inside) = ExtractPowers(value, index);
        if (tower.Signs.Of(outside) is not int sign)
        {
            return null;
        }

        (outside, inside) = (sign * outside, sign * inside);
        if (inside.IsOne)
        {
            return outside;
        }

        foreach (var root in higherRoots.Where(root => root.Degree == index && root.IsReal))
        {
            for (var power = 1; power < index; power++)
            {
                if (
                    ExtractPowers(inside / Scalar.Of(-root.Relation[0]).Pow(power), index) is
                    (var factor, { IsOne: true })
                )
                {
                    return outside * factor * Scalar.Of(root).Pow(power);
                }
            }
        }

        var factors = inside.TopAlgebraic is null ? [] : PolyFactoring.Factor(Poly.Monomial(1, index) - inside);
        return outside
            * (
                factors
                    .Where(part => part.Factor.Degree == 1)
                    .Select(part => -part.Factor[0])
                    .FirstOrDefault(root => root.IsReal)
                ?? Scalar.Of(Adjoin(inside, index))
            );
    }

    /// <summary>Makes a radical that was adjoined elsewhere available to later searches.</summary>
    public void Register(Generator radical) => (radical.Degree == 2 ? squareRoots : higherRoots).Add(radical);

    /// <summary>√(a + b√d) is u + b√d/(2u) with u² = (a − s)/2, if a² − b²d is the square of a rational s, as in √(5 + 2√6) = √2 + √3.</summary>
    private Scalar? Denested(Scalar value)
    {
        if (value.TopAlgebraic is not { IsRadical: true, Degree: 2, IsReal: true, IsParametric: false } radical)
        {
            return null;
        }

        var whole = value.AsPolynomialIn(radical)[0];
        var surd = value - whole;
        return
            whole.AsRational is { Sign: > 0 }
            && ((whole * whole) - (surd * surd)) is { IsRational: true } norm
            && FindSquareRoot(norm, 0)?.AsRational is { } s
            && AnySquareRoot((whole - s.Abs()) / 2) is var u
            ? u + (surd / (2 * u))
            : null;
    }

    /// <summary>Writes the value as outside^index · inside, with inside free of denominators and of visible powers.</summary>
    private static (Scalar Outside, Scalar Inside) ExtractPowers(Scalar value, int index)
    {
        var cleared = value * Scalar.Of(value.Denominator).Pow(index);
        var (unit, factors) = MultiPolyFactoring.Squarefree(Scalar.Content([cleared]).Numerator);
        var outside = Scalar.Product(
            factors
                .Select(part => Scalar.Of(part.Factor).Pow(part.Multiplicity / index))
                .Concat(
                    Integers
                        .Factor(BigInteger.Abs(unit))
                        .Select(part => (Scalar)BigInteger.Pow(part.Prime, part.Exponent / index))
                )
        );
        return (outside / Scalar.Of(value.Denominator), cleared / outside.Pow(index));
    }

    private Generator Adjoin(Scalar radicand, int index)
    {
        var isPositive = radicand.IsReal && tower.Signs.Of(radicand) > 0;
        var radical = new Generator(tower.NextAlgebraicRank(), Principal)
        {
            Relation = [-radicand.Numerator, .. MultiPoly.Zeros(index - 1)],
            IsParametric = radicand.IsParametric,
            IsReal = isPositive,
            IsCertain = index == 2 && radicand.Generators.All(generator => generator.IsCertain),
        };
        Register(radical);
        return radical;

        ComplexBall Principal(int precision)
        {
            var value = radicand.Approximate(precision);
            return index == 2 ? value.Sqrt() : value.Pow(ComplexBall.From(new Rational(1, index), precision));
        }
    }

    /// <summary>
    /// Looks for a root in the field of the first so many square roots. If a + b√d = (u + v√d)², then a² − b²d is
    /// a square s² and u² = (a ± s)/2.
    /// </summary>
    private Scalar? FindSquareRoot(Scalar value, int level)
    {
        Budget.Check();
        if (value.IsZero)
        {
            return value;
        }

        if (level == 0)
        {
            return
                value.TopAlgebraic is null
                && MultiPolyFactoring.SquareRoot(value.Numerator) is { } top
                && MultiPolyFactoring.SquareRoot(value.Denominator) is { } bottom
                ? Scalar.Fraction(top, bottom)
                : null;
        }

        var radical = squareRoots[level - 1];
        var (parts, square) = (value.AsPolynomialIn(radical), Scalar.Of(-radical.Relation[0]));
        if (parts.Degree == 0)
        {
            return FindSquareRoot(value, level - 1)
                ?? (FindSquareRoot(value * square, level - 1) is { } scaled ? scaled / Scalar.Of(radical) : null);
        }

        if (FindSquareRoot((parts[0] * parts[0]) - (parts[1] * parts[1] * square), level - 1) is not { } norm)
        {
            return null;
        }

        return
            (FindSquareRoot((parts[0] + norm) / 2, level - 1) ?? FindSquareRoot((parts[0] - norm) / 2, level - 1))
                is { IsZero: false } u
            ? u + (parts[1] * Scalar.Of(radical) / (2 * u))
            : null;
    }
}
