using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Infinite;

/// <summary>
/// Integrates by parts until only simple integrands are left, and writes those as the derivative of a polynomial in the named
/// integrals that their singularities suggest.
/// </summary>
internal sealed class LiouvillianIntegrator(ConstantField field, SymbolExpr x)
{
    private const int MaxWeight = 4;
    private const int MaxProducts = 120;

    private readonly IntegralTable table = new(field, x);

    /// <summary>Constant weights with which the columns add up to the target in each row; null if there are none.</summary>
    public static Scalar[]? Weights(
        IEnumerable<(RationalFunction Target, List<RationalFunction> Columns)> rows,
        int count
    )
    {
        List<Scalar[]> equations = [];
        List<Scalar> right = [];
        foreach (var (target, columns) in rows)
        {
            var denominator = Poly.Lcm(columns.Append(target).Select(function => function.Denominator));
            var numerators = columns.ConvertAll(column => (column * denominator).Numerator);
            var wanted = (target * denominator).Numerator;
            for (var power = numerators.Append(wanted).Max(polynomial => polynomial.Degree); power >= 0; power--)
            {
                equations.Add([.. numerators.Select(numerator => numerator[power])]);
                right.Add(wanted[power]);
            }
        }

        return LinearSystem.Solve<Scalar>(equations, right, count);
    }

    /// <summary>The antiderivative whose series has no constant term; null if Fps has none.</summary>
    public Liouvillian? Integral(Liouvillian integrand)
    {
        var (integral, simple) = ByParts(integrand);
        if (!simple.Terms.IsEmpty)
        {
            if (OfSimple(simple) is not { } rest)
            {
                return null;
            }

            integral += rest;
        }

        if (!(integral.Derivative() - integrand).Terms.IsEmpty)
        {
            throw NoResultException.Fault("an antiderivative has another derivative");
        }

        return integral - Liouvillian.Of(integral[0]);
    }

    private static (Liouvillian Integral, Liouvillian Simple) ByParts(Liouvillian integrand)
    {
        var integral = Liouvillian.Zero;
        List<LiouvillianTerm> simple = [];
        while (integrand.Terms.MaxBy(term => term.Weight) is { } term)
        {
            Budget.Check();
            var (factor, rest) = new HyperexponentialReduction((term.Front with { Factor = 1 }).Rate).Of(
                term.Front.Factor
            );
            simple.Add(term.WithFactor(rest));
            integrand = new Liouvillian(integrand.Terms.Remove(term));
            if (!factor.IsZero)
            {
                integral += new Liouvillian([term.WithFactor(factor)]);
                integrand -= Liouvillian.ThroughIntegrals(term.WithFactor(factor));
            }
        }

        return (integral, new Liouvillian(simple));
    }

    /// <summary>The products of the integrals up to a weight, the lightest first.</summary>
    private static List<ImmutableArray<NamedIntegral>> Products(List<NamedIntegral> integrals, int weight)
    {
        List<ImmutableArray<NamedIntegral>> products =
        [
            [],
        ];
        foreach (var integral in integrals)
        {
            for (var j = 0; j < products.Count && products.Count <= MaxProducts; j++)
            {
                if (products[j].Sum(factor => factor.Weight) + integral.Weight <= weight)
                {
                    products.Add(products[j].Add(integral));
                }
            }
        }

        return [.. products.Skip(1).OrderBy(product => product.Sum(factor => factor.Weight))];
    }

    private Liouvillian? OfSimple(Liouvillian simple)
    {
        var weight = simple.Weight + 1;
        if (weight > MaxWeight)
        {
            return null;
        }

        var products = Products(table.For(simple, weight), weight).ConvertAll(product => Liouvillian.Of(product));
        var reduced = products.ConvertAll(product => ByParts(product.Derivative()));
        List<LiouvillianTerm> kinds = [];
        foreach (var term in reduced.SelectMany(part => part.Simple.Terms).Concat(simple.Terms))
        {
            if (!kinds.Exists(term.IsLike))
            {
                kinds.Add(term);
            }
        }

        static RationalFunction Share(Liouvillian function, LiouvillianTerm kind) =>
            function.Terms.FirstOrDefault(kind.IsLike)?.Front.Factor ?? RationalFunction.Zero;
        var rows = kinds.Select(kind => (Share(simple, kind), reduced.ConvertAll(part => Share(part.Simple, kind))));
        if (Weights(rows, products.Count) is not { } weights)
        {
            return null;
        }

        return weights
            .Select((own, j) => (products[j] - reduced[j].Integral).Times(own))
            .Aggregate(Liouvillian.Zero, (a, b) => a + b);
    }
}
