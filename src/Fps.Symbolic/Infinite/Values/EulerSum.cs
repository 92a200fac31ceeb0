using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>
/// Euler sums: rational functions with integer poles times products of harmonic numbers. Each is a combination of multiple zeta
/// values, which the double shuffle relations reduce to values of the zeta function.
/// </summary>
internal static class EulerSum
{
    private const int MaxShift = 12;

    public static Scalar? Of(SumContext context, HypergeometricTerm term, Expr special, int first)
    {
        var field = context.Field;
        var denominator = term.Multiplier.Denominator;
        var poles = RationalRoots
            .Integers(denominator)
            .Select(pole => (Pole: pole, Order: RationalParticularSolution.Multiplicity(denominator, Poly.X - pole)))
            .ToList();
        if (
            !term.Products.IsEmpty
            || !term.Base.IsOne
            || term.Multiplier.Degree > -2
            || poles.Sum(pole => pole.Order) < denominator.Degree
            || poles.Exists(pole => Math.Abs(pole.Pole) > MaxShift)
            || Orders(field, special, context.Index) is not { } orders
            || orders.Sum() + poles.Max(pole => pole.Order) > MultipleZeta.MaxWeight
        )
        {
            return null;
        }

        var start = Math.Max(first, 1);
        var total = new ZetaCombination();
        total.Add([], SumContext.Between(first, start, k => term.At(k)! * context.At(special, k)));
        foreach (var (indices, count) in AsNestedSums(orders))
        {
            AddNested(total, term.Multiplier * count, indices, start);
        }

        if (MultipleZeta.Value(field, total) is not { } sum)
        {
            return null;
        }

        context.Note("Euler sum", page =>
            page.Next(
                    "This is an Euler sum. It is a combination of multiple zeta values, and the double shuffle relations between those give"
                )
                .Show(context.Line(QuotientLayout.DivisorsLast(special * context.Write(term, first)), first, sum))
        );
        return sum;
    }

    /// <summary>The orders of the harmonic numbers of the index in a product of nothing else.</summary>
    private static List<int>? Orders(ConstantField field, Expr special, SymbolExpr k)
    {
        List<int> orders = [];
        foreach (var factor in TermShape.Factors(special))
        {
            var (call, count) = factor is PowerExpr { Exponent: NumberExpr { Value.AsInt32: int n } } power
                ? (power.Base, n)
                : (factor, 1);
            if (
                call is not CallExpr { Name: "harmonic" }
                || call.Children[0] != k
                || count is < 1 or > MultipleZeta.MaxWeight
                || call.Children.Skip(1).Any(order => order.DependsOn(k))
            )
            {
                return null;
            }

            if ((call.Children.Length == 1 ? 1 : field.Read(call.Children[1]).AsInt32) is not (int order and > 0))
            {
                return null;
            }

            orders.AddRange(Enumerable.Repeat(order, count));
        }

        return orders;
    }

    /// <summary>The product as a combination of Z(k; s) = Σ 1/(j₁^s₁ j₂^s₂ ⋯) over k ≥ j₁ &gt; j₂ &gt; … ≥ 1.</summary>
    private static IEnumerable<(ImmutableArray<int> Indices, Scalar Count)> AsNestedSums(List<int> orders)
    {
        IEnumerable<ImmutableArray<int>> products =
        [
            [],
        ];
        foreach (var order in orders)
        {
            products = [.. products.SelectMany(indices => MultipleZeta.Stuffle(indices, [order]))];
        }

        var sum = new ZetaCombination();
        products.ToList().ForEach(indices => sum.Add(indices, 1));
        return sum.Terms;
    }

    private static Scalar Nested(int k, ImmutableArray<int> indices) =>
        indices.IsEmpty
            ? 1
            : Scalar.Sum(
                Indices
                    .Between(1, k + 1)
                    .Select(j => ((Scalar)j).Pow(-indices[0]) * Nested(Budget.Checked(j - 1), indices[1..]))
            );

    /// <summary>
    /// Adds Σ r(k) Z(k; s) from the first k on. A divergent part stands for its regularised value, and those cancel in the end. Each
    /// fraction 1/(k − p)^q is moved to 1/(k + 1)^q by Z(k; s) = Z(k − 1; s) + Z(k − 1; s₂, …)/k^s₁.
    /// </summary>
    private static void AddNested(
        ZetaCombination total,
        RationalFunction weight,
        ImmutableArray<int> indices,
        int first
    )
    {
        foreach (var pole in RationalRoots.Integers(weight.Denominator))
        {
            var multiplicity = RationalParticularSolution.Multiplicity(weight.Denominator, Poly.X - pole);
            var principal = TruncatedSeries.PrincipalPart(weight.Numerator, weight.Denominator, pole, multiplicity);
            foreach (var order in Enumerable.Range(1, multiplicity).Where(order => !principal[-order].IsZero))
            {
                AddFraction(total, principal[-order], pole, order, indices, first);
            }
        }
    }

    private static void AddFraction(
        ZetaCombination total,
        Scalar weight,
        int pole,
        int order,
        ImmutableArray<int> indices,
        int first
    )
    {
        Budget.Check();
        var fraction = RationalFunction.Of(weight, (Poly.X - pole).Pow(order));
        if (pole == -1 || indices.IsEmpty)
        {
            total.Add([order, .. indices], weight);
            total.Add([], -SumContext.Between(pole + 1, first, k => fraction.Evaluate(k)! * Nested(k, indices)));
            return;
        }

        var step = RationalFunction.Of(1, (Poly.X + 1).Pow(indices[0]));
        if (pole < -1)
        {
            AddFraction(total, weight, pole + 1, order, indices, first + 1);
            AddNested(total, -fraction * step, indices[1..], first);
        }
        else
        {
            AddFraction(total, weight, pole - 1, order, indices, first - 1);
            AddNested(total, fraction.Shift(1) * step, indices[1..], first - 1);
        }
    }
}
