using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>An infinite sum or product, brought to one that runs upwards from a whole number.</summary>
/// <param name="Term">The term or factor. For two infinite bounds, it joins those at k and at −k.</param>
/// <param name="Index">The counter.</param>
/// <param name="First">Its first value.</param>
/// <param name="IsProduct">Whether the terms are multiplied.</param>
internal sealed record SeriesProblem(Expr Term, SymbolExpr Index, int First, bool IsProduct)
{
    private const int TriedTerms = 8;

    /// <summary>The sum or product as it was typed.</summary>
    public required BinderExpr Typed { get; init; }

    /// <summary>The terms of the one or two halves, each of which must converge.</summary>
    public required ImmutableArray<Expr> Halves { get; init; }

    /// <summary>The term at 0 of a problem with two halves; else what leaves the result as it is.</summary>
    public required Expr Middle { get; init; }

    public string Noun => IsProduct ? "product" : "sum";

    /// <summary>The terms of the series that decide on convergence.</summary>
    public IEnumerable<Expr> Tested => Halves.Select(half => IsProduct ? Expr.Log(half) : half);

    public static bool IsInfinite(Expr node) =>
        node is BinderExpr { Kind: Binder.Sum or Binder.Product } binder
        && binder.Outside.Any(bound => bound.Has(part => part == ConstantExpr.Infinity));

    /// <exception cref="InvalidInputException">A bound is no whole number, or a term is undefined.</exception>
    public static SeriesProblem Of(BinderExpr binder, ImmutableArray<Expr> assumptions)
    {
        var (body, k, low, high) = (binder.Body, binder.Variable, binder.Children[2], binder.Children[3]);
        var isProduct = binder.Kind == Binder.Product;
        var (isDown, isUp) = (low == -ConstantExpr.Infinity, high == ConstantExpr.Infinity);
        var bound =
            isDown && isUp ? 0
            : isUp ? low
            : high;
        if ((!isDown && !isUp) || bound.Has(ConstantExpr.Infinity.Equals) || body.Has(ConstantExpr.Infinity.Equals))
        {
            throw new InvalidInputException(
                "The lower bound may be -inf and the upper bound inf, and inf stands nowhere else."
            );
        }

        if (bound.DependsOn(k))
        {
            throw new InvalidInputException($"The counter {k} cannot stand in its own bound.");
        }

        var field = new ConstantField(assumptions);
        var start =
            bound.Symbols().Any() ? 0
            : field.Read(bound).AsRational is { IsInteger: true } whole
                ? Limits.CheckedIndex(whole.AsInt32 ?? int.MaxValue)
            : throw new InvalidInputException($"The bound {bound} is not a whole number.");
        var term = bound.Symbols().Any() ? body.Replace(k, k + bound) : body;
        if (term.Has(node => node is CallExpr { Name: "heaviside" }))
        {
            term = TermShape.WithCases(term, k);
        }

        if (isUp)
        {
            RequireDefined(field, term, k, start, direction: 1);
        }

        if (isDown)
        {
            RequireDefined(field, term, k, start, direction: -1);
        }

        var mirror = isDown ? term.Replace(k, -k) : term;
        if (!(isDown && isUp))
        {
            return new(mirror, k, isDown ? -start : start, isProduct)
            {
                Typed = binder,
                Halves = [mirror],
                Middle = isProduct ? 1 : 0,
            };
        }

        var middle = ConvergenceCase.TryReplace(term, k, 0)!;
        return new(isProduct ? term * mirror : term + mirror, k, 1, isProduct)
        {
            Typed = binder,
            Halves = [term, mirror],
            Middle = middle,
        };
    }

    /// <summary>The m of a factor binomial(k, m) in a sum from 0, if no other factor can have a pole at a k below m.</summary>
    public static SymbolExpr? LowerOfBinomial(BinderExpr binder)
    {
        if (binder.Kind != Binder.Sum || !binder.Children[2].Equals(0))
        {
            return null;
        }

        var k = binder.Variable;
        var factors = TermShape.Factors(binder.Body).Where(factor => factor.DependsOn(k)).ToList();
        foreach (var factor in factors)
        {
            if (
                factor is CallExpr { Name: "binomial", Children: [var top, SymbolExpr lower] }
                && top == k
                && lower != k
            )
            {
                var others = factors.Where(other => other != factor && other.DependsOn(lower));
                return others.All(other => other is PowerExpr power && !power.Base.DependsOn(k)) ? lower : null;
            }
        }

        return null;
    }

    /// <summary>The problem at a value of a parameter; null if a term is then undefined.</summary>
    public SeriesProblem? At(SymbolExpr symbol, Expr value, ImmutableArray<Expr> assumptions)
    {
        // x^(k − 1) has a value at 0 for k ≥ 1, though the constant 1/x that it holds has none.
        if (ConvergenceCase.TryReplace(Typed, symbol, value) is not BinderExpr special)
        {
            return null;
        }

        var field = new ConstantField(assumptions);
        var isDefined = Halves.All(half =>
            ConvergenceCase.TryReplace(half, symbol, value) is { } term
            && FirstUndefined(field, term, Index, First, 1) is null
        );
        return isDefined && ConvergenceCase.TryReplace(Middle, symbol, value) is not null
            ? Of(special, assumptions)
            : null;
    }

    private static void RequireDefined(ConstantField field, Expr term, SymbolExpr k, int start, int direction)
    {
        if (FirstUndefined(field, term, k, start, direction) is int index)
        {
            throw new InvalidInputException(
                $"The term {term} is undefined at {RelationExpr.Equal(k, index).ToString().Replace("==", "=", StringComparison.Ordinal)}."
            );
        }
    }

    /// <summary>Tries the first indices, and those near which a rational part of the term is 0, 1 or infinite.</summary>
    private static int? FirstUndefined(ConstantField field, Expr term, SymbolExpr k, int start, int direction)
    {
        List<int> suspects = [.. Enumerable.Range(0, TriedTerms).Select(j => start + (direction * j))];
        foreach (
            var argument in term.Nodes()
                .Where(node => node is PowerExpr or CallExpr)
                .SelectMany(node => node.Children)
                .Distinct()
        )
        {
            if (
                argument is not ListExpr
                && argument.DependsOn(k)
                && argument.Symbols().All(term.DependsOn)
                && RationalReader.TryRead(field, argument, k) is { IsZero: false, AsConstant: null } rational
            )
            {
                var roots = RationalRoots.Integers(
                    rational.Numerator * rational.Denominator * (rational - 1).Numerator
                );
                suspects.AddRange(roots.SelectMany(root => new[] { root, root + direction }));
            }
        }

        var sampled = field.AtSample(term, k);
        foreach (var index in suspects.Where(j => direction * (j - start) >= 0).Distinct().OrderBy(j => direction * j))
        {
            var point = new Dictionary<string, ComplexBall> { [k.Name] = ComplexBall.From(index, 64) };
            if (!BallEvaluator.Evaluate(sampled, point, 64).IsFinite && IndexedValue.At(field, term, k, index) is null)
            {
                return index;
            }
        }

        return null;
    }
}
