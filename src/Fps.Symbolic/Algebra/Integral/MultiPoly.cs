namespace Fps.Algebra;

/// <summary>
/// A polynomial over Z in recursive dense form: an integer, or a polynomial of positive degree in its highest variable
/// whose coefficients hold only variables of lower rank.
/// </summary>
internal sealed partial class MultiPoly : IEquatable<MultiPoly>
{
    private readonly MultiPoly[] coefficients;

    private MultiPoly(Indeterminate? variable, MultiPoly[] coefficients, BigInteger constant)
    {
        Variable = variable;
        this.coefficients = coefficients;
        Constant = constant;
    }

    public static MultiPoly Zero { get; } = new(null, [], 0);

    public static MultiPoly One { get; } = new(null, [], 1);

    /// <summary>The highest variable; null for an integer.</summary>
    public Indeterminate? Variable { get; }

    /// <summary>The value of an integer.</summary>
    public BigInteger Constant { get; }

    /// <summary>The coefficients in <see cref="Variable"/>, ascending; empty for an integer.</summary>
    public IReadOnlyList<MultiPoly> Coefficients => coefficients;

    public bool IsConstant => Variable is null;

    public bool IsZero => ReferenceEquals(this, Zero);

    public bool IsOne => ReferenceEquals(this, One);

    /// <summary>The rank of the highest variable; -1 for an integer.</summary>
    public int Rank => Variable?.Rank ?? -1;

    /// <summary>The degree in the highest variable; 0 for an integer.</summary>
    public int Degree => IsConstant ? 0 : coefficients.Length - 1;

    public MultiPoly Leading => IsConstant ? this : coefficients[^1];

    public BigInteger LeadingInteger => IsConstant ? Constant : Leading.LeadingInteger;

    public bool IsMonomial => IsConstant || (Array.FindIndex(coefficients, c => !c.IsZero) == Degree && Leading.IsMonomial);

    public static implicit operator MultiPoly(BigInteger value) => value.IsZero ? Zero : value.IsOne ? One : new(null, [], value);

    public static implicit operator MultiPoly(int value) => (BigInteger)value;

    /// <summary>Takes over the array, whose entries must rank below the variable.</summary>
    public static MultiPoly Of(Indeterminate variable, MultiPoly[] coefficients)
    {
        var length = Array.FindLastIndex(coefficients, c => !c.IsZero) + 1;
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
    public MultiPoly MapCoefficients(Func<MultiPoly, MultiPoly> change) => Of(Variable!, Array.ConvertAll(coefficients, c => c.IsZero ? c : change(c)));

    /// <summary>The coefficients in any variable, ascending.</summary>
    public MultiPoly[] CoefficientsIn(Indeterminate variable)
    {
        if (Rank <= variable.Rank)
        {
            return Variable == variable ? [.. coefficients] : [this];
        }

        var parts = Array.ConvertAll(coefficients, c => c.CoefficientsIn(variable));
        return [.. Enumerable.Range(0, parts.Max(part => part.Length))
            .Select(k => Of(Variable!, Array.ConvertAll(parts, part => k < part.Length ? part[k] : Zero)))];
    }

    /// <summary>The variables that occur, by ascending rank.</summary>
    public IReadOnlyList<Indeterminate> Variables()
    {
        var found = new List<Indeterminate>();
        Collect(this);
        found.Sort((a, b) => a.Rank.CompareTo(b.Rank));
        return found;

        void Collect(MultiPoly p)
        {
            if (p.Variable is { } variable && !found.Contains(variable))
            {
                found.Add(variable);
            }

            foreach (var c in p.coefficients)
            {
                Collect(c);
            }
        }
    }

    /// <summary>The monomials in ascending order, each with its powers by ascending rank.</summary>
    public IEnumerable<(BigInteger Coefficient, ImmutableArray<(Indeterminate Variable, int Exponent)> Powers)> Terms() => IsConstant
        ? IsZero ? [] : [(Constant, [])]
        : coefficients.SelectMany((c, k) => c.Terms().Select(term => k == 0 ? term : (term.Coefficient, term.Powers.Add((Variable!, k)))));

    /// <summary>The non-negative gcd of all integer coefficients and the seed.</summary>
    public BigInteger IntegerContent(BigInteger seed = default)
    {
        if (IsConstant)
        {
            return BigInteger.GreatestCommonDivisor(seed, Constant);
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
        FormattableString.Invariant($"{term.Coefficient}{string.Concat(term.Powers.Select(p => FormattableString.Invariant($"*v{p.Variable.Rank}^{p.Exponent}")))}")));
}
