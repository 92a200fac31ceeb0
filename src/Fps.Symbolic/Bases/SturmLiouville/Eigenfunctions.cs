using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The interval of an eigenvalue problem, with what is assumed of the parameters.</summary>
internal sealed record Segment(SymbolExpr Variable, Expr From, Expr To, Expr? Assuming)
{
    public Expr Length { get; } = new OpaqueSimplifier().Simplify(To - From);

    /// <summary>The distance from the left end.</summary>
    public Expr Offset => Variable - From;

    public ConstantField NewField() => Inputs.Interval(0, Variable, From, To, Assuming).Field;
}

/// <summary>
/// An eigenvalue and its eigenfunction, as formulas in one positive number: n for sin(πnx/L), or a zero of J for J(αr/R).
/// A caller may put a symbol for that number, to work on all modes at once.
/// </summary>
internal sealed record Eigenpair(Expr Root, Func<Expr, Expr> Eigenvalue, Func<Expr, Expr> Function)
{
    public Expr Value => Eigenvalue(Root);

    public Expr Shape => Function(Root);

    /// <summary>The mode of the eigenvalue 0.</summary>
    public static Eigenpair OfZero(Expr function) => new(1, _ => 0, _ => function);
}

/// <summary>The eigenfunctions of a Sturm–Liouville problem, by ascending eigenvalue.</summary>
internal abstract class Eigenfunctions(Segment segment)
{
    private const int MaxSearchedIndex = 2000;
    private const int ComparedBits = 200;

    public Segment Segment => segment;

    public SymbolExpr Variable => segment.Variable;

    public abstract int First { get; }

    /// <summary>The index from which one formula gives all modes. Those before it have eigenvalues that are 0 or negative.</summary>
    public abstract int FirstRegular { get; }

    /// <summary>The name of the coefficients.</summary>
    public virtual string Letter => "c";

    /// <summary>The weight under which the functions are orthogonal, apart from their <see cref="Gauge"/>.</summary>
    public virtual Expr Weight => 1;

    /// <summary>A factor of every eigenfunction, which takes a first derivative out of their equation, as 1/r does in a ball.</summary>
    public Expr Gauge { get; init; } = 1;

    /// <summary>What the gauge adds to every eigenvalue.</summary>
    public Expr Shift { get; init; } = 0;

    /// <summary>The roots that have no formula, and get a name on a page.</summary>
    public virtual IEnumerable<RootSequence> Roots => [];

    /// <summary>The mode of an index, which is a number, a symbol or the like of 2k + 1.</summary>
    public Eigenpair Mode(Expr index)
    {
        var bare = BareMode(index);
        return new(bare.Root, root => bare.Eigenvalue(root) + Shift, root => Gauge * bare.Function(root));
    }

    public Expr Function(Expr index) => Mode(index).Shape;

    public Expr Eigenvalue(Expr index) => Mode(index).Value;

    /// <summary>The mode without the gauge.</summary>
    public Eigenpair BareMode(Expr index) =>
        IrregularIndex(index) is int n ? IrregularMode(n) : RegularMode(LinearForms.Collect(index));

    public Expr BareFunction(Expr index) => BareMode(index).Shape;

    /// <summary>The coefficients of a function, on the pipeline of all series.</summary>
    public Expansion Expand(Expr function) => ExpandBare(WithoutGauge(function));

    /// <summary>A coefficient of a function by its definition.</summary>
    public Expr Integral(Expr function, Expr index) => BareIntegral(WithoutGauge(function), index);

    public Expr BareIntegral(Expr function, Expr index)
    {
        var integrand = Weight * function * BareFunction(index);
        var integral = new BinderExpr(Binder.Integral, [integrand, Variable, segment.From, segment.To]);
        return new ProductOrder(Variable).Tidy(integral / Norm(index));
    }

    /// <summary>The integral of the square of a function without its gauge, times the weight.</summary>
    public abstract Expr Norm(Expr index);

    /// <summary>The regular mode that has this eigenvalue before the shift, if there is one for all values of the parameters.</summary>
    /// <exception cref="NoResultException">An eigenvalue cannot be told from it.</exception>
    public int? IndexOf(ConstantField field, Scalar eigenvalue)
    {
        var wanted = eigenvalue.Approximate(ComparedBits);
        if (!wanted.Im.ContainsZero)
        {
            return null;
        }

        for (var n = FirstRegular; n <= MaxSearchedIndex; n++)
        {
            var own = BareMode(n).Value;
            var gap = BallEvaluator.Evaluate(field.AtSample(own), ComparedBits) - wanted;
            if (gap.Re.IsPositive)
            {
                return null;
            }

            if (!gap.Re.IsNegative)
            {
                return field.Read(own) == eigenvalue ? n : throw Scalar.Undecided();
            }
        }

        throw new NoResultException($"The function oscillates faster than the first {MaxSearchedIndex} modes.");
    }

    protected int? IrregularIndex(Expr index) =>
        index is NumberExpr { Value.AsInt32: int n } && n < FirstRegular ? n : null;

    protected abstract Eigenpair RegularMode(Expr index);

    protected virtual Eigenpair IrregularMode(int n) => Eigenpair.OfZero(1);

    protected abstract Expansion ExpandBare(Expr function);

    private Expr WithoutGauge(Expr function)
    {
        var inverse = Gauge is CallExpr { Name: "exp", Children: [var exponent] }
            ? Expr.Call("exp", -exponent)
            : 1 / Gauge;
        if (Gauge.Equals(1))
        {
            return function;
        }

        // A steady state such as a + b/r has the gauge in it, which must cancel for the integrals to be elementary.
        var hasDivisor = function.Has(node => Presentation.Signs.IsDivisor(node) && node.DependsOn(Variable));
        return new ProductOrder(Variable).Tidy(
            hasDivisor ? new OpaqueSimplifier().Simplify(inverse * function) : inverse * function
        );
    }
}
