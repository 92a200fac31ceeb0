using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// A formula for a branch, where the functions around the unknown can be undone one by one, or the equation is quadratic.
/// The series of each candidate decides whether it is this branch.
/// </summary>
internal sealed class ExplicitSolution(ImplicitEquation equation, ImplicitBranch branch)
{
    private const int ComparedTerms = 6;
    private const int MaxCandidates = 32;

    private ConstantField Field => equation.Field;

    private SymbolExpr X => branch.Variable;

    private SymbolExpr Y => branch.Unknown;

    public static int Occurrences(Expr formula, SymbolExpr symbol) => formula.Nodes().Count(symbol.Equals);

    /// <summary>The solution of u = c t e^(au) is −W(−act)/a.</summary>
    public static Expr? ByLambert(LagrangeInversion? form)
    {
        if (form?.AsLambert() is not var (multiple, rate))
        {
            return null;
        }

        var field = form.Field;
        var argument = field.Write(-rate * multiple) * form.Branch.Distance(form.Branch.Variable).Pow(form.Power);
        var product = field.Write(-rate.Inverse()) * Expr.Call("lambertw", QuotientLayout.DivisorsLast(argument));
        return field.Write(form.Start) + QuotientLayout.DivisorsLast(product);
    }

    /// <summary>The value at the point of the solution that the principal inverses give; null if there is none.</summary>
    public static Scalar? PrincipalValue(ImplicitEquation equation)
    {
        var x = equation.Variable;
        var principal = new Isolation(equation, angleOf: null).Candidates().FirstOrDefault();
        var value = principal is null
            ? null
            : IndexedValue.At(equation.Field, principal.Replace(x, equation.Point + x), x, 0);
        return value is not null && equation.HoldsFor(value) ? value : null;
    }

    /// <summary>Null if Fps finds none.</summary>
    public Expr? Find()
    {
        Budget.Stage = "solving the equation";
        var undone = new Isolation(equation, AngleOf).Candidates();
        var candidates = branch.Coefficients.Length == 2 ? Roots() : undone.Concat(Roots());
        return NoResultException.Attempt(() => candidates.Take(MaxCandidates).FirstOrDefault(IsBranch));
    }

    private IEnumerable<Expr> Roots()
    {
        var rows = branch.IsAlgebraic ? PlaneCurves.RowsOf(Field, branch) : [];
        if (rows is [var constant, var slope])
        {
            yield return Field.Writer.Write(RationalFunction.Of(-constant, slope), X);
        }

        if (rows is not [var c, var b, var a])
        {
            yield break;
        }

        // Squares come out of the root, since both signs are tried.
        var discriminant = (b * b) - (a * c * 4);
        var outside = Poly.Product(discriminant.Squarefree().Select(part => part.Factor.Pow(part.Multiplicity / 2)));
        var inside = discriminant / (outside * outside);
        if (
            Scalar.Content([.. inside.Coefficients]).AsRational is { } content
            && Field.Power(content.Abs(), Rational.Half) is { IsRational: true } scale
        )
        {
            inside *= (scale * scale).Inverse();
            outside *= scale;
        }

        var root = Ascending(inside).Sqrt();
        var sign = Field.WeakSign(a[a.Valuation]) < 0 ? -1 : 1;
        foreach (var direction in new[] { 1, -1 })
        {
            var alone = Field.Writer.Write(RationalFunction.Of(outside * direction, a * 2), X) * root;
            var top = Ascending(b * -sign) + (Field.Writer.Write(outside * direction, X) * root);
            yield return QuotientLayout.DivisorsLast(b.IsZero ? alone : top / Field.Writer.Write(a * (2 * sign), X));
        }
    }

    private Expr Ascending(Poly polynomial) =>
        Expr.Sum(polynomial.Coefficients.Select((c, k) => QuotientLayout.DivisorsLast(Field.Write(c) * X.Pow(k))));

    private double AngleOf(Expr argument) => Expansion(argument.Replace(Y, branch.Function))[0].ToComplex().Real;

    private LocalExpansion Expansion(Expr function) =>
        LocalExpansion.Ramified(
            Field,
            function.Replace(X, branch.VariableAt(X.Pow(branch.Ramification))),
            X,
            RationalFunction.X
        );

    /// <summary>A candidate solves the equation wherever its principal values are the right ones, and its first terms show that.</summary>
    private bool IsBranch(Expr candidate)
    {
        Formula? Difference()
        {
            var own = Expansion(candidate);
            var end = Math.Max(branch.Separation, 0) + ComparedTerms;
            var series = ImplicitSeries.Of(Field, branch, end);
            var first = Math.Min(own.Start, series.Valuation);
            // A Taylor series holds on both sides of the point, which √(x²) does not.
            var isWhole = !own.IsOneSided || !BranchChoice.IsTaylor(branch) || branch.Infinity != 0;
            var isSame =
                isWhole
                && own is { IsPlain: true, Ramification: 1 }
                && Indices.Between(first, end).All(n => own[n] == series[n]);
            return isSame ? Formula.Zero : null;
        }

        // A wrong candidate may be undefined at the point.
        return new Method(Difference, isForPart: true).Try().Formula is not null;
    }
}
