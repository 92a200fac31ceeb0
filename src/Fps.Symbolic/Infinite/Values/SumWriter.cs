using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Infinite;

/// <summary>Writes the value of a sum as a textbook would: 1/(1 − x)², (1 − 4x)^(3/2), π coth π.</summary>
internal static class SumWriter
{
    // A form with one term for each function is preferred unless it is longer than the shortest by this factor.
    private const double Allowance = 1.2;

    // Every choice among so many Gamma functions is tried.
    private const int MaxGammas = 4;

    /// <param name="field">The constants.</param>
    /// <param name="value">The value.</param>
    /// <param name="isAscending">Whether polynomials start with their constant, as they do in a function near 0.</param>
    public static Expr Write(ConstantField field, Scalar value, bool isAscending = true)
    {
        if (WithFactorials(field, value) is var (rest, factorials))
        {
            return Tidy(Write(field, rest, isAscending) * factorials, isAscending);
        }

        var shortest = Tidy(WithPlainRadicands(field, field.Write(value)), isAscending);
        if (!value.IsParametric || ByFunctions(field, value) is not { } gathered)
        {
            return shortest;
        }

        gathered = Tidy(WithPlainRadicands(field, gathered), isAscending);
        return ConstantWriter.Length(gathered) <= Allowance * ConstantWriter.Length(shortest) ? gathered : shortest;
    }

    public static Expr Tidy(Expr formula, bool isAscending = true)
    {
        formula = formula is BinderExpr ? formula : formula.Map(part => Tidy(part, isAscending));
        switch (formula)
        {
            case CallExpr { Name: "cos" or "cosh", Children: [var angle] } call
                when Presentation.Signs.IsNegative(angle):
                return call.With([-angle]);
            case CallExpr { Name: "exp", Children: [var exponent] } when exponent.Has(IsLogarithmOfSymbols):
                return AsPowers(exponent);
            case CallExpr { Name: "abs", Children: [var inner] } when Presentation.Signs.IsNegative(inner):
                return Expr.Abs(-inner);
            case PowerExpr { Base: SumExpr sum, Exponent: NumberExpr { Value: { IsInteger: true, Sign: < 0 } } power }
                when AsSquare(sum) is { } square:
                return Expr.Product(Summand.FactorsOf(square).Select(factor => factor.Pow(power)));
            case SumExpr
                when isAscending
                    && IsPolynomial(formula)
                    && formula.Children.Any(term => term is NumberExpr { Value.Sign: > 0 }):
                return Expr.Sum(formula.Children.OrderBy(Degree));
            case ProductExpr or PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } }:
                return QuotientLayout.DivisorsLast(
                    WithQuotients(MergePowers(isAscending ? WithPositiveDivisors(formula) : formula))
                );
            default:
                return formula;
        }
    }

    /// <summary>One power for each base.</summary>
    public static Expr MergePowers(Expr product)
    {
        var powers = Summand.FactorsOf(product).Select(AsPower).GroupBy(power => power.Base, power => power.Exponent);
        return Expr.Product(
            powers.SelectMany(group =>
                group.Key is NumberExpr ? group.Select(group.Key.Pow) : [group.Key.Pow(Expr.Sum(group))]
            )
        );
    }

    /// <summary>Splits off the Gamma factors, with a! for a Γ(a) where that shortens the rest; null if it never does. Unlike Γ(a), a! has a value at 0.</summary>
    private static (Scalar Cofactor, Expr Factorials)? WithFactorials(ConstantField field, Scalar value)
    {
        List<(Expr Argument, int Power)> gammas = [];
        var rest = value;
        foreach (var generator in value.Generators.Where(generator => generator.IsParametric))
        {
            if (field.MeaningOf(generator) is CallExpr { Name: "gamma", Children: [var argument] })
            {
                var power =
                    value.Numerator.CoefficientsIn(generator).Length
                    - value.Denominator.CoefficientsIn(generator).Length;
                rest /= Scalar.Of(generator).Pow(power);
                gammas.Add((argument, power));
                if (rest.Generators.Contains(generator) || gammas.Count > MaxGammas)
                {
                    return null;
                }
            }
        }

        (Scalar Cofactor, Expr Factorials)? best = null;
        var least = gammas.Count == 0 ? 0 : ConstantWriter.Length(field.Write(rest));
        for (var choice = 1; choice < 1 << gammas.Count; choice++)
        {
            var cofactor = rest;
            Expr factorials = 1;
            foreach (var (place, (argument, power)) in gammas.Index())
            {
                var isChosen = (choice >> place) % 2 == 1;
                cofactor /= isChosen ? field.Read(argument).Pow(power) : 1;
                factorials *= Expr.Call(isChosen ? "factorial" : "gamma", argument).Pow(power);
            }

            var length = ConstantWriter.Length(field.Write(cofactor));
            if (length < least)
            {
                least = length;
                best = (cofactor, factorials);
            }
        }

        return best;
    }

    private static bool IsLogarithmOfSymbols(Expr node) => node is CallExpr { Name: "ln" } && node.Symbols().Any();

    /// <summary>The exponential of a sum, with u^m for each exp(m ln u). That is how the principal power is defined.</summary>
    private static Expr AsPowers(Expr exponent)
    {
        List<Expr> powers = [];
        List<Expr> rest = [];
        Queue<Expr> open = new(TermShape.Summands(exponent));
        while (open.TryDequeue(out var summand))
        {
            var factors = Summand.FactorsOf(summand).ToList();
            var bearing = factors.FindAll(factor => factor.Has(IsLogarithmOfSymbols));
            var weight = Expr.Product(factors.Where(factor => !bearing.Contains(factor)));
            if (bearing is [SumExpr sum])
            {
                sum.Children.ToList().ForEach(part => open.Enqueue(weight * part));
            }
            else if (bearing is [CallExpr { Name: "ln", Children: [var radix] }])
            {
                powers.Add(radix.Pow(weight));
            }
            else
            {
                rest.Add(summand);
            }
        }

        return Expr.Product(rest.Count == 0 ? powers : [.. powers, Expr.Exp(Expr.Sum(rest))]);
    }

    /// <summary>1 − cos 2u is 2 sin² u, and cosh 2u − 1 is 2 sinh² u.</summary>
    private static Expr? AsSquare(SumExpr sum)
    {
        if (
            sum.Children.Length != 2
            || sum.Children.OfType<NumberExpr>().ToList() is not [{ Value.AsInt32: int sign and (1 or -1) } one]
        )
        {
            return null;
        }

        return
            -sign * sum.Children.First(term => term != one)
                is CallExpr { Name: "cos" or "cosh", Children: [var angle] } wave
            ? (wave.Name == "cos" ? 2 : -2) * sign * Expr.Call(wave.Name == "cos" ? "sin" : "sinh", angle / 2).Pow(2)
            : null;
    }

    /// <summary>A product of polynomials under a root is multiplied out, as in √(1 − 2x − 3x²).</summary>
    private static Expr WithPlainRadicands(ConstantField field, Expr formula)
    {
        formula = formula is BinderExpr ? formula : formula.Map(part => WithPlainRadicands(field, part));
        if (
            formula is PowerExpr { Base: ProductExpr product, Exponent: NumberExpr { Value.IsInteger: false } } root
            && product.Symbols().ToList() is [var x]
            && product.Children.Count(factor => factor is SumExpr) > 1
        )
        {
            return TermShape.Polynomial(field, product, x) is { IsRational: true } radicand
                ? field.Writer.WriteExpanded(radicand, x).Pow(root.Exponent)
                : formula;
        }

        return formula;
    }

    private static (Expr Base, Expr Exponent) AsPower(Expr factor) =>
        factor is PowerExpr power ? (power.Base, power.Exponent) : (factor, 1);

    private static bool IsPolynomial(Expr sum) =>
        sum.Symbols().Any()
        && !sum.Has(node =>
            node is CallExpr { Name: not ("cos" or "sin") }
            || (
                node is PowerExpr { Exponent: not NumberExpr { Value: { IsInteger: true, Sign: > 0 } } }
                && node.Symbols().Any()
            )
        );

    private static int Degree(Expr term) =>
        term switch
        {
            SymbolExpr => 1,
            ProductExpr => term.Children.Sum(Degree),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } own => power * Degree(own.Base),
            _ => 0,
        };

    private static bool StartsNegative(Expr factor) =>
        factor is SumExpr
        && IsPolynomial(factor)
        && factor.Children.Any(term => term is NumberExpr { Value.Sign: < 0 });

    private static Expr Negated(Expr sum) => Tidy(sum.Map(term => -term));

    /// <summary>1 − x in place of x − 1 below the line. A sign that is left over goes into a sum above it, if that reads no worse.</summary>
    private static Expr WithPositiveDivisors(Expr product)
    {
        List<Expr> factors = [];
        var isNegative = false;
        foreach (var factor in Summand.FactorsOf(product))
        {
            if (
                factor is PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power and < 0 } } divisor
                && StartsNegative(divisor.Base)
            )
            {
                isNegative ^= power % 2 != 0;
                factors.Add(Negated(divisor.Base).Pow(power));
            }
            else
            {
                isNegative ^= factor is NumberExpr { Value.Sign: < 0 };
                factors.Add(factor is NumberExpr number ? Expr.Number(number.Value.Abs()) : factor);
            }
        }

        var place = factors.FindIndex(factor =>
            StartsNegative(factor)
            || (factor is SumExpr { Children: [_, _] } && factor.Children.Any(Presentation.Signs.IsNegative))
        );
        if (!isNegative || place < 0)
        {
            return (isNegative ? -1 : 1) * Expr.Product(factors);
        }

        factors[place] = Tidy(
            Expr.Sum(factors[place].Children.Select(term => -term).OrderBy(Presentation.Signs.IsNegative))
        );
        return Expr.Product(factors);
    }

    private static Expr WithQuotients(Expr product)
    {
        var factors = Summand.FactorsOf(product).ToList();
        foreach (
            var (top, bottom, name) in new[]
            {
                ("cosh", "sinh", "coth"),
                ("sinh", "cosh", "tanh"),
                ("cos", "sin", "cot"),
                ("sin", "cos", "tan"),
            }
        )
        {
            foreach (var call in factors.OfType<CallExpr>().Where(call => call.Name == top).ToList())
            {
                if (factors.Remove(Expr.Call(bottom, call.Children[0]).Pow(-1)))
                {
                    factors[factors.IndexOf(call)] = Expr.Call(name, call.Children[0]);
                }
            }
        }

        return Expr.Product(factors);
    }

    /// <summary>A polynomial in logarithms and special functions, with a factored coefficient for each of its terms.</summary>
    private static Expr? ByFunctions(ConstantField field, Scalar value)
    {
        bool IsFunction(Generator generator) =>
            generator.IsParametric
            && field.MeaningOf(generator) is CallExpr { Name: not ("exp" or "gamma" or "re" or "im") };
        if (
            value.Generators.LastOrDefault(IsFunction) is not { } function
            || value.Denominator.Variables().Contains(function)
        )
        {
            return null;
        }

        Expr Coefficient(MultiPoly top)
        {
            var part = Scalar.Of(top) / Scalar.Of(value.Denominator);
            return ByFunctions(field, part)
                ?? (
                    top.Equals(value.Numerator.CoefficientsIn(function)[0])
                        ? field.Write(part)
                        : field.Writer.WriteFactored(part)
                );
        }

        var written = field.Write(Scalar.Of(function));
        return Expr.Sum(
            value.Numerator.CoefficientsIn(function).Select((top, power) => Coefficient(top) * written.Pow(power))
        );
    }
}
