using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// The sum of a hypergeometric term times a holonomic sequence, as a value of its generating function. That function comes from its
/// differential equation, and the rational factor of the term then acts on it by derivatives and integrals.
/// </summary>
internal static class GeneratingSum
{
    private const int MaxStride = 6;
    private const int MaxPole = 200;

    /// <summary>The sum of term(k) · special(k) from the first k on, where the term has the modulus 1 and no more poles.</summary>
    public static Scalar? Of(SumContext context, HypergeometricTerm term, Expr special, int first)
    {
        var field = context.Field;
        var poles = RationalRoots.Of(term.Multiplier.Denominator);
        var count = poles.Sum(pole =>
            RationalParticularSolution.Multiplicity(term.Multiplier.Denominator, Poly.X - (Scalar)pole)
        );
        if (
            count < term.Multiplier.Denominator.Degree
            || poles.Any(pole => pole.Abs() > MaxPole)
            || Sequence(context, special) is not { } sequence
        )
        {
            return null;
        }

        var least = poles.Aggregate(BigInteger.One, (lcm, pole) => Integers.Lcm(lcm, pole.Denominator));
        var natural = term.Products.Aggregate(least, (lcm, part) =>
            Integers.Lcm(lcm, FunctionValues.RationalPart(part.Factor[0]).Denominator)
        );
        foreach (
            var stride in new[] { least, natural, Integers.Lcm(natural, 2) }
                .Distinct()
                .Where(stride => stride <= MaxStride)
        )
        {
            if (
                context.Try(() =>
                    InVariable(context, term, (special, sequence), first, SeriesVariable.Of(field, term, (int)stride))
                ) is
                { } value
            )
            {
                return value;
            }
        }

        return null;
    }

    private static TermRecurrence? Sequence(SumContext context, Expr special)
    {
        if (special.Equals(1))
        {
            return TermRecurrence.Ones;
        }

        if (SequenceReader.TryRead(context.Field, special, context.Index)?.Homogeneous() is not { } read)
        {
            return null;
        }

        return new(read.Coefficients, Math.Max(read.From, read.Start), n => n < read.Start ? 0 : read.Values[n]!);
    }

    private static Scalar? InVariable(
        SumContext context,
        HypergeometricTerm term,
        (Expr Written, TermRecurrence Sequence) special,
        int first,
        SeriesVariable variable
    )
    {
        var (field, x, stride) = (context.Field, context.Variable, variable.Stride);
        var kernel = term with { Multiplier = 1, Base = variable.Unit };
        var sequence = special.Sequence.Times(kernel).Spread(stride);
        var solver = new DAlembertianSeries(field, x);
        if (solver.Solve(sequence) is not { } core)
        {
            return null;
        }

        // The terms up to the last pole are taken out of the function, and any others are subtracted as numbers.
        var start = term.Poles.Select(pole => pole + 1).Append(0).Max();
        var tail = core - Liouvillian.Of(Poly.Tabulate((stride * start) - 1, n => sequence[n]));
        if (solver.Weighted(tail, term.Multiplier.ScaleArgument(new Rational(1, stride))) is not { } whole)
        {
            return null;
        }

        var function = FunctionSum.Of(field, x, whole);
        if (function.At(variable.Point) is not { } value)
        {
            return null;
        }

        var sum = value - SumContext.Between(start, first, k => term.At(k)! * special.Sequence[k]);
        void Tell(IStepPage page)
        {
            Expr Series(HypergeometricTerm part, int from) =>
                context.Sum(
                    QuotientLayout.DivisorsLast(
                        special.Written * context.Write(part, from) * x.Pow(stride * context.Index)
                    ),
                    from
                );
            var (left, right) = sequence.Equation();
            var y = new DerivativeExpr("y", 0, x);
            var solution = SumWriter.Tidy(FunctionSum.Of(field, x, core).Written);
            if (left.Polynomials.Length == 1)
            {
                page.Next("The recurrence of its coefficients shows that")
                    .Show(RelationExpr.Equal(Series(kernel, 0), solution));
            }
            else
            {
                var coefficients = left.Polynomials.Select(p => field.Writer.Write(p, x));
                page.Next(
                        "The recurrence of its coefficients shows that",
                        RelationExpr.Equal(y, Series(kernel, 0)),
                        "satisfies"
                    )
                    .Show(DerivativeExpr.Equation("y", x, coefficients, field.Writer.Write(right, x)))
                    .Say("The solution that has the same first terms is")
                    .Show(RelationExpr.Equal(y, solution));
            }
            if (term.Multiplier.AsConstant is null)
            {
                page.Next("A derivative multiplies each term by its exponent, and an integral divides by it. So")
                    .Show(
                        RelationExpr.Equal(
                            Series(term with { Base = variable.Unit }, start),
                            SumWriter.Tidy(function.Written)
                        )
                    );
            }

            page.Next("At", RelationExpr.Equal(x, field.Write(variable.Point)), "this gives")
                .Show(
                    context.Line(QuotientLayout.DivisorsLast(special.Written * context.Write(term, first)), first, sum)
                );
        }

        context.Note("generating function", Tell);
        return sum;
    }
}
