using Fps.Algebra;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>Puts the function of a series into the equation and the conditions as they were given, at the sample of the parameters.</summary>
internal sealed class SubstitutionCheck(PosedEquation equation, SolutionDomain domain, Series series)
{
    private const int Precision = 96;

    // Coefficients may be integrals, which are dear at a high precision.
    private const int CoefficientPrecision = 64;

    // A residual counts as 0 if its uncertainty lies so many bits below its largest term.
    private const int Margin = 24;

    private SymbolExpr X => equation.Variable;

    /// <summary>Whether a derivative below the order is shown to differ between two points.</summary>
    public static bool IsAperiodic(PosedEquation equation, Expr function, Expr from, Expr to)
    {
        var x = equation.Variable;
        for (var order = 0; order < equation.Order; order++)
        {
            var jump = ValueOf(function, x, to) - ValueOf(function, x, from);
            if (jump is { ContainsZero: false })
            {
                return true;
            }

            function = Derivative.Of(function, x);
        }

        return false;
    }

    /// <exception cref="NoResultException">It is no solution, which is a fault.</exception>
    public Step Run()
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the result";
        var length = domain.From == domain.To ? Scalar.One / 8 : domain.To - domain.From;
        var terms = equation.Coefficients.Select((p, k) => p * DerivativeOf(k)).Append(-equation.RightSide).ToList();
        var holds = true;
        foreach (var share in new[] { 13, 53, 89 })
        {
            var point = domain.Field.Write(domain.From + (length * share / 101));
            holds &= Vanishes(terms.ConvertAll(term => Evaluate(term, point, Precision)));
        }

        foreach (var condition in equation.Conditions)
        {
            var sides = new[] { condition.Left, condition.Right }.Select(SideOf).ToList();
            holds &= Vanishes([sides[0], -sides[1]], scale: Magnitude.PowerOfTwo(0));
        }

        return holds
            ? Verdicts.Passed("equation", "the function satisfies the equation at three points, and its conditions")
            : Verdicts.Undecided("the solution could not be put into its equation and conditions finely enough");
    }

    private static ComplexBall? ValueOf(Expr function, SymbolExpr x, Expr point) =>
        function.Symbols().Except([x]).Concat(point.Symbols()).Any()
            ? null
            : BallEvaluator.Evaluate(
                function,
                new Dictionary<string, ComplexBall> { [x.Name] = BallEvaluator.Evaluate(point, Precision) },
                Precision
            );

    /// <summary>Whether the terms are seen to cancel. A scale stands in for them if they all vanish.</summary>
    private static bool Vanishes(List<ComplexBall> terms, Magnitude scale = default)
    {
        var residual = terms.Aggregate((a, b) => a + b);
        if (!residual.ContainsZero)
        {
            throw NoResultException.Fault("a solution does not satisfy its equation and conditions");
        }

        var size = terms.Select(term => term.MaxAbs).Aggregate(scale, Magnitude.Max);
        var areAllZero = terms.TrueForAll(term => term.ContainsZero) && residual.Error.Exponent < -2 * Margin;
        return residual.IsFinite && (areAllZero || !(residual.Error > size.Scale(-Margin)));
    }

    private Expr DerivativeOf(int order) => order == 0 ? series.Function : Derivative.Of(DerivativeOf(order - 1), X);

    private ComplexBall Evaluate(Expr function, Expr point, int precision)
    {
        var place = BallEvaluator.Evaluate(domain.Field.AtSample(point), precision);
        var values = new Dictionary<string, ComplexBall> { [X.Name] = place };
        return BallEvaluator.Evaluate(domain.Field.AtSample(function, X), values, precision);
    }

    /// <summary>One side of a condition. At a removable singularity, a value comes from the Taylor series.</summary>
    private ComplexBall SideOf(Expr side)
    {
        var values = new Dictionary<string, ComplexBall>();
        Expr Name(Expr node)
        {
            if (node is not (DerivativeExpr or IndexedExpr))
            {
                return node.Map(Name);
            }

            var symbol = new SymbolExpr(FormattableString.Invariant($"#{values.Count}"));
            values[symbol.Name] = node is DerivativeExpr value ? ValueOf(value) : CoefficientOf((IndexedExpr)node);
            return symbol;
        }

        return BallEvaluator.Evaluate(Name(domain.Field.AtSample(side)), values, Precision);
    }

    private ComplexBall ValueOf(DerivativeExpr value)
    {
        var direct = Evaluate(DerivativeOf(value.Order), value.Argument, Precision);
        if (direct.IsFinite || series.Function is DerivativeExpr)
        {
            return direct;
        }

        var taylor = domain.TaylorOf(series.Function, domain.Field.Read(value.Argument), value.Order + 1);
        return taylor is null ? direct : (taylor[value.Order] * Integers.Factorial(value.Order)).Evaluate(Precision);
    }

    private ComplexBall CoefficientOf(IndexedExpr term)
    {
        var coefficient = SeriesKind.CoefficientOf(series, term.Name, domain.Field.Read(term.Index).AsInt32!.Value);
        return Evaluate(coefficient, 0, CoefficientPrecision);
    }
}
