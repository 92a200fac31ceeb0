using Fps.Expressions;
using Fps.Numbers;
using static Fps.Presentation.Box;

namespace Fps.Presentation;

// A term is a sign, then a fraction, then the factors that read better beside the fraction than in it.
internal sealed partial class Layout
{
    private static bool IsLoose(Expr factor) =>
        factor is SumExpr or RelationExpr or LogicExpr
        || (factor is CallExpr call && StyleOf(call) == NotationStyle.Infix);

    private static bool IsLarge(Expr factor) =>
        factor is PiecewiseExpr or BoundaryExpr or BinderExpr { Kind: not Binder.RootOf };

    // Basis functions and unknowns stand beside a fraction: cos(nt), xⁿ, cₙ. So does a plain x or S after a written divisor,
    // which keeps an operator to the right of its coefficient.
    private static bool StandsBeside(Expr factor, bool followsDivisor) =>
        factor switch
        {
            IndexedExpr or DerivativeExpr => true,
            SymbolExpr => followsDivisor,
            CallExpr call => StyleOf(call) is NotationStyle.Hypergeometric
                || (
                    StyleOf(call) is NotationStyle.Operator or NotationStyle.Exponential or NotationStyle.Family
                    && call.Symbols().Any()
                ),
            PowerExpr power => StandsBeside(power.Base, followsDivisor)
                || (power.Base.Symbols().Any() && power.Exponent.Symbols().Any()),
            SumExpr => factor.Children.Any(HasFraction),
            _ => IsLarge(factor),
        };

    private static bool HasFraction(Expr term) =>
        Signs
            .UnsignedFactors(term)
            .Any(factor => factor is NumberExpr { Value.IsInteger: false } || Signs.AsDivisor(factor) is not null);

    private static bool StartsWithDigit(Box box) =>
        box switch
        {
            Glyph glyph => glyph.Kind == GlyphKind.Number,
            Scripted scripted => StartsWithDigit(scripted.Base),
            Row { Items: [var first, ..] } => StartsWithDigit(first),
            _ => false,
        };

    private static bool NeedsRoom(Expr factor) =>
        factor switch
        {
            CallExpr call => StyleOf(call)
                is not (NotationStyle.Postfix or NotationStyle.Binomial or NotationStyle.Pochhammer),
            SymbolExpr symbol => Symbol(symbol.Name) is Glyph { Text.Length: > 1 },
            PowerExpr power => NeedsRoom(power.Base),
            _ => factor is DerivativeExpr or BinderExpr { Kind: Binder.RootOf },
        };

    private Box Term(Expr term, bool isFirst, bool isLast)
    {
        // A term after open cases would seem to belong to one of the conditions.
        var (isNegative, factors) = (Signs.IsNegative(term), WithBasedLogarithm(Signs.UnsignedFactors(term)));
        var unsigned =
            !isLast && factors.Any(factor => factor is PiecewiseExpr)
                ? new Fenced(Quotient(factors))
                : Quotient(factors);
        return !isFirst ? Join(Infix(isNegative ? "−" : "+"), unsigned)
            : isNegative ? Join(Tight("−"), unsigned)
            : unsigned;
    }

    private Box Quotient(ImmutableArray<Expr> unsigned)
    {
        var (coefficient, factors) = unsigned[0] is NumberExpr number
            ? (number.Value, unsigned[1..])
            : (Rational.One, unsigned);
        List<Expr> above = coefficient.Numerator.IsOne ? [] : [Expr.Number(coefficient.Numerator)];
        List<Expr> below = coefficient.IsInteger ? [] : [Expr.Number(coefficient.Denominator)];
        var lastDivisor = factors.ToList().FindLastIndex(factor => Signs.AsDivisor(factor) is not null);
        if (below.Count == 0 && lastDivisor < 0)
        {
            return Factors([.. above, .. factors]);
        }

        var (beside, large) = (new List<Expr>(), new List<Expr>());
        foreach (var (k, factor) in factors.Index())
        {
            var divisor = Signs.AsDivisor(factor);
            var isBeside =
                !isScript
                && k > lastDivisor
                && (beside.Count > 0 || StandsBeside(factor, followsDivisor: lastDivisor >= 0));
            (
                divisor is not null ? below
                : IsLarge(factor) && !isScript ? large
                : isBeside ? beside
                : above
            ).Add(divisor ?? factor);
        }

        if (isScript)
        {
            return Join(Factors(above), Tight("/"), below.Count == 1 ? Factors(below) : new Fenced(Factors(below)));
        }

        Box Side(List<Expr> side) => side.Count == 1 ? Set(side[0]) : Factors(side);
        var fraction = new Fraction(Side(above), Side(below));
        return beside.Count + large.Count == 0
            ? fraction
            : Join(fraction, new Space(Gap.Times), Thin, Factors([.. beside, .. large]));
    }

    private Box Factors(List<Expr> factors)
    {
        var boxes = new List<Box>();
        foreach (var (k, factor) in factors.Index())
        {
            var box = Factor(factor, k + 1 < factors.Count ? factors[k + 1] : null);
            if (k > 0)
            {
                var previous = factors[k - 1];
                var isRoomy =
                    NeedsRoom(factor)
                    || NeedsRoom(previous)
                    || previous is CallExpr or PowerExpr { Exponent: NumberExpr { Value.IsInteger: false } };
                boxes.Add(
                    StartsWithDigit(box) ? Infix("⋅")
                    : isRoomy ? Join(new Space(Gap.Times), Thin)
                    : new Space(Gap.Times)
                );
            }

            boxes.Add(box);
        }

        return boxes.Count switch
        {
            0 => Number(1),
            1 => boxes[0],
            _ => Join(boxes),
        };
    }

    // Brackets keep what follows from being read as part of a sum's term or a function's argument.
    private Box Factor(Expr factor, Expr? following) =>
        factor switch
        {
            _ when IsLoose(factor) || Signs.IsNegative(factor) || factor is ProductExpr => new Fenced(Set(factor)),
            _ when IsLarge(factor) && following is not null => new Fenced(Set(factor)),
            CallExpr call => Call(call, mayBeBare: following is null || IsOperator(following)),
            PowerExpr power => Power(power, mayBeBare: following is null || IsOperator(following)),
            _ => Set(factor),
        };
}
