using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// How the solutions of the homogeneous part of a differential equation begin at a point: their exponents, which are the roots of the
/// indicial polynomial, and the exponentials that its Newton polygon gives.
/// </summary>
internal sealed class LocalSolutions
{
    private readonly ConstantField constants;
    private readonly InitialValueProblem problem;
    private readonly List<Poly> coefficients;
    private readonly Poly indicial;

    private LocalSolutions(ConstantField constants, InitialValueProblem problem, List<Poly> coefficients)
    {
        this.constants = constants;
        this.problem = problem;
        this.coefficients = coefficients;
        var form = EulerForm.Of(coefficients);
        indicial = form.Parts[0];
        SeriesCount = CountSeries(form);
    }

    /// <summary>The dimension of the solutions that are power series.</summary>
    public int SeriesCount { get; }

    private int Order => coefficients.Count - 1;

    private bool IsIrregular => indicial.Degree < Order;

    private Expr Distance => problem.Variable - problem.Point;

    private IReadOnlyList<(Poly Factor, int Multiplicity)> Factors =>
        field ??= indicial.Degree > 0 ? PolyFactoring.Factor(indicial) : [];

    /// <summary>Null if every solution of the homogeneous part is a power series, as at an ordinary point.</summary>
    public static LocalSolutions? IfSingular(ConstantField field, InitialValueProblem problem)
    {
        var point = field.Read(problem.Point);
        Poly Moved(Expr p) => RationalReader.TryRead(field, p, problem.Variable)!.Numerator.Shift(point);
        if (!Moved(problem.Coefficients[^1])[0].IsZero)
        {
            return null;
        }

        var solutions = new LocalSolutions(field, problem, [.. problem.Coefficients.Select(Moved)]);
        return solutions.SeriesCount < solutions.Order ? solutions : null;
    }

    /// <summary>
    /// Whether a solution that is no power series might be added without changing the initial values. It must vanish to a higher order
    /// than the last derivative that is given. Whole exponents do not count: the values fix the series of the largest, and so reach it.
    /// </summary>
    public bool MayEscapeInitialValues()
    {
        if (problem.Values.IsEmpty || IsIrregular)
        {
            return true;
        }

        var last = problem.Values.Keys.Max();
        foreach (var (factor, _) in Factors)
        {
            if (RootsOf(factor) is not { } roots)
            {
                return true;
            }

            if (
                roots.Any(root =>
                    root.AsInt32 is null && !(root.Parts() is var (real, _) && constants.TrySign(real - last) <= 0)
                )
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sentences that name the exponents and exponentials, as strings and formulas.</summary>
    public ImmutableArray<object> Describe()
    {
        var isHomogeneous = problem.RightSide is NumberExpr { Value.IsZero: true };
        var subject = isHomogeneous ? "the solutions" : "the solutions of the homogeneous equation";
        var kind = IsIrregular ? "an irregular singular point" : "a singular point";
        List<object> parts = ["At", RelationExpr.Equal(problem.Variable, problem.Point), $", {kind}, {subject} have"];
        if (indicial.Degree > 0)
        {
            parts.AddRange(Exponents());
        }

        if (IsIrregular)
        {
            parts.Add(
                indicial.Degree > 0
                    ? "and, for the others, exponential factors that begin as"
                    : "exponential factors that begin as"
            );
            parts.AddRange(Exponentials());
        }

        parts.Add(HasLogarithms() ? ", and some hold logarithms." : ".");
        if (indicial.IsParametric)
        {
            parts.Add("This is for general values of the parameters.");
        }

        return [.. parts];
    }

    // The first coefficients of a series solve one linear system, after which each follows from those before it.
    private static int CountSeries(EulerForm form)
    {
        var count = form.FreeIndices().Append(-1).Max() + 1;
        var indices = Enumerable.Range(0, count).ToList();
        var rows = indices.Select(n => indices.Select(k => form.Weight(n, k)));
        return count == 0 ? 0 : LinearSystem.NullSpace(rows, count).Count;
    }

    /// <summary>A repeated exponent brings a logarithm, and so does a whole exponent that starts no power series.</summary>
    private bool HasLogarithms() =>
        Factors.Any(part => part.Multiplicity > 1)
        || RationalRoots.Integers(indicial).Count(root => root >= 0) > SeriesCount;

    private IReadOnlyList<Scalar>? RootsOf(Poly irreducible) =>
        irreducible.Degree <= 2 ? constants.Tower.Roots.OfIrreducible(irreducible) : null;

    private List<object> Exponents()
    {
        List<Expr> named = [];
        var rest = Poly.One;
        foreach (var (factor, multiplicity) in Factors)
        {
            if (RootsOf(factor) is { } roots)
            {
                named.AddRange(roots.SelectMany(root => Enumerable.Repeat(constants.Write(root), multiplicity)));
            }
            else
            {
                rest *= factor;
            }
        }

        var label = named.Count == 1 ? "the exponent" : "the exponents";
        if (rest.IsOne)
        {
            return [label, .. named];
        }

        var r = SymbolExpr.Fresh([problem.Variable, .. constants.Parameters], "r", "s");
        object[] others = ["as exponents the roots", r, "of", constants.Writer.WriteExpanded(rest, r)];
        return named.Count == 0 ? [.. others] : [label, .. named, "and also", .. others];
    }

    /// <summary>
    /// With y′/y ~ c/s^m, the term p_k y^(k) has the size s^(v_k − mk), where v_k is the valuation of p_k. The largest terms must cancel,
    /// so m is the slope of an edge of the lower hull of the points (k, v_k), and c is a root of that edge's polynomial.
    /// </summary>
    private IEnumerable<Expr> Exponentials()
    {
        var orders = Enumerable.Range(0, Order + 1).Where(k => !coefficients[k].IsZero).ToList();
        for (var left = indicial.Degree; left < Order; )
        {
            var start = left;
            Numbers.Rational Slope(int k) => new(coefficients[k].Valuation - coefficients[start].Valuation, k - start);
            var slope = orders.Where(k => k > start).Min(Slope);
            var edge = orders.Where(k => k == start || (k > start && Slope(k) == slope)).ToList();
            var polynomial = Poly.Sum(
                edge.Select(k => Poly.Monomial(coefficients[k][coefficients[k].Valuation], k - start))
            );
            var power = Distance.Pow(Expr.Number(slope - 1));
            foreach (var (factor, _) in PolyFactoring.Factor(polynomial))
            {
                var factors = RootsOf(factor)?.Select(root => constants.Write(root / (1 - slope)))
                    ?? [SymbolExpr.Fresh([problem.Variable, .. constants.Parameters], "c")];
                foreach (var c in factors)
                {
                    yield return Expr.Call("exp", QuotientLayout.DivisorsLast(c / power));
                }
            }

            left = edge[^1];
        }
    }
}
