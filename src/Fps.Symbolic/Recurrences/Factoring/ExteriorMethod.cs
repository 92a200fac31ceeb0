using Fps.Algebra;
using Fps.Constants;
using Fps.Operators;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Recurrences;

/// <summary>
/// All right factors of one order m (Beke 1894, Bronstein and Petkovšek 1996). The m × m minors of the Casoratian of a factor's
/// solutions are a hypergeometric solution of the m-th exterior power, and such a solution comes from a factor just when it obeys Plücker's relations.
/// </summary>
internal sealed class ExteriorMethod
{
    private const int MaxDimension = 500;

    private readonly ConstantField constants;
    private readonly OrePoly recurrence;
    private readonly int order;
    private readonly ProductModule exterior;
    private readonly List<RationalFunction[]> cycle;
    private readonly Dependence columns;
    private readonly OrePoly equation;

    private ExteriorMethod(ConstantField constants, OrePoly recurrence, int order)
    {
        if (
            Enumerable.Range(1, order).Aggregate(BigInteger.One, (count, k) => count * (recurrence.Order + 1 - k) / k)
            > MaxDimension
        )
        {
            throw new NoResultException("The exterior power that the search needs is too large.");
        }

        (this.constants, this.recurrence, this.order) = (constants, recurrence, order);
        exterior = ProductModule.Exterior(OreModule.Of(recurrence), order);
        (cycle, equation) = FindCycle(exterior.Module);
        columns = new Dependence(cycle.Count);
    }

    /// <summary>The factors of a primitive operator, for an order between 0 and its own.</summary>
    public static FactorList RightFactors(ConstantField constants, OrePoly recurrence, int order)
    {
        if (2 * order > recurrence.Order)
        {
            var left = RightFactors(constants, recurrence.Adjoint().Primitive(), recurrence.Order - order);
            return left with
            {
                Factors =
                [
                    .. left.Factors.Select(factor => recurrence.DivideLeft(factor.Adjoint()).Quotient.Primitive()),
                ],
            };
        }

        var method = new ExteriorMethod(constants, recurrence, order);
        var types = new List<List<HypergeometricTerm>>();
        foreach (var term in HypergeometricSolutions.Of(constants, method.equation.Polynomials))
        {
            if (types.Find(type => type[0].HasKernelOf(term)) is { } similar)
            {
                similar.Add(term);
            }
            else
            {
                types.Add([term]);
            }
        }

        var found = types.ConvertAll(method.OfType);
        return new(
            [.. found.SelectMany(type => type.Factors).Distinct()],
            found.Exists(type => type.IsInfinite),
            method.FindReach()
        );
    }

    /// <summary>The shifts of an element that span the module, and its equation. A polynomial combination of the basis of high enough degree serves.</summary>
    private static (List<RationalFunction[]> Cycle, OrePoly Equation) FindCycle(OreModule module)
    {
        for (var attempt = 0; ; attempt++)
        {
            var (cycle, dependence, random) = (
                new List<RationalFunction[]>(),
                new Dependence(module.Dimension),
                new Random(attempt)
            );
            RationalFunction[] element =
                attempt == 0
                    ? module.BasisElement(0)
                    : [.. module.Action.Select(_ => Poly.Tabulate(attempt - 1, _ => random.Next(-3, 4)))];
            Poly[]? relation;
            while ((relation = dependence.Add(element)) is null)
            {
                cycle.Add(element);
                element = module.Apply(element);
            }

            if (cycle.Count == module.Dimension)
            {
                return (cycle, module.Algebra.Of(relation));
            }
        }
    }

    /// <summary>
    /// The solver can miss terms that tell apart the roots of a singularity of degree 3 or more. Such a term has at least as
    /// many conjugates as the least prime factor of that degree.
    /// </summary>
    private Reach FindReach()
    {
        var field = Generator.Closure(recurrence.Generators);
        var hasHardRoots = Singularity
            .Of(recurrence.Polynomials, field)
            .Any(point =>
                point.Factor.Degree > 2
                && point.LeastGrowth < point.MostGrowth
                && Enumerable.Range(2, equation.Order - 1).Any(conjugates => point.Factor.Degree % conjugates == 0)
            );
        return !hasHardRoots ? Reach.ComplexNumbers
            : field.Except(Generator.Closure(equation.Generators)).Any(generator => generator.IsAlgebraic) ? Reach.None
            : Reach.CoefficientField;
    }

    /// <summary>The factors whose minors are combinations of some similar terms.</summary>
    private (IEnumerable<OrePoly> Factors, bool IsInfinite) OfType(List<HypergeometricTerm> terms)
    {
        var minors = terms.ConvertAll(Minors);
        List<RationalFunction> Values(string word) => minors.ConvertAll(own => own[exterior.Words.IndexOf(word)]);

        // First-order factors have no relations, and for a single term division is the cheaper test.
        var system =
            order == 1 || terms.Count == 1
                ? null
                : new PolynomialSystem(constants.Tower, terms.Count, Pluecker(Values));
        var points = system?.Points
            ?? [.. terms.Select((_, j) => terms.Select((_, k) => j == k ? Scalar.One : Scalar.Zero).ToImmutableList())];
        var all = string.Concat(Enumerable.Range(0, order + 1).Select(k => (char)k));
        var factors = points.ConvertAll(point =>
            OrePoly
                .Tabulate(OreAlgebra.Shift, 0, order, k =>
                    (k % 2 == 0 ? 1 : -1)
                    * RationalFunction.Sum(Values(all.Remove(k, 1)).Zip(point, (value, weight) => value * weight))
                )
                .Primitive()
        );
        return (
            factors.Where(factor => factor.Order == order && (terms.Count > 1 || recurrence.IsLeftMultipleOf(factor))),
            system?.IsInfinite ?? terms.Count > 1
        );
    }

    /// <summary>The shifts of a term, over its kernel.</summary>
    private static IEnumerable<RationalFunction> Shifts(HypergeometricTerm term)
    {
        var ratio = term.KernelRatio;
        for (var value = term.Multiplier; ; value = value.Shift(1) * ratio)
        {
            yield return value;
        }
    }

    /// <summary>The minors, over the term's kernel, for which the cyclic element has the term as its value.</summary>
    private RationalFunction[] Minors(HypergeometricTerm term)
    {
        while (columns.Rank < cycle.Count)
        {
            _ = columns.Add(cycle.ConvertAll(element => element[columns.Rank]));
        }

        var weights = columns.Add([.. Shifts(term).Take(cycle.Count)])!;
        return [.. weights[..^1].Select(weight => RationalFunction.Of(weight, -weights[^1]))];
    }

    /// <summary>The relations as quadratic forms in the weights of the terms, one for each power of n.</summary>
    private IEnumerable<IEnumerable<(int J, int K, Scalar Weight)>> Pluecker(
        Func<string, List<RationalFunction>> values
    )
    {
        var letters = exterior.Words.SelectMany(word => word).Distinct().ToList();
        var shorter = exterior.Words.SelectMany(word => word.Select((_, k) => word.Remove(k, 1))).Distinct();
        var extended = exterior.Words.SelectMany(word =>
            letters.Where(letter => letter > word[^1]).Select(letter => word + letter)
        );
        foreach (
            var (word, longer) in shorter
                .SelectMany(_ => extended, (a, b) => (a, b))
                .Where(pair => pair.a.Except(pair.b).Any())
        )
        {
            var products = (
                from k in Enumerable.Range(0, order + 1)
                let wedge = ProductModule.Wedge(word, longer[k])
                where wedge.Sign != 0
                from left in values(wedge.Word).Index()
                from right in values(longer.Remove(k, 1)).Index()
                select (
                    J: left.Index,
                    K: right.Index,
                    Value: (k % 2 == 0 ? wedge.Sign : -wedge.Sign) * left.Item * right.Item
                )
            ).ToList();
            var common = Poly.Lcm(products.Select(product => product.Value.Denominator));
            var numerators = products.ConvertAll(product => (product.Value * common).Numerator);
            for (var power = 0; power <= numerators.Max(p => p.Degree); power++)
            {
                yield return [.. products.Zip(numerators, (product, p) => (product.J, product.K, p[power]))];
            }
        }
    }
}
