using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;

namespace Fps.Applications;

/// <summary>Closed forms of Π r(k) over start ≤ k &lt; n, factor by factor.</summary>
internal sealed class RunningProducts(ReducedProblem problem, int start)
{
    private SymbolExpr Index => problem.Index;

    /// <summary>Whether the product is proved to have no factor 0, unless a parameter is 0.</summary>
    public bool IsNeverZero { get; private set; } = true;

    /// <summary>The parameters that make it 0.</summary>
    public List<Expr> Bases { get; } = [];

    public Expr Of(Expr ratio)
    {
        var factors = (ratio is ProductExpr ? ratio.Children : [ratio]).ToLookup(factor =>
            RecurrenceKinds.IsRational(factor, Index)
        );
        return Expr.Product(factors[false].Select(OfFactor).Prepend(OfRational(Expr.Product(factors[true]))));
    }

    public Expr Unevaluated(Expr factor, Expr from)
    {
        var counter = SymbolExpr.Fresh([factor, from, Index], "k", "j");
        return new BinderExpr(Binder.Product, [factor.Replace(Index, counter), counter, from, Index - 1]);
    }

    private Expr OfFactor(Expr factor)
    {
        switch (factor)
        {
            case CallExpr { Name: "exp" }:
                return Expr.Call("exp", SumOf(factor.Children[0]));
            case PowerExpr power when !power.Base.DependsOn(Index):
                NoteBase(power.Base);
                return power.Base.Pow(SumOf(power.Exponent));
            case PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } } power:
                return Of(power.Base).Pow(power.Exponent);
            case PowerExpr power when !power.Exponent.DependsOn(Index) && IsNonNegative(power.Base):
                return OfRational(power.Base).Pow(power.Exponent);
            default:
                IsNeverZero &= factor is CallExpr { Name: "factorial" or "gamma" };
                return Unevaluated(factor, start);
        }
    }

    private Expr OfRational(Expr ratio)
    {
        var rational = RationalReader.TryRead(problem.Field, ratio, Index)!;
        if (rational.AsConstant is not null)
        {
            NoteBase(ratio);
            return ratio.Pow(Index - start);
        }

        IsNeverZero &=
            !rational.Numerator.IsParametric
            && Algebra.RationalRoots.Integers(rational.Numerator).All(zero => zero < start);
        return Solved(problem.Rules.TermAt(Index + 1) - (ratio * problem.Rules.TermAt(Index)), 1)
            ?? Unevaluated(ratio, start);
    }

    private Expr SumOf(Expr summand) =>
        Solved(problem.Rules.TermAt(Index + 1) - problem.Rules.TermAt(Index) - summand, 0)!;

    private Expr? Solved(Expr equation, Expr first)
    {
        var linear = new RecurrenceText(problem.Rules.Name, Index, equation, [(start, first)]) { From = start };
        return problem.SolveQuietly(linear).Formula;
    }

    private void NoteBase(Expr value)
    {
        if (value.Symbols().Any())
        {
            Bases.Add(value);
        }
    }

    /// <summary>A quotient of polynomials that have no negative coefficient in n − start.</summary>
    private bool IsNonNegative(Expr value) =>
        RationalReader.TryRead(problem.Field, value, Index)?.Shift(start) is { } shifted
        && shifted
            .Numerator.Coefficients.Concat(shifted.Denominator.Coefficients)
            .All(c => c.IsZero || problem.Field.WeakSign(c) > 0);
}
