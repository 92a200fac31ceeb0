using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>What can be read off the way a term is written.</summary>
internal static class TermShape
{
    private const int MaxPeriod = 24;

    /// <summary>The expression as a polynomial of degree 1 in the index, if it is one.</summary>
    public static Poly? Linear(ConstantField field, Expr expression, SymbolExpr k) =>
        Polynomial(field, expression, k) is { Degree: 1 } line ? line : null;

    public static Poly? Polynomial(ConstantField field, Expr expression, SymbolExpr k) =>
        expression is not ListExpr && RationalReader.TryRead(field, expression, k) is { IsPolynomial: true } read
            ? read.Numerator
            : null;

    public static ImmutableArray<Expr> Summands(Expr expression) =>
        expression is SumExpr ? expression.Children : [expression];

    /// <summary>The factors, with whole powers of products spread over them.</summary>
    public static IEnumerable<Expr> Factors(Expr expression) =>
        expression switch
        {
            ProductExpr => expression.Children.SelectMany(Factors),
            PowerExpr { Base: ProductExpr product, Exponent: NumberExpr { Value.IsInteger: true } power } => Factors(
                    product
                )
                .Select(factor => factor.Pow(power)),
            _ => [expression],
        };

    /// <summary>Whether the expression is real for all large indices.</summary>
    public static bool IsReal(ConstantField field, Expr expression, SymbolExpr k)
    {
        if (!expression.DependsOn(k))
        {
            return field.Read(expression).IsReal;
        }

        bool IsPositive(Expr part) =>
            TermExpander.TryExpand(new SignQuestions(field), part, k)?.Series.Terms is [var first, ..]
            && field.WeakSign(first.Weight) > 0;
        var isOfReals = expression.Children.All(child => child is not ListExpr && IsReal(field, child, k));
        return isOfReals
            && expression switch
            {
                SymbolExpr or SumExpr or ProductExpr => true,
                PowerExpr power => IsWhole(field, power.Exponent, k) || IsPositive(power.Base),
                CallExpr { Name: "ln", Children: [var argument] } => IsPositive(argument),
                CallExpr
                {
                    Name: "abs"
                        or "floor"
                        or "atan"
                        or "asinh"
                        or "factorial"
                        or "binomial"
                        or "harmonic"
                        or "fibonacci"
                } => true,
                CallExpr call => KnownFunctions.Of(call).Singularities(call.Children)
                    is { Cuts.IsEmpty: true, IsEverywhere: false },
                _ => false,
            };
    }

    /// <summary>An index from which a factor such as 0^k makes the term 0; null if there is none.</summary>
    public static int? VanishesFrom(ConstantField field, Expr term, SymbolExpr k)
    {
        switch (term)
        {
            case NumberExpr { Value.IsZero: true }:
                return int.MinValue / 2;
            case SumExpr:
                var starts = term.Children.Select(part => VanishesFrom(field, part, k)).ToList();
                return starts.Contains(null) ? null : starts.Max();
            case ProductExpr:
                return term.Children.Min(part => VanishesFrom(field, part, k));
            case PowerExpr power
                when !power.Base.DependsOn(k) && power.Exponent.DependsOn(k) && field.Read(power.Base).IsZero:
                if (
                    Polynomial(field, power.Exponent, k) is not { IsRational: true } exponent
                    || exponent.Leading.AsRational < 0
                )
                {
                    return null;
                }

                // Cauchy's bound on the roots.
                return (int)exponent.Monic().Coefficients.Max(c => c.AsRational!.Value.Abs()).Ceiling() + 2;
            default:
                return null;
        }
    }

    /// <summary>Whether infinitely many terms are undefined, as with 0^(−k) or 1/(1 − (−1)^k).</summary>
    public static bool KeepsDividingByZero(ConstantField field, Expr term, SymbolExpr k)
    {
        bool Vanishes(Expr divisor)
        {
            var period = Period(field, divisor, k);
            return Enumerable.Range(0, period).Any(residue => Section(field, divisor, k, period, residue).Equals(0));
        }

        return Factors(term)
            .OfType<PowerExpr>()
            .Any(power =>
                power.Exponent is NumberExpr exponent
                    ? exponent.Value.Sign < 0 && power.Base.DependsOn(k) && Vanishes(power.Base)
                    : power.Base.Equals(0) && Linear(field, power.Exponent, k)?.Leading.AsRational?.Sign < 0
            );
    }

    /// <summary>The term with cases in place of each step function of the index.</summary>
    public static Expr WithCases(Expr term, SymbolExpr k)
    {
        if (term is not CallExpr { Name: "heaviside", Children: [var argument] } step || !argument.DependsOn(k))
        {
            return term is BinderExpr ? term : term.Map(part => WithCases(part, k));
        }

        return new PiecewiseExpr([
            (1, new RelationExpr(argument, Relation.Greater, 0)),
            (step.With([0]), RelationExpr.Equal(argument, 0)),
        ]);
    }

    /// <summary>A period of the signs, waves and cases in a term; 1 if it has none, or none that is short.</summary>
    public static int Period(ConstantField field, Expr term, SymbolExpr k)
    {
        BigInteger Denominators(Expr argument, Scalar unit) =>
            Polynomial(field, argument, k)
                ?.Coefficients.Skip(1)
                .Select(c => (c / unit).AsRational?.Denominator ?? 1)
                .Aggregate(BigInteger.One, Integers.Lcm)
            ?? 1;
        var period = BigInteger.One;
        foreach (var node in term.Nodes().Where(node => node.DependsOn(k)))
        {
            var own = node switch
            {
                PowerExpr power when IsNegativeConstant(field, power.Base, k) => power.Exponent.Has(part =>
                    part is CallExpr { Name: "floor" }
                )
                    ? 2 * Period(field, power.Exponent, k)
                    : Denominators(power.Exponent, 2),
                CallExpr { Name: "sin" or "cos" or "tan", Children: [var angle] } => Denominators(angle, 2 * Scalar.Pi),
                CallExpr { Name: "floor" or "ceil", Children: [var argument] } => Denominators(argument, 1),
                CallExpr { Name: "factorial2", Children: [var argument] } => Denominators(argument, 2),
                CallExpr { Name: "bernoulli" or "euler", Children: [var argument] } => Denominators(argument, 2),
                CallExpr { Name: "mod", Children: [var argument, NumberExpr modulus] } => Denominators(
                    argument,
                    modulus.Value
                ),
                _ => 1,
            };
            period = Integers.Lcm(period, own);
        }

        return period > MaxPeriod ? 1 : (int)period;
    }

    /// <summary>An index from which each comparison of the index in a piecewise term keeps its truth.</summary>
    public static int CasesEnd(ConstantField field, Expr term, SymbolExpr k)
    {
        var end = int.MinValue / 2;
        foreach (var relation in term.Nodes().OfType<RelationExpr>())
        {
            if (RationalReader.TryRead(field, relation.Left - relation.Right, k) is { IsZero: false } difference)
            {
                // Cauchy's bound on the roots.
                var product = (difference.Numerator * difference.Denominator).Monic();
                var bound = product.IsParametric
                    ? throw SignQuestions.Unknown()
                    : product.Coefficients.Max(c => c.ToComplex().Magnitude);
                end = Math.Max(end, (int)Math.Min(bound + 2, Limits.Index.Most));
            }
        }

        return end;
    }

    /// <summary>The term at the index period · k + residue, with what is constant there put in. It is right for all large k.</summary>
    public static Expr Section(ConstantField field, Expr term, SymbolExpr k, int period, int residue) =>
        Settle(field, term.Replace(k, (period * k) + residue), k);

    private static bool IsWhole(ConstantField field, Expr expression, SymbolExpr k) =>
        Polynomial(field, expression, k) is { } polynomial
        && Enumerable
            .Range(0, polynomial.Degree + 1)
            .All(j => polynomial.Evaluate(j).AsRational is { IsInteger: true });

    private static bool IsNegativeConstant(ConstantField field, Expr value, SymbolExpr k) =>
        !value.DependsOn(k) && field.WeakSign(field.Read(value)) < 0;

    private static Expr Settle(ConstantField field, Expr part, SymbolExpr k)
    {
        if (!part.DependsOn(k) || part is BinderExpr)
        {
            return part;
        }

        if (part is PiecewiseExpr piecewise)
        {
            foreach (var (value, condition) in piecewise.Cases)
            {
                if (HoldsInTheEnd(field, condition, k) is not false and var holds)
                {
                    return holds is null ? part : Settle(field, value, k);
                }
            }

            return 0;
        }

        part = part.Map(child => Settle(field, child, k));

        // The value at 0 of a polynomial that moves in whole multiples of the unit.
        Expr? Start(Expr argument, Scalar unit) =>
            Polynomial(field, argument, k) is { } polynomial
            && polynomial.Coefficients.Skip(1).All(c => (c / unit).AsRational is { IsInteger: true })
                ? field.Write(polynomial[0])
                : null;
        Expr Exact(Expr constant) => field.Write(field.Read(constant));
        return part switch
        {
            PowerExpr power when IsNegativeConstant(field, power.Base, k) && Start(power.Exponent, 2) is { } start =>
                Exact(((Expr)(-1)).Pow(start)) * (-power.Base).Pow(power.Exponent),
            CallExpr { Name: "sin" or "cos" or "tan" } call when Start(call.Children[0], 2 * Scalar.Pi) is { } start =>
                Exact(call.With([start])),
            CallExpr { Name: "floor" or "ceil" } call when Start(call.Children[0], 1) is NumberExpr start =>
                call.Children[0] - start + Exact(call.With([start])),
            CallExpr { Name: "mod", Children: [var argument, NumberExpr modulus] } call
                when Start(argument, modulus.Value) is { } start => Exact(call.With([start, modulus])),
            CallExpr { Name: "bernoulli" or "euler" } call
                when Start(call.Children[0], 2) is NumberExpr { Value.AsInt32: int start } && start % 2 != 0 => 0,
            _ => part,
        };
    }

    private static bool? HoldsInTheEnd(ConstantField field, Expr condition, SymbolExpr k)
    {
        if (condition is LogicExpr logic)
        {
            var truths = logic.Children.Select(part => HoldsInTheEnd(field, part, k));
            return truths.Aggregate((a, b) => logic.IsAnd ? a & b : a | b);
        }

        if (condition is not RelationExpr relation)
        {
            return true;
        }

        var difference = RationalReader.TryRead(field, Settle(field, relation.Left - relation.Right, k), k);
        var sign =
            difference is null ? null
            : difference.IsZero ? 0
            : field.TrySign(difference.Numerator.Leading);
        return sign is int known ? relation.HoldsFor(known) : null;
    }
}
