using Fps.Algebra;

namespace Fps.Constants;

/// <summary>A differential operator as Σ s^(Lowest + l) P_l(θ) with θ = s d/ds, which shows what it does to each power of s.</summary>
internal sealed record EulerForm(int Lowest, ImmutableArray<Poly> Parts)
{
    /// <summary>Of Σ p_k(s) (d/ds)^k, by s^k (d/ds)^k = θ (θ − 1) … (θ − k + 1).</summary>
    public static EulerForm Of(IReadOnlyList<Poly> coefficients)
    {
        var (falling, terms) = (Poly.One, new List<(int Order, Poly Coefficient, Poly Falling)>());
        foreach (var (k, p) in coefficients.Index())
        {
            terms.AddRange(p.IsZero ? [] : [(k, p, falling)]);
            falling *= Poly.X - k;
        }

        var (lowest, highest) = (terms.Min(term => term.Coefficient.Valuation - term.Order), terms.Max(term => term.Coefficient.Degree - term.Order));
        return new(lowest, [.. Enumerable.Range(lowest, highest - lowest + 1)
            .Select(l => Poly.Sum(terms.Select(term => term.Falling * term.Coefficient[l + term.Order])))]);
    }

    /// <summary>The p_k of Σ p_k(n) c(n + k), which is the image of Σ c(n) s^(n + exponent) at every n.</summary>
    public ImmutableArray<Poly> Recurrence(Scalar exponent) => [.. Parts.Reverse().Select((part, k) => part.Shift(exponent + k))];

    /// <summary>The indices at which the equation leaves a Taylor coefficient open.</summary>
    public IEnumerable<int> FreeIndices() => RationalRoots.Integers(Parts[0]).Where(n => n >= 0);
}
