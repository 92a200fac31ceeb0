using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Pieces;

/// <summary>A part of a function that behaves like exp(Growth(1/s)) s^Order as s falls to 0, up to powers of ln s.</summary>
/// <param name="Growth">The polynomial in the exponential.</param>
/// <param name="Order">The power of s.</param>
/// <param name="IsSharp">False if that is only a bound, because the terms vanish for as far as Fps looks.</param>
internal sealed record LeadingPart(Poly Growth, Scalar Order, bool IsSharp)
{
    /// <summary>Whether the exponential, if there is one, grows or decays rather than turns.</summary>
    public bool IsSteady => Growth.IsZero || Growth.Leading.IsReal;

    /// <summary>The parts of the function whose variable is a given function of s; null if Fps finds no series.</summary>
    public static List<LeadingPart>? Of(ConstantField field, Expr function, SymbolExpr variable, RationalFunction value)
    {
        try
        {
            var local = LocalExpansion.Ramified(field, function, variable, value);
            var leads = local
                .WithLead()
                ?.Parts.Where(part => part.Series.Length > 0 || !TruncatedSeries.IsFar(part.Series.Valuation))
                .Select(part => new LeadingPart(
                    part.Scale.Growth,
                    (part.Scale.Exponent + part.Series.Valuation) / local.Ramification,
                    part.Series.Length > 0 && !part.Series[part.Series.Valuation].Approximate(2).ContainsZero
                ))
                .ToList();
            return local.Ramification == 1 || leads?.TrueForAll(lead => lead.Growth.IsZero) == true ? leads : null;
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    /// <summary>Whether all parts pass a test; null if the only ones that fail may not be there at all.</summary>
    public static bool? AllPass(List<LeadingPart>? parts, Func<LeadingPart, bool> passes) =>
        parts?.FindAll(part => !passes(part)) switch
        {
            [] => true,
            { } failed when failed.Exists(part => part.IsSharp) => false,
            _ => null,
        };

    /// <summary>The number that must be positive for the part to be integrable against s^weight.</summary>
    public Scalar Margin(Scalar weight) => Growth.IsZero ? Order + weight + 1 : -Growth.Leading;
}
