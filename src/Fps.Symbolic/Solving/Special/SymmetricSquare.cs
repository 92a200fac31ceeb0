using Fps.Algebra;

namespace Fps.Solving;

/// <summary>
/// A recurrence of order 3 whose solutions are, up to a hypergeometric factor, the products of two solutions of one of
/// order 2 .
/// </summary>
/// <param name="Root">That recurrence of order 2, with U = 1.</param>
/// <param name="Ratio">The ratio of the factor.</param>
internal sealed record SymmetricSquare(ThreeTerm Root, RationalFunction Ratio)
{
    /// <summary>
    /// If y(n + 2) = y(n + 1) − J(n) y(n), then s = y² has s(n + 3) = (1 − J′)(s(n + 2) − J′ s(n + 1)) + J′ J² s(n), where J′
    /// is J(n + 1). Two quotients of these coefficients are free of the factor, and they give J. Null if it does not fit.
    /// </summary>
    public static SymmetricSquare? Of(IReadOnlyList<Poly> coefficients)
    {
        if (coefficients.Count != 4 || coefficients.Any(p => p.IsZero))
        {
            return null;
        }

        var c = coefficients.Select(p => RationalFunction.Of(-p, coefficients[3])).ToList();
        var forwards = -c[1] / (c[2] * c[2].Shift(-1));
        var product = -c[0] / (c[2] * c[1].Shift(-1));
        if ((1 - product).IsZero)
        {
            return null;
        }

        var j = product / forwards * (1 - forwards) / (1 - product);
        if (j.IsZero || (1 - j).IsZero)
        {
            return null;
        }

        var next = j.Shift(1);
        var ratio = (c[2] / (1 - next)).Shift(-2);
        var twoRatios = ratio.Shift(2) * ratio.Shift(1);
        var fits = c[1].Equals(-next * (1 - next) * twoRatios) && c[0].Equals(next * j * j * twoRatios * ratio);
        return fits ? new(new(1, -j), ratio) : null;
    }
}
