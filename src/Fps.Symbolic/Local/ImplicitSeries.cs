using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// The series of an implicit function, by Newton's iteration with a difference quotient for the derivative. Each step doubles the
/// number of terms beyond those that single out the branch (Kung and Traub 1978).
/// </summary>
internal sealed class ImplicitSeries
{
    private const int MaxLoss = 1024;

    private readonly ConstantField field;
    private readonly ImplicitBranch branch;
    private readonly int first;
    private readonly List<Scalar> known;

    // The terms that cancel in F. The number is the same in every step.
    private int loss = 1;

    private ImplicitSeries(ConstantField field, ImplicitBranch branch)
    {
        this.field = field;
        this.branch = branch;
        first = branch.Head.Keys.Append(branch.Separation).Min();
        known =
        [
            .. Enumerable
                .Range(first, branch.Separation + 1 - first)
                .Select(n => field.Read(branch.Head.GetValueOrDefault(n, 0))),
        ];
    }

    private int Precision => first + known.Count;

    /// <summary>The series in s, up to O(s^precision) at least.</summary>
    public static TruncatedSeries Of(ConstantField field, ImplicitBranch branch, int precision)
    {
        var series = field.Remember(new Key(branch), key => new ImplicitSeries(field, key.Branch));
        while (series.Precision < precision)
        {
            series.Improve(precision);
        }

        return new(series.first, series.known.Take(Math.Max(precision, branch.Separation + 1) - series.first));
    }

    /// <summary>F at two series, and the root of s that it lacked, else 1.</summary>
    public static (LocalSeries Value, int MissingRoot) Substitute(
        ConstantField field,
        Expr function,
        (SymbolExpr Symbol, TruncatedSeries Value) x,
        (SymbolExpr Symbol, TruncatedSeries Value) y,
        int terms
    )
    {
        var unknown = new DerivativeExpr(y.Symbol.Name, 0, x.Symbol);
        var expander = new LocalExpander(field, x.Symbol, x.Value, terms);
        expander.Bind(unknown, y.Value);
        var value = expander.Expand(function.Replace(y.Symbol, unknown));
        return (value, expander.Arithmetic.MissingRoot);
    }

    /// <summary>The variable as a series in s.</summary>
    public static TruncatedSeries VariableAt(ConstantField field, Expr point, int ramification, int terms)
    {
        var infinity = ImplicitBranch.SignOfInfinity(point);
        return infinity == 0
            ? TruncatedSeries.Of(Poly.Monomial(1, ramification) + field.Read(point), terms)
            : TruncatedSeries.Of((Poly)infinity, terms).TimesPower(-ramification);
    }

    private void Improve(int wanted)
    {
        var start = Precision;
        var target = Math.Min(wanted, (2 * start) - branch.Separation);
        // Any next term serves as a start. With 0, a quotient such as sin(y)/y might be undefined.
        var next = Poly.Monomial(1, known.Count);
        var head = new Poly(known) + next;
        var moved = head + next;
        for (; loss <= MaxLoss; loss *= 2)
        {
            var terms = target - first + loss;
            var value = LeftAt(head, terms);
            var difference = LeftAt(moved, terms) + (value * -1);
            if (difference.Length == 0)
            {
                continue;
            }

            var correction = (value * difference.Pow(-1)).TimesPower(start);
            if (correction.Precision < target)
            {
                continue;
            }

            if (correction.Valuation < start)
            {
                throw NoResultException.Fault("Newton's iteration changes a term that it had settled");
            }

            known.AddRange(Enumerable.Range(start, target - start).Select(n => (n == start ? 1 : 0) - correction[n]));
            return;
        }

        throw new NoResultException("The terms of a local series cancel for as far as Fps looks.");
    }

    private TruncatedSeries LeftAt(Poly polynomial, int terms)
    {
        var x = VariableAt(field, branch.Point, branch.Ramification, terms);

        var y = TruncatedSeries.Of(polynomial, terms).TimesPower(first);
        var (value, _) = Substitute(field, branch.Left, (branch.Variable, x), (branch.Unknown, y), terms);
        return value.AsPlain
            ?? throw new NoResultException("Fps does not solve an equation whose series holds logarithms.");
    }

    private sealed record Key(ImplicitBranch Branch);
}
