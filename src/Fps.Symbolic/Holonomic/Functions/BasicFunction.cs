using Fps.Expressions;

namespace Fps.Holonomic;

/// <summary>
/// A generator of a <see cref="FunctionAlgebra"/>. Generators are treated as independent, which can cost a higher order but never the
/// truth of an equation.
/// </summary>
internal abstract class BasicFunction(int rank, Element argument)
{
    public int Rank => rank;

    public Element Argument => argument;
}

/// <summary>exp(argument), to be raised to any constant power. The argument's derivative is algebraic.</summary>
internal sealed class ExponentialFunction(int rank, Element argument, Element rate) : BasicFunction(rank, argument)
{
    /// <summary>The logarithmic derivative.</summary>
    public Element Rate => rate;
}

/// <summary>The argument, to be raised to a constant power whose rational part lies in [0, 1).</summary>
internal sealed class PowerFunction(int rank, Element argument, Element inverse, Element rate)
    : BasicFunction(rank, argument)
{
    public Element Inverse => inverse;

    /// <summary>The logarithmic derivative.</summary>
    public Element Rate => rate;
}

/// <summary>A function such as ln or erf of the argument, to be raised to natural powers.</summary>
internal sealed class AppliedFunction(int rank, Element argument, Expr template, Expr source)
    : BasicFunction(rank, argument)
{
    /// <summary>What stands for the argument in a <see cref="Template"/>. No input can spell it.</summary>
    public static SymbolExpr Slot { get; } = new("#");

    public Expr Template => template;

    /// <summary>This function in the user's variable.</summary>
    public Expr Source => source;

    /// <summary>Set once the algebra has worked it out, since it may mention this function itself.</summary>
    public Element? Derivative { get; set; }
}
