using Fps.Algebra;

namespace Fps.Holonomic;

/// <summary>Σ z^l p_l(θ) for l from 0 to the span, with z = exp(iωt) and θ = z d/dz.</summary>
internal sealed record ThetaOperator(ImmutableArray<Poly> Parts)
{
    public int Span => Parts.Length - 1;

    public int Order => Parts.Max(part => part.Degree);

    /// <summary>The polynomial in z that multiplies θ^order.</summary>
    public Poly CoefficientOf(int order) => new(Parts.Select(part => part[order]));

    /// <summary>q(θ) applied after this operator, where this operator's lowest power of z is the given one.</summary>
    public ThetaOperator After(Poly left, int lowest = 0) =>
        new([.. Parts.Select((part, l) => left.Shift(l + lowest) * part)]);

    /// <summary>The multiple without denominators or a common divisor.</summary>
    public ThetaOperator Primitive()
    {
        var unit = Parts[^1].Leading.Inverse();
        var scale = unit / Scalar.Content([.. Parts.SelectMany(part => part.Coefficients).Select(c => c * unit)]);
        return new([.. Parts.Select(part => part * scale)]);
    }
}
