using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>
/// The closed form of an infinite product that is known to converge. Linear factors give Gamma functions by Gauss's limit, and
/// exponentials give a series. What grows with the last index cancels, just because the product converges.
/// </summary>
internal static class ClosedProduct
{
    private const int MaxDegree = 16;

    public static Scalar? Of(SumContext context, Expr factor, int first) =>
        context.Try(() => InGammas(context, factor, first))
        ?? context.Try(() => InBlocks(context, factor, first))
        ?? context.Try(() => ByDoubling(context, factor, first));

    /// <summary>A series of logarithms or arctangents of rational functions, as the logarithm of a product.</summary>
    public static Scalar? SumOfLogarithms(SumContext context, Expr term, int first)
    {
        var (field, k) = (context.Field, context.Index);
        var factors = TermShape.Factors(term).ToLookup(factor => factor.DependsOn(k));
        var isAngle = factors[true].ToList() is [CallExpr { Name: "atan" }];
        var slope = isAngle ? factors[true].First().Children[0] : 0;
        var factor = isAngle ? (1 + (Expr.I * slope)) / (1 - (Expr.I * slope)) : Expr.Exp(term);
        if (
            !term.Has(node => node is CallExpr { Name: "ln" or "atan" })
            || Of(context, factor, first) is not { IsZero: false } product
        )
        {
            return null;
        }

        var logarithm = field.Log(product);
        var unit = isAngle ? field.Read(Expr.Product(factors[false])) / (2 * Scalar.I) : 1;
        if (isAngle || !logarithm.IsReal)
        {
            // The product fixes the sum up to whole turns, which its digits settle.
            if (
                term.Symbols().Count() > 1
                || SeriesDigits.Of(term, k, first, bits: 20, isCheck: true) is not { Value: var digits }
            )
            {
                return null;
            }

            var turns = (digits.ToComplex() / unit.ToComplex()) - logarithm.ToComplex();
            logarithm += 2 * Exponentials.HalfTurn * (int)Math.Round(turns.Imaginary / (2 * Math.PI));
        }
        else if (!HasPositiveArguments(field, term, k, first))
        {
            return null;
        }

        var sum = unit * logarithm;
        context.Note("logarithm of a product", page =>
            page.Next("Its logarithm gives").Show(context.Line(term, first, sum))
        );
        return sum;
    }

    /// <summary>Whether every logarithm has a positive argument, so that the logarithm of the product has the same branch.</summary>
    private static bool HasPositiveArguments(ConstantField field, Expr term, SymbolExpr k, int first)
    {
        var local = new ConstantField([.. field.Assumptions, new RelationExpr(k, Relation.Greater, first)]);
        var arguments = term.Nodes().Where(node => node is CallExpr { Name: "ln" }).Select(node => node.Children[0]);
        return arguments.All(argument =>
            argument.Has(node => node is PowerExpr { Base: NumberExpr { Value.Sign: < 0 } })
                ? term.Symbols().Count() == 1
                : local.WeakSign(local.Read(argument)) > 0
        );
    }

    private static BinderExpr Product(SumContext context, Expr factor, int first) =>
        new BinderExpr(Binder.Product, [factor, context.Index, first, ConstantExpr.Infinity]);

    private static Scalar? InBlocks(SumContext context, Expr factor, int first)
    {
        var (field, k) = (context.Field, context.Index);
        var period = TermShape.Period(field, factor, k);
        if (period == 1 || factor.Has(node => node is PiecewiseExpr))
        {
            return null;
        }

        var block = Expr.Product(
            Enumerable.Range(first, period).Select(r => TermShape.Section(field, factor, k, period, r))
        );
        context.Note("blocks", page =>
            page.Next(
                    FormattableString.Invariant($"The factors tend to 1, so they may be taken in blocks of {period}:")
                )
                .Show(RelationExpr.Equal(Product(context, factor, first), Product(context, block, 0)))
        );
        return InGammas(context, block, 0);
    }

    /// <summary>The factor as ∏ r(k)^e · exp(g(k)), with rational functions r and constants e.</summary>
    private static void Split(
        ConstantField field,
        Expr factor,
        SymbolExpr k,
        List<(RationalFunction Base, Scalar Exponent)> powers,
        List<Expr> exponents
    )
    {
        foreach (var part in TermShape.Factors(factor))
        {
            var (radix, exponent) = part is PowerExpr power ? (power.Base, power.Exponent) : (part, (Expr)1);
            if (RationalReader.TryRead(field, radix, k) is { IsZero: false } rational && !exponent.DependsOn(k))
            {
                powers.Add((rational, field.Read(exponent)));
            }
            else if (
                radix is CallExpr { Name: "exp", Children: [var argument] }
                && exponent is NumberExpr { Value.IsInteger: true }
            )
            {
                foreach (var summand in TermShape.Summands(argument).Select(summand => exponent * summand))
                {
                    var logarithm = TermShape
                        .Factors(summand)
                        .FirstOrDefault(own => own is CallExpr { Name: "ln" } && own.DependsOn(k));
                    var weight = Expr.Product(
                        TermShape.Factors(summand).Where(own => !ReferenceEquals(own, logarithm))
                    );
                    if (logarithm is not null && !weight.DependsOn(k))
                    {
                        Split(field, logarithm.Children[0].Pow(weight), k, powers, exponents);
                    }
                    else
                    {
                        exponents.Add(summand);
                    }
                }
            }
            else
            {
                exponents.Add(
                    radix.DependsOn(k)
                        ? throw new NoResultException($"Fps finds no closed form for a product of {part}.")
                        : exponent * Expr.Log(radix)
                );
            }
        }
    }

    private static Scalar? InGammas(SumContext context, Expr factor, int first)
    {
        var (field, k) = (context.Field, context.Index);
        List<(RationalFunction Base, Scalar Exponent)> powers = [];
        List<Expr> exponents = [];
        Split(field, factor, k, powers, exponents);
        var whole = RationalFunction.Product(
            powers
                .Where(power => power.Exponent.AsInt32 is not null)
                .Select(power => power.Base.Pow(power.Exponent.AsInt32!.Value))
        );
        var product = Gammas(field, whole, first);
        foreach (var (rational, exponent) in powers.Where(power => power.Exponent.AsInt32 is null))
        {
            // A power of a product is the product of the powers only for positive factors.
            var isPositive = new[] { rational.Numerator, rational.Denominator }.All(side =>
                side.Shift(first).Coefficients.All(c => field.WeakSign(c) >= 0)
            );
            product =
                isPositive && product is not null && Gammas(field, rational, first) is { } part
                    ? product * field.Power(part, exponent)
                    : null;
        }

        if (product is null || Exponent(context, Expr.Sum(exponents), first) is not { } logarithm)
        {
            return null;
        }

        var value = product * field.Exp(logarithm);
        var a = SymbolExpr.Fresh([factor, k], "a", "c");
        var n = SymbolExpr.Fresh([factor, k], "N", "M");
        void Tell(IStepPage page) =>
            page.Next(
                    "By Gauss's limit for the Gamma function,",
                    new BinderExpr(Binder.Product, [k + a, k, 1, n]),
                    "behaves like",
                    Expr.Call("factorial", n) * n.Pow(a) / Expr.Call("gamma", a + 1),
                    ". With that for each linear factor, all that grows cancels, and"
                )
                .Show(RelationExpr.Equal(Product(context, factor, first), SumWriter.Write(field, value)));
        context.Note("Gauss's limit", Tell);
        return value;
    }

    /// <summary>The sum of the exponents. A part c/k counts as c γ, since its logarithm cancels against the Gamma functions.</summary>
    private static Scalar? Exponent(SumContext context, Expr exponent, int first)
    {
        var (field, k) = (context.Field, context.Index);
        if (exponent.Equals(0))
        {
            return 0;
        }

        if (RationalReader.TryRead(field, exponent, k) is not { Degree: -1, IsZero: false } rational)
        {
            return exponent.Has(node => node is CallExpr { Name: "ln" } && node.DependsOn(k))
                ? null
                : ClosedSum.Of(context, exponent, first);
        }

        var weight = rational.Numerator.Leading;
        var rest = field.Writer.Write(rational - RationalFunction.Of(weight, Poly.X + (1 - first)), k);
        return ClosedSum.Of(context, rest, first) is { } sum
            ? sum + (weight * field.Read(ConstantExpr.EulerGamma))
            : null;
    }

    /// <summary>1/Γ(first + a) for each factor k + a above the line, and its inverse for each below.</summary>
    private static Scalar? Gammas(ConstantField field, RationalFunction factor, int first)
    {
        if (Math.Max(factor.Numerator.Degree, factor.Denominator.Degree) > MaxDegree)
        {
            return null;
        }

        List<Scalar> Arguments(Poly side) =>
            side.Degree < 1
                ? []
                :
                [
                    .. field
                        .Tower.Roots.Of(side)
                        .SelectMany(root => Enumerable.Repeat(first - root.Root, root.Multiplicity)),
                ];
        var (above, below) = (Arguments(factor.Denominator), Arguments(factor.Numerator));
        if (below.Exists(argument => argument.AsInt32 <= 0))
        {
            return 0;
        }

        var value = Scalar.One;
        foreach (var argument in above.ToList())
        {
            if (below.Find(other => (argument - other).AsInt32 is not null) is { } partner)
            {
                value *= FunctionValues.Rising(partner, (argument - partner).AsInt32!.Value);
                above.Remove(argument);
                below.Remove(partner);
            }
        }

        return value * Reflected(field, above) / Reflected(field, below);
    }

    /// <summary>A product of Gamma functions, with Γ(a) Γ(1 − a) = π/sin πa wherever it applies.</summary>
    private static Scalar Reflected(ConstantField field, List<Scalar> arguments)
    {
        var value = Scalar.One;
        while (arguments is [var a, ..])
        {
            arguments.RemoveAt(0);
            if (a.AsInt32 is null && arguments.Find(other => (a + other).AsInt32 is not null) is { } b)
            {
                arguments.Remove(b);
                value *=
                    Scalar.Pi
                    / field.Call("sin", Scalar.Pi * a)
                    * FunctionValues.Rising(1 - a, (a + b).AsInt32!.Value - 1);
            }
            else
            {
                value *= field.Call("gamma", a);
            }
        }

        return value;
    }

    /// <summary>Products that telescope by sin 2u = 2 sin u cos u (Viète) or by 1 − u² = (1 − u)(1 + u) (Euler).</summary>
    private static Scalar? ByDoubling(SumContext context, Expr factor, int first)
    {
        var (field, k) = (context.Field, context.Index);
        bool HasRatio(Expr part, Rational ratio) =>
            TermReader.TryRead(field, part, k)
                is ([{ Products.IsEmpty: true, Modulus: 1, Multiplier.AsConstant: not null } only], _)
            && only.Base == ratio;
        Scalar value;
        Expr rule;
        var u = SymbolExpr.Fresh([factor, k], "u", "w");
        if (factor is CallExpr { Name: "cos" or "cosh", Children: [var angle] } wave && HasRatio(angle, Rational.Half))
        {
            var sine = wave.Name == "cos" ? "sin" : "sinh";
            var twice = 2 * context.At(angle, first);
            value = field.Call(sine, twice) / twice;
            rule = RelationExpr.Equal(wave.With([u]), Expr.Call(sine, 2 * u) / (2 * Expr.Call(sine, u)));
        }
        else if (factor - 1 is PowerExpr power && !power.Base.DependsOn(k) && HasRatio(power.Exponent, 2))
        {
            value = (1 - context.At(power, first)).Inverse();
            rule = RelationExpr.Equal(1 + u, (1 - u.Pow(2)) / (1 - u));
        }
        else
        {
            return null;
        }

        context.Note("telescoping", page =>
            page.Next("Since", rule, ", the product telescopes:")
                .Show(RelationExpr.Equal(Product(context, factor, first), SumWriter.Write(field, value)))
        );
        return value;
    }
}
