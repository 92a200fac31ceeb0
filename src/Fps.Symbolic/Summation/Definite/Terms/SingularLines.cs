using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Summation;

/// <summary>
/// Where formal rules such as Γ(x + 1) = x Γ(x) may fail for the true values: below some n, on some lines of the (n, k) plane, and
/// outside some half-planes. Every use of a rule is noted here. Parameters are in general position.
/// </summary>
internal sealed class SingularLines(IndexPlane plane)
{
    private readonly HashSet<MultiPoly> seen = [];

    /// <summary>The n from which the rules that do not involve k hold.</summary>
    public int From { get; private set; }

    /// <summary>For each slope s, the least and the greatest c of the lines k = s n + c.</summary>
    public Dictionary<Rational, (Rational Low, Rational High)> Bands { get; } = [];

    /// <summary>The forms that must not be negative. Their edges are among the lines.</summary>
    public HashSet<IndexForm> HalfPlanes { get; } = [];

    /// <summary>Whether some divisor holds both n and k and is not linear, so that there may be no telescoper.</summary>
    public bool HasCurve { get; private set; }

    public void StartAt(BigInteger first)
    {
        Limits.Index.Require((double)first);
        From = first > From ? (int)first : From;
    }

    /// <summary>Notes that a form must not be 0.</summary>
    public void Avoid(IndexForm form)
    {
        if (!form.IsRational || form.IsConstant)
        {
            return;
        }

        var (n, k, constant) = Parts(form);
        if (!(constant / Rational.Gcd(n, k)).IsInteger)
        {
            return;
        }

        if (k.IsZero)
        {
            StartAt((-constant / n).Floor() + 1);
        }
        else
        {
            AddLine(form);
        }
    }

    /// <summary>Notes that a polynomial must not be 0.</summary>
    public void Avoid(MultiPoly polynomial)
    {
        if (polynomial.IsConstant || !seen.Add(polynomial))
        {
            return;
        }

        var (content, powers) = plane.Factor(polynomial);
        foreach (var root in RationalRoots.Integers(IndexPlane.AsPolynomial(content, plane.N)))
        {
            StartAt(root + 1);
        }

        foreach (var factor in powers.Keys)
        {
            AvoidIrreducible(factor);
        }
    }

    /// <summary>Notes that a rational form must not be negative.</summary>
    public void Require(IndexForm form)
    {
        if (!form.K.IsZero)
        {
            HalfPlanes.Add(form);
            AddLine(
                form + IndexForm.Of(Rational.Gcd(Rational.Gcd(Parts(form).N, Parts(form).K), Parts(form).Constant))
            );
        }
        else if (!IsNonNegative(form))
        {
            throw OutsideRange();
        }
    }

    /// <summary>Whether a rational form without k is at least 0 for large n. <see cref="From"/> moves to where that is settled.</summary>
    public bool IsNonNegative(IndexForm form)
    {
        var (slope, _, constant) = Parts(form);
        if (slope.IsZero)
        {
            return constant.Sign >= 0;
        }

        var zero = -constant / slope;
        StartAt(slope.Sign > 0 ? zero.Ceiling() : zero.Floor() + 1);
        return slope.Sign > 0;
    }

    public static NoResultException OutsideRange() =>
        new("A sequence in the formula is used at indices for which Fps has no recurrence of it.");

    private static (Rational N, Rational K, Rational Constant) Parts(IndexForm form) =>
        (form.N.AsRational!.Value, form.K.AsRational!.Value, form.Constant.AsRational!.Value);

    private void AddLine(IndexForm form)
    {
        var (n, k, constant) = Parts(form);
        var slope = -n / k;
        var offset = -constant / k;
        var (low, high) = Bands.GetValueOrDefault(slope, (offset, offset));
        Bands[slope] = (offset < low ? offset : low, offset > high ? offset : high);
    }

    private void AvoidIrreducible(MultiPoly factor)
    {
        // It vanishes for all values of another generator only where each of its coefficients in that one does.
        if (factor.Variables().FirstOrDefault(variable => variable != plane.N && variable != plane.K) is { } other)
        {
            var coefficients = factor.CoefficientsIn(other).Where(c => !c.IsZero);
            Avoid(coefficients.MinBy(c => c.DegreeIn(plane.N) + c.DegreeIn(plane.K))!);
            return;
        }

        var terms = factor.Terms();
        if (terms.TrueForAll(term => term.Powers.Sum(power => power.Exponent) <= 1))
        {
            var inCounter = factor.CoefficientsIn(plane.K);
            var inIndex = IndexPlane.AsPolynomial(inCounter[0], plane.N);
            Avoid(new IndexForm(inIndex[1], Scalar.Of(inCounter[1]), inIndex[0]));
        }
        else if (factor.DegreeIn(plane.N) > 0)
        {
            AvoidCurve(factor);
        }
    }

    /// <summary>A polynomial with positive coefficients has no zero at which n and k are positive.</summary>
    private void AvoidCurve(MultiPoly factor)
    {
        if (factor.Terms().Exists(term => term.Coefficient.Sign < 0))
        {
            throw new NoResultException("Fps cannot tell at which whole numbers a divisor in the sum is 0.");
        }

        HasCurve = true;
        StartAt(1);
        Require(IndexForm.Counter - 1);
    }
}
