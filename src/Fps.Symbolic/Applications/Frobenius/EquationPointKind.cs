namespace Fps;

/// <summary>What a point is to a linear differential equation, once that is divided by its leading coefficient.</summary>
public enum EquationPointKind
{
    /// <summary>The coefficients are analytic, and so are all solutions of the homogeneous equation.</summary>
    Ordinary,

    /// <summary>They have poles, but mild enough that the solutions are convergent series with powers and logarithms.</summary>
    RegularSingular,

    /// <summary>They have stronger poles. Some solutions have exponential factors, and the series may diverge.</summary>
    IrregularSingular,

    /// <summary>They are series in a root of the variable.</summary>
    Branch,
}
