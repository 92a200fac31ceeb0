using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>Classical orthogonal polynomials p_n with p_0 = 1, normalised as in the DLMF's table 18.3.1.</summary>
internal abstract class OrthogonalFamily : Family
{
    /// <summary>The interval of orthogonality; an end may be infinite.</summary>
    public virtual (Expr From, Expr To) Interval => (-1, 1);

    public Support Support =>
        Interval switch
        {
            (NumberExpr, NumberExpr) => Support.Interval,
            (NumberExpr, _) => Support.HalfLine,
            _ => Support.Line,
        };

    /// <summary>The part of its interval that a plot shows.</summary>
    public (double From, double To) Window =>
        Support switch
        {
            Support.Interval => (-1, 1),
            Support.HalfLine => (0, 10),
            _ => (-3, 3),
        };

    /// <summary>The powers of the distance to the left and to the right end in the weight; 0 at an infinite end.</summary>
    public abstract (Expr Left, Expr Right) EndExponents { get; }

    protected static Expr Half => Expr.Number(Numbers.Rational.Half);

    public abstract Expr Weight(Expr x);

    public override BasisProblem Pose(Expr function, SymbolExpr variable, Expr? from, Expr? to, Expr? assuming) =>
        OrthogonalProblem.Of(this, function, variable, from, to, assuming);

    /// <summary>The integral of p_n² times the weight. For a symbolic n the formula is right from n = 1 on.</summary>
    public Expr Norm(Expr n) => n is NumberExpr { Value.IsZero: true } ? Mass : GeneralNorm(n);

    /// <summary>The coefficients in x p_n = Below p_(n−1) + At p_n + Above p_(n+1), for n from 0 on.</summary>
    public Func<int, (Scalar Below, Scalar At, Scalar Above)> ThreeTerm(ConstantField field)
    {
        var rule = Rules(field).TimesX;
        return n =>
        {
            var band = (n == 0 ? rule.AtZero ?? rule : rule).Right;
            return (n == 0 ? 0 : band[-1].Evaluate(n)!, band[0].Evaluate(n)!, band[1].Evaluate(n)!);
        };
    }

    /// <summary>p_0, p_1, p_2, and so on without end.</summary>
    public IEnumerable<Poly> Polynomials(ConstantField field)
    {
        var (threeTerm, previous, current) = (ThreeTerm(field), Poly.Zero, Poly.One);
        for (var n = 0; ; n++)
        {
            Budget.Check();
            yield return current;
            var (below, at, above) = threeTerm(n);
            (previous, current) = (
                current,
                (current.TimesPower(1) - (current * at) - (previous * below)) * above.Inverse()
            );
        }
    }

    /// <summary>The integral of the weight.</summary>
    protected virtual Expr Mass => GeneralNorm(0);

    protected static Expr Gamma(Expr argument) => Expr.Call("gamma", argument);

    protected static Expr Factorial(Expr argument) => Expr.Call("factorial", argument);

    protected abstract Expr GeneralNorm(Expr n);
}
