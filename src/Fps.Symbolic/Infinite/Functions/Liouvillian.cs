using Fps.Algebra;
using Fps.Recurrences;
using Fps.Sequences;

namespace Fps.Infinite;

/// <summary>A named integral from 0, such as a logarithm, an arcsine or erf. Its weight is the depth to which integrals nest in it.</summary>
internal sealed class NamedIntegral(int rank, Expr function, Liouvillian derivative)
{
    private readonly Dictionary<int, Scalar> known = [];

    public int Rank => rank;

    public Expr Function => function;

    public Liouvillian Derivative { get; } = derivative;

    public int Weight { get; } = derivative.Weight + 1;

    /// <summary>A coefficient of its power series.</summary>
    public Scalar this[int power] =>
        power <= 0 ? 0
        : known.TryGetValue(power, out var value) ? value
        : known[power] = Derivative[power - 1] / power;
}

/// <summary>A hyperexponential function times a product of named integrals, which stand in the order of their ranks.</summary>
internal sealed class LiouvillianTerm(Hyperexponential front, ImmutableArray<NamedIntegral> integrals)
{
    private Func<int, Scalar>? frontCoefficients;

    public Hyperexponential Front => front;

    public ImmutableArray<NamedIntegral> Integrals => integrals;

    public int Weight => integrals.Sum(integral => integral.Weight);

    public Scalar this[int power] => Coefficient(power, integrals.Length);

    /// <summary>Whether the two differ in their rational factors alone.</summary>
    public bool IsLike(LiouvillianTerm other) =>
        integrals.SequenceEqual(other.Integrals)
        && front.Exponent.Equals(other.Front.Exponent)
        && front.Powers.Length == other.Front.Powers.Length
        && front.Powers.All(other.Front.Powers.Contains);

    public LiouvillianTerm WithFactor(RationalFunction factor) => new(front with { Factor = factor }, integrals);

    private Scalar Coefficient(int power, int count)
    {
        Budget.Check();
        frontCoefficients ??= front.Coefficients();
        if (count == 0)
        {
            return frontCoefficients(power);
        }

        var steps = Indices.Between(1, power - front.Factor.Valuation + 1);
        return Scalar.Sum(steps.Select(j => integrals[count - 1][j] * Coefficient(power - j, count - 1)));
    }
}

/// <summary>
/// A Laurent series at 0 that is a sum of hyperexponential functions times named integrals. These hold the elementary functions that
/// satisfy a linear differential equation which splits into factors of first order.
/// </summary>
internal sealed class Liouvillian
{
    public Liouvillian(IEnumerable<LiouvillianTerm> terms)
    {
        List<LiouvillianTerm> sums = [];
        foreach (var term in terms)
        {
            if (sums.FindIndex(term.IsLike) is >= 0 and var place)
            {
                sums[place] = term.WithFactor(term.Front.Factor + sums[place].Front.Factor);
            }
            else
            {
                sums.Add(term);
            }
        }

        Terms = [.. sums.Where(term => !term.Front.Factor.IsZero)];
    }

    public static Liouvillian Zero { get; } = new([]);

    public ImmutableArray<LiouvillianTerm> Terms { get; }

    public int Weight => Terms.Select(term => term.Weight).DefaultIfEmpty().Max();

    public Scalar this[int power] => Scalar.Sum(Terms.Select(term => term[power]));

    public static Liouvillian operator +(Liouvillian a, Liouvillian b) => new(a.Terms.Concat(b.Terms));

    public static Liouvillian operator -(Liouvillian a, Liouvillian b) => a + b.Times(-1);

    public static Liouvillian operator *(Liouvillian a, Liouvillian b) =>
        new(
            a.Terms.SelectMany(
                _ => b.Terms,
                (x, y) =>
                    new LiouvillianTerm(
                        x.Front.Over(Hyperexponential.Of(1).Over(y.Front)),
                        [.. x.Integrals.Concat(y.Integrals).OrderBy(integral => integral.Rank)]
                    )
            )
        );

    public static Liouvillian Of(RationalFunction rational) => Of(Hyperexponential.Of(rational));

    public static Liouvillian Of(Hyperexponential front) => new([new LiouvillianTerm(front, [])]);

    public static Liouvillian Of(params ImmutableArray<NamedIntegral> integrals) =>
        new([new LiouvillianTerm(Hyperexponential.Of(1), integrals)]);

    public Liouvillian Times(RationalFunction factor) =>
        new(Terms.Select(term => term.WithFactor(term.Front.Factor * factor)));

    public Liouvillian Derivative()
    {
        var fronts = new Liouvillian(Terms.Select(term => term.WithFactor(term.Front.Factor * term.Front.Rate)));
        return Terms.Aggregate(fronts, (sum, term) => sum + ThroughIntegrals(term));
    }

    /// <summary>The part of a term's derivative that comes from its integrals.</summary>
    public static Liouvillian ThroughIntegrals(LiouvillianTerm term)
    {
        var sum = Zero;
        foreach (var (place, integral) in term.Integrals.Index())
        {
            sum +=
                new Liouvillian([new LiouvillianTerm(term.Front, term.Integrals.RemoveAt(place))])
                * integral.Derivative;
        }

        return sum;
    }
}
