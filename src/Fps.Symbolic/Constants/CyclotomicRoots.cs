using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Constants;

/// <summary>Roots of unity as algebraic numbers: powers of one root for each prime power, so that all their relations hold.</summary>
internal sealed class CyclotomicRoots(ConstantField field)
{
    // The degree of the field grows with the order.
    private const int MaxPrimePower = 32;

    private readonly Dictionary<int, Scalar> primitive = [];

    /// <summary>
    /// At first a root of unity such as exp(iπ/5) is a free generator, which is quick and is written as cos(nπ/5), but hides its
    /// relations. If two constants then cannot be told apart, the computation runs again, and its fields take these roots instead.
    /// </summary>
    public static T IfNeeded<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (NoResultException failure) when (failure.IsUndecided)
        {
            using var budget = Budget.Start();
            budget.MakesRootsOfUnityAlgebraic = true;
            return compute();
        }
    }

    /// <summary>exp(2πi · turns); null if its order is too high.</summary>
    public Scalar? Of(Rational turns)
    {
        var parts = Integers
            .Factor(turns.Denominator)
            .Select(part => (part.Prime, Order: BigInteger.Pow(part.Prime, part.Exponent)))
            .ToList();
        return parts.Exists(part => part.Order > MaxPrimePower)
            ? null
            : Scalar.Product(
                parts.Select(part =>
                {
                    // The partial fraction of the turns over this prime power.
                    var (order, others) = ((int)part.Order, turns.Denominator / part.Order);
                    return Primitive((int)part.Prime, order)
                        .Pow(Enumerable.Range(0, order).First(k => ((k * others) - turns.Numerator) % order == 0));
                })
            );
    }

    /// <summary>exp(2πi/order), as a root of a polynomial over the field of the next lower power of the prime.</summary>
    private Scalar Primitive(int prime, int order)
    {
        if (!primitive.TryGetValue(order, out var root))
        {
            var wanted = Complex.FromPolarCoordinates(1, Math.Tau / order);
            primitive[order] = root = field.Exponentials.RootOfUnity(new Rational(2, order))
                ?? field
                    .Tower.Roots.Of(Poly.Monomial(1, prime) - (order == prime ? 1 : Primitive(prime, order / prime)))
                    .Select(part => part.Root)
                    .MinBy(candidate => (candidate.ToComplex() - wanted).Magnitude)!;
        }

        return root;
    }
}
