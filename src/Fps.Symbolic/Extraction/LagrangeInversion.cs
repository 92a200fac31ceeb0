using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;
using Signs = Fps.Presentation.Signs;

namespace Fps.Extraction;

/// <summary>
/// An equation that can be solved for the variable: t^Power = Right(u), where y = Start + u and t is the distance from the point.
/// If Right begins with u^m, then u = w φ(u) for a multiple w of t^(Power/m), and the coefficient of w^n in u is that of u^(n − 1)
/// in φ(u)^n, divided by n (Lagrange 1770). The symbol of the variable stands for u.
/// </summary>
internal sealed record LagrangeInversion(
    ConstantField Field,
    ImplicitBranch Branch,
    Scalar Start,
    int Power,
    Expr Right
)
{
    // Inverting a sum such as y + sin y takes one sum more than its powers do, and nothing else gives a formula.
    private const int MaxDepth = PowerTableReader.MaxDepth + 1;

    private static SymbolExpr Counter => SpecialTerm.Counter;

    /// <summary>Null unless the equation is linear in the variable or a power of it, and y has a limit.</summary>
    public static LagrangeInversion? Of(ConstantField field, ImplicitBranch branch)
    {
        var x = branch.Variable;
        var stride = branch.Point.Equals(0) ? SparsePowers.Stride(branch.Left, x) : 1;
        if (stride == 0 || branch.Head.Keys.Any(power => power < 0))
        {
            return null;
        }

        var left = stride == 1 ? branch.Left : SparsePowers.Deflate(branch.Left, x, stride);
        if (LinearParts(left, x) is not var (constant, slope))
        {
            return null;
        }

        var start = branch.Head.GetValueOrDefault(0, 0);
        Expr Shifted(Expr part)
        {
            var moved = part.Replace(branch.Unknown, start + x);
            return RationalReader.TryRead(field, moved, x) is { } rational ? field.Writer.Write(rational, x) : moved;
        }

        // The equation is slope · (x − p) = rest.
        var rest = constant + (branch.Infinity == 0 ? branch.Point * slope : 0);
        if (Signs.IsNegative(slope))
        {
            slope = -slope;
        }
        else
        {
            rest = rest is SumExpr ? rest.Map(term => -term) : -rest;
        }

        var right =
            branch.Infinity == 0 ? Shifted(rest) / Shifted(slope) : branch.Infinity * Shifted(slope) / Shifted(rest);
        return new(field, branch, field.Read(start), stride, right);
    }

    /// <summary>The coefficients of an implicit function of p + s^q; null for any other function, or if φ^n has no formula.</summary>
    public static Formula? Find(LocalFunctions functions, Expr function, ExtractionSteps steps)
    {
        if (
            function is not DerivativeExpr { Implicit: { } branch, Order: 0 } solution
            || RationalReader.TryRead(functions.Field, branch.Distance(solution.Argument), functions.Variable)
                is not { } distance
            || !distance.Equals(RationalFunction.Power(branch.Ramification))
        )
        {
            return null;
        }

        return Of(functions.Field, branch)?.Coefficients(steps);
    }

    /// <summary>The c and a of an equation u = c t^Power e^(au), which Lambert's function solves; else null.</summary>
    public (Scalar Multiple, Scalar Rate)? AsLambert()
    {
        var functions = new LocalFunctions(Field, Branch.Variable);
        if (functions.Read(Right / Branch.Variable) is not { } element || element.TryInvert() is not { } inverse)
        {
            return null;
        }

        return (functions.Algebra.Derive(element) * inverse).AsRational?.AsConstant is { IsZero: false } rate
            ? (functions.Expansion(Right)[1].Inverse(), -rate)
            : null;
    }

    /// <summary>The a and b of a formula a + b x.</summary>
    public static (Expr Constant, Expr Slope)? LinearParts(Expr formula, SymbolExpr x)
    {
        if (!formula.DependsOn(x) || formula.Equals(x))
        {
            return formula.Equals(x) ? (0, 1) : (formula, 0);
        }

        if (formula is SumExpr)
        {
            var parts = formula.Children.Select(term => LinearParts(term, x)).ToList();
            return parts.Contains(null)
                ? null
                : (
                    Expr.Sum(parts.Select(part => part!.Value.Constant)),
                    Expr.Sum(parts.Select(part => part!.Value.Slope))
                );
        }

        var (free, dependent) = FactorOrder.Split(formula, x);
        if (free.Equals(1) || LinearParts(dependent, x) is not var (constant, slope))
        {
            return null;
        }

        return (free * constant, free * slope);
    }

    private Formula? Coefficients(ExtractionSteps steps)
    {
        var functions = new LocalFunctions(Field, Branch.Variable);
        var reader = new PowerTableReader(functions);

        // Of Right and its reciprocal, one may have a table for natural exponents alone.
        var reciprocal = reader.Read(1 / Right);
        if (reciprocal is not { Valuation: -1 })
        {
            reciprocal = reader.Read(Right)?.Pow(Field, -1) ?? reciprocal?.Generalized(Field);
        }

        if (reciprocal is not { Valuation: < 0, Stride: > 0, Depth: <= MaxDepth } table)
        {
            return null;
        }

        var order = -table.Valuation;
        if (new Rational(Power * Branch.Ramification, order).AsInt32 is not int step)
        {
            return null;
        }

        var multiple = order == 1 ? table.Constant : ImplicitSeries.Of(Field, Branch, step + 1)[step];
        Expr Body(Expr n, Expr r) => Field.Write(multiple).Pow(n) * table.Term(LinearForms.Collect(n / order), r) / n;
        var body = Tidy(Body((table.Stride * Counter) + 1, Counter), table.Stride);
        var subseries = SpecialTerm.Subseries(step * table.Stride, step, body);
        var formula = Formula.Of(Field, Formula.Finite([0], _ => Start), [subseries]);
        var result = Closed(subseries, formula) ?? formula;
        return result.By(steps.OfInversion(this, order, multiple, subseries, result));
    }

    /// <summary>n (n − 1)! is n!.</summary>
    private static Expr Tidy(Expr body, int stride)
    {
        var tidy = Products.Tidy(body);
        var lower = Products.Factorial(Counter);
        return stride == 1 && Summand.FactorsOf(tidy).Contains(1 / lower)
            ? Products.Tidy(tidy * lower * (Counter + 1) / Products.Factorial(Counter + 1))
            : tidy;
    }

    /// <summary>The same coefficients as hypergeometric terms, if they are such.</summary>
    private Formula? Closed(SpecialTerm subseries, Formula values)
    {
        if (
            Subseries.DepthOf(subseries.Kernel) > 0
            || TermReader.TryRead(Field, subseries.Kernel, Counter) is not var (terms, from)
        )
        {
            return null;
        }

        // One binomial coefficient reads better than a term for each residue class, and the equation gives the radius as well.
        if (terms.Length > 1 && Branch.IsAlgebraic)
        {
            return null;
        }

        var first = subseries.First!.Value;
        var placed = terms.Select(term => term.Spread(subseries.Stride).Shift(-first));
        return new(0, placed, Indices.Between(0, first + (subseries.Stride * from) + 1), n => values[n]);
    }
}
