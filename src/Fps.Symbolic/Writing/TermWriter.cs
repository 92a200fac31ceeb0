using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Signs = Fps.Presentation.Signs;

namespace Fps.Writing;

/// <summary>
/// Writes the terms of one residue class as a formula in their own counter <paramref name="k"/>. Terms with Pochhammer
/// products are right from k = <paramref name="from"/> on, and the others at every integer that is not a pole.
/// </summary>
internal sealed class TermWriter(ConstantField field, ConstantWriter constants, Affine k, int from)
{
    // Larger multipliers are neither put over one denominator nor divided by powers of the base.
    private const long MaxReworkedSize = 6000;

    // pⁿ⁺¹ is preferred to p pⁿ, though it is a little longer.
    private const double ShiftBonus = 1.5;

    // So is one fraction to several.
    private const double JoinBonus = 4;

    // One wave with a phase replaces a cosine and a sine only if it saves this much.
    private const double PhaseCost = 3;

    private const int MaxSortedPowers = 4;

    private static readonly int[] PhaseShifts = [0, 1, -1, 2];

    private readonly PowerWriter powers = new(field, constants);
    private readonly WaveForms waveForms = new(field, constants, k);

    /// <summary>The index of a series as a function of the written counter, if its sum runs over one residue class.</summary>
    public Affine? SeriesIndex { get; init; }

    public Summand Write(List<HypergeometricTerm> all, bool mustFactor = false)
    {
        var byKernel = ByKernel(all, mustFactor);
        if (
            all.Count < 2
            || !k.Offset.IsZero
            || !all.TrueForAll(term => term.Multiplier is { Denominator.IsMonomial: true, Size: < MaxReworkedSize })
        )
        {
            return byKernel;
        }

        // Integration by parts sorts by powers of the index, as in (−1)ⁿ/n + (1 − (−1)ⁿ)/n³.
        var byPower = all.SelectMany(term =>
                term.Multiplier.Numerator.Coefficients.Index()
                    .Where(entry => !entry.Item.IsZero)
                    .Select(entry =>
                        (Power: entry.Index - term.Multiplier.Denominator.Degree, Coefficient: entry.Item, Term: term)
                    )
            )
            .GroupBy(
                part => part.Power,
                part => part.Term with { Multiplier = part.Coefficient * RationalFunction.Power(part.Power) }
            )
            .OrderByDescending(group => group.Key)
            .ToList();
        return byPower.Count is 1 or > MaxSortedPowers || byPower[^1].Key >= 0
            ? byKernel
            : Summand.Shortest(
                [
                    Summand.Sum(
                        byPower.ConvertAll(group => ByKernel([.. group], mustFactor: true)),
                        k.Index,
                        mustFactor
                    ),
                    byKernel,
                ],
                k.Index
            );
    }

    private Summand ByKernel(List<HypergeometricTerm> terms, bool mustFactor)
    {
        var kernels = new List<Kernel>();
        foreach (var term in terms)
        {
            if (kernels.Find(kernel => kernel.Term.HasKernelOf(term)) is { } known)
            {
                known.Multipliers.Add(term.Multiplier);
            }
            else
            {
                kernels.Add(new(term, [term.Multiplier]));
            }
        }

        // The dominant term comes first.
        kernels =
            kernels.Count < 2
                ? kernels
                :
                [
                    .. kernels
                        .Select(kernel => (Kernel: kernel, Base: kernel.Term.Base.ToComplex()))
                        .OrderByDescending(entry => (float)entry.Base.Magnitude)
                        .ThenBy(entry => (float)Math.Abs(entry.Base.Phase))
                        .ThenBy(entry => entry.Base.Phase < 0)
                        .Select(entry => entry.Kernel),
                ];
        var summands = new List<Summand>();
        while (kernels is [var kernel, ..])
        {
            Budget.Check();
            kernels.RemoveAt(0);
            summands.AddRange(
                TakeFamily(kernel, kernels)
                    ?? TakeNamed(kernel, kernels)
                    ?? TakeConjugate(kernel, kernels)
                    ?? Alone(kernel)
            );
        }

        return Summand.Sum(waveForms.WithProducts(summands), k.Index, mustFactor);
    }

    private static RationalFunction? Conjugate(RationalFunction function) =>
        function.Generators.All(generator => Scalar.Of(generator).Conjugate() is not null)
            ? function.Map(c => c.Conjugate()!)
            : null;

    private static Kernel? Find(List<Kernel> kernels, Kernel like, Scalar @base) =>
        kernels.Find(other => other.Term.HasKernelOf(like.Term with { Base = @base }));

    private static bool IsCrowded(Expr product) =>
        Summand.FactorsOf(product).Count(factor => Signs.IsDivisor(factor)) > 1;

    /// <summary>0, and the exponent of a power of the base that the multiplier seems to hold.</summary>
    private static IEnumerable<int> PowersIn(RationalFunction multiplier, Scalar @base)
    {
        yield return 0;
        if (multiplier.Size > MaxReworkedSize || @base.Pow(4).IsOne)
        {
            yield break;
        }

        foreach (var direction in (int[])[1, -1])
        {
            var (shift, rest, step) = (0, multiplier.Numerator.Leading, @base.Pow(-direction));
            for (; rest * step is var next && next.Size < rest.Size && !DividesByBase(rest, next, @base); rest = next)
            {
                shift += direction;
            }

            if (shift != 0)
            {
                yield return shift;
            }
        }
    }

    /// <summary>Whether a step brings in a divisor that vanishes with the base, as in (b/(b − 1))ⁿ⁺¹/b, and so a needless condition.</summary>
    private static bool DividesByBase(Scalar before, Scalar after, Scalar @base) =>
        @base.IsParametric
        && Scalar
            .Of(MultiPolyGcd.Of(Scalar.Fraction(after.Denominator, before.Denominator).Numerator, @base.Numerator))
            .IsParametric;

    /// <summary>A shift of the counter that leaves a single wave, as in sin((k + 1)φ); else 0.</summary>
    private static int PhaseShift(Kernel kernel, Kernel partner) =>
        (kernel.Multipliers, partner.Multipliers) is ([{ Size: < MaxReworkedSize } r], [var s])
        && r.Denominator.Equals(s.Denominator)
            ? PhaseShifts.FirstOrDefault(shift =>
            {
                var (left, right) = (
                    r.Numerator * partner.Term.Base.Pow(shift),
                    s.Numerator * kernel.Term.Base.Pow(shift)
                );
                return left.Equals(right) || left.Equals(-right);
            })
            : 0;

    private IEnumerable<Generator> NamedRoots(Scalar value) =>
        value.Generators.Where(generator => field.Tower.Roots.FamilyOf(generator) is not null);

    /// <summary>A sum over all roots of a polynomial.</summary>
    private List<Summand>? TakeFamily(Kernel kernel, List<Kernel> others)
    {
        if (
            kernel.Term.Base.TopAlgebraic is null
            || NamedRoots(kernel.Term.Base).ToList() is not [var root]
            || field.Tower.Roots.FamilyOf(root) is not { } family
            || kernel
                .Multipliers.SelectMany(part => part.Generators)
                .Concat(kernel.Term.Products.SelectMany(part => part.Factor.Generators))
                .Any(generator => generator != root && family.Members.Contains(generator))
            || kernel.Term.Products.Any(part => part.Factor.Generators.Contains(root))
        )
        {
            return null;
        }

        var siblings = family
            .Members.Where(member => member != root)
            .Select(member =>
            {
                Scalar Move(Scalar value) =>
                    value.Substitute(generator => generator == root ? Scalar.Of(member) : null);
                return
                    Find(others, kernel, Move(kernel.Term.Base)) is { } other
                    && other.Multipliers.ToHashSet().SetEquals(kernel.Multipliers.Select(part => part.Map(Move)))
                    && other.Multipliers.Count == kernel.Multipliers.Count
                    ? other
                    : null;
            })
            .ToList();
        if (siblings.Contains(null) || siblings.Distinct().Count() < siblings.Count)
        {
            return null;
        }

        others.RemoveAll(siblings.Contains);
        var z = SymbolExpr.Fresh([k.Index, .. field.Parameters], "z", "w");
        var body = Summand
            .Sum(new TermWriter(field, constants.Naming(root, z), k, from).Alone(kernel), k.Index)
            .ToExpr(k.Index);
        var (free, dependent) = FactorOrder.Split(body, z);
        return [new(free * new BinderExpr(Binder.RootSum, [dependent, z, constants.PolynomialOf(family, z)]))];
    }

    /// <summary>Two terms that make up Fibonacci numbers or a Chebyshev polynomial.</summary>
    private List<Summand>? TakeNamed(Kernel kernel, List<Kernel> others)
    {
        var @base = kernel.Term.Base;
        if (
            others.Count == 0
            || kernel.Multipliers is not [{ Size: < MaxReworkedSize } r]
            || NamedSequences.Mate(@base) is not { } mate
            || Find(others, kernel, mate) is not { Multipliers: [var s] } partner
            || new NamedSequences(field, constants, k, from).Of(r, @base, s, mate) is not { } named
        )
        {
            return null;
        }

        others.Remove(partner);
        return named.Parts.ConvertAll(part =>
            Product(part.Multiplier, kernel.Term, new(named.Scale), 0).Times(part.Value)
        );
    }

    /// <summary>R b^k + S conj(b)^k = |b|^k ((R + S) cos kφ + i (R − S) sin kφ).</summary>
    private List<Summand>? TakeConjugate(Kernel kernel, List<Kernel> others)
    {
        var @base = kernel.Term.Base;
        if (
            others.Count == 0
            || @base.Conjugate() is not { } conjugate
            || Find(others, kernel, conjugate) is not { } partner
        )
        {
            return null;
        }

        others.Remove(partner);
        var isReal =
            kernel.Multipliers.Count == partner.Multipliers.Count
            && kernel.Multipliers.Select(Conjugate).ToHashSet().SetEquals(partner.Multipliers);
        if (NamedRoots(@base).Any())
        {
            return isReal && kernel.Term.Products.All(part => part.Factor.Coefficients.All(c => c.IsReal))
                ? [new(2 * Expr.Call("re", Summand.Sum(Alone(kernel), k.Index).ToExpr(k.Index)))]
                : [.. Alone(kernel), .. Alone(partner)];
        }

        var waves = Waves(kernel, partner);
        double Length(List<Summand> summands) => Summand.Sum(summands, k.Index).Length(k.Index);
        return isReal ? waves : new[] { waves, [.. Alone(kernel), .. Alone(partner)] }.MinBy(Length);
    }

    private List<Summand> Waves(Kernel kernel, Kernel partner)
    {
        var (@base, conjugate) = (kernel.Term.Base, partner.Term.Base);
        var shift = PhaseShift(kernel, partner);
        var first = kernel.Multipliers.ConvertAll(part => part * @base.Pow(-shift));
        var second = partner.Multipliers.ConvertAll(part => part * conjugate.Pow(-shift));
        var polar = Polar.Of(field, @base);
        var side = polar is not null && Signs.IsNegative(constants.Write(polar.Angle)) ? -1 : 1;
        Expr Value(string name) =>
            polar is null
                ? Expr.Call(name, constants.Write(@base).Pow((k + shift).ToExpr()))
                : waveForms.Of(name, side * polar.Angle, shift);
        IEnumerable<Summand> Wave(string name, IEnumerable<RationalFunction> parts) =>
            Join([.. parts])
                .Select(part => Product(part, kernel.Term, polar?.Radius ?? new(1), shift).Times(Value(name)));
        List<Summand> waves =
        [
            .. Wave(polar is null ? "re" : "cos", first.Concat(second)),
            .. Wave(
                polar is null ? "im" : "sin",
                first.Concat(second.Select(part => -part)).Select(part => part * (side * Scalar.I))
            ),
        ];
        if (
            polar is null
            || shift != 0
            || waves.Count != 2
            || (first, second) is not ([{ Size: < MaxReworkedSize } r], [var s])
            || waveForms.WithPhase(side > 0 ? r : s, side > 0 ? s : r, side * polar.Angle) is not var (amplitude, wave)
        )
        {
            return waves;
        }

        var single = Product(amplitude, kernel.Term, polar.Radius, 0).Times(wave);
        return single.Length(k.Index) + PhaseCost < Summand.Sum(waves, k.Index).Length(k.Index) ? [single] : waves;
    }

    private List<Summand> Alone(Kernel kernel) =>
        Join(kernel.Multipliers)
            .ConvertAll(multiplier =>
            {
                var @base = kernel.Term.Base;
                if (@base.IsRational)
                {
                    return Product(multiplier, kernel.Term, new(@base), 0);
                }

                var bonus = @base.IsParametric ? ShiftBonus : 0;
                var candidates = PowersIn(multiplier, @base)
                    .Select(shift =>
                        (Shift: shift, Value: Product(multiplier * @base.Pow(-shift), kernel.Term, new(@base), shift))
                    )
                    .ToList();
                return candidates is [var only]
                    ? only.Value
                    : candidates.MinBy(entry => entry.Value.Length(k.Index) - (entry.Shift == 0 ? 0 : bonus)).Value;
            });

    /// <summary>Adds up multipliers with one denominator, those whose sum is real, and all of them if that is shorter.</summary>
    private List<RationalFunction> Join(List<RationalFunction> multipliers)
    {
        if (multipliers is [{ IsZero: false }])
        {
            return multipliers;
        }

        var parts = multipliers
            .GroupBy(part => part.Denominator)
            .Select(RationalFunction.Sum)
            .Where(sum => !sum.IsZero)
            .ToList();
        for (var place = 0; place < parts.Count - 1; place++)
        {
            if (
                Conjugate(parts[place]) is { } conjugate
                && parts.FindIndex(place + 1, other => other.Equals(conjugate) || other.Equals(-conjugate))
                    is > 0
                        and var mate
            )
            {
                parts[place] += parts[mate];
                parts.RemoveAt(mate);
            }
        }

        parts.RemoveAll(part => part.IsZero);
        if (parts.Count < 2 || parts.Sum(part => part.Size) > MaxReworkedSize)
        {
            return parts;
        }

        var total = RationalFunction.Sum(parts);
        double Length(List<RationalFunction> sum) =>
            Summand.Sum(sum.ConvertAll(part => new Summand(Write(part))), k.Index).Length(k.Index);
        return total.IsZero ? []
            : total.Size < 2 * MaxReworkedSize && Length([total]) <= Length(parts) + JoinBonus ? [total]
            : parts;
    }

    /// <summary>multiplier(k) · radius^(k + shift) times the Pochhammer products of a term.</summary>
    private Summand Product(RationalFunction multiplier, HypergeometricTerm term, Radius radius, int shift)
    {
        var candidates = new List<Summand>();
        foreach (var origin in Origins(multiplier, term))
        {
            var counter = k - origin;
            var moved =
                origin == 0
                    ? multiplier
                    : new HypergeometricTerm(multiplier, 1) { Products = term.Products }
                        .Shift(origin)
                        .Multiplier;
            foreach (var form in new FactorialForms(field, constants, counter, from - origin).Of(moved, term.Products))
            {
                var rest =
                    (origin == 0 ? form.Multiplier : form.Multiplier.Shift(-origin))
                    * (Scalar)form.Scale.Pow(-origin - shift);
                var candidate = powers.Write(form.Scale, radius, k + shift).Times(Write(rest) * form.Factors);
                if (
                    !(form.IsTall && IsCrowded(candidate.ToExpr(k.Index)))
                    && !(form.IsForBinomialSeries && candidate.Alternation is not null)
                )
                {
                    candidates.Add(candidate);
                }
            }
        }

        return Summand.Shortest(candidates, k.Index);
    }

    /// <summary>Products that are counted from the first index may shed factors that no single factorial can take in.</summary>
    private int[] Origins(RationalFunction multiplier, HypergeometricTerm term) =>
        from > 0
        && term.Products.Length > 1
        && multiplier.Numerator.Degree + multiplier.Denominator.Degree >= Math.Max(from, 3)
        && Regrouping.HasQuickGcds(term with { Multiplier = multiplier })
            ? [0, from]
            : [0];

    private Expr Write(RationalFunction multiplier)
    {
        var inCounter = constants.Write(k.Into(multiplier), k.Index);
        if (SeriesIndex is not { } n || multiplier.Denominator.Degree < 2 || multiplier.Size > MaxReworkedSize)
        {
            return inCounter;
        }

        // (2k + 1)² + a² keeps the index of the series whole.
        var counter = new Affine(k.Index, 1 / n.Slope, -n.Offset / n.Slope);
        return inCounter.Has(node => node is SumExpr { Children.Length: > 2 })
            ? ConstantWriter.Shortest(inCounter, constants.Write(counter.Into(k.Into(multiplier)), n.ToExpr()))
            : inCounter;
    }

    /// <summary>The multipliers of all terms that have the kernel of one.</summary>
    private sealed record Kernel(HypergeometricTerm Term, List<RationalFunction> Multipliers);
}
