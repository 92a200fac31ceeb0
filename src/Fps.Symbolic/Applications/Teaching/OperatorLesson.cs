using Fps.Expressions;
using Fps.Operators;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Multiplies and divides operators line by line. Each has a name, so that no line hides the order of its factors.</summary>
internal sealed class OperatorLesson
{
    private readonly Worksheet sheet = new();
    private readonly OperatorRing ring;
    private readonly List<Expr> taken;

    private OperatorLesson(OreOperator result, IEnumerable<Expr> formulas)
    {
        taken = [.. formulas, .. result.Coefficients.Values];
        ring = new(result.Kind, [.. taken]);
    }

    private SymbolExpr Generator => ring.Kind.Generator;

    public static Derivation OfFormula(Expr formula, Dictionary<string, OreOperator> named, OreOperator result)
    {
        var lesson = new OperatorLesson(
            result,
            named.Values.SelectMany(value => value.Coefficients.Values).Append(formula)
        );
        lesson.StateRule();
        lesson.Multiply(formula, named);
        return lesson.Finish(result, "Collected by powers, the operator is");
    }

    public static Derivation OfCommon(List<OreOperator> operands, bool isMultiple, OreOperator result)
    {
        var lesson = new OperatorLesson(result, operands.SelectMany(operand => operand.Coefficients.Values));
        var page = lesson.sheet.Add("given", "The operators are");
        var named = operands.ConvertAll(operand => lesson.Define(page, "L", lesson.ring.Read(operand)));
        _ = named.Aggregate((left, right) => isMultiple ? lesson.Lclm(left, right) : lesson.Gcrd(left, right));
        var kind = isMultiple ? "least common left multiple" : "greatest common right divisor";
        return lesson.Finish(result, $"Up to a unit on the left, that is the {kind}:");
    }

    public static Derivation OfFactors(OreOperator whole, Factorization product)
    {
        var lesson = new OperatorLesson(whole, product.Factors.SelectMany(factor => factor.Coefficients.Values));
        var rest = lesson.Define(lesson.sheet.Add("given", "The operator is"), "L", lesson.ring.Read(whole));
        foreach (var factor in product.Factors.Skip(1).Reverse())
        {
            rest = lesson.SplitOff(rest, lesson.ring.Read(factor));
        }

        return lesson.Finish(
            product,
            product.Factors.Count > 1
                ? "The search finds no further factor."
                : "The search for right factors finds none."
        );
    }

    public static Derivation OfRightFactors(OreOperator whole, RightFactorSearch search)
    {
        var lesson = new OperatorLesson(whole, search.Factors.SelectMany(factor => factor.Coefficients.Values));
        var given = lesson.Define(lesson.sheet.Add("given", "The operator is"), "L", lesson.ring.Read(whole));
        foreach (var factor in search.Factors)
        {
            lesson.SplitOff(given, lesson.ring.Read(factor));
        }

        return lesson.Finish(search, "The search has this outcome.");
    }

    private Derivation Finish(MathObject result, string sentence)
    {
        sheet.Conclude(result.Describe(), skipped: 0, sentence);
        return Derivation.Of(sheet.Close(), ring.Constants, ring.Kind.Variable);
    }

    private void StateRule()
    {
        var x = ring.Kind.Variable;
        var name = SymbolExpr.Fresh([x, .. taken], "p", "q").Name;
        var factor = new DerivativeExpr(name, 0, x);
        var moved = ring.Kind.IsShift
            ? new DerivativeExpr(name, 0, x + 1) * Generator
            : (factor * Generator) + factor.Next;
        var reason = ring.Kind.IsShift
            ? "shifts all that stands to its right"
            : "differentiates all that stands to its right";
        sheet
            .Add("commutation", Generator, $"{reason}, so it passes a coefficient by the rule")
            .Show(RelationExpr.Equal(Generator * factor, moved));
    }

    /// <summary>The value of a formula. Each product whose left factor holds the generator is worked out.</summary>
    private OrePoly Multiply(Expr part, Dictionary<string, OreOperator> named)
    {
        switch (part)
        {
            case SymbolExpr symbol when named.TryGetValue(symbol.Name, out var value):
                return ring.Read(value);
            case SymbolExpr when part == Generator:
                return ring.Algebra.Term(1, 1);
            case var _ when !part.Symbols().Any(symbol => symbol == Generator || named.ContainsKey(symbol.Name)):
                return ring.Algebra.Term(ring.Read(part));
            case SumExpr:
                return part.Children.Select(term => Multiply(term, named)).Aggregate((left, right) => left + right);
            case ProductExpr:
                return part.Children.Select(factor => Multiply(factor, named)).Aggregate(Product);
            default:
                var radix = Multiply(part.Children[0], named);
                var exponent = ((NumberExpr)part.Children[1]).Value.AsInt32!.Value;
                return exponent is 2 or 3
                    ? Enumerable.Repeat(radix, exponent).Aggregate(Product)
                    : OperatorRing.Power(radix, exponent);
        }
    }

    private OrePoly Product(OrePoly left, OrePoly right)
    {
        var isPlain =
            left.IsZero
            || (left.Order == 0 && left.Lowest == 0)
            || (right.Coefficients.Count(c => !c.IsZero) <= 1 && right.Coefficients.All(c => c.AsConstant is not null));
        if (isPlain)
        {
            return left * right;
        }

        var page = sheet.Add(
            "product",
            "Multiply these two, by letting each power of",
            Generator,
            "in the first act on the second:"
        );
        var first = Define(page, "L", left);
        var second = Define(page, "L", right);
        List<Expr> terms = [];
        for (var k = left.Highest; k >= left.Lowest; k--)
        {
            var raised = OperatorKind.Raised(Generator, k) * second.Name;
            terms.Add(ring.Write(left[k]) * raised);
            if (k != 0 && !left[k].IsZero)
            {
                page.Show(RelationExpr.Equal(raised, Write(right.Raise(k))));
            }
        }

        page.Show(Worksheet.Chain(first.Name * second.Name, Expr.Sum(terms), Write(left * right)));
        return left * right;
    }

    /// <summary>Euclid's algorithm.</summary>
    private Named Gcrd(Named left, Named right)
    {
        if (left.Value.Order < right.Value.Order)
        {
            return Gcrd(right, left);
        }

        var (quotient, remainder) = left.Value.DivideRight(right.Value);
        var page = sheet.Add("Euclid's algorithm", "Divide", left.Name, "by", right.Name, "on the right:");
        var product = Define(page, "Q", quotient).Name * right.Name;
        if (remainder.IsZero)
        {
            page.Show(RelationExpr.Equal(left.Name, product))
                .Say("Nothing remains, so Euclid's algorithm ends with", right.Name, ".");
            return right;
        }

        var rest = Define(page, "R", remainder);
        page.Show(RelationExpr.Equal(left.Name, product + rest.Name));
        return Gcrd(right, rest);
    }

    private Named Lclm(Named left, Named right)
    {
        var (multiple, u, v) = OrePoly.LclmWithCofactors(left.Value, right.Value);
        var page = sheet.Add(
            "common multiple",
            "Look for a multiple of",
            left.Name,
            "that leaves no remainder when it is divided by",
            right.Name,
            "on the right. That is a linear system for the coefficients of the left factor, whose solution of least order gives"
        );
        var first = Define(page, "U", u).Name * left.Name;
        var second = Define(page, "V", v).Name * right.Name;
        var result = Define(page, "M", multiple);
        page.Show(Worksheet.Chain(result.Name, first, second));
        return result;
    }

    /// <summary>Shows a right factor and the division by it, and returns the quotient.</summary>
    private Named SplitOff(Named whole, OrePoly factor)
    {
        Page page;
        if (factor.Order == 1)
        {
            var x = ring.Kind.Variable;
            var y = new DerivativeExpr(SymbolExpr.Fresh([x, .. taken], "y", "w").Name, 0, x);
            var next = ring.Kind.IsShift ? new DerivativeExpr(y.Name, 0, x + 1) : y.Next;
            var ratio = ring.Algebra.Sigma(-factor[factor.Lowest] / factor.Leading, -factor.Lowest);
            page = sheet.Add(
                "right factor",
                whole.Name,
                "has a solution with",
                RelationExpr.Equal(next, ring.Write(ratio) * y),
                ". That gives a right factor of order 1:"
            );
        }
        else
        {
            page = sheet.Add("right factor", "The search finds this right factor of", whole.Name, ":");
        }

        var right = Define(page, "R", factor);
        var quotient = Define(
            page.Say("Division on the right leaves no remainder:"),
            "L",
            whole.Value.DivideRight(factor).Quotient
        );
        page.Show(RelationExpr.Equal(whole.Name, quotient.Name * right.Name));
        return quotient;
    }

    private Named Define(Page page, string letter, OrePoly value)
    {
        var names = Enumerable
            .Range(1, int.MaxValue)
            .Select(k => new SymbolExpr(FormattableString.Invariant($"{letter}{k}")));
        var name = names.First(symbol => !taken.Exists(formula => formula.DependsOn(symbol)));
        taken.Add(name);
        page.Show(RelationExpr.Equal(name, Write(value)));
        return new(name, value);
    }

    private Expr Write(OrePoly value) => ring.Write(value).Formula;

    private sealed record Named(SymbolExpr Name, OrePoly Value);
}
