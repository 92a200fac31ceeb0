using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Operators;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Recurrences;

/// <summary>
/// Writes a sequence with finite sums by way of its ordinary or exponential generating function: the differential equation,
/// its hyperexponential solutions or variation of constants, and then the coefficients of what is found.
/// </summary>
internal sealed class GeneratingFunctionSolver
{
    // The degree of the recurrence is the order of the differential equation, and the other way round.
    private const int MaxEquationOrder = 6;
    private const int MaxSize = 30;
    private const int MaxParametricSize = 8;

    // No more terms than this are unrolled.
    private const int MaxRegular = 60;

    private readonly ConstantField field;
    private readonly HolonomicSequence sequence;
    private readonly SymbolExpr index;
    private readonly SymbolExpr x;
    private readonly FactorialScale scale;
    private readonly UnrolledSequence terms;
    private readonly HyperexponentialSeries expander;

    private GeneratingFunctionSolver(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        this.field = field;
        this.sequence = sequence;
        this.index = index;
        scale = FactorialScale.For(sequence.Recurrence.Coefficients);
        x = SymbolExpr.Fresh([index, .. field.Parameters], "x", "t", "z");
        terms = new(sequence.Recurrence, sequence.Start!.Value, sequence.Value);
        expander = new(field, x);
    }

    /// <summary>The first index of the generating function.</summary>
    private int First => Math.Max(sequence.Start!.Value, scale.First);

    private DerivativeExpr Unknown => new("G", 0, x);

    /// <summary>Null if no formula is found. A right side that is not 0 must have a rational generating function.</summary>
    public static Formula? Solve(ConstantField field, HolonomicSequence sequence, SymbolExpr index)
    {
        var coefficients = sequence.Recurrence.Coefficients;
        if (
            coefficients.Max(p => p.Degree) == 0
            || ClosedFormSolver.RegularFrom(sequence.Recurrence, sequence.Start!.Value) > MaxRegular
        )
        {
            return null;
        }

        return new GeneratingFunctionSolver(field, sequence, index).Solve();
    }

    private Formula? Solve()
    {
        if (Equation() is not { } equation)
        {
            return null;
        }

        var series = InClosedForm(equation) ?? ByVariationOfConstants(equation);
        return series is null
            ? null
            : AsSequence(series.Following(new Step("generating function", Tell) { Evidence = Evidence.Proved }));

        void Tell(IStepPage page)
        {
            var n = page.Index;
            var term = new IndexedExpr("y", n) * x.Pow(n) / scale.Write(n);
            var sum = new BinderExpr(Binder.Sum, [term, n, First, ConstantExpr.Infinity]);
            var values = sequence.InitialIndices.ToImmutableSortedDictionary(k => k, k => field.Write(terms[k]));
            var paragraph = page.Next("The sequence with");
            (WrittenRecurrence.Of(field, "y", n, sequence.Recurrence) with { InitialValues = values }).Show(paragraph);
            paragraph.Say("has the generating function", RelationExpr.Equal(Unknown, sum), ", which satisfies");
            paragraph.Show(equation.Write(Unknown.Name, x));
        }
    }

    /// <summary>Null if it is too large, or if its right side is not rational.</summary>
    private SeriesEquation? Equation()
    {
        var recurrence = sequence.Recurrence;
        var right = HypergeometricTerm.Merge(recurrence.RightSide.Terms);
        if (
            right.Any(term =>
                !scale.IsOne || term is not { Modulus: 1, Products.IsEmpty: true, Multiplier.IsPolynomial: true }
            )
        )
        {
            return null;
        }

        // The reduced recurrence says nothing at the roots of the factor that is cancelled.
        var full = scale.Divide(recurrence.Coefficients);
        var reduced = right.IsEmpty ? PolyVector.Primitive(full) : full;
        var cancelled = RationalRoots.Integers(full[^1] / reduced[^1]).Select(n => n + 1);
        var regular = cancelled.Append(ClosedFormSolver.RegularFrom(recurrence, First)).Max();
        var degree = reduced.Max(p => p.Degree);
        var most = reduced.Any(p => p.IsParametric) ? MaxParametricSize : MaxSize;
        if (degree > MaxEquationOrder || degree * recurrence.Order > most || regular > MaxRegular)
        {
            return null;
        }

        var denominator = Poly.Product(right.Select(term => new Poly([1, -term.Base]).Pow(term.Multiplier.Degree + 1)));
        return SeriesEquation.Of(field, reduced, n => n < First ? 0 : terms[n] / scale.At(n), regular, denominator);
    }

    private Formula? InClosedForm(SeriesEquation equation)
    {
        if (equation.Solve() is not { } solution)
        {
            return null;
        }

        void Tell(IStepPage page) =>
            page.Next("Its rational and hyperexponential solutions, fitted to the first terms, give")
                .Show(RelationExpr.Equal(Unknown, Write(solution)));
        return expander
            .Of(solution)
            ?.Following(new Step("hyperexponential solutions", Tell) { Evidence = Evidence.Proved });
    }

    /// <summary>With a solution x^ν u of the homogeneous equation, V = G/u satisfies x V′ − ν V = T for a T that is known.</summary>
    private Formula? ByVariationOfConstants(SeriesEquation equation)
    {
        foreach (var (unit, order) in equation.Homogeneous)
        {
            var regular = Math.Max((order.AsInt32 ?? -1) + 1, 0);
            if (regular > MaxRegular || equation.Reduce(unit, order).Solve() is not { } image)
            {
                continue;
            }

            var source = image.ConvertAll(term => term.Over(unit));
            if (expander.Of(source) is not { } series || expander.Of(unit) is not { } factor)
            {
                continue;
            }

            var reciprocal = Hyperexponential.Of(1).Over(unit).Coefficients();
            var head = Formula.Finite([.. Enumerable.Range(0, regular)], n =>
                equation.ProductCoefficient(reciprocal, n)
            );
            var integral = Formula.Sum([head, Divided(series, order, regular)]).After(series);
            var unknown = new DerivativeExpr("V", 0, x);
            var stated = expander.By(
                integral,
                unknown,
                "termwise integration",
                "follows term by term from its equation and the first terms"
            )!;
            var product = SeriesArithmetic.CauchyProduct(field, stated, factor, HyperexponentialSeries.MaxDepth);
            if (
                expander.By(product, unit.Write(field, x) * unknown, "Cauchy product", "is expanded as a product") is
                { } found
            )
            {
                return found.Following(new Step("variation of constants", Tell) { Evidence = Evidence.Proved });
            }

            void Tell(IStepPage page) =>
                page.Next(
                        "Variation of constants gives",
                        RelationExpr.Equal(Unknown, unit.Write(field, x) * unknown),
                        ", where"
                    )
                    .Show(DerivativeExpr.Equation(unknown.Name, x, [field.Write(-order), x], Write(source)));
        }

        return null;
    }

    /// <summary>The coefficients from an index on, each divided by n − ν.</summary>
    private Formula Divided(Formula series, Scalar order, int from)
    {
        var closed = series.ClosedPart.From(from).Times(RationalFunction.Of(1, Poly.X - order), atPole: _ => 0);
        var tails = series.SpecialTerms.Select(term => term.Advance(Math.Max(term.StepsTo(from), 0)));
        var divided = tails.Select(term =>
            term with
            {
                Kernel = term.Kernel / LinearForms.Collect(term.Power() - field.Write(order)),
            }
        );
        return Formula.Of(field, closed, [.. divided]);
    }

    private Expr Write(List<Hyperexponential> sum) => Expr.Sum(sum.Select(term => term.Write(field, x)));

    /// <summary>The sums become one kernel, which holds once all of them have begun; the writer finds out where it holds before.</summary>
    private Formula AsSequence(Formula series)
    {
        var start = sequence.Start!.Value;
        var closed = series.ClosedPart;
        var begun = series.SpecialTerms.Select(term => term.First!.Value).Append(First).Append(closed.Start).Max();
        var advanced = series.SpecialTerms.Select(term => term.Advance(Math.Max(term.StepsTo(begun), 0)));
        var sums = new FormulaWriter(field, index).Write(Formula.Of(field, Formula.ZeroFrom(begun), [.. advanced]));
        var kernel = scale.Write(SpecialTerm.Index) * sums.Replace(index, SpecialTerm.Index);

        var factor = scale.ToTerm();
        var plain = closed
            .Terms.SelectMany(term => TermAlgebra.MultiplyByClass(term, factor))
            .Select(term => new SpecialTerm(term, 1));
        var suspects = Indices.Between(start, begun).Concat(closed.Exceptions);
        var all = plain.Append(SpecialTerm.Of(field, TermAlgebra.Of(1), kernel));
        return Formula.Of(start, all, suspects, n => terms[n]).After(series);
    }
}
