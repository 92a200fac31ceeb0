using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>
/// The special functions that are known by their recurrences. Each entry reads its parameters off the invariant K of a
/// recurrence. That only proposes them: the caller compares the recurrences.
/// </summary>
/// <param name="field">The constants.</param>
/// <param name="invariant">K.</param>
internal sealed class SpecialTable(ConstantField field, RationalFunction invariant)
{
    // No entry has more poles than Jacobi's.
    private const int MaxPoles = 6;

    private static Poly N => Poly.X;

    /// <summary>The leading coefficient of K.</summary>
    private Scalar Kappa => invariant.Numerator.Leading;

    /// <summary>
    /// For the order mn + v, K is asymptotic to (mn + v + m/2)^(2m) (∓4/z²)^m. A gauge map changes that v by a multiple
    /// of 1/2, so the caller may add an offset.
    /// </summary>
    public IEnumerable<SpecialFunction[]> Bessel(Scalar offset)
    {
        if (invariant.Degree is not (2 or 4))
        {
            return [];
        }

        var slope = invariant.Degree / 2;
        var (top, bottom) = (invariant.Numerator.Monic(), invariant.Denominator);
        var order = (N * slope) + (((top[top.Degree - 1] - bottom[bottom.Degree - 1] - slope) / 2) + offset);
        Scalar[] quarterSquares =
            slope == 1 ? [-1 / Kappa]
            : SpecialCall.RootInField(16 / Kappa) is { } root ? [-root, root]
            : [];
        return quarterSquares.Select(w => BesselFunction.Pair(field, SpecialCall.Bessel(field, order, w)));
    }

    /// <summary>The classical polynomials at real arguments, which on request may hold a new square root.</summary>
    public IEnumerable<SpecialFunction> Polynomials(bool admitsRadicals)
    {
        Scalar? Root(Scalar square)
        {
            var isPositive = square.IsReal && square.ToComplex().Real > 0;
            var isAdmitted = admitsRadicals && !square.IsParametric;
            return !isPositive
                ? null
                : SpecialCall.RootInField(square) ?? (isAdmitted ? field.Power(square, Rational.Half) : null);
        }

        List<SpecialFunction?> found = [];
        if (invariant is { Degree: -1, Denominator.Degree: 1 } && Root(Kappa / 2) is { } point)
        {
            found.Add(Hermite(invariant.Denominator - 1, point));
        }

        foreach (var (gamma, alpha, beta) in TwoPoles())
        {
            found.Add(Kappa == 4 ? Laguerre(N + (alpha - 1), beta - alpha, alpha + beta + 1 - (2 * gamma)) : null);
            if (Kappa != 4 && 2 * gamma == alpha + beta + 1 && Root(Kappa / 4) is { } x)
            {
                found.Add(Gegenbauer(N + (alpha - 1), gamma - alpha, x));
            }
        }

        foreach (var (degree, alpha, beta) in JacobiParameters())
        {
            found.Add(Root(Kappa / 4) is { } x ? Jacobi(degree, alpha, beta, x) : null);
        }

        return found.OfType<SpecialFunction>();
    }

    /// <summary>One ₂F₁ or ₁F₁ for each way to read K. Its other solutions have the same invariant.</summary>
    public IEnumerable<SpecialCall> Hypergeometric()
    {
        foreach (var (gamma, alpha, beta) in TwoPoles().DistinctBy(shape => shape.Gamma))
        {
            // M(1 − α − n; c; z) and F(1 − α − n, b; c; z), by DLMF 13.3.1 and 15.5.11.
            var c = beta - alpha + 1;
            if (Kappa != 4)
            {
                var z = field.Tower.Roots.Of(new Poly([4 - Kappa, Kappa - 4, 1]))[0].Root;
                yield return SpecialCall.Hyper([1 - alpha - N, (c - ((gamma - alpha) * (2 - z))) / z], [c], z);
            }
            else if (c - (2 * (gamma - alpha)) is { IsZero: false } z)
            {
                yield return SpecialCall.Hyper([1 - alpha - N], [c], z);
            }
        }

        // At z = 2 the middle coefficient is constant, and K = −(2b − c)²/((n + α)(n + β)).
        if (invariant.Numerator.Degree == 0 && Offsets(invariant.Denominator) is [var first, var second])
        {
            var c = second - first + 1;
            var gap = field.Tower.Radicals.AnySquareRoot(-Kappa);
            yield return SpecialCall.Hyper([1 - first - N, (c + gap) / 2], [c], 2);
        }

        // For M(a; n + b; z), K = (n + b + z)(n + b + z − 1)/(z (n + b − a)) by DLMF 13.3.2.
        foreach (var (gamma, poles) in Shapes().Where(shape => shape.Poles.Count == 1))
        {
            var b = gamma - (1 / Kappa);
            yield return SpecialCall.Hyper([b - poles[0]], [N + b], 1 / Kappa);
        }

        // For M(n + a; 2n + b; z), the poles are a and b − a, and κ = −16/z².
        foreach (var (_, poles) in Centres().Where(shape => invariant.Degree == 2 && shape.Poles.Count == 2))
        {
            var z = field.Tower.Radicals.AnySquareRoot(-16 / Kappa);
            yield return SpecialCall.Hyper([N + poles[0]], [(N * 2) + (poles[0] + poles[1])], z);
            yield return SpecialCall.Hyper([N + poles[1]], [(N * 2) + (poles[0] + poles[1])], z);
        }

        foreach (var (degree, alpha, beta) in Kappa == 4 ? [] : JacobiParameters().Take(1))
        {
            var x = field.Tower.Radicals.AnySquareRoot(Kappa / 4);
            yield return SpecialCall.Hyper([-degree, degree + (alpha + beta + 1)], [alpha + 1], (1 - x) / 2);
            yield return SpecialCall.Hyper([-degree, degree + (alpha + beta + 1)], [alpha + 1], (1 + x) / 2);
        }
    }

    /// <summary>A parameter of a classical family lies above a bound, unless it is a symbol.</summary>
    private static bool Exceeds(Scalar parameter, Rational bound) =>
        parameter.IsParametric || (parameter.AsRational is { } value && value > bound);

    /// <summary>The α of the factors n + α, each as often as it occurs; empty if one lies outside the field.</summary>
    private static List<Scalar> Offsets(Poly polynomial)
    {
        var factors = polynomial.Degree is > 0 and <= MaxPoles ? PolyFactoring.Factor(polynomial) : [];
        return factors.All(part => part.Factor.Degree == 1)
            ? [.. factors.SelectMany(part => Enumerable.Repeat(part.Factor[0], part.Multiplicity))]
            : [];
    }

    /// <summary>The ways to write K as κ (n + γ)(n + γ − 1)/∏(n + pole), where one factor may have cancelled.</summary>
    private IEnumerable<(Scalar Gamma, List<Scalar> Poles)> Shapes()
    {
        var (top, bottom) = (invariant.Numerator.Monic(), invariant.Denominator);
        if (top.Degree == 2 && top.QuadraticDiscriminant.IsOne)
        {
            yield return ((top[1] + 1) / 2, Offsets(bottom));
        }
        else if (top.Degree == 1)
        {
            yield return (top[0], Offsets(bottom * top.Shift(-1)));
            yield return (top[0] + 1, Offsets(bottom * top.Shift(1)));
        }
    }

    /// <summary>The shapes with two poles, taken in either order.</summary>
    private IEnumerable<(Scalar Gamma, Scalar Alpha, Scalar Beta)> TwoPoles() =>
        Shapes()
            .Where(shape => shape.Poles.Count == 2)
            .SelectMany(shape =>
                new[] { (shape.Gamma, shape.Poles[0], shape.Poles[1]), (shape.Gamma, shape.Poles[1], shape.Poles[0]) }
            )
            .Distinct();

    /// <summary>
    /// Where a parameter moves by 2, K has poles c and c + 2 and zeros c + 1/2 and c + 3/2 that say only where c is. This
    /// gives c at n = 0, with the other poles, which lie symmetrically about c + 1.
    /// </summary>
    private IEnumerable<(Scalar Centre, List<Scalar> Poles)> Centres()
    {
        var poles = invariant is { Degree: 0 or 2, Denominator.Degree: >= 2 } ? Offsets(invariant.Denominator) : [];
        foreach (var centre in poles.Distinct().Where(pole => poles.Contains(pole + 2)))
        {
            var c = N + centre;
            var apparent = RationalFunction.Of(
                (c + (Scalar)Rational.Half) * (c + (Scalar)new Rational(3, 2)),
                c * (c + 2)
            );
            yield return (centre, Offsets((invariant / apparent).Denominator));
        }
    }

    /// <summary>For the degree d, c is d + (α + β)/2, and the poles are d + 1, d + α + 1, d + β + 1 and d + α + β + 1.</summary>
    private IEnumerable<(Poly Degree, Scalar Alpha, Scalar Beta)> JacobiParameters()
    {
        foreach (var (centre, poles) in Centres().Where(shape => shape.Poles.Count == 4))
        {
            foreach (var first in poles.Distinct())
            {
                var sum = 2 * (centre + 1 - first);
                var others = new List<Scalar>(poles);
                others.Remove(first);
                if (others.Remove(first + sum) && others[0] + others[1] == (2 * first) + sum)
                {
                    yield return (N + (first - 1), others[0] - first, others[1] - first);
                    yield return (N + (first - 1), others[1] - first, others[0] - first);
                }
            }
        }
    }

    // The four recurrences are those of DLMF 18.9.1, with Table 18.9.1 and 18.9.2.
    private HypergeometricFunction? Hermite(Poly d, Scalar x) =>
        Classical("hermiteh", [d], x, ThreeTerm.Of((d + 1) * 2, -2 * x, 1));

    private HypergeometricFunction? Laguerre(Poly d, Scalar alpha, Scalar x) =>
        Exceeds(alpha, -1) && !x.IsZero
            ? Classical("laguerrel", [d, alpha], x, ThreeTerm.Of(d + (alpha + 1), (d * -2) + (x - alpha - 3), d + 2))
            : null;

    private HypergeometricFunction? Gegenbauer(Poly d, Scalar lambda, Scalar x)
    {
        var recurrence = ThreeTerm.Of(d + (2 * lambda), (d + (lambda + 1)) * (-2 * x), d + 2);
        if (lambda == Rational.Half)
        {
            return Classical("legendrep", [d], x, recurrence);
        }

        return Exceeds(lambda, 0) ? Classical("gegenbauer", [d, lambda], x, recurrence) : null;
    }

    private HypergeometricFunction? Jacobi(Poly d, Scalar alpha, Scalar beta, Scalar x)
    {
        if (!Exceeds(alpha, -1) || !Exceeds(beta, -1))
        {
            return null;
        }

        var m = (d * 2) + (alpha + beta);
        var trailing = (d + (alpha + 1)) * (d + (beta + 1)) * (m + 4) * 2;
        var middle = (m + 3) * (((m + 4) * (m + 2) * x) + ((alpha * alpha) - (beta * beta)));
        var leading = (d + 2) * (d + (alpha + beta + 2)) * (m + 2) * 2;
        return Classical("jacobi", [d, alpha, beta], x, ThreeTerm.Of(trailing, -middle, leading));
    }

    private HypergeometricFunction? Classical(string name, Poly[] parameters, Scalar x, ThreeTerm? recurrence) =>
        HypergeometricFunction.OfPolynomials(field, new(name, parameters, [], x), recurrence);
}
