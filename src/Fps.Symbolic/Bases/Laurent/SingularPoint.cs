using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;

namespace Fps.Bases;

internal enum PointKind
{
    /// <summary>The function is analytic there, or its singularity is removable.</summary>
    Regular,
    Pole,
    Essential,
    Branch,

    /// <summary>Other singularities gather there.</summary>
    NotIsolated,
    Unknown,
}

/// <summary>What a function does at a point, as its local series shows.</summary>
/// <param name="Place">The point; null for infinity.</param>
/// <param name="Kind">The kind of point.</param>
internal sealed record SingularPoint(Scalar? Place, PointKind Kind)
{
    // So many powers past the first are searched for a root or a logarithm.
    private const int SearchedPowers = 6;

    /// <summary>The local series, unless Fps has none.</summary>
    public LocalExpansion? Local { get; private init; }

    /// <summary>The order of a pole, else 0.</summary>
    public int Order { get; private init; }

    public bool IsMeromorphic => Kind is PointKind.Regular or PointKind.Pole;

    /// <summary>Words such as "a simple pole".</summary>
    public string Name =>
        Kind switch
        {
            PointKind.Pole => Order == 1 ? "a simple pole" : FormattableString.Invariant($"a pole of order {Order}"),
            PointKind.Essential => "an essential singularity",
            PointKind.Branch => "a branch point",
            PointKind.NotIsolated => "a singularity that is not isolated",
            _ => "a singularity",
        };

    /// <summary>The coefficient of a power of z − Place, or of 1/z, where the function is meromorphic.</summary>
    public Scalar this[int power] => Local![power * Local.Ramification];

    /// <summary>It takes the point to be isolated.</summary>
    public static SingularPoint Of(ConstantField field, Expr function, SymbolExpr variable, Scalar? place)
    {
        var value = place is null ? RationalFunction.Power(-1) : Poly.X + place;
        try
        {
            return Of(place, LocalExpansion.Ramified(field, function, variable, value));
        }
        catch (InvalidInputException error) when (error.IsEssential)
        {
            // Any branch point of a part may be one of the whole.
            var parts = function.Nodes().Where(node => node != function && SingularSet.IsMultivalued(node, variable));
            var isPlain =
                !SingularSet.IsMultivalued(function, variable)
                && parts.All(part => Of(field, part, variable, place).IsMeromorphic);
            return new(place, isPlain ? PointKind.Essential : PointKind.Unknown);
        }
        catch (NoResultException failure)
            when (failure is { IsFinal: false, NeedsAssumption: false, IsUndecided: false })
        {
            return new(place, PointKind.Unknown);
        }
    }

    private static SingularPoint Of(Scalar? place, LocalExpansion local)
    {
        var q = local.Ramification;
        var isPlain = local.IsPlain && q == 1;
        var series = local.To(isPlain ? 0 : Math.Max(local.Start, 0) + (SearchedPowers * q));
        var (grows, turns, order) = (false, false, 0);
        foreach (var (scale, part) in series.Parts)
        {
            foreach (
                var n in Enumerable
                    .Range(part.Valuation, part.Length)
                    .Where(n => !part[n].IsZero && (n < 0 || !isPlain))
            )
            {
                if (part[n].Approximate().ContainsZero)
                {
                    return new(place, PointKind.Unknown);
                }

                grows |= !scale.Growth.IsZero;
                turns |= !scale.Exponent.IsZero || scale.Logarithms > 0 || n % q != 0;
                order = Math.Max(order, -n / q);
            }
        }

        var kind = (grows, turns) switch
        {
            (true, _) when q > 1 => PointKind.Unknown,
            (_, true) => PointKind.Branch,
            (true, _) => PointKind.Essential,
            _ => order > 0 ? PointKind.Pole : PointKind.Regular,
        };
        return new(place, kind) { Local = local, Order = kind == PointKind.Pole ? order : 0 };
    }
}
