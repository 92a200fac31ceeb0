using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>The point of a series solution. Its small quantity s is x − p, or ±1/x at ±infinity.</summary>
internal sealed class EquationPoint
{
    public EquationPoint(ConstantField field, SymbolExpr variable, Expr point)
    {
        Field = field;
        Variable = variable;
        Point = point;
        if (point == ConstantExpr.Infinity || point == -ConstantExpr.Infinity)
        {
            Infinity = point == ConstantExpr.Infinity ? 1 : -1;
        }
        else if (point.DependsOn(variable) || point.Has(node => node == ConstantExpr.Infinity))
        {
            throw new InvalidInputException(
                $"The point must be a constant, inf or -inf, and free of the variable {variable}."
            )
            {
                Argument = "at",
            };
        }

        Centre = Infinity == 0 ? field.Read(point) : 0;
        Base = Infinity == 0 ? variable - point : Infinity * variable;
    }

    public ConstantField Field { get; }

    public SymbolExpr Variable { get; }

    public Expr Point { get; }

    /// <summary>The sign of an infinite point, else 0.</summary>
    public int Infinity { get; }

    /// <summary>The value of a finite point.</summary>
    public Scalar Centre { get; }

    /// <summary>s, or 1/s at infinity.</summary>
    public Expr Base { get; }

    /// <summary>The power of <see cref="Base"/> that s is.</summary>
    public int Direction => Infinity == 0 ? 1 : -1;

    public RelationExpr Shown => RelationExpr.Equal(Variable, Point);

    /// <summary>The series of a function in t, where s = t^ramification, or in a root of t if it needs one.</summary>
    public LocalExpansion Expand(Expr function, int ramification = 1) =>
        LocalExpansion.Ramified(Field, function, Variable, ValueIn(ramification));

    /// <summary>The variable as a function of that t.</summary>
    public RationalFunction ValueIn(int ramification) =>
        Infinity == 0 ? Poly.Monomial(1, ramification) + Centre : Infinity * RationalFunction.Power(-ramification);

    /// <summary>The variable in terms of an expression for s.</summary>
    public Expr VariableIn(Expr small) => Infinity == 0 ? Point + small : Infinity / small;

    /// <summary>s^exponent.</summary>
    public Expr Power(Scalar exponent) => Base.Pow(Field.Write(Direction * exponent));

    /// <summary>coefficient · s^exponent.</summary>
    public Expr Term(Scalar coefficient, Scalar exponent) =>
        coefficient.IsZero ? 0 : QuotientLayout.DivisorsLast(Field.Write(coefficient) * Power(exponent));

    /// <summary>A polynomial in s^(−1/ramification), from its highest power down.</summary>
    public Expr Growth(Poly growth, int ramification) =>
        Expr.Sum(growth.Coefficients.Select((c, k) => Term(c, new Rational(-k, ramification))).Reverse());
}
