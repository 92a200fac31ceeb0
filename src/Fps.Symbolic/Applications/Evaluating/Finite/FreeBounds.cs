using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>A formula without sums, the inequalities between the whole symbols of the bounds that it needs, and its derivation.</summary>
internal sealed record RangedValue(Expr Value, List<Expr> Ranges, Step Step)
{
    /// <summary>The symbols that must be whole numbers.</summary>
    public List<SymbolExpr> Symbols { get; init; } = [];
}

/// <summary>Sums and products whose bounds are numbers, hold several symbols, or are not linear. Each goes back to one index.</summary>
internal sealed class FreeBounds(ConstantField field)
{
    // Beyond so many terms, a closed form is tried before adding them up; sooner if they hold parameters.
    private const int ManyTerms = 2000;
    private const int ManySymbolicTerms = 20;

    private readonly List<Expr> ranges = [];
    private readonly List<Step> steps = [];
    private bool usesContinuity;

    public static bool AreLinear(Expr formula, SymbolExpr index)
    {
        bool IsLinear(Expr part) =>
            part switch
            {
                _ when !part.DependsOn(index) => true,
                ProductExpr => part.Children.Count(factor => factor.DependsOn(index)) == 1
                    && part.Children.All(IsLinear),
                SumExpr or CallExpr { Name: "floor" or "ceil" or "min" or "max" } => part.Children.All(IsLinear),
                _ => part is SymbolExpr,
            };
        return formula
            .Nodes()
            .Where(IndexChoice.IsFiniteBinder)
            .All(binder => ((BinderExpr)binder).Outside.All(IsLinear));
    }

    /// <exception cref="NoResultException">Some sum or product has no closed form that Fps finds.</exception>
    public RangedValue Close(Expr formula)
    {
        var symbols = IndexChoice.InBounds(formula);
        var value = Closed(formula);
        value = symbols.Count == 0 && steps.Count == 0 ? field.Write(Exact(value)) : Simplest(value);
        var equation = RelationExpr.Equal(formula, value);
        var step = new Step("conclusion", page =>
            page.Next(steps.Count == 0 ? "Exact arithmetic gives" : "So").Show(equation)
        )
        {
            Premises = [.. steps],
            Evidence = usesContinuity ? Evidence.Derived : Evidence.Proved,
        };
        List<Expr> needed = [.. ranges.Distinct()];
        return new(
            value,
            needed,
            symbols.Count == 0 ? step : new WholePoints(field, symbols, needed).Verify(formula, value).After(step)
        )
        {
            Symbols = symbols,
        };
    }

    private static bool IsWhole(Expr bound) =>
        bound switch
        {
            NumberExpr number => number.Value.IsInteger,
            PowerExpr power => IsWhole(power.Base) && IsWhole(power.Exponent) && !HasNegative(power.Exponent),
            CallExpr { Name: "floor" or "ceil" } => true,
            SumExpr or ProductExpr or CallExpr { Name: "factorial" or "binomial" or "min" or "max" } =>
                bound.Children.All(IsWhole),
            _ => bound is SymbolExpr,
        };

    private static bool HasNegative(Expr part) => part.Has(node => node is NumberExpr { Value.Sign: < 0 });

    /// <summary>Whether the term is a polynomial in k and in powers c^k, whose sum formula holds at all integers.</summary>
    private static bool IsEntire(Expr term, SymbolExpr k) =>
        term switch
        {
            SumExpr or ProductExpr or CallExpr { Name: "exp" or "sin" or "cos" or "sinh" or "cosh" } =>
                term.Children.All(part => IsEntire(part, k)),
            PowerExpr { Exponent: NumberExpr { Value: { IsInteger: true, Sign: > 0 } } } power => IsEntire(
                power.Base,
                k
            ),
            PowerExpr power => !power.Base.DependsOn(k),
            _ => term is SymbolExpr || !term.DependsOn(k),
        };

    /// <summary>binomial(n + 1, m + 1) for binomial(n + 1, n − m); null for any other node.</summary>
    private static Expr? Mirrored(Expr node) =>
        node is CallExpr { Name: "binomial", Children: [var top, var bottom] }
        && HasNegative(bottom)
        && !HasNegative(top)
        && top.Symbols().ToHashSet().IsSubsetOf(bottom.Symbols())
        && Writing.LinearForms.Collect(top - bottom) is var rest
        && !HasNegative(rest)
            ? Expr.Call("binomial", top, rest)
            : null;

    private static RelationExpr AtLeast(Expr larger, Expr smaller) =>
        new(BinderRange.Tidy(larger), Relation.GreaterOrEqual, BinderRange.Tidy(smaller));

    private Algebra.Scalar Exact(Expr constant)
    {
        var values = new DirectValues(field, constant, SequenceFamily.Place);
        return values[0] ?? throw new InvalidInputException(values.Failure!);
    }

    private Expr Simplest(Expr value)
    {
        var tidy = QuotientLayout.DivisorsLast(Writing.Rewriting.Replace(BinderRange.Tidy(value), Mirrored));
        if (!tidy.Symbols().Any())
        {
            return tidy.Has(node => node is CallExpr { Name: "harmonic" }) ? tidy : field.Write(Exact(tidy));
        }

        return tidy;
    }

    private Expr Closed(Expr part)
    {
        if (!IndexChoice.IsFiniteBinder(part))
        {
            return part is BinderExpr ? part : part.Map(Closed);
        }

        var binder = (BinderExpr)part;
        var symbols = IndexChoice.InBounds(binder);
        if (symbols.Count == 0)
        {
            var count = field.Read(binder.Children[3] - binder.Children[2]).AsRational;
            var isLong =
                count > (binder.Symbols().Any() ? ManySymbolicTerms : ManyTerms) && binder.Outside.All(IsWhole);
            return (isLong ? NoResultException.Attempt(() => ByAntidifference(binder)) : null)
                ?? field.Write(Exact(binder));
        }

        if (symbols is [var index] && AreLinear(binder, index) && InIndex(binder, index, 0) is { } closed)
        {
            ranges.Add(AtLeast(index, closed.From));
            return closed.Value;
        }

        if (
            symbols.Exists(symbol => !binder.Outside.Any(bound => bound.DependsOn(symbol)))
            && !IndexChoice.InBounds(binder.Body).Contains(binder.Variable)
        )
        {
            // The inner sums have ranges of their own, which do not move with the counter.
            return Closed(BinderRange.Over(binder, binder.Kind, Closed(binder.Body)));
        }

        if (binder.Outside.FirstOrDefault(bound => !IsWhole(bound)) is { } fractional)
        {
            throw new NoResultException(
                $"Fps cannot tell that the bound {fractional} is a whole number; floor({fractional}) would be one."
            );
        }

        var value = (symbols.Exists(binder.Body.DependsOn) ? null : ByAntidifference(binder))
            ?? ByCount(binder, symbols);
        ranges.AddRange(symbols.Where(symbol => !AreLinear(binder, symbol)).Select(symbol => AtLeast(symbol, 0)));
        return value ?? throw new NoResultException($"Fps finds no closed form of {binder}.");
    }

    /// <summary>A sum that is wanted from the index −1 on is an auxiliary one.</summary>
    private ClosedValue? InIndex(BinderExpr binder, SymbolExpr index, int first)
    {
        var (single, reduction) = InnerSums.Closed(field, binder, index);
        var evaluator = new SequenceEvaluator(field, index, first);
        if (
            (first < 0 ? Auxiliary.Try(() => evaluator.Close(single)) : evaluator.Close(single))
            is not { Open: 0 } closed
        )
        {
            return null;
        }

        steps.AddRange([.. reduction, closed.Step]);
        return closed;
    }

    /// <summary>With T(m) for the sum up to m, it is T(high) − T(low − 1).</summary>
    private Expr? ByAntidifference(BinderExpr binder)
    {
        var (body, k, low, high) = (binder.Body, binder.Variable, binder.Children[2], binder.Children[3]);
        var isFromNumber = low is NumberExpr { Value.AsInt32: > -ManyTerms and < ManyTerms };
        var start = isFromNumber ? low : BinderRange.FirstDefined(binder);
        var m = SymbolExpr.Fresh([binder, k], "m", "n");
        if (
            (!isFromNumber && binder.Kind == Binder.Product)
            || InIndex(new(binder.Kind, [body, k, start, m]), m, -1) is not { } closed
        )
        {
            return null;
        }

        // The cases for ranges that are less than empty are left out.
        var first = ((NumberExpr)start).Value.AsInt32!.Value;
        var used = closed.General is { } general && (general.From < first || !isFromNumber) ? general : closed;
        List<Expr> needs = isFromNumber ? [AtLeast(high, used.From)] : [AtLeast(high, low - 1)];
        if (!isFromNumber && (!IsEntire(body, k) || used.Value.Has(node => node is PiecewiseExpr)))
        {
            needs.Add(AtLeast(low, Math.Max(used.From + 1, first)));
        }

        if (needs.Exists(need => !need.Symbols().Any() && !Writing.WrittenConditions.Holds(need)))
        {
            return null;
        }

        var isPlain =
            isFromNumber
            && used.From <= 0
            && !HasNegative(high)
            && high.Symbols().All(symbol => !AreLinear(binder, symbol));
        ranges.AddRange(needs.Where(need => need.Symbols().Any() && !isPlain));
        var value =
            !isFromNumber && used.Value is SumExpr
                ? Expr.Sum(used.Value.Children.Where(term => term.DependsOn(m)))
                : used.Value;
        Expr At(Expr end) =>
            end is NumberExpr && value is PiecewiseExpr ? new Substitution(m, end).Into(value) : value.Replace(m, end);
        return isFromNumber ? At(high) : At(high) - At(low - 1);
    }

    /// <summary>
    /// The number of terms becomes the index, and the other symbols become parameters. Both sides are continuous in those, so the
    /// formula holds at whole values too.
    /// </summary>
    private Expr? ByCount(BinderExpr binder, List<SymbolExpr> symbols)
    {
        var (k, low, high) = (binder.Variable, binder.Children[2], binder.Children[3]);
        var span = SymbolExpr.Fresh([binder, k], "N", "M");
        var j = symbols.Contains(k) ? SymbolExpr.Fresh([binder, span], "j") : k;
        foreach (var symbol in symbols)
        {
            var scratch = new ConstantField();
            if (
                RationalReader.TryRead(scratch, high - low, symbol)
                is not { IsPolynomial: true, Numerator: { Degree: 1, Leading.AsInt32: 1 or -1 } line }
            )
            {
                continue;
            }

            var solved = scratch.Write(line[1]) * (span - scratch.Write(line[0]));
            var body = BinderRange.Tidy(binder.Body.Replace(k, j + low).Replace(symbol, solved));
            var shifted = new BinderExpr(binder.Kind, [body, j, 0, span]);
            if (IndexChoice.InBounds(shifted).Count > 1 || InIndex(shifted, span, -1) is not { } closed)
            {
                return null;
            }

            void Tell(IStepPage page) =>
                page.Next(
                        "With",
                        RelationExpr.Equal(span, BinderRange.Tidy(high - low)),
                        ", a shift of the counter gives"
                    )
                    .Show(RelationExpr.Equal(binder, shifted));
            steps.Insert(0, new Step("shift", Tell) { Evidence = Evidence.Proved });
            usesContinuity = true;
            var used = closed.General is { From: <= 0 } general ? general : closed;
            ranges.Add(AtLeast(high, low + used.From));
            ranges.AddRange(
                symbols
                    .Where(other => other != symbol && !IsEntire(binder.Body, k))
                    .Select(other => AtLeast(other, low == other ? BinderRange.FirstDefined(binder) : 0))
            );
            return used.Value.Replace(span, high - low);
        }

        return null;
    }
}
