using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>Σ a(n) x^n/n!^Factorials in closed form, up to finitely many terms.</summary>
internal sealed record Generating(Expr Function, SymbolExpr Variable, int Factorials);

/// <summary>The multiple of a formal solution in a sequence, from one branch of its generating function.</summary>
internal static class GeneratingConstants
{
    private const int MaxFieldDegree = 12;

    public static Scalar? Of(ConstantField field, Generating generating, BirkhoffSolution solution)
    {
        var rate = solution.Rate;
        var rest = rate.Factorials - generating.Factorials;
        if (rest.Sign > 0 || DegreeOf(rate.Base) > MaxFieldDegree)
        {
            return null;
        }

        return rest.IsZero && rate.Exponent.IsEmpty
            ? ByTransfer(field, generating, solution)
            : BySaddlePoint(field, generating, solution, isEntire: !rest.IsZero);
    }

    /// <summary>The values that the branches of an algebraic function give, by their first singular terms.</summary>
    public static List<Scalar> OfBranches(ConstantField field, ImplicitBranch branch, BirkhoffSolution solution)
    {
        var point = solution.Rate.Base.Inverse();
        if (
            branch.Ramification > 1
            || DegreeOf(point) > MaxFieldDegree / 2
            || solution.Power.AsRational is not { } power
            || (-power - 1).AsInt32 >= 0
        )
        {
            return [];
        }

        var rows = PlaneCurves.At(field, PlaneCurves.RowsOf(field, branch), branch.Point);
        var stages = new NewtonPuiseux(field).All([.. rows.Select(row => row.Compose(new Poly([point, -point])))])
            ?? [];
        var terms = stages.SelectMany(stage =>
            stage.Head.Where(term => new Rational(term.Key, stage.Ramification) == -power - 1)
        );
        return [.. terms.Select(term => term.Value / field.Call("gamma", power + 1))];
    }

    /// <summary>The degree of the field that a number needs.</summary>
    public static int DegreeOf(Scalar value) =>
        Generator.Closure(value.Generators).Aggregate(1, (product, root) => product * Math.Max(root.Degree, 1));

    private static Scalar? ByTransfer(ConstantField field, Generating generating, BirkhoffSolution solution)
    {
        var point = solution.Rate.Base.Inverse();
        if (Transfer.Near(field, generating.Function, generating.Variable, point) is not { } local)
        {
            return null;
        }

        var lead = Transfer.LeadingSingularTerm(local);
        var gap = lead is null ? null : (-lead.Power - 1 - solution.Power).AsRational;
        var depth = (int)Math.Ceiling(Math.Max(gap?.ToDouble() ?? 0, 0)) + 2;
        if (Transfer.Terms(field, local, point, depth) is not { } terms)
        {
            return null;
        }

        var own = terms.Where(term =>
            term.Status == TermStatus.Known && term.Power == solution.Power && term.Logarithms == solution.Logarithms
        );
        return Scalar.Sum(own.Select(term => term.Coefficient)) * Integers.Factorial(solution.Logarithms);
    }

    /// <summary>
    /// The function is c w^−β exp(G(w)) for large w, where w is x or 1/(1 − ρx). Cauchy's integral has its saddle point where
    /// ν(w) = x dG/dx is n, and the constant term of its logarithm there is a residue, by Lagrange's inversion.
    /// </summary>
    private static Scalar? BySaddlePoint(
        ConstantField field,
        Generating generating,
        BirkhoffSolution solution,
        bool isEntire
    )
    {
        var point = solution.Rate.Base.Inverse();
        var place = isEntire ? RationalFunction.Power(-1) : new Poly([point, -point]);
        if (
            solution.Logarithms > 0
            || Transfer.Expansion(field, generating.Function, generating.Variable, place)
                is not { Ramification: 1 } local
        )
        {
            return null;
        }

        var parts = local
            .To(local.Start + 8)
            .Parts.Where(part => part.Scale.Growth.Degree > 0 && part.Series.Length > 0);
        var sum = Scalar.Zero;
        foreach (var (scale, series) in parts)
        {
            var growth = scale.Growth;
            var nu = growth.Derivative() * Poly.X * (isEntire ? Poly.One : Poly.X - 1);
            var d = nu.Degree;

            // At the saddle point, w ~ size · n^(1/d).
            var size = isEntire ? point : SaddleSize(solution.Rate, growth, d);
            if (scale.Logarithms > 0 || size.IsZero || !(size.Pow(d) * nu.Leading).IsOne)
            {
                continue;
            }

            var beta = scale.Exponent + series.Valuation;
            var power = (-beta / d) - Rational.Half + new Rational(isEntire ? 1 : -1, 2 * d);
            if (power != solution.Power)
            {
                continue;
            }

            var width = isEntire
                ? field.Power(2 * Scalar.Pi, new Rational(1 - d, 2 * d)) / field.Power(d, Rational.Half)
                : field.Power(2 * Scalar.Pi * d * size, -Rational.Half);
            sum +=
                series[series.Valuation]
                * field.Power(size, -beta)
                * field.Exp(ConstantTerm(growth, nu, isEntire))
                * width;
        }

        return sum.IsZero ? null : sum;
    }

    /// <summary>The exponent of the rate starts with d · size^−1 · n^(1 − 1/d)/(d − 1).</summary>
    private static Scalar SaddleSize(GrowthRate rate, Poly growth, int d) =>
        rate.WeightOf(new Rational(growth.Degree, d)) is { IsZero: false } weight ? d / (weight * (d - 1)) : 0;

    /// <summary>The term without n in G − n ln x at the saddle point, where ln x lacks its leading part.</summary>
    private static Scalar ConstantTerm(Poly growth, Poly nu, bool isEntire)
    {
        var d = nu.Degree;
        var length = (2 * d) + 2;
        TruncatedSeries AtInfinity(RationalFunction function) => TruncatedSeries.Of(function.Reciprocate(), 0, length);
        var unit = TruncatedSeries.Of(isEntire ? nu.Reverse() : new Poly([1, -1]), length);
        var slope = TruncatedSeries.Of((isEntire ? nu.Reverse() : new Poly([1, -1])).Derivative(), length);
        var logarithm =
            slope.Length == 0 ? new TruncatedSeries(length, []) : (slope * unit.Pow(-1)).Integral(0, length);
        var exponent = AtInfinity(growth) + (AtInfinity(nu) * logarithm * (isEntire ? (Scalar)new Rational(1, d) : -1));
        Budget.Check();
        return (exponent * AtInfinity(RationalFunction.Of(nu.Derivative() * Poly.X, nu)))[0] / d;
    }
}
