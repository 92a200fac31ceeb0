using Fps.Numbers;

namespace Fps.Expressions;

/// <summary>A function that has no formula, but values on a real interval. Outside it they are not finite.</summary>
internal interface INumericalFunction
{
    /// <summary>A derivative, to about the precision of the point.</summary>
    ComplexBall At(int order, ComplexBall point);

    Complex At(int order, Complex point);
}
