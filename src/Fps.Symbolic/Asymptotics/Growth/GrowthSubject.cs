using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Asymptotics;

/// <summary>All that is known of a sequence whose growth is sought.</summary>
/// <param name="Field">Its constants.</param>
/// <param name="Name">Its letter.</param>
/// <param name="Index">Its index.</param>
/// <param name="Enclose">A term to about so many bits, by a way that takes no asymptotics.</param>
internal sealed record GrowthSubject(
    ConstantField Field,
    string Name,
    SymbolExpr Index,
    Func<int, int, ComplexBall> Enclose
)
{
    public int Start { get; init; }

    /// <summary>1 if the terms at odd indices are known to vanish, −1 if those at even ones are, and else 0.</summary>
    public int Parity { get; init; }

    public bool HasParameters { get; init; } = Field.Parameters.Any();

    /// <summary>If this sequence stands for another, from which it differs by exponentially less than its size: why it may.</summary>
    public Step? Reduction { get; init; }

    /// <summary>The largest index at which <see cref="Enclose"/> is quick.</summary>
    public int Reach { get; init; } = 96;

    /// <summary>The exact terms, if they are known.</summary>
    public Func<int, Scalar>? Value { get; init; }

    public Func<Formula?> FindClosedForm { get; init; } = () => null;

    /// <summary>The recurrence on a half-line.</summary>
    public Func<LinearRecurrence?> FindRecurrence { get; init; } = () => null;

    /// <summary>A formula in the index that is right at all large indices.</summary>
    public Expr? Formula { get; init; }

    /// <summary>The sum or other formula that defines the sequence, if one does.</summary>
    public Expr? Definition { get; init; }

    /// <summary>The terms by quadrature, if they are integrals.</summary>
    public Reference? Integrals { get; init; }

    /// <summary>The function whose power series in s has these coefficients.</summary>
    public PowerProblem? Function { get; init; }

    /// <summary>The integral over a period of which these are the Fourier coefficients.</summary>
    public WaveIntegral? Waves { get; init; }

    /// <summary>What is known beforehand to outgrow the sequence.</summary>
    public GrowthCeiling? Ceiling { get; init; }

    /// <summary>The terms from a formula in special functions, if there is one without sums.</summary>
    public Func<int, int, ComplexBall>? ByFormula =>
        Formula is { } formula
        && !formula.Has(node => node is BinderExpr)
        && formula.Has(node => node is CallExpr { Name: "besselj" or "besseli" or "hyper" } && node.DependsOn(Index))
            ? (n, bits) => BallEvaluator.AtIndex(Field.AtSample(formula, Index), Index, n, bits)
            : null;

    public IndexedExpr Term => new(Name, Index);

    /// <summary>The left side of the expansion.</summary>
    public Expr Shown => Multiple?.Term ?? Definition ?? Term;

    /// <summary>If the growth that is asked for is that of a multiple of this sequence: which.</summary>
    public FactorialMultiple? Multiple { get; init; }

    /// <summary>The power of n! by which the left side exceeds this sequence.</summary>
    public int Factorials => Multiple?.Factorials ?? 0;

    /// <summary>A term of the left side, from one of this sequence.</summary>
    public ComplexBall Scaled(ComplexBall term, int n) =>
        Factorials == 0 ? term : term * ComplexBall.From(Integers.Factorial(n), term.Precision).Pow(Factorials);
}

/// <summary>A sequence that is n!^Factorials times another, with the step that says so.</summary>
internal sealed record FactorialMultiple(Expr Term, int Factorials, Step Step);

/// <summary>No part of a sequence grows faster than Base^n, or as fast if the bound is strict. A base of 0 stands for every base.</summary>
/// <param name="Base">The bound.</param>
/// <param name="IsStrict">Whether the bound itself is excluded.</param>
/// <param name="Reason">Why, as the start of a sentence.</param>
internal sealed record GrowthCeiling(Scalar Base, bool IsStrict, string Reason)
{
    /// <summary>Whether a rate in the counter of a residue class is too large.</summary>
    public bool Excludes(ConstantField field, GrowthRate rate, int modulus)
    {
        if (!rate.Factorials.IsZero || Base.IsZero)
        {
            return rate.Factorials.Sign >= 0;
        }

        var sign = new GrowthRate(0, rate.Base).Compare(field, new(0, Base.Pow(modulus)));
        return sign > 0 || (IsStrict && sign == 0);
    }
}

/// <summary>What a method has found.</summary>
/// <param name="Expand">The terms of each residue class, down to so many powers of n below the first.</param>
/// <param name="Step">How they were found.</param>
internal sealed record GrowthFinding(Func<int, List<GrowthClass>> Expand, Step Step)
{
    /// <summary>A far term to about so many bits, where the method has a quicker way to it than the subject.</summary>
    public Func<int, int, ComplexBall>? Enclose { get; init; }

    /// <summary>The index from which the terms are worth comparing.</summary>
    public int Regular { get; init; }

    /// <summary>Whether its decimals rest on extrapolation or quadrature.</summary>
    public bool IsEstimated { get; init; }
}
