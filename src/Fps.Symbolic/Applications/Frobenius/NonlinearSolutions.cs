using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Closed forms for the solution of a non-linear initial value problem. A candidate comes from separating the variables or from the
/// first terms, and is taken only if it has those terms and satisfies the equation identically.
/// </summary>
internal sealed partial class NonlinearSolutions
{
    // A rational function is sought with at most this degree above and below its bar.
    private const int MaxDegree = 3;
    private const int MaxRoot = 4;
    private const int SpareTerms = 3;
    private const string Suggestion = "The first terms, which the equation gives one by one, suggest";

    private readonly DerivativeExpr solution;
    private readonly InitialValueProblem problem;
    private readonly Expr assuming;
    private readonly ConstantField constants;
    private readonly TruncatedSeries series;
    private readonly int degree;

    public NonlinearSolutions(DerivativeExpr solution, Expr assuming)
    {
        Budget.Stage = "looking for a closed form";
        this.solution = solution;
        this.assuming = assuming;
        problem = solution.Problem!;
        constants = new ConstantField(assuming);
        var solver = new ImplicitTaylor(constants, problem);

        // Each symbolic constant makes long series dear.
        var first = solver.Solve(problem.Values.Keys.Append(0).Max() + SpareTerms);
        var symbolic = Indices
            .Between(0, first.Precision)
            .SelectMany(n => first[n].Generators)
            .Distinct()
            .Count(generator => !generator.IsAlgebraic);
        degree = Math.Max(MaxDegree - symbolic, 1);
        series = solver.Solve(Terms);
    }

    private int Terms => (2 * degree) + 1 + SpareTerms;

    private SymbolExpr X => problem.Variable;

    private Expr Distance => X - problem.Point;

    /// <summary>The solution with the step that gave it; null if Fps finds none.</summary>
    public Closed? Find(bool isOrdinary)
    {
        Func<Closed?>[] methods =
        [
            ByFirstTerms,
            BySeparation,
            ByWaves,
            () => isOrdinary ? ByLinearEquation() : null,
            ByTangent,
            ByLogarithmOfWave,
            ByExponentialOfWave,
        ];
        return methods.Select(NoResultException.Attempt).FirstOrDefault(closed => closed is not null);
    }

    private Closed? Accept(Expr? candidate, params object[] reason)
    {
        if (candidate is null || !HasFirstTerms(candidate) || !Satisfies(candidate))
        {
            return null;
        }

        void Write(IStepPage page)
        {
            page.Next(reason).Show(RelationExpr.Equal(new DerivativeExpr(solution.Name, 0, X), candidate));
            page.Next("Substitution shows that this function satisfies the equation and has the initial values.");
        }

        return new(candidate, new Step("closed form", Write) { Evidence = Evidence.Proved });
    }

    private bool HasFirstTerms(Expr candidate)
    {
        var expansion = new LocalExpansion(constants, candidate.Replace(X, problem.Point + X), X);
        var compared = Math.Max(Terms, problem.Values.Keys.Append(0).Max() + 1);
        var own = compared > series.Precision ? new ImplicitTaylor(constants, problem).Solve(compared) : series;
        return expansion.IsPlain
            && expansion.To(1).Valuation >= 0
            && Enumerable.Range(0, compared).All(n => expansion[n] == own[n]);
    }

    /// <summary>With x as a parameter just beside the point, the equation is a constant in normal form.</summary>
    private bool Satisfies(Expr candidate)
    {
        List<Expr> derivatives = [candidate.Replace(X, problem.Point + X)];
        Expr Put(Expr node)
        {
            if (node is not DerivativeExpr unknown)
            {
                return node == X ? problem.Point + X : node.Map(Put);
            }

            while (derivatives.Count <= unknown.Order)
            {
                derivatives.Add(Derivative.Of(derivatives[^1], X));
            }

            return derivatives[unknown.Order];
        }

        var near = new ConstantField(
            assuming,
            new RelationExpr(X, Relation.Greater, 0),
            new RelationExpr(X, Relation.Less, (Expr)1 / 1000)
        );
        var residual = problem.Residual!;
        if (near.Read(Put(residual)).IsZero)
        {
            return true;
        }

        // a + b √u vanishes if a² = b² u, unless its conjugate does. That is ruled out at the point, where the equation holds.
        var slot = new SymbolExpr("#root");
        var root = residual
            .Nodes()
            .FirstOrDefault(node => node is PowerExpr { Exponent: NumberExpr half } && half.Value == Rational.Half);
        if (
            root is null
            || LagrangeInversion.LinearParts(Rewriting.Replace(residual, node => node.Equals(root) ? slot : null), slot)
                is not var (a, b)
        )
        {
            return false;
        }

        return !constants.Read(Put(a).Replace(X, 0)).IsZero
            && constants.Read(Put(residual).Replace(X, 0)).IsZero
            && near.Read(Put(a.Pow(2) - (b.Pow(2) * root.Children[0]))).IsZero;
    }

    /// <summary>Tries whether a power or the exponential of the solution is a rational function.</summary>
    private Closed? ByFirstTerms()
    {
        if (Accept(RationalFor(series) is { } own ? Write(own) : null, Suggestion) is { } rational)
        {
            return rational;
        }

        var start = series[0];
        for (var root = 2; root <= MaxRoot && !start.IsZero; root++)
        {
            if (
                RationalFor(series.UnitPower(root)) is { } power
                && Accept(constants.Write(start) * Root(power, root), Suggestion) is { } algebraic
            )
            {
                return algebraic;
            }
        }

        var exponential = RationalFor(series.UnitExp(Terms));
        return Accept(exponential is null ? null : constants.Write(start) + Logarithm(exponential), Suggestion);
    }

    /// <summary>Tries whether y″ is a constant plus a multiple of y, as for y′² = 1 − y².</summary>
    private Closed? ByWaves() => Accept(WaveFor(series), Suggestion);

    private Expr Write(RationalFunction function) =>
        constants.Writer.Write(function.Shift(-constants.Read(problem.Point)), X);

    /// <summary>A polynomial over its value at the point, by rising powers.</summary>
    private Expr Unit(Poly polynomial) =>
        Expr.Sum(
            polynomial.Coefficients.Select(
                (c, k) => QuotientLayout.DivisorsLast(constants.Write(c / polynomial[0]) * Distance.Pow(k))
            )
        );

    private IEnumerable<(Expr Factor, int Exponent)> Factors(RationalFunction function) =>
        from side in new[] { (Polynomial: function.Numerator, Sign: 1), (Polynomial: function.Denominator, Sign: -1) }
        where side.Polynomial.Degree > 0
        from part in side.Polynomial.Squarefree()
        select (Unit(part.Factor), side.Sign * part.Multiplicity);

    private Expr Root(RationalFunction function, int root) =>
        Expr.Product(Factors(function).Select(part => part.Factor.Pow((Expr)part.Exponent / root)));

    private Expr Logarithm(RationalFunction function) =>
        Expr.Sum(Factors(function).Select(part => part.Exponent * Expr.Log(part.Factor)));

    /// <summary>The rational function of low degree that has all these terms, if there is one.</summary>
    private RationalFunction? RationalFor(TruncatedSeries terms)
    {
        var known = Poly.Tabulate(Terms - 1, n => terms[n]);
        var rows = Indices
            .Between(degree + 1, Terms)
            .Select(n => Enumerable.Range(0, degree + 1).Select(k => known[n - k]));
        if (LinearSystem.NullSpace(rows, degree + 1) is not [var vector, ..] || vector[0].IsZero)
        {
            return null;
        }

        var denominator = new Poly(vector);
        return RationalFunction.Of(new Poly((known * denominator).Coefficients.Take(degree + 1)), denominator);
    }

    internal sealed record Closed(Expr Function, Step Step);
}
