using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>Σ weight · f^(order)(point) = Value.</summary>
internal sealed record BoundaryCondition(ImmutableArray<(int Order, Scalar Point, Scalar Weight)> Terms, Scalar Value);

/// <summary>
/// Σ p_k(t) f^(k)(t) = g(t) on [a, b] with trigonometric polynomials p_k, and its recurrence. With the jumps
/// J_j = f^(j)(b) − f^(j)(a), the coefficients obey c_n(f^(j+1)) = iωn c_n(f^(j)) + J_j exp(−iωna)/(b − a).
/// </summary>
internal sealed class BoundaryProblem
{
    // For each power of z = exp(iωt) from the highest down, its factors in p_0, p_1, … as a polynomial.
    private readonly List<Poly> harmonics;

    public BoundaryProblem(EquationText text, Expr from, Expr to, Expr? assuming)
    {
        Text = text;
        var (terms, free) = EquationText.Linear(text.Equation);
        if (terms.Find(term => !term.Unknown.Argument.Equals(text.Variable)).Unknown is { } stray)
        {
            throw new InvalidInputException(
                $"The equation comes first, and its unknown has the argument {text.Variable}, unlike {stray}. For a product, write '*'."
            );
        }

        Forcing = new FourierProblem(-free, from, to, text.Variable, assuming);
        Index = SymbolExpr.Fresh([text.Equation, .. text.Conditions, from, to], "n", "m");
        var read = terms
            .Select(term => (term.Unknown.Order, term.Factor, Value: Laurent(term.Factor)))
            .Where(term => !term.Value.IsZero)
            .ToList();
        Order = read.Select(term => term.Order).DefaultIfEmpty().Max() is > 0 and var order
            ? order
            : throw new InvalidInputException("No derivative is left in the equation.");
        Factors = [.. read.Select(term => (term.Order, term.Factor))];
        Highest = read.Max(term => term.Value.Degree);
        harmonics =
        [
            .. Enumerable
                .Range(0, Highest - read.Min(term => term.Value.Valuation) + 1)
                .Select(s =>
                    Poly.Sum(
                        read.Select(term =>
                            Poly.Monomial(term.Value.Numerator[Highest - s + term.Value.Denominator.Degree], term.Order)
                        )
                    )
                ),
        ];
        Coefficients = [.. harmonics.Select((p, s) => AtFrequency(p, s))];

        var leading = read.Find(term => term.Order == Order).Value.Numerator;
        IsRegular =
            UnitCircle.IsClearOf(leading)
            || Constants.Tower.Roots.Of(leading).All(zero => InfiniteSum.Side(Constants, zero.Root) != 0);
        Conditions = [.. text.Conditions.Select(Read)];
        if (!IsRegular && !Conditions.IsEmpty)
        {
            throw new NoResultException(
                "The factor of the highest derivative vanishes on the interval. Fps then finds periodic solutions only, without conditions."
            );
        }
    }

    public EquationText Text { get; }

    public FourierProblem Forcing { get; }

    public ConstantField Constants => Forcing.Constants;

    public SymbolExpr Index { get; }

    public int Order { get; }

    /// <summary>The p_k as they were typed.</summary>
    public ImmutableArray<(int Order, Expr Factor)> Factors { get; }

    /// <summary>The highest power of z in the p_k. The recurrence at n compares the coefficients of z^(n + Highest).</summary>
    public int Highest { get; }

    public ImmutableArray<Poly> Coefficients { get; }

    public ImmutableArray<BoundaryCondition> Conditions { get; }

    /// <summary>Whether the highest derivative's factor has no zero.</summary>
    public bool IsRegular { get; }

    /// <summary>Fewer conditions than the order cannot fix a solution, so they choose among the periodic ones.</summary>
    public bool IsPeriodic => Conditions.Length < Order;

    /// <summary>Whether the conditions give every derivative below the order at one point, which leaves at most one solution.</summary>
    public bool HasInitialValues =>
        Conditions
            .Where(condition => condition.Terms is [{ Weight.IsZero: false }])
            .Select(condition => condition.Terms[0])
            .GroupBy(term => term.Point, term => term.Order)
            .Any(orders => orders.Distinct().Count() == Order);

    /// <summary>Whether the conjugate of a solution without the forcing term and the given values is another.</summary>
    public bool HasRealOperator =>
        harmonics.Count == (2 * Highest) + 1
        && harmonics
            .Zip(Enumerable.Reverse(harmonics))
            .All(pair => Enumerable.Range(0, Order + 1).All(k => pair.First[k].Conjugate() == pair.Second[k]))
        && Conditions.All(condition => condition.Terms.All(term => term.Weight.IsReal));

    /// <summary>Whether the real part of a solution is another, for all admitted values of the parameters.</summary>
    public bool IsReal => HasRealOperator && HasRealValues && InnerProduct.IsReal(Forcing);

    /// <summary>Whether to write the solutions in cosines and sines. That is right in any case, so samples may decide.</summary>
    public bool LooksReal => HasRealOperator && HasRealValues && FourierLayout.LooksReal(Forcing);

    private bool HasRealValues => Conditions.All(condition => condition.Value.IsReal);

    /// <summary>The forcing term's share of the right side.</summary>
    public Formula ForcingSide =>
        field ??= (
            Forcing.ClosedForm
            ?? throw new NoResultException(
                "The Fourier coefficients of the forcing term have no closed form without special functions."
            )
        ).Convolve([(-Highest, 1)]);

    /// <summary>The jumps' share of the right side.</summary>
    public Formula JumpSide(IReadOnlyList<Scalar> jumps) =>
        Everywhere(-Poly.Sum(harmonics.Select((p, s) => AtFrequency(BoundaryTerms(p, jumps), s) * Phase.Pow(s))));

    /// <summary>f^(order) at a point before the right end, by summing its series. At the left end that gives the mean of the values at both.</summary>
    public Scalar ValueOf(Formula form, IReadOnlyList<Scalar> jumps, int order, Scalar point)
    {
        var (power, whole) = (Poly.Monomial(1, order), Forcing.Whole);
        var derivative = Formula.Sum([
            form.Times(AtFrequency(power, 0), _ => 0),
            Everywhere(AtFrequency(BoundaryTerms(power, jumps), 0)),
        ]);
        var sum = InfiniteSum.Of(
            Constants,
            derivative.Modulate(Constants.Exp(Scalar.I * Forcing.Algebra.Frequency * point)).Fold()
        ) ?? throw new NoResultException("Fps cannot sum the series of a solution at the point of a condition.");
        return sum + (point == whole.From ? -jumps[order] / 2 : 0);
    }

    private Scalar Phase => Constants.Exp(-Scalar.I * Forcing.Algebra.Frequency * Forcing.Whole.From);

    /// <summary>Σ p_k Σ_{j&lt;k} J_j x^(k−1−j), over the length of the interval.</summary>
    private Poly BoundaryTerms(Poly p, IReadOnlyList<Scalar> jumps) =>
        Poly.Sum(
            jumps.Select((jump, j) => jump.IsZero ? Poly.Zero : p.TimesPower(-j - 1) * (jump / Forcing.Whole.Length))
        );

    /// <summary>p(iω(n + shift)).</summary>
    private Poly AtFrequency(Poly p, int shift) => p.ScaleArgument(Scalar.I * Forcing.Algebra.Frequency).Shift(shift);

    private Formula Everywhere(Poly multiplier) =>
        multiplier.IsZero ? Formula.Zero : Formula.Geometric([(multiplier, Phase)], [], _ => 0);

    private RationalFunction Laurent(Expr factor) =>
        Forcing.Algebra.TryRead(factor)?.AsRational is { Denominator.IsMonomial: true } value
            ? value
            : throw new NoResultException(
                $"The factor {factor} is not a trigonometric polynomial whose period is the length of the interval."
            );

    private BoundaryCondition Read(RelationExpr condition)
    {
        var (terms, free) = EquationText.Linear(condition);
        if (terms.Count == 0 || condition.DependsOn(Text.Variable))
        {
            throw new InvalidInputException(
                $"A condition is on values at points, as in {Text.Name}({Forcing.From}) = 1."
            );
        }

        (int, Scalar, Scalar) Term(DerivativeExpr unknown, Expr factor) =>
            Constants.Read(unknown.Argument) is var point
            && unknown.Order < Order
            && Constants.IsReal(point)
            && Constants.Sign(point - Forcing.Whole.From) >= 0
            && Constants.Sign(Forcing.Whole.To - point) >= 0
                ? (unknown.Order, point, Constants.Read(factor))
                : throw new InvalidInputException(
                    $"A condition cannot use {unknown}: its point must lie in the interval, and its order be below that of the equation."
                );
        return new([.. terms.Select(term => Term(term.Unknown, term.Factor))], -Constants.Read(free));
    }
}
