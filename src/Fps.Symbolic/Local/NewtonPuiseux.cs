using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// The equation Σ Rows[j](s) u^j = 0 that is left once t = s^Ramification and y = Head + s^Power u are put into F(t, y), and
/// s^Shed is divided out.
/// </summary>
internal sealed record PuiseuxStage(ImmutableArray<Poly> Rows)
{
    public int Ramification { get; init; } = 1;

    public ImmutableSortedDictionary<int, Scalar> Head { get; init; } = ImmutableSortedDictionary<int, Scalar>.Empty;

    public int Power { get; init; }

    public int Shed { get; init; }

    /// <summary>The number of solutions u that tend to 0.</summary>
    public int Multiplicity => Rows.TakeWhile(row => row[0].IsZero).Count();
}

/// <summary>
/// The first terms of the solutions of a polynomial equation for small t &gt; 0, by Newton's polygon (Walker 1950, chapter IV).
/// Each solution is followed until it is a simple root.
/// </summary>
internal sealed class NewtonPuiseux(ConstantField field)
{
    /// <summary>All the solutions; null if one is a multiple root.</summary>
    public List<PuiseuxStage>? All(ImmutableArray<Poly> rows) => Split(Reduced(new(rows)), rows.Length - 1);

    /// <summary>The solutions that tend to a value; null if one is a multiple root.</summary>
    public List<PuiseuxStage>? Through(ImmutableArray<Poly> rows, Scalar value) =>
        Small(Substituted(new(rows), slope: 0, value));

    /// <summary>The distinct roots. Those of a polynomial in a power are written as roots of numbers.</summary>
    public List<Scalar> RootsOf(Poly polynomial)
    {
        List<Scalar> roots = [];
        foreach (var (factor, _) in PolyFactoring.Factor(polynomial))
        {
            var degree = factor.Degree;
            if (degree is not (3 or 6) || factor.Stride != degree)
            {
                roots.AddRange(field.Tower.Roots.OfIrreducible(factor));
                continue;
            }

            // The root of a parameter is an exact radical only once its sign is known.
            var sign = factor[0].IsParametric && factor[0].IsReal ? field.Sign(factor[0]) : field.WeakSign(factor[0]);
            var isNegative = degree == 3 && sign > 0;
            var root = field.Power(isNegative ? factor[0] : -factor[0], new Rational(1, degree));
            for (var k = 0; k < degree; k++)
            {
                roots.Add((isNegative ? -root : root) * field.Exp(2 * k * Exponentials.HalfTurn / degree));
            }
        }

        return roots;
    }

    private static PuiseuxStage Reduced(PuiseuxStage stage)
    {
        var common = stage.Rows.Where(row => !row.IsZero).Min(row => row.Valuation);
        return stage with { Rows = [.. stage.Rows.Select(row => row.TimesPower(-common))], Shed = stage.Shed + common };
    }

    /// <summary>Puts s^b for s, and s^a (root + u) for u, where the slope is a/b.</summary>
    private static PuiseuxStage Substituted(PuiseuxStage stage, Rational slope, Scalar root)
    {
        var rise = (int)slope.Numerator;
        var run = (int)slope.Denominator;
        var degree = stage.Rows.Length - 1;
        var lift = Math.Max(-rise * degree, 0);
        Limits.Degree.Require((double)run * stage.Rows.Max(row => row.Degree));
        var rows = stage
            .Rows.Select((row, j) => row.IsZero ? row : row.Inflate(run).TimesPower((rise * j) + lift))
            .ToArray();
        for (var done = 0; done < degree && !root.IsZero; done++)
        {
            Budget.Check();
            for (var j = degree - 1; j >= done; j--)
            {
                rows[j] += rows[j + 1] * root;
            }
        }

        var power = (stage.Power * run) + rise;
        var head = stage.Head.ToImmutableSortedDictionary(term => term.Key * run, term => term.Value);
        var next = new PuiseuxStage([.. rows])
        {
            Ramification = stage.Ramification * run,
            Head = root.IsZero ? head : head.Add(power, root),
            Power = power,
            Shed = (stage.Shed * run) - lift,
        };
        return Reduced(next);
    }

    private List<PuiseuxStage>? Small(PuiseuxStage stage) =>
        stage.Multiplicity switch
        {
            0 => [],
            1 => [stage],
            var count => Split(stage, count),
        };

    /// <summary>Follows the edges of the lower hull of the points (j, valuation of row j), as far as a degree.</summary>
    private List<PuiseuxStage>? Split(PuiseuxStage stage, int degree)
    {
        Budget.Check();
        var rows = stage.Rows;
        var present = Enumerable.Range(0, degree + 1).Where(j => !rows[j].IsZero).ToList();
        if (present[0] > 1)
        {
            return null;
        }

        // The root u = 0 lies beyond every edge.
        List<PuiseuxStage> solutions = present[0] == 1 ? [Substituted(stage, rows[1].Valuation + 1, 0)] : [];
        for (var left = present[0]; left < degree; )
        {
            var start = left;
            Rational SlopeTo(int j) => new(rows[start].Valuation - rows[j].Valuation, j - start);
            var slope = present.Where(j => j > start).Max(SlopeTo);
            var edge = present.FindAll(j => j == start || (j > start && SlopeTo(j) == slope));
            var polynomial = Poly.Sum(edge.Select(j => Poly.Monomial(rows[j][rows[j].Valuation], j - start)));
            foreach (var root in RootsOf(polynomial))
            {
                if (Small(Substituted(stage, slope, root)) is not { } found)
                {
                    return null;
                }

                if (found.Count == 0)
                {
                    throw Scalar.Undecided();
                }

                solutions.AddRange(found);
            }

            left = edge[^1];
        }

        return solutions;
    }
}
