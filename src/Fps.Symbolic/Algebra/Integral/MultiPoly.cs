using System.Runtime.InteropServices;
using Fps.Numbers;

namespace Fps.Algebra;

/// <summary>
/// A polynomial over Z in recursive dense form: an integer, or a polynomial of positive degree in its highest variable
/// whose coefficients hold only variables of lower rank.
/// </summary>
internal sealed partial class MultiPoly : IEquatable<MultiPoly>
{
    // Integers up to this size are shared.
    private const int MaxShared = 256;
    private const int NotSmall = int.MinValue;

    // A high power takes no room, so nothing else keeps its exponent from overflowing.
    private const int MaxValuation = 1 << 24;

    private static readonly MultiPoly[] Shared =
    [
        .. Enumerable.Range(-MaxShared, (2 * MaxShared) + 1).Select(value => new MultiPoly(value, value)),
    ];

    // From the lowest power that occurs to the highest, so that a high power of a variable takes no room.
    private readonly MultiPoly[] coefficients;

    // The value again, where it fits, for arithmetic in machine words.
    private readonly int small;

    private MultiPoly(BigInteger constant, int small) => (Constant, this.small, coefficients) = (constant, small, []);

    private MultiPoly(Indeterminate variable, int valuation, MultiPoly[] coefficients)
    {
        if (valuation > MaxValuation)
        {
            throw new NoResultException("A power is too high to work with.", isFinal: true);
        }

        (Variable, Valuation, this.coefficients, small) = (variable, valuation, coefficients, NotSmall);
    }

    public static MultiPoly Zero { get; } = Shared[MaxShared];

    public static MultiPoly One { get; } = Shared[MaxShared + 1];

    /// <summary>The highest variable; null for an integer.</summary>
    public Indeterminate? Variable { get; }

    /// <summary>The value of an integer.</summary>
    public BigInteger Constant { get; }

    /// <summary>The value of an integer that, like its negation, fits an <see cref="int"/>.</summary>
    public int? AsInt32 => IsSmall ? small : null;

    /// <summary>The coefficients in <see cref="Variable"/>, ascending from the power 0; empty for an integer.</summary>
    public ImmutableArray<MultiPoly> Coefficients =>
        ImmutableCollectionsMarshal.AsImmutableArray(Valuation == 0 ? coefficients : Padded());

    /// <summary>The same from the power <see cref="Valuation"/> on.</summary>
    public ReadOnlySpan<MultiPoly> Stored => coefficients;

    public bool IsConstant => Variable is null;

    public bool IsZero => small == 0;

    public bool IsOne => small == 1;

    /// <summary>The rank of the highest variable; -1 for an integer.</summary>
    public int Rank => Variable?.Rank ?? -1;

    /// <summary>The degree in the highest variable; 0 for an integer.</summary>
    public int Degree => IsConstant ? 0 : Valuation + coefficients.Length - 1;

    public MultiPoly Leading => IsConstant ? this : coefficients[^1];

    public BigInteger LeadingInteger => IsConstant ? Constant : Leading.LeadingInteger;

    /// <summary>The lowest power of the highest variable that occurs.</summary>
    public int Valuation { get; }

    public bool IsMonomial => IsConstant || (coefficients.Length == 1 && Leading.IsMonomial);

    private bool IsSmall => small != NotSmall;

    /// <summary>The coefficient of a power of the highest variable, in a polynomial that is not an integer.</summary>
    public MultiPoly this[int power] =>
        (uint)(power - Valuation) < (uint)coefficients.Length ? coefficients[power - Valuation] : Zero;

    public static implicit operator MultiPoly(BigInteger value) =>
        Integers.AsInt32(value) is int word ? word : new MultiPoly(value, NotSmall);

    public static implicit operator MultiPoly(int value) => Of(value);

    public static MultiPoly Of(long value) =>
        value is >= -MaxShared and <= MaxShared
            ? Shared[value + MaxShared]
            : new(value, value is >= -int.MaxValue and <= int.MaxValue ? (int)value : NotSmall);

    /// <summary>Takes over the array, whose entries must rank below the variable and belong to its powers from the lowest on.</summary>
    public static MultiPoly Of(Indeterminate variable, MultiPoly[] coefficients, int lowest = 0)
    {
        var (start, end) = (0, coefficients.Length);
        while (end > 0 && coefficients[end - 1].IsZero)
        {
            end--;
        }

        while (start < end && coefficients[start].IsZero)
        {
            start++;
        }

        return end == 0 ? Zero
            : lowest + end == 1 ? coefficients[end - 1]
            : new(
                variable,
                lowest + start,
                end - start == coefficients.Length ? coefficients : coefficients[start..end]
            );
    }

    public static MultiPoly Power(Indeterminate variable, int exponent = 1) =>
        exponent == 0 ? One : new(variable, exponent, [One]);

    public static MultiPoly[] Zeros(int count)
    {
        var zeros = new MultiPoly[count];
        Array.Fill(zeros, Zero);
        return zeros;
    }

    /// <summary>Changes each coefficient of a polynomial that is not an integer.</summary>
    public MultiPoly MapCoefficients(Func<MultiPoly, MultiPoly> change)
    {
        var changed = new MultiPoly[coefficients.Length];
        for (var k = 0; k < changed.Length; k++)
        {
            changed[k] = coefficients[k].IsZero ? Zero : change(coefficients[k]);
        }

        return Of(Variable!, changed, Valuation);
    }

    /// <summary>The quotient by the highest power of the highest variable that divides it.</summary>
    public MultiPoly WithoutPower() => Valuation == 0 ? this : Of(Variable!, coefficients);

    public int DegreeIn(Indeterminate variable)
    {
        var degree = Variable == variable ? Degree : 0;
        for (var k = 0; Rank > variable.Rank && k < coefficients.Length; k++)
        {
            degree = Math.Max(degree, coefficients[k].DegreeIn(variable));
        }

        return degree;
    }

    /// <summary>The coefficients in any variable, ascending.</summary>
    public MultiPoly[] CoefficientsIn(Indeterminate variable)
    {
        if (Rank <= variable.Rank)
        {
            return Variable == variable ? Padded() : [this];
        }

        List<MultiPoly[]> rows = [];
        for (var k = 0; k < coefficients.Length; k++)
        {
            var part = coefficients[k].IsZero ? [] : coefficients[k].CoefficientsIn(variable);
            for (var power = 0; power < part.Length; power++)
            {
                if (power == rows.Count)
                {
                    rows.Add(Zeros(coefficients.Length));
                }

                rows[power][k] = part[power];
            }
        }

        return [.. rows.Select(row => Of(Variable!, row, Valuation))];
    }

    /// <summary>The variables that occur, by ascending rank.</summary>
    public IReadOnlyList<Indeterminate> Variables()
    {
        if (IsConstant)
        {
            return [];
        }

        var found = new List<Indeterminate>();
        CollectVariables(found);
        return found;
    }

    /// <summary>Adds the variables that occur to a list that is in ascending order.</summary>
    public void CollectVariables<T>(List<T> found)
        where T : Indeterminate
    {
        if (Variable is null)
        {
            return;
        }

        var place = found.Count;
        while (place > 0 && found[place - 1].Rank > Rank)
        {
            place--;
        }

        if (place == 0 || found[place - 1] != Variable)
        {
            found.Insert(place, (T)Variable);
        }

        foreach (var c in coefficients)
        {
            if (!c.IsConstant)
            {
                c.CollectVariables(found);
            }
        }
    }

    /// <summary>Whether a variable that occurs passes the test.</summary>
    public bool HasVariable(Func<Indeterminate, bool> test)
    {
        foreach (var c in coefficients)
        {
            if (!c.IsConstant && c.HasVariable(test))
            {
                return true;
            }
        }

        return Variable is not null && test(Variable);
    }

    /// <summary>The monomials in ascending order, each with its powers by ascending rank.</summary>
    public List<(BigInteger Coefficient, ImmutableArray<(Indeterminate Variable, int Exponent)> Powers)> Terms()
    {
        List<(BigInteger, ImmutableArray<(Indeterminate, int)>)> terms = [];
        Visit(this, []);
        return terms;

        void Visit(MultiPoly p, ImmutableArray<(Indeterminate, int)> higher)
        {
            if (p is { IsConstant: true, IsZero: false })
            {
                terms.Add((p.Constant, higher));
            }

            for (var k = 0; k < p.coefficients.Length; k++)
            {
                if (!p.coefficients[k].IsZero)
                {
                    Visit(
                        p.coefficients[k],
                        p.Valuation + k is > 0 and var power ? higher.Insert(0, (p.Variable!, power)) : higher
                    );
                }
            }
        }
    }

    /// <summary>The non-negative gcd of all integer coefficients and the seed.</summary>
    public BigInteger IntegerContent(BigInteger seed = default)
    {
        if (IsConstant)
        {
            return LongArithmetic.Gcd(seed, Constant);
        }

        for (var k = coefficients.Length - 1; k >= 0 && !seed.IsOne; k--)
        {
            seed = coefficients[k].IsZero ? seed : coefficients[k].IntegerContent(seed);
        }

        return seed;
    }

    public bool Equals(MultiPoly? other)
    {
        if (other is null || Variable != other.Variable || small != other.small)
        {
            return false;
        }

        return ReferenceEquals(this, other)
            || (
                IsConstant
                    ? IsSmall || Constant == other.Constant
                    : Valuation == other.Valuation && coefficients.AsSpan().SequenceEqual(other.coefficients)
            );
    }

    public override bool Equals(object? obj) => Equals(obj as MultiPoly);

    public override int GetHashCode() =>
        IsConstant
            ? Constant.GetHashCode()
            : HashCode.Combine(
                Rank,
                Degree,
                Leading.GetHashCode(),
                coefficients.Length > 1 ? coefficients[0].GetHashCode() : 0
            );

    public override string ToString() =>
        IsZero
            ? "0"
            : string.Join(
                " + ",
                Terms()
                    .Select(term =>
                        FormattableString.Invariant(
                            $"{term.Coefficient}{string.Concat(term.Powers.Select(p => FormattableString.Invariant($"*v{p.Variable.Rank}^{p.Exponent}")))}"
                        )
                    )
            );

    private MultiPoly[] Padded()
    {
        var all = Zeros(Degree + 1);
        coefficients.CopyTo(all, Valuation);
        return all;
    }
}
