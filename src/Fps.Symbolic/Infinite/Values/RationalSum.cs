using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>Series of rational functions times geometric terms, in real form where the terms are real.</summary>
internal static class RationalSum
{
    public static Scalar? Of(SumContext context, List<HypergeometricTerm> terms, int first)
    {
        var field = context.Field;
        var form = new Formula(first, terms, [], _ => 0);
        if (InfiniteSum.Of(field, form, isInside: true) is not { } complex)
        {
            return null;
        }

        var given = terms.SelectMany(term => term.Multiplier.Generators.Concat(term.Base.Generators)).ToHashSet();
        var sum = WithRealLogarithms(field, complex, given);
        var isReal = Enumerable.Range(first, 4 * terms.Count).All(k => form[k].IsReal);
        if (isReal && !sum.IsReal && sum.Parts() is var (real, imaginary) && imaginary.Evaluate(64).ContainsZero)
        {
            sum = real;
        }

        context.Note("partial fractions", page => Tell(page, context, terms, first, sum));
        return sum;
    }

    /// <summary>
    /// Splits each ln(1 − z) with |z| ≤ 1 into its real and imaginary parts. The real part of 1 − z is positive, which the
    /// assumptions alone may not show.
    /// </summary>
    public static Scalar WithRealLogarithms(ConstantField field, Scalar value, HashSet<Generator> given)
    {
        Scalar? Image(Generator generator)
        {
            if (
                given.Contains(generator)
                || field.MeaningOf(generator) is not CallExpr { Name: "ln", Children: [var argument] }
            )
            {
                return null;
            }

            var inner = field.Read(argument);
            if (!inner.IsParametric || inner.Parts() is not (var re, { IsZero: false } im))
            {
                return null;
            }

            Scalar Real(string name, Expr part) => field.Atom(Expr.Call(name, part), isReal: true);
            if (
                ((1 - re).Pow(2) + im.Pow(2)).IsOne
                && AngleRanges.AngleOf(field, 1 - inner) is { } angle
                && AngleRanges.IsWithinOneTurn(field, angle)
            )
            {
                var turned = angle - (2 * Scalar.Pi * FunctionValues.Floor(field, angle / (2 * Scalar.Pi)));
                return Real("ln", field.Write(2 * field.Call("sin", turned / 2)))
                    + (Scalar.I * (turned - Scalar.Pi) / 2);
            }

            var sign = Presentation.Signs.IsNegative(field.Write(im)) ? -1 : 1;
            var slope = SumWriter.Tidy(field.Write(sign * im) / field.Write(re));
            return (Real("ln", SumWriter.Tidy(field.Write(re.Pow(2) + im.Pow(2)))) / 2)
                + (sign * Scalar.I * Real("atan", slope));
        }

        return value.Substitute(value.Generators.ToDictionary(generator => generator, Image).GetValueOrDefault);
    }

    private static void Tell(IStepPage page, SumContext context, List<HypergeometricTerm> terms, int first, Scalar sum)
    {
        var (field, k) = (context.Field, context.Index);
        var written = new ClosedFormWriter(field).WriteTerms(terms, k, first);
        if (terms.TrueForAll(term => term.Multiplier.IsPolynomial))
        {
            var q = SymbolExpr.Fresh([written, k], "q", "w");
            var how = terms.TrueForAll(term => term.Multiplier.Degree == 0) ? "gives" : "and its derivatives give";
            page.Next("The geometric series", RelationExpr.Equal(context.Sum(q.Pow(k), 0), 1 / (1 - q)), how)
                .Show(context.Line(written, first, sum));
            return;
        }

        if (terms is [{ Modulus: 1 } term] && Fractions(field, term.Multiplier, k) is SumExpr fractions)
        {
            page.Next("In partial fractions,")
                .Show(RelationExpr.Equal(field.Writer.Write(term.Multiplier, k), fractions));
        }

        if (terms is [{ Modulus: 1 } only] && TermSummation.Gosper(only) is { } closed)
        {
            page.Next(
                    "The series telescopes, since its term is",
                    new IndexedExpr("T", k + 1) - new IndexedExpr("T", k),
                    "with"
                )
                .Show(RelationExpr.Equal(new IndexedExpr("T", k), context.Write(closed, first)))
                .Say("So the sum is the limit of T less its first value:")
                .Show(context.Line(written, first, sum));
            return;
        }

        var kind = terms.TrueForAll(term => term.Base.IsOne)
            ? "a polygamma function"
            : "a logarithm, a polylogarithm or Lerch's transcendent";
        page.Next($"The series of each partial fraction is a value of {kind}. With the classical values of those,")
            .Show(context.Line(written, first, sum));
    }

    private static Expr Fractions(ConstantField field, RationalFunction function, SymbolExpr k)
    {
        List<Expr> parts = [field.Writer.Write(function.Numerator / function.Denominator, k)];
        foreach (var (factor, multiplicity) in PolyFactoring.Factor(function.Denominator))
        {
            var power = factor.Pow(multiplicity);
            var top = function.Numerator * (function.Denominator / power).InverseModulo(power)! % power;
            for (var order = multiplicity; order > 0; order--, top /= factor)
            {
                parts.Add(field.Writer.Write(RationalFunction.Of(top % factor, factor.Pow(order)), k));
            }
        }

        return Expr.Sum(parts);
    }
}
