using Fps.Algebra;
using Fps.Constants;
using Fps.Holonomic;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Bases;

/// <summary>The coefficients of rational multiples of monomials that are functions of z on the whole circle.</summary>
internal sealed class PeriodicKinds(TrigonometricAlgebra algebra, CanonicalForm canonical, bool meetsCuts)
{
    // Every way to part this many factors in two is tried.
    private const int MaxFactors = 5;

    private readonly ConstantField field = algebra.Field;

    /// <summary>Takes the terms one by one, and together those of one side that have no closed form of their own.</summary>
    public Formula? Of(IReadOnlyList<(Monomial Monomial, RationalFunction Coefficient)> terms)
    {
        var found = terms
            .Select(term => (Term: term, Result: Direct(term.Monomial, term.Coefficient)))
            .ToLookup(part => part.Result is { IsClosed: true });
        var rest = found[false]
            .GroupBy(part => SideOf(part.Term.Monomial))
            .SelectMany(group =>
                group.Key != 0
                && group.Count() > 1
                && OneSidedKind.Of(algebra, group.Key, [.. group.Select(part => part.Term)])
                    is { IsClosed: true } together
                    ? [together]
                    : group.Select(part =>
                        Product(part.Term.Monomial, part.Term.Coefficient) is { } special
                            ? special.WithValuesOf(part.Result ?? special)
                            : part.Result
                    )
            );
        return Formula.SumIfKnown([.. found[true].Select(part => part.Result), .. rest]);
    }

    /// <summary>A closed form, or else the exact values where residues give them.</summary>
    public Formula? Direct(Monomial monomial, RationalFunction factor)
    {
        if (monomial.Powers.IsEmpty)
        {
            return RationalKind
                .Of(field, factor)
                ?.By(
                    "partial fractions",
                    "A rational function of the wave falls into partial fractions, and each pole gives a geometric series:"
                );
        }

        if (
            monomial.Powers is [(var function, { IsOne: true })]
            && canonical.Logarithms.TryGetValue(function, out var logarithm)
        )
        {
            return OfLogarithm(function.Argument.AsRational!, logarithm, factor)
                ?.By(
                    "logarithmic series",
                    "The argument of the logarithm is factored, and each factor gives the series of ln(1 − w):"
                );
        }

        return OfGauss(monomial, factor)
            ?.By("Gauss's theorem", "Two binomial series are multiplied, and Gauss's theorem sums each coefficient:")
            ?? (SideOf(monomial) is var side and not 0 ? OneSidedKind.Of(algebra, side, [(monomial, factor)]) : null);
    }

    private int SideOf(Monomial monomial) =>
        monomial.Powers.Any(power => canonical.Logarithms.ContainsKey(power.Function))
            ? 0
            : OneSidedKind.SideOf(algebra, monomial, function =>
                meetsCuts && !canonical.Binomials.ContainsKey(function)
            );

    /// <summary>The logarithm has mean 0 and a rational derivative, so n c(n) is known (Algorithm 1.1).</summary>
    private Formula? OfLogarithm(RationalFunction rate, CircleLogarithm logarithm, RationalFunction factor)
    {
        if (!factor.Denominator.IsMonomial)
        {
            return logarithm.Factors.Any(part => part.Side == 0)
                ? null
                : Formula.SumIfKnown([
                    .. ((int[])[1, -1]).Select(side =>
                        Residues.Of(
                            field,
                            side,
                            [(factor, (point, terms) => logarithm.Expand(field, side, point, terms))]
                        )
                    ),
                ]);
        }

        // With its roots on the circle all taken as outside, the logarithm differs by a multiple of a sawtooth at each.
        var sawtooths = logarithm
            .Factors.Where(part => part.Side == 0)
            .Select(part =>
                Formula
                    .Geometric(
                        [(logarithm.Scale * logarithm.Share * (part.Exponent * part.Stride), part.Root.Inverse())],
                        [],
                        _ => 0
                    )
                    .Interlace(part.Stride)
            );
        return RationalKind.Of(field, rate, admitsCircle: true) is { } slope
            ? Convolution.TimesLaurent(
                Formula.Sum([slope, .. sawtooths]).Times(RationalFunction.Power(-1), atPole: _ => 0),
                factor
            )
            : null;
    }

    /// <summary>By Gauss's theorem, (1 − z)^a (1 − 1/z)^b has c(n) = (−1)^n Γ(1 + a + b)/(Γ(1 + a − n) Γ(1 + b + n)).</summary>
    private Formula? OfGauss(Monomial monomial, RationalFunction factor)
    {
        var binomials = monomial.Powers.Select(power => canonical.Binomials.GetValueOrDefault(power.Function)).ToList();
        if (
            binomials is not [{ IsOnCircle: true } first, ..]
            || binomials.Exists(other => other is null || (other.Root, other.Stride) != (first.Root, first.Stride))
        )
        {
            return null;
        }

        var (powers, rest) = AbsorbPoles(monomial, factor);
        Scalar Exponent(int direction) =>
            Scalar.Sum(
                powers
                    .Where(power => canonical.Binomials[power.Function].Direction == direction)
                    .Select(power => power.Exponent)
            );
        var (a, b) = (Exponent(1), Exponent(-1));
        if (!rest.Denominator.IsMonomial || field.TrySign((a + b + 1).Parts()?.Re ?? 0) is not > 0)
        {
            return null;
        }

        var mean = field.Call("gamma", 1 + a + b) / (field.Call("gamma", 1 + a) * field.Call("gamma", 1 + b));
        HypergeometricTerm[] Side(Scalar own, Scalar other, Scalar turn) =>
            own.IsZero ? []
            : HypergeometricTerm.FromRatio(RationalFunction.Of((Poly.X - own) * turn, Poly.X + other + 1)) is var term
                ? [term.Times(mean / term.At(0)!)]
            : [];
        var dense = new Formula(Side(a, b, first.Root.Inverse()), Side(b, a, first.Root), [0], _ => mean);
        return Convolution.TimesLaurent(dense.Interlace(first.Stride), rest);
    }

    /// <summary>Moves the poles that lie at branch points into the exponents of their radicals.</summary>
    private static (List<(BasicFunction Function, Scalar Exponent)> Powers, RationalFunction Factor) AbsorbPoles(
        Monomial monomial,
        RationalFunction factor
    )
    {
        var powers = monomial.Powers.ToList();
        int Poles(RationalFunction r) => r.Denominator.Degree - r.Denominator.Valuation;
        while (
            powers
                .Index()
                .Where(entry =>
                    entry.Item.Function is PowerFunction { Argument.AsRational: { } radicand }
                    && Poles(factor * radicand) < Poles(factor)
                )
                .OrderByDescending(entry => entry.Item.Exponent.ToComplex().Real)
                .Select(entry => (int?)entry.Index)
                .FirstOrDefault()
                is int place
        )
        {
            (factor, powers[place]) = (
                factor * powers[place].Function.Argument.AsRational!,
                (powers[place].Function, powers[place].Exponent - 1)
            );
        }

        return (powers, factor);
    }

    /// <summary>A formula with special functions, if the term is a product of two that have closed forms.</summary>
    private Formula? Product(Monomial monomial, RationalFunction factor)
    {
        var (powers, rest) = AbsorbPoles(monomial, factor);
        var poles = rest.Denominator.TimesPower(-rest.Denominator.Valuation);
        if (poles.IsOne && OfBessel(monomial) is { } bessel)
        {
            return Convolution
                .TimesLaurent(bessel, rest)
                .By("Jacobi–Anger expansion", "The generating function of the Bessel functions gives");
        }

        List<Element> factors =
        [
            .. powers.SelectMany(power =>
                power is { Function: AppliedFunction, Exponent.AsInt32: int count and <= MaxFactors }
                    ? Enumerable.Repeat(Element.Of((power.Function, 1)), count)
                    : [Element.Of(power)]
            ),
            .. poles.IsOne ? [] : new Element[] { RationalFunction.Of(1, poles) },
        ];
        Formula? Closed(int subset) =>
            factors.Where((_, k) => (subset >> k) % 2 == 1).Aggregate(Element.One, (a, b) => a * b).Terms.ToList()
                is [var term]
                ? Direct(term.Monomial, term.Coefficient) is { IsClosed: true } form
                    ? form
                    : null
                : null;
        var all = (1 << factors.Count) - 1;
        for (var subset = 1; subset <= all / 2 && factors.Count <= MaxFactors; subset++)
        {
            if (
                Closed(subset) is { } first
                && Closed(all - subset) is { } second
                && Convolution.Of(field, first, second) is { } product
            )
            {
                return Convolution.TimesLaurent(product, rest * poles);
            }
        }

        return null;
    }

    /// <summary>exp(a z^m + b/z^m) = Σ (a/s)^k I_k(2s) z^(mk), with s² = ab; J_k serves where that keeps the argument real.</summary>
    private Formula? OfBessel(Monomial monomial)
    {
        if (
            monomial.Powers
                is not [

                    (ExponentialFunction { Argument.AsRational: { } one }, var first),

                    (ExponentialFunction { Argument.AsRational: { } other }, var second),
                ]
            || !one.Numerator.IsMonomial
            || !(one * other).Equals(RationalFunction.One)
        )
        {
            return null;
        }

        var (a, b) = one.Degree > 0 ? (first, second) : (second, first);
        var bessel = SpecialCall.Bessel(field, Poly.X, a * b);
        var s = bessel.Argument / 2;
        var kernel = bessel.Write(field);
        SpecialTerm[] Side(Scalar weight) =>
            [new SpecialTerm(new HypergeometricTerm(1, weight / s), kernel).Spread(Math.Abs(one.Degree), 0)];
        return Formula.Of(field, Side(a), Side(b));
    }
}
