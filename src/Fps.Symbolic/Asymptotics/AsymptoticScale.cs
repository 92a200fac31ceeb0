using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>How a variable nears a point, and the large quantity X in whose inverse powers an expansion runs.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Point">inf, -inf or a constant.</param>
internal sealed record AsymptoticScale(SymbolExpr Variable, Expr Point)
{
    /// <summary>Whether a finite point is neared from the left.</summary>
    public bool IsFromLeft { get; init; }

    /// <summary>Whether X is the logarithm of the variable, which tends to infinity.</summary>
    public bool IsLogarithmic { get; init; }

    public bool IsInfinite => Point.Has(node => node == ConstantExpr.Infinity);

    /// <summary>X at an infinite point, else 1/X.</summary>
    public Expr Base
    {
        get
        {
            if (!IsInfinite)
            {
                return IsFromLeft ? Point - Variable : Variable - Point;
            }

            return IsLogarithmic ? Expr.Call("ln", Variable) : Side * Variable;
        }
    }

    /// <summary>ln X.</summary>
    public Expr Logarithm => (IsInfinite ? 1 : -1) * Expr.Call("ln", Base);

    /// <summary>The words that follow "as".</summary>
    public object[] Words =>
        [
            Variable,
            "tends to",
            Point,
            IsInfinite ? ""
            : IsFromLeft ? "from the left"
            : "from the right",
        ];

    private int Side => IsFromLeft || Point == -ConstantExpr.Infinity ? -1 : 1;

    /// <summary>The variable at a value of X.</summary>
    public Expr VariableAt(Expr large)
    {
        if (!IsInfinite)
        {
            return Point + (Side / large);
        }

        return IsLogarithmic ? Expr.Call("exp", large) : Side * large;
    }

    /// <summary>X to a power.</summary>
    public Expr Power(Expr exponent)
    {
        var own = IsInfinite ? exponent : LinearForms.Collect(-exponent);
        return Base is ProductExpr && own is NumberExpr { Value.AsInt32: int whole }
            ? (whole % 2 == 0 ? 1 : -1) * (-Base).Pow(own)
            : Base.Pow(own);
    }

    /// <summary>coefficient · X^exponent.</summary>
    public Expr Times(Expr coefficient, Expr exponent) =>
        exponent.Equals(0) ? coefficient : QuotientLayout.DivisorsLast(coefficient * Power(exponent));
}
