using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Applications;

/// <summary>
/// Names the solutions at a regular point. Functions that solve the equation are expanded and fitted to each series, as far as the
/// last coefficient that the equation leaves free. A series whose recurrence has two terms is a hypergeometric function.
/// </summary>
internal sealed partial class KnownSolutions(LocalEquation equation)
{
    private const int SpareTerms = 2;
    private const int MaxOrder = 6;
    private const int MaxParameters = 2;
    private const int MaxSpread = 24;
    private const double MaxLength = 90;

    // The names of the classical polynomials, by the function that writes them.
    private static readonly string[] Families = ["legendrep", "chebyshevt", "chebyshevu", "hermiteh", "laguerrel"];

    private ConstantField Field => equation.Field;

    private EquationPoint At => equation.At;

    private SymbolExpr X => At.Variable;

    /// <summary>Gives each solution its closed form, if Fps finds one.</summary>
    public void Name(IReadOnlyList<SeriesSolution> basis, SeriesSolution? particular)
    {
        Budget.Stage = "naming the solutions";
        var isForced = !equation.Cleared.IsHomogeneous;
        List<SeriesSolution> homogeneous = particular is null || isForced ? [.. basis] : [.. basis, particular];
        var exact =
            Field.Parameters.Count() <= MaxParameters
                ? ExactEquation.Of(Field, equation.Posed with { RightSide = 0 })
                : null;
        if (isForced && particular is { IsFinite: false, IsFormal: false } && exact is { Waves: null })
        {
            NoResultException.Attempt(() => FitParticular(exact, particular));
        }
        foreach (var polynomial in homogeneous.Where(solution => solution.IsPolynomial))
        {
            polynomial.ClosedForm = NoResultException.Attempt(() => Classical(polynomial));
        }

        var open = homogeneous.Where(solution => !solution.IsFinite && !solution.IsFormal).ToList();
        if (open.Count > 0 && exact is not null)
        {
            NoResultException.Attempt(() =>
                Fit(exact, exact.Operator, equation.Operator, open, Airy().Concat(Cylinders(open)))
            );
        }

        foreach (var solution in open)
        {
            if (NoResultException.Attempt(() => RatioOf(solution)) is not { } ratio)
            {
                continue;
            }

            Expr[] elementary = [.. new[] { Wave(ratio), solution.ClosedForm }.OfType<Expr>()];
            solution.ClosedForm =
                elementary.Length > 0
                    ? ConstantWriter.Shortest(elementary)
                    : NoResultException.Attempt(() => Hypergeometric(ratio));
        }
    }

    private Expr? Classical(SeriesSolution solution)
    {
        var formal = solution.Main.Formal;
        var powers = solution
            .Main.Rows[0]
            .Formula!.Exceptions.Select(n => At.Direction * (formal.Exponent + n).AsInt32!.Value)
            .ToList();
        if (powers.Count < 2 || powers.Max() > MaxSpread)
        {
            return null;
        }

        var own = RationalReader.TryRead(Field, solution.Sum!, X)!.Numerator;
        foreach (var family in Families)
        {
            var call = family == "laguerrel" ? Expr.Call(family, own.Degree, 0, X) : Expr.Call(family, own.Degree, X);
            var expansion = new LocalExpansion(Field, call, X);
            var known = Poly.Tabulate(own.Degree, k => expansion[k]);
            if (own.Degree > 1 && own.Monic().Equals(known.Monic()))
            {
                return QuotientLayout.DivisorsLast(Field.Write(own.Leading / known.Leading) * call);
            }
        }

        return null;
    }

    /// <summary>An operator that takes the right side to 0 makes the equation a homogeneous one of higher order.</summary>
    private List<SeriesSolution>? FitParticular(ExactEquation exact, SeriesSolution particular)
    {
        if (exact.AnnihilatorOf(equation.Posed.RightSide) is not { Order: <= MaxOrder } annihilator)
        {
            return null;
        }

        var product = (annihilator * exact.Operator).Primitive();
        var local =
            At.Infinity == 0
                ? LocalOperator.At(product.Polynomials, At.Centre)
                : LocalOperator.AtInfinity(product.Polynomials, At.Infinity);
        return Fit(exact, product, local, [particular], []);
    }

    /// <summary>Returns the solutions, some of which now have a closed form.</summary>
    /// <param name="exact">The kind of the coefficients.</param>
    /// <param name="homogeneous">An operator that takes the solutions to 0.</param>
    /// <param name="local">The same near the point.</param>
    /// <param name="solutions">The series.</param>
    /// <param name="special">Functions that the operator takes to 0, to be tried after the elementary ones.</param>
    private List<SeriesSolution> Fit(
        ExactEquation exact,
        OrePoly homogeneous,
        LocalOperator local,
        List<SeriesSolution> solutions,
        IEnumerable<Expr> special
    )
    {
        if (local.IsIrregular || local.Order > MaxOrder)
        {
            return solutions;
        }

        var heights = ExponentRoots
            .Of(Field.Tower, local.Indicial)
            .ConvertAll(zero => FunctionValues.RationalPart(zero.Root / local.Ramification));
        if (heights.Max() - heights.Min() > MaxSpread)
        {
            return solutions;
        }

        var height = heights.Max() + SpareTerms;
        List<ClosedSolution> functions = [];
        List<LocalTerms> columns = [];
        foreach (
            var function in Elementary(exact, homogeneous)
                .Concat(special.Select(known => new ClosedSolution([(1, known)], "a table")))
        )
        {
            var written = ClosedSolution.Write(exact, [(function, 1)]);
            var terms = written.Equals(0) ? null : NoResultException.Attempt(() => LocalTerms.Of(At, written, height));
            if (terms is not null && IsIndependent([.. columns, terms]))
            {
                functions.Add(function);
                columns.Add(terms);
            }

            if (columns.Count == local.Order)
            {
                break;
            }
        }

        foreach (var solution in columns.Count == 0 ? [] : solutions)
        {
            var target = solution.TermsTo(height);
            var monomials = LocalTerms.Ordered([target, .. columns]);
            var rows = monomials.Select(monomial => columns.Select(column => column[monomial]));
            if (LinearSystem.Solve(rows, monomials.Select(monomial => target[monomial]), columns.Count) is { } weights)
            {
                var closed = Combination(exact, functions, weights);
                solution.ClosedForm = ConstantWriter.Length(closed) <= MaxLength ? closed : null;
            }
        }

        return solutions;
    }

    private static bool IsIndependent(List<LocalTerms> columns)
    {
        var rows = LocalTerms.Ordered(columns).Select(monomial => columns.Select(column => column[monomial]));
        return LinearSystem.NullSpace(rows, columns.Count).Count == 0;
    }

    /// <summary>A pair (e^u ± e^(−u)) w is written with cosh or sinh.</summary>
    private Expr Combination(ExactEquation exact, List<ClosedSolution> functions, Scalar[] weights)
    {
        var used = functions
            .Select(function => ClosedSolution.Write(exact, [(function, 1)]))
            .Zip(weights)
            .Where(pair => !pair.Second.IsZero)
            .ToList();
        if (
            used is [(CallExpr { Name: "exp" } first, var a), (CallExpr { Name: "exp" } second, var b)]
            && RationalReader.TryRead(Field, first.Children[0] + second.Children[0], X) is { IsZero: true }
            && (a == b || a == -b)
        )
        {
            var (argument, weight) = Presentation.Signs.IsNegative(first.Children[0])
                ? (second.Children[0], b)
                : (first.Children[0], a);
            return QuotientLayout.DivisorsLast(Field.Write(2 * weight) * Expr.Call(a == b ? "cosh" : "sinh", argument));
        }

        var common = used[0].Second;
        var gathered = ClosedSolution.Write(exact, functions.Zip(weights));
        var factored =
            Field.Write(common) * ClosedSolution.Write(exact, functions.Zip(weights.Select(weight => weight / common)));
        return common.IsRational ? gathered : ConstantWriter.Shortest(gathered, factored);
    }

    private List<ClosedSolution> Elementary(ExactEquation exact, OrePoly homogeneous)
    {
        // Roots and logarithms are to be real just beside the point.
        const int Near = 1021;
        var beside = At.Infinity == 0 ? At.Centre + new Rational(1, Near) : At.Infinity * Near;
        var inZ = homogeneous.Substitute(a => a, OreAlgebra.Derivation.Term(exact.Slope, 1)).Primitive();
        return NoResultException.Attempt(() => new ClosedSolutions(exact, inZ, beside).Find([]).ToList()) ?? [];
    }
}
