using Fps.Algebra;
using Fps.Constants;

namespace Fps.Recurrences;

/// <summary>
/// The sequence that is Multiplier(k) · Base^k · ∏ [p(0) p(1) … p(k − 1)]^e at n = Modulus · k + Residue, and 0 at other n.
/// The p are monic, irreducible and shifted so that the mean of their negated roots has its rational part in (0, 1]:
/// x + 1 gives k!, and x + 1/2 gives (1/2)_k. Terms of one modulus are thus similar just when their kernels are equal.
/// </summary>
internal sealed record HypergeometricTerm(RationalFunction Multiplier, Scalar Base)
{
    public int Modulus { get; init; } = 1;

    /// <summary>In [0, Modulus).</summary>
    public int Residue { get; init; }

    public ImmutableArray<(Poly Factor, int Exponent)> Products { get; init; } = [];

    /// <summary>The quotient of consecutive values in k, without the multiplier.</summary>
    public RationalFunction KernelRatio => Base * RationalFunction.Product(Products.Select(part => ((RationalFunction)part.Factor).Pow(part.Exponent)));

    /// <summary>The quotient of consecutive values in k.</summary>
    public RationalFunction Ratio => KernelRatio * Multiplier.Shift(1) / Multiplier;

    /// <summary>The indices at which the multiplier has a pole.</summary>
    public IEnumerable<int> Poles => RationalRoots.Integers(Multiplier.Denominator).Select(k => (Modulus * k) + Residue);

    /// <summary>A term with this quotient of consecutive values in k.</summary>
    public static HypergeometricTerm FromRatio(RationalFunction ratio, int modulus = 1, int residue = 0)
    {
        var field = ratio.Generators.ToList();
        var factors = PolyFactoring.Factor(ratio.Numerator, field)
            .Concat(PolyFactoring.Factor(ratio.Denominator, field).Select(part => (part.Factor, Multiplicity: -part.Multiplicity)))
            .Select(part => (part.Factor, part.Multiplicity,
                Shift: (int)FunctionValues.RationalPart(part.Factor[part.Factor.Degree - 1] / part.Factor.Degree).Ceiling() - 1))
            .Select(part => (Normal: part.Factor.Shift(-part.Shift), part.Multiplicity, part.Shift)).ToList();
        return new(RationalFunction.Product(factors.Select(part => Advance(part.Normal, part.Shift).Pow(part.Multiplicity))), ratio.Numerator.Leading)
        {
            Modulus = modulus,
            Residue = residue,
            Products = [.. factors.GroupBy(part => part.Normal, part => part.Multiplicity)
                .Select(group => (group.Key, Exponent: group.Sum())).Where(part => part.Exponent != 0)],
        };
    }

    /// <summary>
    /// Adds up the terms that have one kernel, and drops those that vanish. Unlike denominators with irrational
    /// coefficients stay apart, since their sum is slow to form and long to read.
    /// </summary>
    public static ImmutableArray<HypergeometricTerm> Collect(IEnumerable<HypergeometricTerm> terms) => Merge(terms, (a, b) =>
        a.Equals(b) || (a.IsRational && b.IsRational));

    /// <summary>The same sum with one term for each kernel; over a common modulus, it is empty just if the sum vanishes.</summary>
    public static ImmutableArray<HypergeometricTerm> Merge(IEnumerable<HypergeometricTerm> terms) => Merge(Collect(terms), (_, _) => true);

    /// <summary>The same sum over one modulus, merged.</summary>
    public static ImmutableArray<HypergeometricTerm> OverCommonModulus(IEnumerable<HypergeometricTerm> terms)
    {
        var merged = Merge(terms);
        var modulus = merged.Aggregate(1, (lcm, term) => (int)Numbers.Integers.Lcm(lcm, term.Modulus));
        return Merge(merged.SelectMany(term => term.Refine(modulus)));
    }

    public bool HasKernelOf(HypergeometricTerm other) => (Modulus, Residue, Products.Length) == (other.Modulus, other.Residue, other.Products.Length)
        && Base == other.Base && (Products.IsEmpty || Products.All(other.Products.Contains));

    /// <summary>The value at an index; null at a pole.</summary>
    public Scalar? At(int n) => (n - Residue) % Modulus != 0 ? Scalar.Zero
        : Multiplier.Evaluate((n - Residue) / Modulus) is { } value && KernelAt((n - Residue) / Modulus) is { } kernel ? value * kernel
        : null;

    /// <summary>The product with a rational function of n.</summary>
    public HypergeometricTerm Times(RationalFunction factor) =>
        this with { Multiplier = Multiplier * (Modulus == 1 ? factor : factor.Shift(Residue).ScaleArgument(Modulus)) };

    /// <summary>The sequence n ↦ this(n + offset).</summary>
    public HypergeometricTerm Shift(int offset)
    {
        var residue = (((Residue - offset) % Modulus) + Modulus) % Modulus;
        var steps = (residue + offset - Residue) / Modulus;
        var advance = RationalFunction.Product(Products.Select(part => Advance(part.Factor, steps).Pow(part.Exponent)));
        return this with { Multiplier = Multiplier.Shift(steps) * Base.Pow(steps) * advance, Residue = residue };
    }

    /// <summary>The sequence with this(n) at index stride · n + offset, for an offset in [0, stride).</summary>
    public HypergeometricTerm Spread(int stride, int offset = 0) => this with { Modulus = Modulus * stride, Residue = (Residue * stride) + offset };

    /// <summary>The same sequence as terms of a multiple of the modulus.</summary>
    public IEnumerable<HypergeometricTerm> Refine(int modulus)
    {
        var count = modulus / Modulus;
        return count == 1 ? [this] : Enumerable.Range(0, count).Select(first =>
        {
            var kernel = FromRatio(
                RationalFunction.Product(Enumerable.Range(first, count).Select(k => KernelRatio.Shift(k).ScaleArgument(count))),
                    modulus, (first * Modulus) + Residue);
            var scale = KernelAt(first)! / kernel.At(kernel.Residue)!;
            return kernel with { Multiplier = kernel.Multiplier * scale * Multiplier.Shift(first).ScaleArgument(count) };
        });
    }

    private static ImmutableArray<HypergeometricTerm> Merge(IEnumerable<HypergeometricTerm> terms, Func<Poly, Poly, bool> mayJoinDenominators)
    {
        var sums = new List<HypergeometricTerm>();
        foreach (var term in terms)
        {
            var place = sums.FindIndex(sum => sum.HasKernelOf(term) && mayJoinDenominators(sum.Multiplier.Denominator, term.Multiplier.Denominator));
            if (place >= 0)
            {
                sums[place] = term with { Multiplier = sums[place].Multiplier + term.Multiplier };
            }
            else
            {
                sums.Add(term);
            }
        }

        return [.. sums.Where(term => !term.Multiplier.IsZero)];
    }

    /// <summary>P(k + steps)/P(k) for P(k) = p(0) … p(k − 1).</summary>
    private static RationalFunction Advance(Poly factor, int steps)
    {
        RationalFunction product = Poly.Product(Enumerable.Range(Math.Min(steps, 0), Math.Abs(steps)).Select(k => factor.Shift(k)));
        return steps < 0 ? product.Inverse() : product;
    }

    private static Scalar Product(Poly factor, int from, int to)
    {
        Budget.Check();
        var middle = from + ((to - from) / 2);
        return to == from ? 1 : to == from + 1 ? factor.Evaluate(from) : Product(factor, from, middle) * Product(factor, middle, to);
    }

    private Scalar? KernelAt(int k)
    {
        var value = Base.Pow(k);
        foreach (var (factor, exponent) in Products)
        {
            var (product, power) = k < 0 ? (Product(factor, k, 0), -exponent) : (Product(factor, 0, k), exponent);
            if (product.IsZero && power < 0)
            {
                return null;
            }

            value *= product.Pow(power);
        }

        return value;
    }
}
