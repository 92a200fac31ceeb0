namespace Fps.Expressions;

/// <summary>
/// One solution y of F(x, y) = 0 near a point, as a series in s, where x = p + s^q or ±1/s^q. Its first terms tell it from all
/// the others. It holds formulas only, so any field of constants can work with it. It is equal to itself alone.
/// </summary>
internal sealed class ImplicitBranch
{
    /// <summary>F, which is irreducible if it is a polynomial.</summary>
    public required Expr Left { get; init; }

    public required SymbolExpr Variable { get; init; }

    public required SymbolExpr Unknown { get; init; }

    public required Expr Point { get; init; }

    public required int Ramification { get; init; }

    /// <summary>The terms up to the power <see cref="Separation"/> that are not 0, by their power of s.</summary>
    public required ImmutableSortedDictionary<int, Expr> Head { get; init; }

    /// <summary>No other solution has the same terms up to this power of s.</summary>
    public required int Separation { get; init; }

    /// <summary>The first coefficient of ∂F/∂y along the branch, by which every later term is divided.</summary>
    public required Expr Slope { get; init; }

    /// <summary>If F is a polynomial, its coefficients in y, ascending; else empty.</summary>
    public ImmutableArray<Expr> Coefficients { get; init; } = [];

    public bool IsAlgebraic => !Coefficients.IsEmpty;

    /// <summary>The sign of an infinite point, else 0.</summary>
    public int Infinity => SignOfInfinity(Point);

    /// <summary>The solution as a function of the variable.</summary>
    public DerivativeExpr Function => new(Unknown.Name, 0, Variable) { Implicit = this };

    public static int SignOfInfinity(Expr point)
    {
        if (point.Equals(ConstantExpr.Infinity))
        {
            return 1;
        }

        return point.Equals(-ConstantExpr.Infinity) ? -1 : 0;
    }

    /// <summary>s^q for a value of the variable.</summary>
    public Expr Distance(Expr value) => Infinity == 0 ? value - Point : Infinity / value;

    /// <summary>The value of the variable for one of s^q.</summary>
    public Expr VariableAt(Expr distance) => Infinity == 0 ? Point + distance : Infinity / distance;
}
