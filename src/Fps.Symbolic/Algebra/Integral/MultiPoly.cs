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

    private static readonly MultiPoly[] Shared = [.. Enumerable.Range(-MaxShared, (2 * MaxShared) + 1).Select(value => new MultiPoly(null, [], value))];

    private readonly MultiPoly[] coefficients;

    private MultiPoly(Indeterminate? variable, MultiPoly[] coefficients, BigInteger constant)
    {
        Variable = variable;
        this.coefficients = coefficients;
        Constant = constant;
    }

    public static MultiPoly Zero { get; } = Shared[MaxShared];

    public static MultiPoly One { get; } = Shared[MaxShared + 1];

    /// <summary>The highest variable; null for an integer.</summary>
    public Indeterminate? Variable { get; }

    /// <summary>The value of an integer.</summary>
    public BigInteger Constant { get; }

    /// <summary>The coefficients in <see cref="Variable"/>, ascending; empty for an integer.</summary>
    public ImmutableArray<MultiPoly> Coefficients => ImmutableCollectionsMarshal.AsImmutableArray(coefficients);

    public bool IsConstant => Variable is null;

    public bool IsZero => ReferenceEquals(this, Zero);

    public bool IsOne => ReferenceEquals(this, One);

    /// <summary>The rank of the highest variable; -1 for an integer.</summary>
    public int Rank => Variable?.Rank ?? -1;

    /// <summary>The degree in the highest variable; 0 for an integer.</summary>
    public int Degree => IsConstant ? 0 : coefficients.Length - 1;

    public MultiPoly Leading => IsConstant ? this : coefficients[^1];

    public BigInteger LeadingInteger => IsConstant ? Constant : Leading.LeadingInteger;

    /// <summary>The lowest power of the highest variable that occurs.</summary>
    public int Valuation
    {
        get
        {
            var power = 0;
            while (power < coefficients.Length && coefficients[power].IsZero)
            {
                power++;
            }

            return power;
        }
    }

    public bool IsMonomial => IsConstant || (Valuation == Degree && Leading.IsMonomial);

    public static implicit operator MultiPoly(BigInteger value) =>
        value >= -MaxShared && value <= MaxShared ? Shared[(int)value + MaxShared] : new(null, [], value);

    public static implicit operator MultiPoly(int value) => (BigInteger)value;

    /// <summary>Takes over the array, whose entries must rank below the variable.</summary>
    public static MultiPoly Of(Indeterminate variable, MultiPoly[] coefficients)
    {
        var length = coefficients.Length;
        while (length > 0 && coefficients[length - 1].IsZero)
        {
            length--;
        }

        return length switch
        {
            0 => Zero,
            1 => coefficients[0],
            _ => new MultiPoly(variable, length == coefficients.Length ? coefficients : coefficients[..length], default),
        };
    }

    public static MultiPoly Power(Indeterminate variable, int exponent = 1)
    {
        var coefficients = Zeros(exponent + 1);
        coefficients[exponent] = One;
        return Of(variable, coefficients);
    }

    public static MultiPoly[] Zeros(int count)
    {
        var zeros = new MultiPoly[count];
        Array.Fill(zeros, Zero);
        return zeros;
    }

    /// <summary>Changes each coefficient of a polynomial that is not an integer.</summary>
    public MultiPoly MapCoefficients(Func<MultiPoly, MultiPoly> change)
    {
        var changed = Zeros(coefficients.Length);
        for (var k = 0; k < changed.Length; k++)
        {
            if (!coefficients[k].IsZero)
            {
                changed[k] = change(coefficients[k]);
            }
        }

        return Of(Variable!, changed);
    }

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
            return Variable == variable ? [.. coefficients] : [this];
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

        return [.. rows.Select(row => Of(Variable!, row))];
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
    public IEnumerable<(BigInteger Coefficient, ImmutableArray<(Indeterminate Variable, int Exponent)> Powers)> Terms()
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
                    Visit(p.coefficients[k], k == 0 ? higher : higher.Insert(0, (p.Variable!, k)));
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

        for (var k = Degree; k >= 0 && !seed.IsOne; k--)
        {
            seed = coefficients[k].IsZero ? seed : coefficients[k].IntegerContent(seed);
        }

        return seed;
    }

    public bool Equals(MultiPoly? other) => ReferenceEquals(this, other)
        || (other is not null && Variable == other.Variable && Constant == other.Constant && coefficients.AsSpan().SequenceEqual(other.coefficients));

    public override bool Equals(object? obj) => Equals(obj as MultiPoly);

    public override int GetHashCode() => IsConstant ? Constant.GetHashCode() : HashCode.Combine(Rank, Degree, Leading, coefficients[0]);

    public override string ToString() => IsZero ? "0" : string.Join(" + ", Terms().Select(term =>
        FormattableString.Invariant(
            $"{term.Coefficient}{string.Concat(term.Powers.Select(p => FormattableString.Invariant($"*v{p.Variable.Rank}^{p.Exponent}")))}")));
}
