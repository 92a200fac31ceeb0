using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// The coefficients of a rational function of one exponential e^z. Its partial fractions are derivatives of 1/(e^z − ρ), whose
/// own derivatives at 0 are Bernoulli numbers for ρ = ±1, Euler numbers too for ρ = ±i, and values of Li_(−m) otherwise.
/// </summary>
internal sealed class BernoulliFormulas(ConstantField field, LocalExpansion local)
{
    private const int MaxPoles = 12;

    public Formula? Of(Expr function, SymbolExpr variable)
    {
        if (ExponentialRational.TryRead(field, function, variable) is not { Rate.IsZero: false } given)
        {
            return null;
        }

        var stride = Math.Max(
            (int)BigInteger.GreatestCommonDivisor(given.Value.Numerator.Stride, given.Value.Denominator.Stride),
            1
        );
        var (value, rate) = (
            RationalFunction.Coprime(given.Value.Numerator.Deflate(stride), given.Value.Denominator.Deflate(stride)),
            given.Rate * stride
        );
        if (value.Denominator.Radical().Degree > MaxPoles)
        {
            return null;
        }

        var waves = (value.Numerator / value.Denominator)
            .Coefficients.Select((c, k) => (Multiple: c, Power: k))
            .ToList();
        var parts = new List<(Kernel Kernel, HypergeometricTerm Weight)>();
        foreach (var (root, multiplicity) in field.Tower.Roots.Of(value.Denominator))
        {
            var principal = TruncatedSeries.Of(value, root, multiplicity);
            if (root.IsZero)
            {
                waves.AddRange(Enumerable.Range(-multiplicity, multiplicity).Select(k => (principal[k], k)));
            }
            else
            {
                parts.AddRange(
                    Derivatives(principal, root)
                        .Coefficients.SelectMany((c, j) => c.IsZero ? [] : Parts(root, rate, c, j))
                );
            }
        }

        var groups = parts
            .GroupBy(part => part.Kernel, part => part.Weight)
            .Select(group => (Kernel: group.Key, Weights: HypergeometricTerm.Merge(group)))
            .ToList();
        var entire = waves
            .Where(wave => wave.Power != 0 && !wave.Multiple.IsZero)
            .Select(wave => ElementaryFormulas.Exponential(wave.Multiple, rate * wave.Power))
            .ToList();
        var byParity = Assemble(entire, [.. groups.SelectMany(group => ByParity(group.Kernel, group.Weights))]);

        // Σ B_n x^n/n! needs no separate first terms.
        return
            groups is [({ Name: "bernoulli" } kernel, [{ Base.IsReal: true } weight])]
            && weight.Shift(-1).At(0) is not null
            && Assemble(entire, [(kernel, [weight], -1)]) is var whole
            && whole.Exceptions.Length < byParity.Exceptions.Length
            ? whole
            : byParity;
    }

    /// <summary>The polynomial P for which the principal part is P(d/dz) h, where h = 1/(e^z − ρ) has h′ = −h − ρh².</summary>
    private static Poly Derivatives(TruncatedSeries principal, Scalar root)
    {
        var (sum, power) = (Poly.Zero, Poly.One);
        for (var m = 1; m <= -principal.Valuation; m++)
        {
            (sum, power) = (sum + (power * principal[-m]), power * (Poly.X + m) * (-m * root).Inverse());
        }

        return sum;
    }

    /// <summary>The coefficient of s^n in c h^(j)(rate · s), which is c rate^n h^(n + j)(0)/n!.</summary>
    private static IEnumerable<(Kernel, HypergeometricTerm)> Parts(Scalar root, Scalar rate, Scalar c, int j)
    {
        (Kernel, HypergeometricTerm) Bernoulli(Scalar factor, Scalar growth) =>
            (
                new("bernoulli", j),
                ElementaryFormulas.Exponential(
                    RationalFunction.Of(c * factor * growth.Pow(j), Poly.X + (j + 1)),
                    rate * growth
                )
            );
        if (root.IsOne || root == -1)
        {
            return root.IsOne ? [Bernoulli(1, 1)] : [Bernoulli(1, 1), Bernoulli(-2, 2)];
        }

        if (root * root == -1)
        {
            return
            [
                (new("euler", j), ElementaryFormulas.Exponential(c / 2, rate)),
                Bernoulli(root, 2),
                Bernoulli(-2 * root, 4),
            ];
        }

        // Li_(−m)(1/ρ) = (−1)^(m + 1) Li_(−m)(ρ) lets ρ and 1/ρ share one kernel.
        var place = root.ToComplex();
        var isInside = Math.Abs(place.Magnitude - 1) < 1e-9 ? place.Imaginary > 0 : place.Magnitude < 1;
        return
        [
            (
                new("polylog", j, isInside ? root : root.Inverse()),
                isInside
                    ? ElementaryFormulas.Exponential((j % 2 == 0 ? c : -c) / root, -rate)
                    : ElementaryFormulas.Exponential(-c / root, rate)
            ),
        ];
    }

    /// <summary>For m above 0, B_(m+1) vanishes if m is even and E_m if it is odd; on the unit circle Li_(−m) is i^(m+1) times a real.</summary>
    private static IEnumerable<(Kernel, List<HypergeometricTerm>, int)> ByParity(
        Kernel kernel,
        ImmutableArray<HypergeometricTerm> weights
    )
    {
        var isOnCircle = kernel.Point?.Conjugate() is { } conjugate && (conjugate * kernel.Point).IsOne;
        if (kernel.Point is not null && !isOnCircle && weights.Length == 1)
        {
            return [(kernel, [.. weights], 0)];
        }

        return from part in HypergeometricTerm
                .Merge(weights.SelectMany(weight => weight.Refine(2)))
                .GroupBy(weight => weight.Residue)
            let isEven = (part.Key + kernel.Order) % 2 == 0
            where kernel.Point is not null || isEven == (kernel.Name == "euler")
            select isOnCircle
                ? (
                    kernel with
                    {
                        Part = isEven ? "im" : "re",
                    },
                    part.Select(weight => weight.Times(isEven ? Scalar.I : 1)).ToList(),
                    0
                )
                : (kernel, part.ToList(), 0);
    }

    /// <summary>The terms hold from the power 1 on; the local series supplies what they miss below it.</summary>
    private Formula Assemble(
        List<HypergeometricTerm> entire,
        List<(Kernel Kernel, List<HypergeometricTerm> Weights, int First)> parts
    )
    {
        List<SpecialTerm> subseries = [];
        foreach (var (kernel, weights, first) in parts)
        {
            var origin = kernel.Name == "bernoulli" && first == 0 ? 1 : 0;
            var bare = Subseries.Of(field, weights, first, origin);
            subseries.Add(
                bare with
                {
                    Kernel = QuotientLayout.DivisorsLast(bare.Kernel * kernel.At(field, bare.Power())),
                }
            );
        }

        Scalar Rest(int n) =>
            local[n] - (SpecialTerm.SumAt(field, subseries, n) ?? throw NoResultException.Fault("a term is undefined"));
        var start = subseries.Select(part => part.First!.Value).Append(0).Append(local.Start).Min();
        return Formula.Of(field, new Formula(start, entire, Indices.Between(start, 1), Rest), subseries);
    }

    /// <summary>The special number in the derivative of order n + Order.</summary>
    private sealed record Kernel(string Name, int Order, Scalar? Point = null)
    {
        /// <summary>re or im, if only that part is meant.</summary>
        public string? Part { get; init; }

        public Expr At(ConstantField field, Expr n)
        {
            var number = Point is null
                ? Expr.Call(Name, LinearForms.Collect(n + Order + (Name == "bernoulli" ? 1 : 0)))
                : Expr.Call(Name, LinearForms.Collect(-n - Order), field.Write(Point));
            return Part is null ? number : Expr.Call(Part, number);
        }
    }
}
