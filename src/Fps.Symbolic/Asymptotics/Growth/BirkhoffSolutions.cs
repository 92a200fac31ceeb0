using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Solving;

namespace Fps.Asymptotics;

/// <summary>
/// A formal solution Rate(n) n^Power ((ln n)^Logarithms/Logarithms! + …) at infinity, whose series runs in t = n^(−1/Ramification).
/// It lacks the first term of every other solution, so its multiple in a sequence is the coefficient of its own first term.
/// </summary>
internal sealed record BirkhoffSolution(IReadOnlyList<Poly> Coefficients, GrowthRate Rate, int Ramification)
{
    public Scalar Power { get; init; } = 0;

    public int Logarithms { get; init; }

    /// <summary>The recurrence takes Rate(n) n^β to a series that starts with Indicial(β) t^Valuation.</summary>
    public Poly Indicial { get; init; } = Poly.One;

    public int Valuation { get; init; }

    /// <summary>The later powers of t at which another solution starts, with their multiplicities.</summary>
    public ImmutableDictionary<int, int> Resonances { get; init; } = [];

    /// <summary>The multiplicity of the power as a root of the indicial polynomial.</summary>
    public int Multiplicity { get; init; }

    /// <summary>A bound of the powers of ln n in the series.</summary>
    public int MostLogarithms => Logarithms + Resonances.Values.Sum();

    /// <summary>The power of n in the largest terms of the recurrence.</summary>
    public Rational Degree =>
        Coefficients.Index().Where(p => !p.Item.IsZero).Max(p => p.Item.Degree + (Rate.Factorials * p.Index));

    /// <summary>The exact terms of a multiple, down to so many powers of n below the first, and then the remainder.</summary>
    public List<GrowthTerm> Terms(Scalar constant, int depth)
    {
        var series = new BirkhoffSeries<Scalar>(this, value => value).Solve(depth * Ramification);
        List<GrowthTerm> terms = [GrowthTerm.Remainder(Rate, Power - depth)];
        foreach (var (i, logarithms) in series.Index())
        {
            foreach (var (k, value) in logarithms.Index().Where(entry => !entry.Item.IsZero))
            {
                terms.Add(
                    new(Rate, Power - new Rational(i, Ramification), k, value / Integers.Factorial(k) * constant)
                );
            }
        }

        return terms;
    }
}

/// <summary>
/// A basis of the formal solutions of a recurrence at infinity (Birkhoff and Trjitzinsky 1933). The Newton polygon gives the
/// factorials and the bases. With the shift written as exp(d/dn), further polygons give the exponent term by term, and the
/// last of them gives the powers of n.
/// </summary>
internal static class BirkhoffSolutions
{
    private const int MaxRamification = 24;

    public static List<BirkhoffSolution> Of(ConstantField field, IReadOnlyList<Poly> coefficients)
    {
        List<BirkhoffSolution> solutions = [];
        foreach (var edge in NewtonEdge.Of(coefficients))
        {
            foreach (var (root, multiplicity) in field.Tower.Roots.Of(edge.Characteristic))
            {
                var start = new BirkhoffSolution(
                    coefficients,
                    new(edge.Slope, AsRadical(field, root)),
                    (int)edge.Slope.Denominator
                );
                Continue(field, start, multiplicity, 0, solutions);
            }
        }

        return solutions.Count == coefficients.Count - 1
            ? solutions
            : throw new NoResultException("Fps finds no full basis of formal solutions of the recurrence.");
    }

    /// <summary>The solutions in classes whose sizes differ by powers of n at most, the largest first.</summary>
    public static List<List<BirkhoffSolution>> BySize(ConstantField field, List<BirkhoffSolution> solutions)
    {
        List<List<BirkhoffSolution>> classes = [];
        foreach (var solution in solutions)
        {
            int Compare(List<BirkhoffSolution> members) =>
                solution.Rate.Compare(field, members[0].Rate)
                ?? throw new NoResultException(
                    "Which solution of the recurrence grows fastest depends on the parameters. State their range with 'assuming'."
                )
                {
                    NeedsAssumption = true,
                };
            var place = classes.TakeWhile(members => Compare(members) < 0).Count();
            if (place == classes.Count || Compare(classes[place]) > 0)
            {
                classes.Insert(place, []);
            }

            classes[place].Add(solution);
        }

        return classes;
    }

    /// <summary>Finds the so many solutions whose logarithmic derivative goes on with powers of n below n^−reached.</summary>
    private static void Continue(
        ConstantField field,
        BirkhoffSolution start,
        int count,
        Rational reached,
        List<BirkhoffSolution> solutions
    )
    {
        var q = start.Ramification;
        if (q > MaxRamification)
        {
            throw new NoResultException("The formal solutions of the recurrence need too high a root of the index.");
        }

        var leads = LeadingTerms(start, count);
        Rational Height(int m, Rational slope) => new Rational(leads[m].Valuation, q) + (slope * m);
        var present = Enumerable.Range(0, count + 1).Where(m => !leads[m].Coefficient.IsZero).ToList();
        var least = present.Min(m => Height(m, 1));
        var regular = present.FindAll(m => Height(m, 1) == least);
        var indicial = Poly.Sum(regular.Select(m => leads[m].Coefficient * Falling(m)));
        AddRegular(field, start with { Indicial = indicial, Valuation = (int)(least * q).Numerator }, solutions);

        for (var left = regular[^1]; left < count; )
        {
            var from = left;
            var slope = present.Where(m => m > from).Max(m => (Height(from, 0) - Height(m, 0)) / (m - from));
            var edge = present.FindAll(m => m >= from && Height(m, slope) == Height(from, slope));
            if (slope <= reached)
            {
                return;
            }

            var polynomial = Poly.Sum(edge.Select(m => Poly.Monomial(leads[m].Coefficient, m - from)));
            foreach (var (root, multiplicity) in field.Tower.Roots.Of(polynomial))
            {
                var rate = start.Rate with
                {
                    Exponent = start.Rate.Exponent.Add((1 - slope, AsRadical(field, root) / (1 - slope))),
                };
                var next = start with { Rate = rate, Ramification = (int)Integers.Lcm(q, slope.Denominator) };
                Continue(field, next, multiplicity, slope, solutions);
            }

            left = edge[^1];
        }
    }

    /// <summary>The first term in t of the coefficient of each (d/dn)^m. One that is too small to matter is 0.</summary>
    private static (int Valuation, Scalar Coefficient)[] LeadingTerms(BirkhoffSolution start, int count)
    {
        var series = new BirkhoffSeries<Scalar>(start, value => value);
        for (var length = (count * start.Ramification) + 1; ; length += start.Ramification)
        {
            var weights = series.Weights(length);
            var leads = new (int Valuation, Scalar Coefficient)[count + 1];
            for (var m = 0; m <= count; m++)
            {
                leads[m] = (0, 0);
                for (var i = 0; i < length && leads[m].Coefficient.IsZero; i++)
                {
                    var moment = Scalar.Sum(weights.Select((weight, k) => weight[i] * ((Scalar)k).Pow(m)));
                    leads[m] = (i, moment / Integers.Factorial(m));
                }
            }

            if (!leads[count].Coefficient.IsZero && leads[count].Valuation + (count * start.Ramification) < length)
            {
                return leads;
            }
        }
    }

    private static void AddRegular(ConstantField field, BirkhoffSolution start, List<BirkhoffSolution> solutions)
    {
        var roots = start.Indicial.Degree > 0 ? field.Tower.Roots.Of(start.Indicial) : [];
        foreach (var (power, multiplicity) in roots)
        {
            var resonances = ImmutableDictionary<int, int>.Empty;
            foreach (var (other, times) in roots)
            {
                if (((power - other) * start.Ramification).AsInt32 is > 0 and int offset)
                {
                    resonances = resonances.Add(offset, times);
                }
            }

            for (var k = 0; k < multiplicity; k++)
            {
                solutions.Add(
                    start with
                    {
                        Power = power,
                        Logarithms = k,
                        Multiplicity = multiplicity,
                        Resonances = resonances,
                    }
                );
            }
        }
    }

    /// <summary>The real root of a polynomial with two terms, as a radical. Any other number stays as it is.</summary>
    private static Scalar AsRadical(ConstantField field, Scalar root)
    {
        if (
            root.IsParametric
            || root.TopAlgebraic is not { IsReal: true, IsRadical: true } top
            || field.Tower.Roots.FamilyOf(top) is null
        )
        {
            return root;
        }

        var sign = field.Sign(root);
        return
            PrincipalPowers.TryRadical(field, (sign * root).Pow(top.Degree), new Rational(1, top.Degree)) is { } radical
            ? sign * radical
            : root;
    }

    private static Poly Falling(int count) => Poly.Product(Enumerable.Range(0, count).Select(j => Poly.X - j));
}
