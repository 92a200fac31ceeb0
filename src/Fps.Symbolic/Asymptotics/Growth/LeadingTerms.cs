using Fps.Constants;

namespace Fps.Asymptotics;

/// <summary>
/// Terms whose sizes differ by fixed powers of n, cut at an order. There are several such sets only where the parameters decide
/// which is the largest.
/// </summary>
/// <param name="Lead">The largest term, or the remainder if all terms cancel.</param>
/// <param name="Kept">The terms within the order.</param>
/// <param name="Dropped">The later terms, and the remainders.</param>
internal sealed record LeadingTerms(GrowthTerm Lead, List<GrowthTerm> Kept, List<GrowthTerm> Dropped)
{
    private const double Tolerance = 1e-12;

    /// <summary>The error is of the size of the lead, without its logarithms, over n to this power.</summary>
    public int Order { get; private init; }

    /// <summary>The power of ln n in the error.</summary>
    public int ErrorLogarithms { get; private init; }

    /// <summary>The largest coefficient of the order that is left out, over that of the lead; 0 if there are parameters.</summary>
    public double NextCoefficient =>
        Dropped
            .Where(term => term.Status == TermStatus.Known && Gap(Lead, term) < Order + 1 - Tolerance)
            .Where(term => !term.Coefficient.IsParametric && !Lead.Coefficient.IsParametric)
            .Select(term => (term.Coefficient.Evaluate(128) / Lead.Coefficient.Evaluate(128)).ToComplex().Magnitude)
            .Append(0)
            .Max();

    /// <summary>The largest terms of a residue class, and those that are exponentially smaller.</summary>
    public static (List<LeadingTerms> Sets, List<GrowthTerm> Smaller) Of(
        ConstantField field,
        List<GrowthTerm> all,
        int order
    )
    {
        var terms = all.FindAll(term => term.Status != TermStatus.Vanishing);
        var rates = terms.Select(term => term.Rate).Distinct().ToList();
        var largest = rates.FindAll(rate => !rates.Exists(other => other.Compare(field, rate) > 0));
        var rest = terms.FindAll(term => largest.Contains(term.Rate));
        List<LeadingTerms> sets = [];
        while (rest.Count > 0)
        {
            var model = rest[0];
            var tied = largest.FindAll(rate => rate.Compare(field, model.Rate) == 0);
            var members = rest.FindAll(term => tied.Contains(term.Rate) && Gap(model, term) is not null);
            rest.RemoveAll(members.Contains);
            sets.Add(Cut(members, order));
        }

        return (sets, terms.FindAll(term => !largest.Contains(term.Rate)));
    }

    /// <summary>Whether the first terms have opposite bases, and cancel at every second index.</summary>
    public static bool CancelByParity(ConstantField field, List<GrowthTerm> terms)
    {
        if (Of(field, terms, 1).Sets is not [{ Lead: { Status: TermStatus.Known } lead } set] || !lead.Rate.Base.IsReal)
        {
            return false;
        }

        var first = set.Kept.FindAll(term => Gap(lead, term) < Tolerance && term.Logarithms == lead.Logarithms);
        return first is [var one, var other]
            && one.Rate == other.Rate with { Base = -other.Rate.Base }
            && one.Power == other.Power
            && (one.Coefficient == other.Coefficient || one.Coefficient == -other.Coefficient);
    }

    /// <summary>By how many powers of n a term lies below another; null if that depends on the parameters.</summary>
    public static double? Gap(GrowthTerm upper, GrowthTerm lower)
    {
        var difference = upper.Power - lower.Power;
        if (!difference.IsParametric)
        {
            return difference.ToComplex().Real;
        }

        return difference.Parts() is ({ IsParametric: false } real, _) ? real.ToComplex().Real : null;
    }

    /// <summary>Whether a term whose constant may be 0 would show, if it is not.</summary>
    public bool WouldShow(ConstantField field, GrowthTerm term) =>
        term.Rate.Compare(field, Lead.Rate) switch
        {
            < 0 => false,
            0 => !(Gap(Lead, term) > Order + Tolerance),
            _ => true,
        };

    private static LeadingTerms Cut(List<GrowthTerm> members, int order)
    {
        double Depth(GrowthTerm term) => Math.Round(Gap(members[0], term)!.Value, 10);
        var sorted = members
            .OrderBy(Depth)
            .ThenByDescending(term => term.Status)
            .ThenByDescending(term => term.Logarithms)
            .ThenByDescending(term => term.Rate.Base.ToComplex().Real)
            .ToList();
        var lead = sorted[0];

        // A remainder may hide logarithms, so the error has to lie strictly above it.
        var remainder = sorted.Find(term => term.Status != TermStatus.Known);
        if (remainder is not null)
        {
            order = Math.Min(order, (int)Math.Ceiling(Gap(lead, remainder)!.Value - Tolerance) - 1);
        }

        var parts = sorted.ToLookup(term => Gap(lead, term) < order - Tolerance);
        var border = parts[false].Where(term => Gap(lead, term) < order + Tolerance);
        return new(lead, [.. parts[true]], [.. parts[false]])
        {
            Order = order,
            ErrorLogarithms = border.Select(term => term.Logarithms).Append(0).Max(),
        };
    }
}
