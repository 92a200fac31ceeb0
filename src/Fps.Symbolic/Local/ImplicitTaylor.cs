using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// The Taylor series that solves F(x, y, y′, …) = 0, by Newton's method on series: the residual of the terms so far shows how many are
/// right, and the linearized equation about doubles their number (Brent and Kung 1978). The point may be singular, as in the equation
/// of Lane and Emden, if the lowest part of the linearized equation depends on the given values alone.
/// </summary>
internal sealed class ImplicitTaylor
{
    private const int FirstTerms = 6;
    private const int MaxLoss = 64;

    private readonly ConstantField constants;
    private readonly InitialValueProblem problem;
    private readonly string name;

    // ∂F/∂y^(k), by k.
    private readonly List<Expr> partials;

    // The Taylor coefficients that are given.
    private readonly Dictionary<int, Scalar> given;
    private Poly known;
    private int reached;

    public ImplicitTaylor(ConstantField field, InitialValueProblem problem)
    {
        constants = field;
        this.problem = problem;
        var unknowns = problem.Residual!.Nodes().OfType<DerivativeExpr>().ToList();
        name = unknowns[0].Name;
        partials = [.. Enumerable.Range(0, unknowns.Max(unknown => unknown.Order) + 1).Select(Partial)];
        given = problem.Values.ToDictionary(
            entry => entry.Key,
            entry => field.Read(entry.Value) / FunctionValues.Rising(1, entry.Key)
        );
        known = Poly.Sum(given.Select(entry => Poly.Monomial(entry.Value, entry.Key)));
    }

    private int Order => partials.Count - 1;

    /// <summary>The solver of a problem in these constants, which keeps the terms that it has found.</summary>
    public static ImplicitTaylor For(ConstantField field, InitialValueProblem problem) =>
        field.Remember(problem, own => new ImplicitTaylor(field, own));

    /// <summary>The derivatives that the equation leaves free, and that are not given.</summary>
    public List<int> OpenOrders()
    {
        var roots = RationalRoots.Integers(Linearized(Completed(0), FirstTerms).Indicial);
        return [.. roots.Where(n => n >= 0 && !given.ContainsKey(n)).Order()];
    }

    /// <summary>Returns the values that must not be 0, and the linearized equation, of which only the lowest part is certain.</summary>
    /// <exception cref="NoResultException">The given values do not lead to the next coefficient by a linear equation.</exception>
    public (List<Expr> Divisors, LocalOperator Linearized) RequireDetermined()
    {
        var local = Linearized(Completed(0), FirstTerms);
        var other = Linearized(Completed(1), FirstTerms);
        if (local.Lowest != other.Lowest || !local.Indicial.Equals(other.Indicial))
        {
            var missing = new DerivativeExpr(
                name,
                Enumerable.Range(0, given.Count + 1).First(n => !given.ContainsKey(n)),
                problem.Point
            );
            throw new NoResultException(
                $"At these values the equation cannot be solved for its highest derivative in one way, so it may have several solutions or none. Give {missing} too."
            );
        }

        if (local.Indicial.Monic().IsParametric)
        {
            throw new NoResultException(
                "At this singular point, the parameters decide which coefficients are free. Give them values."
            );
        }

        var lead = local.Indicial.Leading;
        var isInDoubt = lead.IsParametric && constants.TrySign(lead) is null;
        return (isInDoubt ? [constants.Write(Scalar.Of(lead.Numerator))] : [], local);
    }

    /// <summary>At least so many terms.</summary>
    /// <exception cref="InvalidInputException">No Taylor series has the given values.</exception>
    public TruncatedSeries Solve(int terms)
    {
        var wanted = Math.Max(terms, given.Keys.Append(0).Max() + 1);
        while (reached < wanted)
        {
            Improve(Math.Min((2 * reached) + FirstTerms, wanted));
        }

        return new(0, Enumerable.Range(0, reached).Select(n => known[n]));
    }

    /// <summary>One step of Newton's method towards so many terms.</summary>
    private void Improve(int target)
    {
        var local = Linearized(known, target);
        var residual = Expand(problem.Residual!, known, target + local.Lowest);
        var first = residual.Valuation - local.Lowest;
        if (first >= target)
        {
            reached = target;
            return;
        }

        if (first < reached || given.ContainsKey(first))
        {
            var scope = constants.Parameters.Any() ? ", for general values of the parameters" : "";
            throw new InvalidInputException(
                $"No power series at {problem.Point} satisfies the equation with these initial values{scope}."
            );
        }

        var correction = new Scalar[target];
        for (var n = 0; n < target; n++)
        {
            Budget.Check();
            var rest = n < first || given.ContainsKey(n) ? null : -residual[n + local.Lowest];
            for (var k = first; rest is not null && k < n; k++)
            {
                rest -= correction[k].IsZero ? 0 : local[n - k].Evaluate(k) * correction[k];
            }

            correction[n] = rest is null ? 0 : rest / local.Indicial.Evaluate(n);
        }

        known += new Poly(correction);
        reached = first + 1;
    }

    private Expr Partial(int order)
    {
        Expr Hide(Expr node) =>
            node is DerivativeExpr unknown ? new SymbolExpr(name + new string('\'', unknown.Order)) : node.Map(Hide);
        var partial = Derivative.Of(Hide(problem.Residual!), (SymbolExpr)Hide(Unknown(order)));
        var orders = problem.Residual!.Nodes().OfType<DerivativeExpr>().Distinct();
        return orders.Aggregate(partial, (formula, unknown) => formula.Replace((SymbolExpr)Hide(unknown), unknown));
    }

    private DerivativeExpr Unknown(int order) => new(name, order, problem.Variable);

    /// <summary>The given coefficients, with numbers in general position for the next few that are not.</summary>
    private Poly Completed(int variant)
    {
        var count = given.Keys.Append(Order).Max() + 3;
        return Poly.Tabulate(count, n =>
            given.GetValueOrDefault(n) ?? new Rational(37 + (11 * n) + (29 * variant), 101 + (6 * n))
        );
    }

    /// <summary>Σ ∂F/∂y^(k) (d/dx)^k along a polynomial, with at least so many parts.</summary>
    private LocalOperator Linearized(Poly y, int parts)
    {
        var series = partials.ConvertAll(partial => Expand(partial, y, 1));
        for (
            var precision = 2;
            series.TrueForAll(p => p.Length == 0) || series.Index().Any(entry => IsShort(entry.Index, entry.Item));
            precision *= 2
        )
        {
            if (precision > 2 * (MaxLoss + parts + Order))
            {
                throw new NoResultException("Fps finds no term of this equation that determines the next coefficient.");
            }

            var lowest = LowestOf(series);
            series =
            [
                .. partials.Select(
                    (partial, k) => Expand(partial, y, lowest is int low ? low + k + Math.Max(parts, Order) : precision)
                ),
            ];
        }

        return LocalOperator.Of(Order, (k, power) => series[k][power], series.Min(p => p.Valuation), null, infinity: 0);

        bool IsShort(int k, TruncatedSeries p) => p.Precision < LowestOf(series) + k + Math.Max(parts, Order);
    }

    private static int? LowestOf(List<TruncatedSeries> series) =>
        series.Select((p, k) => p.Length == 0 ? null : (int?)(p.Valuation - k)).Min();

    /// <summary>The series of a function of x, y, y′, … along a polynomial, up to a power.</summary>
    private TruncatedSeries Expand(Expr function, Poly y, int precision)
    {
        for (var loss = 1; loss <= MaxLoss; loss *= 2)
        {
            var terms = Math.Max(precision, 1) + loss;
            var variable = TruncatedSeries.Of(Poly.X + constants.Read(problem.Point), terms);
            var expander = new LocalExpander(constants, problem.Variable, variable, terms);
            var derivative = y;
            for (var k = 0; k <= Order; k++)
            {
                var values = derivative;
                expander.Bind(Unknown(k), new TruncatedSeries(0, Enumerable.Range(0, terms).Select(n => values[n])));
                derivative = derivative.Derivative();
            }

            if (
                expander.Expand(function).AsPlain is not { } series
                || expander.Arithmetic.MissingRoot > 1
                || expander.IsOneSided
            )
            {
                break;
            }

            if (series.Precision >= precision)
            {
                return series;
            }
        }

        throw new NoResultException(
            "The equation is not analytic at these initial values, as far as Fps can tell, so they need not determine a Taylor series."
        );
    }
}
