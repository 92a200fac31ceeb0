using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// The coefficients in an annulus. A function that is meromorphic on one side of it has its local series there, corrected for
/// the poles that lie between. Any other is taken apart into sums and products of such functions.
/// </summary>
internal sealed class LaurentFormulas(LaurentProblem problem)
{
    private const int MaxPower = 8;
    private const int MaxSummands = 64;

    private ConstantField Field => problem.Field;

    private SymbolExpr W => problem.Local;

    /// <summary>Null if Fps has no way to the exact coefficients.</summary>
    public Formula? Of(Expr function)
    {
        if (RationalReader.TryRead(Field, function, W) is { } rational)
        {
            return OfRational(function, rational);
        }

        if (SideOf(function) is int side)
        {
            return OfMeromorphic(function, side);
        }

        var summands = Separated(function);
        if (summands is null || summands.Count > MaxSummands)
        {
            return null;
        }

        var whole = Expr.Sum(summands);
        var sum = Formula.SumIfKnown(summands.Select(term => SideOf(term) is null ? OfProduct(term) : Of(term)));
        return whole == function
            ? sum
            : sum?.Following(
                Say(
                    "separation",
                    "Separate the parts that are singular in the hole of the annulus from those that are singular beyond it:",
                    RelationExpr.Equal(function, whole)
                )
            );
    }

    /// <summary>The part of a rational function with the poles in the hole, which vanishes at infinity.</summary>
    private RationalFunction InnerPart(RationalFunction function)
    {
        var inner = Poly.Product(problem.Split(function.Denominator).Inside);
        return inner.Degree < 1
            ? 0
            : RationalFunction.Of(
                function.Numerator * (function.Denominator / inner).InverseModulo(inner)! % inner,
                inner
            );
    }

    /// <summary>1 if a function is meromorphic in the hole, −1 if it is so beyond it and at infinity; else null.</summary>
    private int? SideOf(Expr function)
    {
        var part = problem.Part(function);
        var places = part.Candidates.Points;
        if (
            part.At(0).IsMeromorphic
            && places.Where(problem.IsInside).All(place => part.At(place).IsMeromorphic)
            && IsListed(part, isInside: true)
        )
        {
            return 1;
        }

        return
            part.Infinity.IsMeromorphic
            && places.Where(place => !problem.IsInside(place)).All(place => part.At(place).IsMeromorphic)
            && IsListed(part, isInside: false)
            ? -1
            : null;
    }

    /// <summary>Next to the point of expansion, nothing lies between.</summary>
    private bool IsListed(ComplexFunction part, bool isInside) =>
        part.Candidates.Unlisted is null || (!problem.IsRegionGiven && problem.IsAtInfinity != isInside);

    private static Step Say(string rule, string sentence, Expr line) =>
        new(rule, page => page.Next(sentence).Show(line)) { Evidence = Evidence.Proved };

    private Formula? OfRational(Expr written, RationalFunction function)
    {
        // Partial fractions over roots that have no radical form are too long to show.
        if (
            problem
                .Split(function.Denominator)
                .Inside.Exists(factor => factor.Generators.Any(root => Field.Tower.Roots.FamilyOf(root) is not null))
        )
        {
            return PoleByPole(function);
        }
        var inner = InnerPart(function);
        var outer = function - inner;
        if (inner.Denominator.IsMonomial || outer.IsPolynomial)
        {
            return LocalSeries(written, inner.Denominator.IsMonomial ? 1 : -1);
        }

        var (inside, outside) = (Field.Writer.Write(inner, W), Field.Writer.Write(outer, W));
        var split = new Step("partial fractions", page =>
        {
            page.Next("Split the function by partial fractions:")
                .Show(RelationExpr.Equal(written, inside + outside))
                .Say(
                    "The poles of",
                    inside,
                    "lie in the hole of the annulus, so it is expanded in powers of",
                    1 / W,
                    ". Those of",
                    outside,
                    "lie beyond the annulus, so it is expanded in powers of",
                    W,
                    "."
                );
        }) { Evidence = Evidence.Proved };
        return Formula.SumIfKnown([LocalSeries(outside, 1), LocalSeries(inside, -1)])?.Following(split);
    }

    private Formula PoleByPole(RationalFunction function)
    {
        var power = function.Denominator.Valuation;
        var (top, bottom) = (function.Numerator, function.Denominator.TimesPower(-power));
        List<HypergeometricTerm> upper = [];
        List<HypergeometricTerm> lower = [];
        foreach (var (root, multiplicity) in Field.Tower.Roots.Of(bottom))
        {
            var term = PoleTerm.Of(root, TruncatedSeries.PrincipalPart(top % bottom, bottom, root, multiplicity));
            var isInside = problem.IsInside(root);
            (isInside ? lower : upper).Add(isInside ? new(-term.Multiplier.ScaleArgument(-1), root) : term);
        }

        const string Sentence =
            "By partial fractions, each pole in the hole of the annulus gives a geometric series in negative powers, and each pole beyond it one in the other powers.";
        return Formula
            .Sum([RationalKind.OfLaurent(top / bottom, 0), new(upper, lower, [], _ => 0)])
            .Delay(-power)
            .By("partial fractions", Sentence, isShown: false)
            .After();
    }

    /// <summary>The coefficients of w^n in the series at 0 (side 1) or at infinity (side −1); null if it has roots or logarithms.</summary>
    private Formula? LocalSeries(Expr function, int side)
    {
        var series = new PuiseuxSeries(
            new PowerProblem(Field, function, W, side > 0 ? 0 : ConstantExpr.Infinity),
            SpecialTerm.Index
        );
        if (
            series.Ramification > 1
            || (series.Formulas?.Select(part => part.Scale) ?? series.Problem.Scales).Any(scale => scale != Scale.One)
        )
        {
            return null;
        }

        var formula = series.Formulas is { } found
            ? found.Select(part => part.Formula).FirstOrDefault(SeriesArithmetic.Zero)
            : Formula
                .OfValues(series.Start, n => series.Value(Scale.One, n))
                .By("arithmetic on series", "Arithmetic on series gives any one coefficient exactly.");
        if (side > 0)
        {
            return formula.After();
        }

        var s = series.Problem.Functions.ShownVariable;
        var back = new Step("substitution", page =>
            page.Next(
                "Put back",
                RelationExpr.Equal(s, 1 / W),
                ", which turns each power of",
                s,
                "into the opposite power of",
                W,
                "."
            )
        )
        {
            Evidence = Evidence.Proved,
        };
        return formula.Following(series.Definition).Reflect().By(back).After();
    }

    /// <summary>Across a pole, the coefficient of w^n changes by the residue of f(w)/w^(n + 1) there.</summary>
    private Formula? OfMeromorphic(Expr function, int side)
    {
        var part = problem.Part(function);
        var poles = part
            .Candidates.Points.Where(place => !place.IsZero && problem.IsInside(place) == side > 0)
            .Select(part.At)
            .Where(point => point.Kind == PointKind.Pole)
            .ToList();
        var local = LocalSeries(function, side);
        if (poles.Count == 0 || local is null)
        {
            return local;
        }

        // Geometric terms go by the residue classes of the series, so that they share its sums.
        var stride = local.Halves.SelectMany(half => half.SpecialTerms).Select(term => term.Stride).Append(1).Max();
        List<HypergeometricTerm> upper = [];
        List<HypergeometricTerm> lower = [];
        foreach (var pole in poles)
        {
            var principal = new TruncatedSeries(
                -pole.Order,
                Enumerable.Range(-pole.Order, pole.Order).Select(k => pole[k])
            );
            var term = PoleTerm.Of(pole.Place!, principal * -side);
            upper.AddRange(term.Refine(stride));
            lower.AddRange(new HypergeometricTerm(term.Multiplier.ScaleArgument(-1), pole.Place!).Refine(stride));
        }

        void Write(IStepPage page)
        {
            var end = side > 0 ? "0" : "infinity";
            var paragraph = page.Next(
                $"That series holds next to {end}. Between there and the annulus lie poles, with these principal parts:"
            );
            foreach (var pole in poles)
            {
                var place = Field.Write(pole.Place!);
                var principal = Expr.Sum(
                    Enumerable.Range(1, pole.Order).Select(k => Field.Write(pole[-k]) / (W - place).Pow(k))
                );
                paragraph.Show(principal, "at", RelationExpr.Equal(W, place));
            }

            paragraph.Say(
                "Take off the geometric series that each has in powers of",
                W.Pow(side),
                ", and add the one that it has in powers of",
                W.Pow(-side),
                "."
            );
        }

        return Formula.Sum([local, new(upper, lower, [], _ => 0)]).By("poles between", Write).After();
    }

    /// <summary>The function as a sum of products whose factors each have a side; null if it is none.</summary>
    private List<Expr>? Separated(Expr function)
    {
        if (SideOf(function) is not null)
        {
            return [function];
        }

        switch (function)
        {
            case SumExpr:
                var summands = function.Children.Select(Separated).ToList();
                return summands.Contains(null) ? null : [.. summands.SelectMany(terms => terms!)];
            case ProductExpr:
                return Distributed(function.Children);
            case PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power and > 1 and <= MaxPower } } whole:
                return Distributed(Enumerable.Repeat(whole.Base, power));
            case PowerExpr { Base: ProductExpr product, Exponent: NumberExpr { Value.IsInteger: true } } whole:
                return Distributed(product.Children.Select(factor => factor.Pow(whole.Exponent)));
            case PowerExpr
            {
                Base: CallExpr { Name: "exp" } inner,
                Exponent: NumberExpr { Value.IsInteger: true }
            } whole:
                return Separated(Expr.Call("exp", whole.Exponent * inner.Children[0]));
            case PowerExpr power when !power.Base.DependsOn(W):
                return Separated(Expr.Call("exp", power.Exponent * Expr.Call("ln", power.Base)));
            case CallExpr { Name: "exp", Children: [var u] } when RationalReader.TryRead(Field, u, W) is { } rational:
                var inside = InnerPart(rational);
                return
                [
                    Expr.Call("exp", Field.Writer.Write(rational - inside, W))
                        * Expr.Call("exp", Field.Writer.Write(inside, W)),
                ];
            case CallExpr { Name: "exp", Children: [SumExpr sum] }:
                return Distributed(sum.Children.Select(term => Expr.Call("exp", term)));
            case CallExpr call when ExponentialForm.Of(call) is { } exponentials:
                return Separated(exponentials);
            default:
                return null;
        }
    }

    private List<Expr>? Distributed(IEnumerable<Expr> factors)
    {
        List<Expr> products = [1];
        foreach (var factor in factors)
        {
            if (Separated(factor) is not { } terms || products.Count > MaxSummands)
            {
                return null;
            }

            products = [.. products.SelectMany(product => terms.Select(term => product * term))];
        }

        return products;
    }

    private Formula? OfProduct(Expr product)
    {
        var isRational = Summand
            .FactorsOf(product)
            .ToLookup(factor => RationalReader.TryRead(Field, factor, W) is not null);
        var sides = isRational[false].ToLookup(SideOf);
        if (sides.Contains(null))
        {
            return null;
        }

        var (rational, outer, inner) = (
            Expr.Product(isRational[true]),
            Expr.Product(sides[1]),
            Expr.Product(sides[-1])
        );
        if (RationalReader.TryRead(Field, rational, W) is { Denominator.IsMonomial: true } laurent)
        {
            var bare = BesselGenerating.Of(Field, outer, inner, W) ?? Convolved(outer, inner);
            return bare is null ? null : Convolution.TimesLaurent(bare, laurent);
        }

        return Convolved(rational * outer, inner) ?? Convolved(outer, rational * inner);
    }

    private Formula? Convolved(Expr first, Expr second)
    {
        return Half(first) is { IsClosed: true } left && Half(second) is { IsClosed: true } right
            ? Convolution.Of(Field, left.OnIntegers(), right.OnIntegers())?.After()
            : null;

        Formula? Half(Expr factor) => SideOf(factor) is null ? null : Of(factor);
    }
}
