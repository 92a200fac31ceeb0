using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Summation;

/// <summary>The closed forms that a sequence can have for large n if it solves a recurrence and tends to 0, as Fourier coefficients do.</summary>
internal sealed class Tail
{
    private readonly ConstantField field;
    private readonly bool isGeometric;
    private readonly ImmutableArray<Poly> coefficients;

    public Tail(
        ConstantField field,
        ImmutableArray<Poly> coefficients,
        IReadOnlyList<Formula> rightSides,
        bool isGeometric
    )
    {
        this.isGeometric = isGeometric;
        (this.field, this.coefficients) = (field, coefficients);
        Particular =
        [
            .. rightSides.Select(side =>
                side.Terms.IsEmpty ? [] : InterlacedSolutions.Particular(field, coefficients, side.Terms)
            ),
        ];
        var (start, bound) = (rightSides[0].Start, CountBound());
        var irregular = rightSides
            .SelectMany(side => side.Exceptions.Concat(side.Terms.SelectMany(term => term.Poles)))
            .Concat(RationalRoots.Integers(coefficients[0]))
            .Concat(RationalRoots.Integers(coefficients[^1]))
            .ToList();
        using var batches = InterlacedSolutions.Batches(field, coefficients).GetEnumerator();
        while (Homogeneous.Count < bound && batches.MoveNext())
        {
            Extend([.. batches.Current.SelectMany(Members).Where(terms => terms.All(MayDecay))], irregular);
        }

        irregular.AddRange(
            Homogeneous
                .Concat(Particular.Select(terms => terms ?? []))
                .SelectMany(terms => terms)
                .SelectMany(term => term.Poles)
        );
        Open =
            coefficients.Length == 1
                ? [.. irregular.Where(n => n >= start).Distinct()]
                : [.. Enumerable.Range(start, irregular.Append(start).Max() + 1 - start)];
        IsComplete = Homogeneous.Count >= bound && !Particular.Contains(null);
    }

    /// <summary>Independent solutions for the right side 0, without those that grow exponentially.</summary>
    public List<IReadOnlyList<HypergeometricTerm>> Homogeneous { get; } = [];

    /// <summary>A solution for each right side, or null.</summary>
    public List<IReadOnlyList<HypergeometricTerm>?> Particular { get; }

    /// <summary>The indices at which a solution may differ from its closed form.</summary>
    public ImmutableArray<int> Open { get; }

    /// <summary>Whether no solution that tends to 0 can be missing.</summary>
    public bool IsComplete { get; }

    public static Scalar ValueOf(IEnumerable<HypergeometricTerm> terms, int n) =>
        Scalar.Sum(Budget.Checked(terms).Select(term => term.At(n)!));

    /// <summary>The linear equations for weights with which a combination of sums tends to 0.</summary>
    public IEnumerable<Scalar[]> DecayEquations(IReadOnlyList<IReadOnlyList<HypergeometricTerm>> sums)
    {
        if (sums.SelectMany(sum => sum).All(term => term.Multiplier.Degree <= MaxDegree(term)))
        {
            yield break;
        }

        var modulus = sums.SelectMany(sum => sum).Aggregate(1, (lcm, term) => (int)Integers.Lcm(lcm, term.Modulus));
        var refined = sums.Select(sum => HypergeometricTerm.Merge(sum.SelectMany(term => term.Refine(modulus))))
            .ToList();
        var all = refined.SelectMany(sum => sum).ToList();
        foreach (var kernel in all.Where((term, place) => all.FindIndex(term.HasKernelOf) == place))
        {
            var multipliers = refined.ConvertAll(sum =>
                sum.FirstOrDefault(kernel.HasKernelOf)?.Multiplier ?? RationalFunction.Zero
            );
            var common = Poly.Lcm(multipliers.Select(multiplier => multiplier.Denominator));
            var (tops, limit) = (
                multipliers.ConvertAll(multiplier => multiplier.Numerator * (common / multiplier.Denominator)),
                MaxDegree(kernel)
            );
            foreach (
                var power in Enumerable
                    .Range(0, tops.Max(top => top.Degree) + 1)
                    .Where(power => power - common.Degree > limit)
            )
            {
                yield return [.. tops.Select(top => top[power])];
            }
        }
    }

    private bool MayDecay(HypergeometricTerm term) =>
        isGeometric ? MaxDegree(term) == int.MaxValue : MaxDegree(term) != int.MinValue;

    /// <summary>The highest degree of a multiplier with which this kernel tends to 0.</summary>
    private int MaxDegree(HypergeometricTerm term)
    {
        var factorials = term.Products.Sum(part => part.Factor.Degree * part.Exponent);
        if ((factorials != 0 ? factorials : InfiniteSum.Side(field, term.Base)) is not 0 and var growth)
        {
            return growth < 0 ? int.MaxValue : int.MinValue;
        }

        var power = Scalar.Sum(term.Products.Select(part => part.Factor[part.Factor.Degree - 1] * part.Exponent));
        return -(int)FunctionValues.Floor(field, power.Parts()?.Re ?? throw Scalar.Undecided()) - 1;
    }

    /// <summary>Each solution that does not grow exponentially has a characteristic root in the closed unit disc (Poincaré, Perron).</summary>
    private int CountBound()
    {
        var degree = coefficients.Max(p => p.Degree);
        var characteristic = new Poly(coefficients.Select(p => p[degree]));
        var (rest, stride) = (
            characteristic.TimesPower(-characteristic.Valuation),
            characteristic.TimesPower(-characteristic.Valuation).Stride
        );
        return characteristic.Valuation
            + (
                stride == 0
                    ? 0
                    : stride
                        * field
                            .Tower.Roots.Of(rest.Deflate(stride))
                            .Where(zero => InfiniteSum.Side(field, zero.Root) < (isGeometric ? 0 : 1))
                            .Sum(zero => zero.Multiplicity)
            );
    }

    private IEnumerable<IReadOnlyList<HypergeometricTerm>> Members(Solution family) =>
        family.Combine(field, Poly.One).Chunk(family.Terms.Length);

    /// <summary>A later batch may repeat what is known, and values beyond the irregular indices tell.</summary>
    private void Extend(List<IReadOnlyList<HypergeometricTerm>> batch, List<int> irregular)
    {
        var all = Homogeneous.Concat(batch).ToList();
        var first = all.SelectMany(terms => terms).SelectMany(term => term.Poles).Concat(irregular).Append(0).Max() + 1;
        var kept =
            Homogeneous.Count == 0
                ? Enumerable.Range(0, all.Count)
                : LinearSystem.Reduce<Scalar>(
                    [
                        .. Enumerable
                            .Range(first, coefficients.Length - 1)
                            .Select(n => all.Select(terms => ValueOf(terms, n)).ToArray()),
                    ],
                    all.Count
                );
        Homogeneous.AddRange([.. kept.Skip(Homogeneous.Count).Select(k => all[k])]);
    }
}
