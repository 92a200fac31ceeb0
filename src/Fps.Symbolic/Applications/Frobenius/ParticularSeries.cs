using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>One solution of an equation with a right side: a series for each exponential factor and class of exponents in that side.</summary>
internal static class ParticularSeries
{
    private const int ComparedTerms = 6;
    private const int MaxPower = 4;

    /// <summary>The free coefficients are all 0.</summary>
    public static List<SolutionPart> Of(LocalEquation equation)
    {
        if (equation.Cleared.IsHomogeneous)
        {
            return [];
        }

        Budget.Stage = "expanding the right side";
        var right = equation.At.Expand(equation.Cleared.RightSide, equation.Operator.Ramification);
        if (right.WithLead() is null || right.HasEndlessLogarithms)
        {
            throw new NoResultException(
                right.HasEndlessLogarithms
                    ? "The series of the right side holds ever higher powers of a logarithm, and Fps finds no solution for it."
                    : $"Fps cannot tell the right side {equation.Posed.RightSide} from 0."
            );
        }

        var classes = right.Scales.GroupBy(scale => scale with { Logarithms = 0 }).ToList();
        var isReal = classes.Count > 1 && equation.IsReal && equation.HasRealConstants(equation.Cleared.RightSide);
        isReal = isReal && classes.TrueForAll(group => group.All(scale => HasConjugate(right, scale)));
        List<SolutionPart> parts = [];
        foreach (var group in classes)
        {
            var side = isReal ? FormalSeries.SideOf(group.Key.Growth, group.Key.Exponent, equation.At.Direction) : 0;
            if (side >= 0)
            {
                var formal = OfClass(
                    equation,
                    right,
                    group.Key,
                    group.Max(scale => scale.Logarithms),
                    side > 0 ? 2 : 1
                );
                parts.Add(new(formal, side > 0 ? ComplexPart.Real : ComplexPart.Whole));
            }
        }

        return parts;
    }

    private static bool HasConjugate(LocalExpansion right, Scale scale)
    {
        if (scale.Exponent.Conjugate() is not { } exponent || scale.Growth.Coefficients.Any(c => c.Conjugate() is null))
        {
            return false;
        }

        var mirror = new Scale(exponent, scale.Logarithms, scale.Growth.Map(c => c.Conjugate()!));
        return Enumerable.Range(right.Start, ComparedTerms).All(n => right[scale, n].Conjugate() == right[mirror, n]);
    }

    private static FormalSeries OfClass(
        LocalEquation equation,
        LocalExpansion right,
        Scale scale,
        int logarithms,
        int weight
    )
    {
        var local = equation.Operator.Ramify(right.Ramification).Twist(scale.Growth);
        var start = right
            .To(right.Precision)
            .Parts.Where(part => part.Scale.HasClassOf(scale))
            .Min(part => part.Series.Valuation);

        // Where the solution can be a Taylor series and has initial values, its index is the power.
        var isTaylor = equation.Kind == EquationPointKind.Ordinary || !equation.Posed.Conditions.IsEmpty;
        if (isTaylor && scale == Scale.One)
        {
            start = Math.Min(start, local.Lowest);
        }

        Scalar Weight(int l) => weight * FunctionValues.Rising(1, l);
        Poly Source(int n) =>
            Poly.Tabulate(logarithms, l => Weight(l) * right[scale with { Logarithms = l }, start + n]);
        Formula? SourceFormula(int l)
        {
            var formula =
                l > logarithms ? Formula.ZeroFrom(0) : FormulaOf(equation, right, scale with { Logarithms = l });
            return formula?.Band([(start, Weight(l))]);
        }

        var series = new FrobeniusSeries(local, scale.Exponent + (start - local.Lowest), (_, _) => 0, Source);
        return new(scale.Growth, series) { SourceFormula = SourceFormula, SourceLogarithms = logarithms };
    }

    /// <summary>Writes waves as exponentials, and multiplies out.</summary>
    private static List<Expr> Summands(Expr function)
    {
        static List<Expr> Products(IEnumerable<Expr> factors) =>
            factors.Aggregate(new List<Expr> { 1 }, (products, factor) =>
                [.. products.SelectMany(_ => Summands(factor), (a, b) => Budget.Checked(a * b))]
            );
        return function switch
        {
            SumExpr => [.. function.Children.SelectMany(Summands)],
            ProductExpr => Products(function.Children),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int count and > 0 and <= MaxPower } } power => Products(
                Enumerable.Repeat(power.Base, count)
            ),
            CallExpr call when ExponentialForm.Of(call) is { } exponentials => Summands(exponentials),
            _ => [function],
        };
    }

    private static Formula? FormulaOf(LocalEquation equation, LocalExpansion right, Scale scale)
    {
        Formula? Find()
        {
            var function = equation.Cleared.RightSide;
            if (right.Scales.Any(other => !other.Growth.Equals(scale.Growth)))
            {
                var growth = LocalMonomial.Of(scale.Growth, right.Ramification, 0);
                bool HasGrowth(Expr term) =>
                    equation.At.Expand(term) is var own
                    && own.Scales.Any(other => LocalMonomial.Of(other.Growth, own.Ramification, 0) == growth);
                function = Expr.Sum(Summands(function).Where(HasGrowth));
            }

            if (!scale.Growth.IsZero)
            {
                function *= Expr.Exp(-equation.At.Growth(scale.Growth, right.Ramification));
            }

            var problem = new PowerProblem(equation.Field, function, equation.Posed.Variable, equation.At.Point);
            var isSameRoot = problem.Local.Ramification == right.Ramification;
            return isSameRoot ? problem.Finder.Find(problem.Moved, scale with { Growth = Poly.Zero }) : null;
        }

        return equation.IsRational && new Method(Find, isForPart: true).Try().Formula is { IsClosed: true } closed
            ? closed
            : null;
    }
}
