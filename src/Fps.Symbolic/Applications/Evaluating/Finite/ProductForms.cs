using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>Takes a finite product apart: linear factors give rising factorials, and powers give sums of their exponents.</summary>
internal sealed class ProductForms(ConstantField field, SymbolExpr index, BinderExpr product)
{
    private readonly ShiftAlgebra algebra = new(IndexPlane.Of(field));
    private readonly Expr count = BinderRange.Tidy(product.Children[3] - product.Children[2] + 1);
    private readonly List<string> rules = [];
    private readonly List<Expr> conditions = [];
    private int from;

    private SymbolExpr Counter => product.Variable;

    private Expr Low => product.Children[2];

    private Expr High => product.Children[3];

    /// <summary>An equal formula, which may hold simpler sums and products; null if no rule applies.</summary>
    public ClosedValue? Rewrite()
    {
        if (Counter == index)
        {
            var fresh = SymbolExpr.Fresh([product, index], "k", "j");
            return new ProductForms(
                field,
                index,
                new(Binder.Product, [product.Body.Replace(index, fresh), fresh, Low, High])
            ).Rewrite();
        }

        if (BinderRange.CountedFrom(field, product, index) is not int counted)
        {
            var reversed = new BinderExpr(Binder.Product, [1, Counter, High + 2, Low]);
            var empty = new Step("empty product", page => page.Next("For large", index, "the product has no factors."))
            {
                Evidence = Evidence.Proved,
            };
            return BinderRange.CountedFrom(field, reversed, index) is int emptyFrom ? new(1, emptyFrom, empty) : null;
        }

        var value = QuotientLayout.DivisorsLast(Of(product.Body));
        var sentence = $"Take the factors apart: {string.Join("; ", rules.Distinct())}. So";
        var step = new Step("product rules", page => page.Next(sentence).Show(RelationExpr.Equal(product, value)))
        {
            Evidence = Evidence.Proved,
        };
        return rules.Count == 0
            ? null
            : new(value, Math.Max(Math.Max(counted, from), algebra.Lines.From), step) { Conditions = conditions };
    }

    private Expr By(string rule, Expr value)
    {
        rules.Add(rule);
        return value;
    }

    private Expr Of(Expr factor)
    {
        if (!factor.DependsOn(Counter))
        {
            return By("a constant factor gives a power", factor.Pow(count));
        }

        if (IsRational(factor))
        {
            return OfRational(factor);
        }

        const string Exponents = "the exponents of a power add up";
        switch (factor)
        {
            case ProductExpr:
                var parts = factor.Children.ToLookup(IsRational);
                return Expr.Product(parts[false].Select(Of)) * (parts[true].Any() ? Of(Expr.Product(parts[true])) : 1);
            case PowerExpr power when !power.Base.DependsOn(Counter):
                return By(Exponents, power.Base.Pow(BinderRange.Over(product, Binder.Sum, power.Exponent)));
            case CallExpr { Name: "exp", Children: [var exponent] }:
                return By(Exponents, Expr.Exp(BinderRange.Over(product, Binder.Sum, exponent)));
            case PowerExpr power
                when !power.Exponent.DependsOn(Counter)
                    && (
                        power.Exponent is NumberExpr { Value.IsInteger: true }
                        || BinderRange.IsPositive(field, product, power.Base)
                    ):
                return By(
                    "a fixed exponent comes out",
                    BinderRange.Over(product, Binder.Product, power.Base).Pow(power.Exponent)
                );
            default:
                return ByDoubling(factor)
                    ?? OverRootsOfUnity(factor)
                    ?? BinderRange.Over(product, Binder.Product, factor);
        }
    }

    private bool IsRational(Expr factor) =>
        factor switch
        {
            SumExpr or ProductExpr => factor.Children.All(IsRational),
            PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } } power => IsRational(power.Base),
            _ => factor is SymbolExpr || !(factor.DependsOn(Counter) || factor.DependsOn(index)),
        };

    private Expr OfRational(Expr factor)
    {
        var plane = algebra.Plane;
        var value = new ShiftReader(algebra, (index, IndexForm.Index), (Counter, IndexForm.Counter)).Read(factor)[
            ShiftMonomial.One
        ];
        if (value.IsZero)
        {
            from = Math.Max(
                from,
                1 + (BinderRange.CountedFrom(field, new(Binder.Product, [factor, Counter, Low + 1, High]), index) ?? 0)
            );
            return By("a constant factor gives a power", ((Expr)0).Pow(count));
        }

        var (top, bottom) = (plane.Factor(value.Numerator), plane.Factor(value.Denominator));
        var writer = new ShiftWriter(plane, index, Counter);
        var constant = Scalar.Of(top.Content) / Scalar.Of(bottom.Content);
        var rest = Scalar.One;
        List<Expr> rising = [];
        foreach (
            var (polynomial, power) in top
                .Powers.Select(part => (part.Key, part.Value))
                .Concat(bottom.Powers.Select(part => (part.Key, -part.Value)))
        )
        {
            if (IndexPlane.AsPolynomial(polynomial, plane.K) is not { Degree: 1 } line)
            {
                rest *= Scalar.Of(polynomial).Pow(power);
                continue;
            }

            algebra.Lines.Avoid(line[1].Numerator);
            constant *= line[1].Pow(power);
            var start = BinderRange.Tidy(writer.Write(line[0] / line[1]) + Low);
            rising.Add(
                (start.Equals(1) ? Expr.Call("factorial", count) : Expr.Call("pochhammer", start, count)).Pow(power)
            );
        }

        if (rising.Count == 0)
        {
            return BinderRange.Over(product, Binder.Product, factor);
        }

        var others = rest.IsOne ? 1 : (Expr)BinderRange.Over(product, Binder.Product, writer.Write(rest));
        return By(
            "a linear factor gives a rising factorial",
            writer.Write(constant).Pow(count) * Expr.Product(rising) * others
        );
    }

    /// <summary>cos u = sin 2u/(2 sin u) and 1 + u = (1 − u²)/(1 − u) telescope if u doubles, halves or is squared at each step.</summary>
    private Expr? ByDoubling(Expr factor)
    {
        Expr At(Expr part, Expr k) => BinderRange.Tidy(part.Replace(Counter, k));
        if (
            factor is CallExpr { Name: "cos" or "cosh", Children: [var angle] } call
            && (Doubles(angle, 1) || Doubles(angle, -1))
        )
        {
            var (outer, inner) = Doubles(angle, 1) ? (High + 1, Low) : (Low - 1, High);
            var sine = call.Name == "cos" ? "sin" : "sinh";
            var quotient =
                Expr.Call(sine, At(angle, outer)) / (((Expr)2).Pow(count) * Expr.Call(sine, At(angle, inner)));

            // The divisor must not vanish, which for a rational multiple of π it may.
            var isSafe =
                !angle.Has(ConstantExpr.Pi.Equals) && !angle.DependsOn(index) && !angle.Has(ConstantExpr.I.Equals);
            if (isSafe && angle.Symbols().Any(symbol => symbol != Counter))
            {
                conditions.Add(new RelationExpr(Expr.Call(sine, At(angle, inner)), Relation.NotEqual, 0));
            }

            return isSafe ? By($"the formula for {sine} 2u makes the product telescope", quotient) : null;
        }

        if (
            factor is SumExpr { Children.Length: 2 }
            && factor.Children.Contains(1)
            && factor - 1 is PowerExpr power
            && !power.Base.DependsOn(Counter)
            && !power.Base.DependsOn(index)
            && power.Base is not NumberExpr { Value.AsInt32: -1 }
            && Doubles(power.Exponent, 1)
        )
        {
            return By(
                "(1 - u)(1 + u) = 1 - u^2 makes the product telescope",
                (1 - At(power, High + 1)) / (1 - At(power, Low))
            );
        }

        return null;
    }

    private bool Doubles(Expr part, int step)
    {
        var scratch = new ConstantField();
        return NoResultException.Attempt(() => scratch.Read(part.Replace(Counter, Counter + step) - (2 * part)))
            is { IsZero: true };
    }

    /// <summary>The numbers cos(kπ/m) for 0 &lt; k &lt; m are the zeros of the Chebyshev polynomial U of degree m − 1.</summary>
    private Expr? OverRootsOfUnity(Expr factor)
    {
        var waves = factor.Nodes().Where(node => node is CallExpr && node.DependsOn(Counter)).Distinct().ToList();
        var scratch = new ConstantField();
        if (
            !Low.Equals(1)
            || waves is not [CallExpr { Name: "sin" or "cos", Children: [var angle] } wave]
            || NoResultException.Attempt(() => scratch.Read((angle * (High + 1)) - (Counter * Expr.Pi)))
                is not { IsZero: true }
        )
        {
            return null;
        }

        const string Rule = "the cosines of these angles are the zeros of a Chebyshev polynomial of the second kind";
        var order = BinderRange.Tidy(High + 1);
        if (wave.Name == "sin")
        {
            return factor == wave ? By(Rule, order / ((Expr)2).Pow(count)) : null;
        }

        Expr Linear(Expr part) => part == wave ? SequenceFamily.Place : part.Map(Linear);
        var inCosine = Linear(factor);
        if (
            inCosine.DependsOn(Counter)
            || inCosine.DependsOn(index)
            || RationalReader.TryRead(field, inCosine, SequenceFamily.Place)
                is not { IsPolynomial: true, Numerator: { Degree: 1 } line }
        )
        {
            return null;
        }

        // The product of the a − 2b cos θ is (u^m − v^m)/(u − v), for u + v = a and uv = b².
        var half = -line[1] / 2;
        var discriminant = (line[0] * line[0]) - (4 * half * half);
        if (
            !discriminant.IsZero
            && discriminant.Denominator.IsOne
            && MultiPolyFactoring.SquareRoot(discriminant.Numerator) is { } root
        )
        {
            var gap = Scalar.Of(root);
            Expr Power(Scalar value) => field.Write(value / 2).Pow(order);
            return By(Rule, (Power(line[0] + gap) - Power(line[0] - gap)) / field.Write(gap));
        }

        return By(
            Rule,
            field.Write(half).Pow(count) * Expr.Call("chebyshevu", count, field.Write(line[0] / (2 * half)))
        );
    }
}
