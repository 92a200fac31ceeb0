using Fps.Algebra;

namespace Fps.Operators;

/// <summary>Σ a_k ∂^k with rational functions a_k. In the shift algebra k may be negative, and powers of S are units.</summary>
internal sealed partial class OrePoly : IEquatable<OrePoly>
{
    /// <summary>From coefficients that ascend from ∂^lowest.</summary>
    public OrePoly(OreAlgebra algebra, IEnumerable<RationalFunction> coefficients, int lowest = 0)
    {
        RationalFunction[] all = [.. coefficients];
        var (first, last) = (Array.FindIndex(all, c => !c.IsZero), Array.FindLastIndex(all, c => !c.IsZero));
        Algebra = algebra;
        Lowest = algebra.IsShift && first >= 0 ? lowest + first : 0;
        Coefficients =
            first < 0 ? []
            : algebra.IsShift ? [.. all.AsSpan(first..(last + 1))]
            : [.. Enumerable.Repeat(RationalFunction.Zero, lowest), .. all.AsSpan(..(last + 1))];
    }

    public OreAlgebra Algebra { get; }

    /// <summary>Those of ∂^<see cref="Lowest"/> to ∂^<see cref="Highest"/>.</summary>
    public ImmutableArray<RationalFunction> Coefficients { get; }

    /// <summary>The lowest power of S that occurs; always 0 for a derivation.</summary>
    public int Lowest { get; }

    public int Highest => Lowest + Order;

    /// <summary>The dimension of the space of solutions; -1 for zero.</summary>
    public int Order => Coefficients.Length - 1;

    public bool IsZero => Order < 0;

    public RationalFunction Leading => this[Highest];

    public IEnumerable<Generator> Generators => Coefficients.SelectMany(c => c.Generators).Distinct();

    /// <summary>The coefficients of an operator that has no denominators.</summary>
    public ImmutableArray<Poly> Polynomials => ImmutableArray.CreateRange(Coefficients, c => c.Numerator);

    public RationalFunction this[int power] =>
        power >= Lowest && power <= Highest ? Coefficients[power - Lowest] : RationalFunction.Zero;

    public static OrePoly operator -(OrePoly a) => a.Map(c => -c);

    public static OrePoly operator +(OrePoly a, OrePoly b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Tabulate(a.Algebra, Math.Min(a.Lowest, b.Lowest), Math.Max(a.Highest, b.Highest), k => a[k] + b[k]);

    public static OrePoly operator -(OrePoly a, OrePoly b) => a + -b;

    public static OrePoly operator *(RationalFunction factor, OrePoly a) =>
        factor.Equals(RationalFunction.One) ? a : a.Map(c => factor * c);

    public static OrePoly operator *(OrePoly a, OrePoly b)
    {
        var (sum, raised, reached) = (a.Algebra.Term(0), b, 0);
        for (var k = a.Lowest; k <= a.Highest; k++)
        {
            if (!a[k].IsZero)
            {
                (raised, reached) = (raised.Raise(k - reached), k);
                sum += a[k] * raised;
            }
        }

        return sum;
    }

    public static OrePoly Tabulate(
        OreAlgebra algebra,
        int lowest,
        int highest,
        Func<int, RationalFunction> coefficient
    ) => new(algebra, Enumerable.Range(lowest, Math.Max(highest - lowest + 1, 0)).Select(coefficient), lowest);

    public OrePoly Map(Func<RationalFunction, RationalFunction> change) =>
        new(Algebra, Coefficients.Select(change), Lowest);

    /// <summary>∂^power · this.</summary>
    public OrePoly Raise(int power = 1)
    {
        Budget.Check();
        if (power == 0 || Algebra.IsShift)
        {
            return power == 0 ? this : new(Algebra, Coefficients.Select(c => Algebra.Sigma(c, power)), Lowest + power);
        }

        return Enumerable
            .Range(0, power)
            .Aggregate(this, (a, _) =>
            {
                Budget.Check();
                return Tabulate(Algebra, 0, a.Highest + 1, k => a[k - 1] + Algebra.Delta(a[k]));
            });
    }

    public OrePoly Pow(int exponent) => Powers.Raise(this, exponent, Algebra.Term(1), (a, b) => a * b);

    /// <summary>Σ change(a_k) · generator^k, for an operator without negative powers.</summary>
    public OrePoly Substitute(Func<RationalFunction, RationalFunction> change, OrePoly generator)
    {
        var (sum, power) = (generator.Algebra.Term(0), generator.Algebra.Term(1));
        for (var k = 0; k <= Highest; k++)
        {
            power = k == 0 ? power : generator * power;
            sum += change(this[k]) * power;
        }

        return sum;
    }

    /// <summary>The image under the anti-automorphism that fixes coefficients and takes S to S⁻¹, or ∂ to −∂.</summary>
    public OrePoly Adjoint() =>
        Algebra.IsShift
            ? Tabulate(Algebra, -Highest, -Lowest, k => Algebra.Sigma(this[-k], k))
            : Coefficients.Reverse().Aggregate(Algebra.Term(0), (sum, c) => Algebra.Term(c) - sum.Raise());

    /// <summary>The result of acting on a rational function.</summary>
    public RationalFunction Apply(RationalFunction function)
    {
        var (sum, image) = (RationalFunction.Zero, Algebra.Sigma(function, Lowest));
        foreach (var coefficient in Coefficients)
        {
            Budget.Check();
            (sum, image) = (sum + (coefficient * image), Algebra.IsShift ? Algebra.Sigma(image) : Algebra.Delta(image));
        }

        return sum;
    }

    /// <summary>The normal form under units on the left: it starts at ∂^0 and has coprime polynomial coefficients.</summary>
    public OrePoly Primitive() => IsZero ? this : Algebra.Of(PolyVector.Primitive(Raise(-Lowest).Coefficients));

    /// <summary>The unit u for which u · this is the given multiple.</summary>
    public OrePoly UnitTo(OrePoly multiple) =>
        Algebra.Term(multiple.Leading / Algebra.Sigma(Leading, multiple.Highest - Highest), multiple.Highest - Highest);

    public bool Equals(OrePoly? other) =>
        other is not null
        && Algebra == other.Algebra
        && Lowest == other.Lowest
        && Coefficients.SequenceEqual(other.Coefficients);

    public override bool Equals(object? obj) => Equals(obj as OrePoly);

    public override int GetHashCode() => Coefficients.Aggregate(Lowest, HashCode.Combine);

    public override string ToString() =>
        FormattableString.Invariant($"({string.Join(", ", Coefficients)}) from power {Lowest}");
}
