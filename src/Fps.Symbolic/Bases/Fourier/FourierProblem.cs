using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Bases;

/// <summary>
/// A function on one period, and the stages of its expansion, each worked out when it is first needed. The public
/// objects of one expansion share it, and reach it through <see cref="Run"/>.
/// </summary>
internal sealed class FourierProblem
{
    // How often Algorithm 1.1 differentiates in search of a function with a formula.
    private const int MaxDerivatives = 2;
    private const int MaxPeriods = 12;

    private readonly Lock gate = new();
    private (Coefficients? Value, bool IsKnown) exact;
    private (TwoSidedRecurrence? Value, bool IsKnown) recurrence;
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
    private FourierProblem(FourierProblem original, Expr function, int periods = 1)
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

    public Expr Function { get; }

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
    public TwoSidedRecurrence? Recurrence =>
        (
            recurrence.IsKnown
                ? recurrence
                : recurrence = (
                    !IsHolonomic ? null
                    : Partition.HasBranchPoints ? Attempt(FindRecurrence)
                    : FindRecurrence(),
                    true
                )
        ).Value;

    /// <summary>The request for an assumption at which a method stopped, if one did.</summary>
    public string? OpenQuestion { get; private set; }

    public bool IsHolonomic => Branches.TrueForAll(branch => IsTrigonometric(branch.Function));

    /// <summary>Whether the periodic extension is known to be analytic.</summary>
    public bool IsSmooth =>
        Partition.IsAnalytic && IsHolonomic && Algebra.IsPeriodic(Algebra.Read(Branches[0].Function));

    /// <summary>The exact coefficients, with their formula if there is one; null if they are known only as integrals.</summary>
    public Coefficients? Exact =>
        (exact.IsKnown ? exact : exact = (FindExact(MaxDerivatives) ?? NoResultException.Attempt(ByDecay), true)).Value;

    private List<Piece> Branches => field ??= Split();

    /// <summary>Without the two ends, the interval is the least period.</summary>
    public static FourierProblem Of(Expr function, Expr? from, Expr? to, Expr? variable, Expr? assuming)
    {
        if (from is not null || to is not null)
        {
            return new(function, from!, to!, variable, assuming);
        }

        var t = Inputs.VariableOf(function, variable, [], "t", "x");
        return new(function, 0, Period.Of(function, t, assuming), t, assuming);
    }

    /// <summary>Another function on the same interval, with the same constants.</summary>
    public FourierProblem With(Expr function) => new(this, function);

    /// <summary>Runs a later stage under a budget of its own, one thread at a time.</summary>
    public T Run<T>(Func<T> stage, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        return Budget.InTurn(gate, stage);
    }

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

    /// <summary>Null if a method does not apply. If it lacked only an assumption, that is worth telling when no other method serves.</summary>
    private T? Attempt<T>(Func<T?> method)
        where T : class
    {
        try
        {
            return method();
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            OpenQuestion ??= failure.Message.Contains("'assuming'", StringComparison.Ordinal) ? failure.Message : null;
            return null;
        }
    }

    private TwoSidedRecurrence FindRecurrence()
    {
        var rightSides = Partition.Pieces.Select(piece =>
            Equation.RightSides[Branches.FindIndex(branch => branch.Function.Equals(piece.Function))]
        );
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

    private bool IsTrigonometric(Expr function) => NoResultException.Attempt(() => Algebra.Read(function)) is not null;

    /// <summary>Terms with a trigonometric equation go by their kinds, and the others by their Fourier integrals.</summary>
    private Coefficients? FindExact(int derivatives)
    {
        var terms = Partition
            .Pieces.Select(piece =>
                (
                    piece.Function is SumExpr && !IsTrigonometric(piece.Function)
                        ? piece.Function.Children
                        : [piece.Function]
                ).ToLookup(IsTrigonometric)
            )
            .ToList();
        var elements = terms.ConvertAll(kinds => Element.Sum(kinds[true].Select(Algebra.Read)));
        var direct = Attempt(() => Kinds.Of(Algebra, Partition, elements));
        if (terms.Exists(kinds => kinds[false].Any()))
        {
            return direct is null
                ? null
                : Coefficients.Sum([
                    direct,
                    Attempt(() => Transform.Of(this, terms.ConvertAll(kinds => Expr.Sum(kinds[false]))))
                        ?.By("known antiderivatives"),
                ]);
        }

        if (
            direct?.HasFormula != true
            && NoResultException.Attempt(() => OverLongerPeriod(elements)) is { HasFormula: true } sampled
        )
        {
            return sampled.By("the series over a longer period");
        }

        var mayGain = elements[0]
            .Monomials.Any(monomial =>
                monomial.Powers is [(AppliedFunction function, { IsOne: true })] && function != Algebra.Phase
            );
        return direct
            ?? (
                mayGain && Branches.Count == 1 && !Partition.HasBranchPoints && derivatives > 0
                    ? NoResultException.Attempt(() => ThroughDerivative(derivatives))
                    : null
            );
    }

    private Coefficients? ByDecay() =>
        IsSmooth && new[] { Function, From, To }.All(part => part.Symbols().All(Variable.Equals))
            ? Coefficients
                .Of(DecayingSolutions.Of(this))
                ?.By("the decay of the coefficients and the sum of the series at one point")
            : null;

    /// <summary>Where z occurs to fractional powers, as in cos(sin t) on [0, π], a longer interval makes them whole.</summary>
    private Coefficients? OverLongerPeriod(List<Element> elements)
    {
        IEnumerable<Scalar> Rates(Element element) =>
            element
                .Monomials.SelectMany(monomial => monomial.Powers)
                .SelectMany(power =>
                    power.Function == Algebra.Wave ? [power.Exponent] : Rates(power.Function.Argument)
                );
        var inner = elements
            .SelectMany(element => element.Monomials)
            .SelectMany(monomial => monomial.Powers)
            .SelectMany(power => Rates(power.Function.Argument))
            .ToList();
        var periods = inner.TrueForAll(rate => rate.IsRational) ? Scalar.CommonDenominator(inner).Constant : 1;
        if (periods == 1 || periods > MaxPeriods)
        {
            return null;
        }

        var longer = new FourierProblem(this, Function, (int)periods);
        var repeats =
            Branches.Count == 1
            && longer.IsTrigonometric(Function)
            && longer
                .Algebra.Read(Function)
                .Equals(longer.Algebra.Read(Function.Replace(Variable, Variable + To - From)));
        var cutOff = new PiecewiseExpr([(Function, new RelationExpr(Variable, Relation.Less, To))]);
        return (repeats ? longer : new FourierProblem(this, cutOff, (int)periods))
            .FindExact(derivatives: 0)
            ?.Section((int)periods, repeats ? 1 : periods);
    }

    /// <summary>Nana Chiadjeu's Algorithm 1.1: the coefficients of f′ and the jumps of f give every c(n) but the mean.</summary>
    private Coefficients? ThroughDerivative(int derivatives)
    {
        if (
            new FourierProblem(this, Derivative.Of(Branches[0].Function, Variable)).FindExact(derivatives - 1)?.Formula
            is not { } slope
        )
        {
            return null;
        }

        var jumps = FourierRecurrence
            .Jumps(Algebra, Partition.Pieces, order: 1)
            .Select(jump => ((RationalFunction)(-jump.Sizes[0] / ExponentialKind.FullTurn), jump.Phase));
        var scaled = TwoSidedForm.Sum([
            slope.Times((Scalar.I * Algebra.Frequency).Inverse()),
            TwoSidedForm.Geometric([.. jumps], [], _ => 0),
        ]);
        return Coefficients
            .Of(scaled.Times(RationalFunction.Power(-1), atPole: _ => Constants.Read(Integral(0))))!
            .By("the series of the derivative");
    }
}
