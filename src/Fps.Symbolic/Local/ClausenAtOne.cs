using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// ₃F₂(a, b, c; d, e; z) in t = 1 − z, where its exponents are 0, 1 and s = d + e − a − b − c. It is a series of Gauss's functions
/// ₂F₁(a, b; a + b + s + k; z) (Bühring 1987), which gives the terms with those exponents. Its equation gives all others.
/// </summary>
internal sealed class ClausenAtOne
{
    private const int MaxExcess = 24;

    private readonly ConstantField field;
    private readonly Scalar[] upper;
    private readonly Scalar[] lower;
    private readonly Scalar excess;

    private ClausenAtOne(ConstantField field, Scalar[] upper, Scalar[] lower)
    {
        this.field = field;
        this.upper = upper;
        this.lower = lower;
        excess = Scalar.Sum(lower) - Scalar.Sum(upper);
    }

    /// <summary>Whether the series of Gauss's functions converges, and none of them is degenerate.</summary>
    private bool IsCovered =>
        upper[2].AsRational!.Value.Sign > 0
        && Math.Abs((int)excess.AsRational!.Value.Floor()) <= MaxExcess
        && !(excess.AsInt32 is not null && upper[..2].Any(a => (a + excess).AsInt32 <= 0));

    /// <summary>Null for any other function, and unless the parameters are fractions and one of the upper ones can serve as c.</summary>
    public static LocalSeries? Of(ConstantField field, CallExpr call, int terms)
    {
        Scalar[] upper = [.. call.Children[0].Children.Select(field.Read)];
        Scalar[] lower = [.. call.Children[1].Children.Select(field.Read)];
        if (upper.Length != 3 || lower.Length != 2 || upper.Concat(lower).Any(p => !p.IsRational || p.AsInt32 <= 0))
        {
            return null;
        }

        // The series ends if c exceeds a lower parameter by a natural number.
        return Enumerable
            .Range(0, 3)
            .OrderBy(last => !lower.Any(d => (d - upper[last]).AsInt32 <= 0))
            .Select(last => new ClausenAtOne(field, [.. upper.Where((_, k) => k != last), upper[last]], lower))
            .FirstOrDefault(function => function.IsCovered)
            ?.Series(terms);
    }

    private LocalSeries Series(int terms)
    {
        if (excess.AsInt32 is not int whole)
        {
            return new([
                (Scale.One, Solve(0, 0, terms).Plain),
                (Scale.One with { Exponent = excess }, Solve(excess, 0, terms).Plain),
            ]);
        }

        var (plain, logarithmic) = Solve(0, Math.Min(whole, 0), terms + Math.Abs(whole));
        return new([(Scale.One, plain), (Scale.One with { Logarithms = 1 }, logarithmic)]);
    }

    /// <summary>The coefficients of t^(exponent + n) and of that times ln t, from a first n on.</summary>
    private (TruncatedSeries Plain, TruncatedSeries Logarithmic) Solve(Scalar exponent, int first, int terms)
    {
        var equation = Equation();
        List<Scalar> plain = [0, 0];
        List<Scalar> logarithmic = [0, 0];
        for (var n = first; n <= first + terms; n++)
        {
            Budget.Check();
            var power = exponent + n;
            var lead = equation[2].Evaluate(power);
            if (lead.IsZero)
            {
                var free = Coefficients(power);
                plain.Add(free.Plain);
                logarithmic.Add(free.Logarithmic);
                continue;
            }

            Scalar Earlier(List<Scalar> values, Func<Poly, Poly> change) =>
                (change(equation[1]).Evaluate(power - 1) * values[^1])
                + (change(equation[0]).Evaluate(power - 2) * values[^2]);
            var next = -Earlier(logarithmic, p => p) / lead;
            var forcing = Earlier(logarithmic, p => p.Derivative()) + (equation[2].Derivative().Evaluate(power) * next);
            plain.Add(-(Earlier(plain, p => p) + forcing) / lead);
            logarithmic.Add(next);
        }

        return (new(first, plain.Skip(2)), new(first, logarithmic.Skip(2)));
    }

    /// <summary>The operator takes t^n to the sum of t^(n − j) times the j-th of these polynomials in n.</summary>
    private Poly[] Equation()
    {
        // z d/dz + a, where d/dz is −d/dt.
        static Poly[] Apply(Poly[] image, Scalar a) =>
            [.. image.Select((p, j) => (p * (Poly.X - j + a)) + Derived(image, j))];
        static Poly Derived(Poly[] image, int j) => j == 0 ? Poly.Zero : image[j - 1] * ((j - 1) - Poly.X);
        Poly[] identity = [Poly.One, Poly.Zero, Poly.Zero];
        var left = lower.Select(d => d - 1).Aggregate(identity, Apply);
        return [.. upper.Aggregate(identity, Apply).Select((p, j) => Derived(left, j) - p)];
    }

    /// <summary>The coefficients of t^power and t^power ln t, from Barnes's integral for each of Gauss's functions (DLMF 15.6.7).</summary>
    private (Scalar Plain, Scalar Logarithmic) Coefficients(Scalar power)
    {
        var gap = (excess - power).AsRational!.Value;
        if (power.AsInt32 is int order and >= 0 && gap.Sign > 0)
        {
            // The series of this derivative still converges at 1.
            var slope = Rising(upper, order) / Rising([.. lower, 1], order) * (order % 2 == 0 ? 1 : -1);
            return (slope * AtOne(upper.Select(a => a + order), lower.Select(d => d + order)), 0);
        }

        var constant = BarnesIntegrals.Gammas(field, lower) / BarnesIntegrals.Gammas(field, upper);
        if (power.AsInt32 is null)
        {
            return (constant * field.Call("gamma", -excess), 0);
        }

        var (a, b, c) = (upper[0], upper[1], upper[2]);
        Scalar[] above = [lower[0] - c, lower[1] - c];
        Scalar[] below = [a + excess, b + excess];

        TruncatedSeries Gamma(Scalar point, int sign) => BarnesIntegrals.Gamma(field, point, sign, 2);
        var common = Gamma(a + power, 1) * Gamma(b + power, 1) * Gamma(-power, -1) * -constant;
        TruncatedSeries Pole(int k) =>
            common
            * Gamma(excess + k - power, -1)
            * (Rising(above, k) / BarnesIntegrals.Gammas(field, [below[0] + k, below[1] + k, k + 1]));

        // A function whose divisor has a pole adds nothing here.
        var first = below.Select(p => 1 - p.AsInt32 ?? 0).Append(0).Max();
        var count = gap.IsInteger ? 1 - (int)gap.Floor() : first;
        var poles = Enumerable.Range(first, count - first).Select(Pole).ToList();
        var plain = Scalar.Sum(poles.Select(pole => pole[-1]));

        // In the later functions the pole is simple, and their residues are the terms of a hypergeometric series.
        if (Pole(count)[-1] is { IsZero: false } next)
        {
            Scalar[] rising = [.. above, excess - power];
            plain += next * AtOne([1, .. rising.Select(p => p + count)], [1 + count, .. below.Select(p => p + count)]);
        }

        return (plain, Scalar.Sum(poles.Select(pole => pole[-2])));
    }

    private static Scalar Rising(Scalar[] starts, int count) =>
        Scalar.Product(starts.Select(start => FunctionValues.Rising(start, count)));

    private Scalar AtOne(IEnumerable<Scalar> upperParameters, IEnumerable<Scalar> lowerParameters)
    {
        var above = upperParameters.OrderBy(p => p.AsRational!.Value).ToList();
        var below = lowerParameters.OrderBy(p => p.AsRational!.Value).ToList();
        below.RemoveAll(above.Remove);
        if (above is [var a, var b] && below is [var c] && !((c - a).AsInt32 <= 0 || (c - b).AsInt32 <= 0))
        {
            return BarnesIntegrals.Gammas(field, [c, c - a - b]) / BarnesIntegrals.Gammas(field, [c - a, c - b]);
        }

        ListExpr List(List<Scalar> values) => new([.. values.Select(field.Write)]);
        return field.Read(Expr.Call("hyper", List(above), List(below), 1));
    }
}
