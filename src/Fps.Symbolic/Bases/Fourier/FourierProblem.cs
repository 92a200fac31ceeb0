using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// A function on one period, and the stages of its expansion, each worked out when it is first needed. The public
/// objects of one expansion share it, and reach it through <see cref="Run"/>.
/// </summary>
internal sealed class FourierProblem
{
    private readonly Once<LinearRecurrence?> recurrence = new();
    private readonly Once<Repetition?> repetition = new();
    private bool isOpaque;

    public FourierProblem(Expr function, Expr from, Expr to, Expr? variable, Expr? assuming)
    {
        (Function, From, To) = (function, from, to);
        Variable = Inputs.VariableOf(function, variable, [from, to], "t", "x");
        Index = SymbolExpr.Fresh([function, from, to], "n", "m");
        (Constants, Whole) = Inputs.Interval(function, Variable, from, to, assuming);
        Algebra = new TrigonometricAlgebra(Constants, Variable, 2 * Scalar.Pi / Whole.Length);
    }

    /// <summary>Another function over the same constants, on an interval that is so many times as long.</summary>
    private FourierProblem(FourierProblem original, Expr function, Scalar periods)
    {
        (Constants, Whole) = (
            original.Constants,
            new Piece(original.Whole.From, original.Whole.From + (periods * original.Whole.Length), function)
        );
        (Function, From, To, Variable, Index) = (
            function,
            original.From,
            Constants.Write(Whole.To),
            original.Variable,
            original.Index
        );
        Algebra = new TrigonometricAlgebra(Constants, Variable, original.Algebra.Frequency / periods);
    }

    /// <summary>The function without its impulses.</summary>
    public Expr Function { get; }

    /// <summary>The function as it was given.</summary>
    public Expr Given
    {
        get => field ?? Function;
        private set;
    }

    public ImmutableArray<Impulse> Impulses { get; private set; } = [];

    public Expr From { get; }

    public Expr To { get; }

    public SymbolExpr Variable { get; }

    public SymbolExpr Index { get; }

    public ConstantField Constants { get; }

    public Piece Whole { get; }

    public TrigonometricAlgebra Algebra { get; }

    public Partition Partition => field ??= new Partition(Constants, Variable, [.. Branches], isOpaque);

    /// <summary>It has one right side for each branch. It needs no partition, so a function with poles has one too.</summary>
    public TrigonometricEquation Equation => field ??= TrigonometricEquation.Of(Algebra, Elements);

    /// <summary>The formula of each branch.</summary>
    public ImmutableArray<Element> Elements => [.. Branches.Select(branch => Algebra.Read(branch.Function))];

    /// <summary>Null if the function has no such equation, or no local series at a branch point.</summary>
    public LinearRecurrence? Recurrence => recurrence.Get(FindRecurrence);

    /// <summary>Null unless the function is better expanded on a part of the interval.</summary>
    public Repetition? Repetition => repetition.Get(() => Repetition.Of(this));

    /// <summary>For a function that is known only as numbers: the recurrence of the equation that it solves.</summary>
    public Derived<LinearRecurrence>? GivenRecurrence { get; set; }

    /// <summary>The series in the waves exp(iωnt).</summary>
    public Expansion Complex => field ??= new(new ExponentialBasis(this));

    public Expansion Cosines => field ??= new(new SinusoidBasis(this, isSine: false));

    public Expansion Sines => field ??= new(new SinusoidBasis(this, isSine: true));

    public bool IsHolonomic => Branches.TrueForAll(branch => IsTrigonometric(branch.Function));

    /// <summary>Whether the periodic extension is known to be analytic.</summary>
    public bool IsSmooth =>
        Impulses.IsEmpty
        && Partition.IsAnalytic
        && IsHolonomic
        && Algebra.IsPeriodic(Algebra.Read(Branches[0].Function));

    /// <summary>The exact coefficients, with their formula if there is one; null if they are known only as integrals.</summary>
    public Formula? Exact => Complex.Search().Formula;

    /// <summary>The coefficients, if they have a closed form.</summary>
    public Formula? ClosedForm => Exact is { IsClosed: true } form ? form : null;

    /// <summary>The stretches on which the function has one formula.</summary>
    public List<Piece> Branches => field ??= Split();

    /// <summary>Without the two ends, the interval is a proved period.</summary>
    public static FourierProblem Of(Expr function, Expr? from, Expr? to, Expr? variable, Expr? assuming)
    {
        if (from is not null || to is not null)
        {
            return new(function, from!, to!, variable, assuming);
        }

        var t = Inputs.VariableOf(function, variable, [], "t", "x");
        return new(function, 0, Period.Of(function, t, assuming), t, assuming);
    }

    /// <summary>Another function with the same constants, on the same interval or one so many times as long.</summary>
    public FourierProblem With(Expr function, int periods = 1) => new(this, function, periods);

    /// <summary>The function on the first of so many equal parts of the interval.</summary>
    public FourierProblem OnPart(int parts) => new(this, Function, Scalar.One / parts);

    /// <summary>Completes the problem, before any work is done on it.</summary>
    public void AddImpulses(Expr given, IEnumerable<Impulse> impulses)
    {
        Given = given;
        Impulses = [.. impulses];
    }

    public bool IsTrigonometric(Expr function) => Algebra.TryRead(function) is not null;

    /// <summary>unit · ω · index · (t − origin), in the order of a textbook.</summary>
    public Expr Angle(Expr index, Expr unit, Expr origin)
    {
        var factors = Summand
            .FactorsOf(Constants.Write(Algebra.Frequency) * index)
            .OrderBy(factor => factor is not ConstantExpr);
        return QuotientLayout.DivisorsLast(Expr.Product([unit, .. factors, Variable - origin]));
    }

    /// <summary>Runs a later stage under a budget of its own, one thread at a time.</summary>
    public T Run<T>(Func<T> stage, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Constants.Run(stage, options, cancellationToken);

    /// <summary>c(n) by its definition.</summary>
    public Expr Integral(int n) =>
        Constants.Write(Whole.Length.Inverse())
        * new BinderExpr(
            Binder.Integral,
            [
                n == 0
                    ? Function
                    : Function
                        * Expr.Call(
                            "exp",
                            Constants.Writer.Write(new Poly([0, -n * Scalar.I * Algebra.Frequency]), Variable)
                        ),
                Variable,
                From,
                To,
            ]
        );

    /// <summary>A bounded function whose break points have no exact form stays whole, and gets numbers only.</summary>
    private List<Piece> Split()
    {
        try
        {
            return [.. new Branches(Constants, Variable).Of(Whole)];
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            var zeros = new Zeros(Constants, Variable, Whole.From, Whole.To);
            isOpaque = !zeros.IsParametric(Function) && zeros.Search(Function, _ => false).Count == 0;
            if (!isOpaque)
            {
                throw;
            }

            return [Whole];
        }
    }

    private LinearRecurrence? FindRecurrence()
    {
        if (!IsHolonomic || !Impulses.IsEmpty)
        {
            return GivenRecurrence?.Value;
        }

        var rightSides = Partition.Pieces.Select(piece =>
            Equation.RightSides[Branches.FindIndex(branch => branch.Function.Equals(piece.Function))]
        );
        try
        {
            return FourierRecurrence.Of(
                Algebra,
                Partition,
                Equation with
                {
                    RightSides = [.. rightSides],
                },
                hasJumps: !IsSmooth
            );
        }
        catch (NoResultException failure) when (!failure.IsFinal && Partition.HasBranchPoints)
        {
            return null;
        }
    }
}
