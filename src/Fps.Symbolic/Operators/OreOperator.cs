using Fps.Operators;
using Fps.Presentation;

namespace Fps;

/// <summary>
/// An immutable linear operator: Σ a_k(n) S^k on sequences, or Σ a_k(x) D^k on functions. The a_k are rational in the
/// variable or, with D, in sines, cosines and exponentials of one period. Other symbols are real parameters in general
/// position. Start from <see cref="Ore"/>.
/// </summary>
public sealed partial class OreOperator : MathObject, IEquatable<OreOperator>
{
    internal OreOperator(OperatorKind kind, ImmutableSortedDictionary<int, Expr> coefficients) =>
        (Kind, Coefficients) = (kind, coefficients);

    /// <summary>The non-zero coefficients, by ascending power of S or D.</summary>
    public IReadOnlyDictionary<int, Expr> Coefficients { get; }

    /// <summary>The highest power of D, or the distance from the lowest power of S to the highest; -1 for the zero operator.</summary>
    public int Order =>
        Coefficients.Count == 0 ? -1 : Coefficients.Keys.Last() - (Kind.IsShift ? Coefficients.Keys.First() : 0);

    internal OperatorKind Kind { get; }

    /// <summary>The operator for display, with S or D after each coefficient.</summary>
    internal Expr Formula =>
        Expr.Sum(Coefficients.Reverse().Select(term => term.Value * OperatorKind.Raised(Kind.Generator, term.Key)));

    /// <summary>The negation.</summary>
    public static OreOperator operator -(OreOperator operand) => Compute([operand], x => -x[0]);

    /// <summary>The sum.</summary>
    public static OreOperator operator +(OreOperator left, OreOperator right) =>
        Compute([left, right], x => x[0] + x[1]);

    /// <inheritdoc cref="operator +(OreOperator, OreOperator)"/>
    public static OreOperator operator +(OreOperator left, Expr right) => left + Constant(left, right);

    /// <inheritdoc cref="operator +(OreOperator, OreOperator)"/>
    public static OreOperator operator +(Expr left, OreOperator right) => Constant(right, left) + right;

    /// <summary>The difference.</summary>
    public static OreOperator operator -(OreOperator left, OreOperator right) =>
        Compute([left, right], x => x[0] - x[1]);

    /// <inheritdoc cref="operator -(OreOperator, OreOperator)"/>
    public static OreOperator operator -(OreOperator left, Expr right) => left - Constant(left, right);

    /// <inheritdoc cref="operator -(OreOperator, OreOperator)"/>
    public static OreOperator operator -(Expr left, OreOperator right) => Constant(right, left) - right;

    /// <summary>The product, in which the right factor acts first.</summary>
    public static OreOperator operator *(OreOperator left, OreOperator right) =>
        Compute([left, right], x => x[0] * x[1]);

    /// <inheritdoc cref="operator *(OreOperator, OreOperator)"/>
    public static OreOperator operator *(OreOperator left, Expr right) => left * Constant(left, right);

    /// <inheritdoc cref="operator *(OreOperator, OreOperator)"/>
    public static OreOperator operator *(Expr left, OreOperator right) => Constant(right, left) * right;

    /// <summary>The left operand times the inverse of the right one, which is a coefficient times a power of S.</summary>
    public static OreOperator operator /(OreOperator left, OreOperator right) =>
        Compute([left, right], x => x[0] * OperatorRing.Power(x[1], -1));

    /// <inheritdoc cref="operator /(OreOperator, OreOperator)"/>
    public static OreOperator operator /(OreOperator left, Expr right) => left / Constant(left, right);

    /// <inheritdoc cref="operator /(OreOperator, OreOperator)"/>
    public static OreOperator operator /(Expr left, OreOperator right) => Constant(right, left) / right;

    /// <summary>Whether two operators have the same value.</summary>
    public static bool operator ==(OreOperator? left, OreOperator? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two operators differ in value.</summary>
    public static bool operator !=(OreOperator? left, OreOperator? right) => !(left == right);

    /// <summary>A power. A negative one exists only for a coefficient times a power of S; see <see cref="OperatorFraction"/> for the rest.</summary>
    public OreOperator Pow(int exponent, FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        OperatorRing.Compute(
            [this],
            (ring, x) => ring.Write(OperatorRing.Power(x[0], exponent)),
            options,
            cancellationToken
        );

    /// <summary>Σ S^(−k) a_k, or Σ (−D)^k a_k.</summary>
    public OreOperator Adjoint() => Compute([this], x => x[0].Adjoint());

    /// <inheritdoc/>
    public bool Equals(OreOperator? other) =>
        other is not null
        && Kind == other.Kind
        && Coefficients.Keys.SequenceEqual(other.Coefficients.Keys)
        && (Coefficients.Values.SequenceEqual(other.Coefficients.Values) || HasValueOf(other));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as OreOperator);

    /// <inheritdoc/>
    public override int GetHashCode() => Coefficients.Keys.Aggregate(Kind.GetHashCode(), HashCode.Combine);

    /// <summary>From coefficients in their written form, ascending from the power 0.</summary>
    internal static OreOperator Of(OperatorKind kind, IEnumerable<Expr> coefficients) =>
        new(
            kind,
            coefficients
                .Index()
                .Where(term => !term.Item.Equals(0))
                .ToImmutableSortedDictionary(term => term.Index, term => term.Item)
        );

    internal override Evidence OwnEvidence => Evidence.Proved;

    internal override Page Describe() => new Page().Show(Formula);

    private static OreOperator Compute(OreOperator[] operands, Func<OrePoly[], OrePoly> compute) =>
        OperatorRing.Compute(operands, (ring, x) => ring.Write(compute(x)));

    private static OreOperator Constant(OreOperator other, Expr coefficient)
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentNullException.ThrowIfNull(coefficient);
        return new(other.Kind, ImmutableSortedDictionary<int, Expr>.Empty.Add(0, coefficient));
    }

    private bool HasValueOf(OreOperator other)
    {
        try
        {
            return OperatorRing.Compute([this, other], (_, x) => x[0].Equals(x[1]));
        }
        catch (InvalidInputException)
        {
            // No ring holds both, as with x D and cos(x) D.
            return false;
        }
    }
}
