using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>The coefficients of X^(−n/q) in a function of X, with ln X as a part of them.</summary>
internal sealed class Amplitude(ConstantField field, Expr function, SymbolExpr variable, Scalar logarithm)
{
    private readonly LocalExpansion local = LocalExpansion.Ramified(
        field,
        function,
        variable,
        RationalFunction.Power(-1)
    );

    public int Ramification => local.Ramification;

    /// <summary>An index below which all coefficients vanish.</summary>
    public int Start => local.Start;

    public Scalar this[int n]
    {
        get
        {
            var sum = Scalar.Zero;
            foreach (var (scale, series) in local.To(n + 1).Parts)
            {
                if (!scale.HasClassOf(Scale.One))
                {
                    throw new NoResultException($"Fps finds no asymptotic series for {function}.");
                }

                sum +=
                    scale.Logarithms == 0 ? series[n] : series[n] * (-logarithm / Ramification).Pow(scale.Logarithms);
            }

            return sum;
        }
    }

    /// <summary>The power of X that goes with an index.</summary>
    public Rational PowerAt(int n) => new(-n, Ramification);

    /// <summary>The first index below an end whose coefficient is not 0, if there is one.</summary>
    public int? FirstBelow(int end)
    {
        for (var n = Start; n < end; n++)
        {
            if (!this[n].IsZero)
            {
                return n;
            }
        }

        return null;
    }
}
