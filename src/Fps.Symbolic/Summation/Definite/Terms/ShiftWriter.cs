using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Summation;

/// <summary>Writes the elements of an algebra, with formulas for n and k.</summary>
internal sealed class ShiftWriter(IndexPlane plane, Expr index, Expr counter)
{
    // A numerator of this size is worth factoring, and has coefficients worth factoring.
    private const int ShortSize = 2500;

    private ConstantField Field => plane.Field;

    /// <summary>Terms that share their hypergeometric part stand in one bracket, as in C(2n, n) (2 H(n) − H(2n)).</summary>
    public Expr Write(ShiftElement value)
    {
        var groups = value.Terms.GroupBy(term =>
            term.Monomial with
            {
                Powers = term.Monomial.Powers.RemoveAll(part => !part.Factor.IsHypergeometric),
            }
        );
        return Expr.Sum(groups.Select(group => WriteGroup(group.Key, [.. group])));
    }

    /// <summary>A rational function in factors.</summary>
    public Expr Write(Scalar value)
    {
        if (!value.Generators.Contains(plane.K))
        {
            return Field.Writer.Write(plane.InIndex(value), index);
        }

        var bottom = plane.Factor(value.Denominator);
        var isShort = value.Size < ShortSize;
        if (isShort)
        {
            plane.Factor(value.Numerator);
        }

        var (content, powers, rest) = plane.DivideByKnown(value.Numerator);
        List<Expr> factors =
        [
            Write(Scalar.Fraction(content, bottom.Content)),
            .. powers.Select(part => WritePolynomial(part.Key).Pow(part.Value)),
            WritePolynomial(rest),
            .. bottom.Powers.Select(part => WritePolynomial(part.Key).Pow(-part.Value)),
        ];
        return QuotientLayout.DivisorsLast(Expr.Product(factors));
    }

    public Expr Write(IndexForm form)
    {
        Expr[] terms =
        [
            Field.Write(form.N) * index,
            Field.Write(form.K) * counter,
            .. Summands(Field.Write(form.Constant)),
        ];
        return Expr.Sum(terms.OrderBy(Presentation.Signs.IsNegative));
    }

    private static ImmutableArray<Expr> Summands(Expr value) => value is SumExpr ? value.Children : [value];

    private Expr WriteGroup(ShiftMonomial shared, List<(ShiftMonomial Monomial, Scalar Coefficient)> terms)
    {
        var rest = shared.Pow(-1);
        Expr Inside(Scalar divisor) =>
            Expr.Sum(
                terms
                    .OrderByDescending(term => term.Monomial.Powers.Sum(part => part.Power))
                    .ThenBy(term => (term.Coefficient / divisor).Numerator.LeadingInteger.Sign < 0)
                    .Select(term => Times(Write(term.Coefficient / divisor), Write(term.Monomial * rest)))
            );

        var plain = Times(Write(shared), Inside(1));
        if (terms.Count == 1)
        {
            return Times(Write(terms[0].Coefficient), Write(terms[0].Monomial));
        }

        var content = Scalar.Content([.. terms.Select(term => term.Coefficient)]);
        var inside = Inside(content);
        if (inside is SumExpr && Presentation.Signs.IsNegative(inside.Children[0]))
        {
            content = -content;
            inside = Inside(content);
        }

        return ConstantWriter.Shortest(plain, Times(Write(content) * Write(shared), inside));
    }

    private static Expr Times(Expr a, Expr b) => QuotientLayout.DivisorsLast(a * b);

    private Expr Write(ShiftMonomial monomial)
    {
        List<Expr> factors = [WritePower(monomial.BaseN, index), WritePower(monomial.BaseK, counter)];
        foreach (var (factor, power) in monomial.Powers)
        {
            ImmutableArray<Expr> arguments = [.. factor.Arguments.Select(Write)];
            var call = factor.Family?.Term.Replace(factor.Family.Index, arguments[0])
                ?? factor.PartialSums?.Write(arguments[0], arguments[1])
                ?? new CallExpr(factor.Name, arguments);
            factors.Add(call.Pow(power));
        }

        return Expr.Product(factors);
    }

    private Expr WritePower(Scalar value, Expr exponent)
    {
        if (value.AsRational is { Numerator.IsOne: true } fraction)
        {
            return Expr.Number(fraction.Denominator).Pow(exponent).Pow(-1);
        }

        return Field.Exponentials.Separate(value) is ({ IsOne: true }, var logarithm)
            ? Expr.Exp(Field.Write(logarithm) * exponent)
            : Field.Write(value).Pow(exponent);
    }

    private Expr WritePolynomial(MultiPoly polynomial)
    {
        var coefficients = polynomial.CoefficientsIn(plane.K);
        List<Expr> terms = [];
        for (var power = coefficients.Length - 1; power >= 0; power--)
        {
            Budget.Check();
            var inIndex = IndexPlane.AsPolynomial(coefficients[power], plane.N);
            terms.Add(inIndex.IsZero ? 0 : Field.Writer.WriteExpanded(inIndex, index) * counter.Pow(power));
        }

        return Expr.Sum(terms);
    }
}
