using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Operators;

/// <summary>
/// The algebra and the constants of one computation with public operators. Those hold only expressions, so that
/// threads can share them; each computation reads them into a ring of its own.
/// </summary>
internal sealed class OperatorRing
{
    private readonly WaveBasis? waves;

    /// <summary>A ring that holds these coefficients.</summary>
    public OperatorRing(OperatorKind kind, IEnumerable<Expr> coefficients, ConstantField? constants = null)
    {
        (Kind, Constants) = (kind, constants ?? new());
        waves = kind.IsShift ? null : WaveBasis.Of(Constants, kind.Variable, coefficients);
        Algebra =
            kind.IsShift ? OreAlgebra.Shift
            : waves is null ? OreAlgebra.Derivation
            : OreAlgebra.Exponential(waves.Rate);
    }

    public OperatorKind Kind { get; }

    public ConstantField Constants { get; }

    public OreAlgebra Algebra { get; }

    /// <summary>What the coefficients are rational functions of.</summary>
    public Expr Argument =>
        waves is null ? Kind.Variable : Expr.Exp(Constants.Writer.Write(Poly.Monomial(waves.Rate, 1), Kind.Variable));

    /// <summary>Reads the operators into one ring and computes there, within a budget.</summary>
    public static T Compute<T>(
        IReadOnlyList<OreOperator> operands,
        Func<OperatorRing, OrePoly[], T> compute,
        FpsOptions? options = null,
        CancellationToken token = default
    )
    {
        using var budget = Budget.Start(options, token);
        Budget.Stage = "computing with operators";
        var kind = CommonKind(operands);
        var ring = new OperatorRing(kind, operands.SelectMany(operand => operand.Coefficients.Values));
        return compute(ring, [.. operands.Select(ring.Read)]);
    }

    public static OperatorKind CommonKind(IReadOnlyList<OreOperator> operands)
    {
        foreach (var operand in operands)
        {
            ArgumentNullException.ThrowIfNull(operand);
            if (operand.Kind != operands[0].Kind)
            {
                throw new InvalidInputException(
                    $"The operators do not mix: one is {operands[0].Kind}, another {operand.Kind}."
                );
            }
        }

        return operands[0].Kind;
    }

    /// <summary>A power of an operator; a negative one exists only for a coefficient times a power of S.</summary>
    public static OrePoly Power(OrePoly value, int exponent) =>
        Math.Abs((long)exponent) * Math.Max(1, Math.Max(value.Highest, -value.Lowest)) > Limits.Order.Most
            ? throw Limits.Order.Refusal()
        : exponent >= 0 ? value.Pow(exponent)
        : value.Order == 0 ? value.UnitTo(value.Algebra.Term(1)).Pow(-exponent)
        : throw new InvalidInputException(
            value.IsZero
                ? "Division by zero."
                : "Only a coefficient, or one times a power of S, has an inverse that is an operator."
        );

    public OrePoly Read(OreOperator value) =>
        value.Coefficients.Count == 0
            ? Algebra.Term(0)
            : OrePoly.Tabulate(Algebra, value.Coefficients.Keys.First(), value.Coefficients.Keys.Last(), k =>
                value.Coefficients.TryGetValue(k, out var c) ? Read(c) : 0
            );

    public RationalFunction Read(Expr coefficient) =>
        coefficient.DependsOn(Kind.Generator)
            ? throw new InvalidInputException($"{Kind.Generator} cannot stand inside the coefficient {coefficient}.")
            : (
                waves is null
                    ? RationalReader.TryRead(Constants, coefficient, Kind.Variable)
                    : waves.TryRead(coefficient)
            )
                ?? throw new InvalidInputException(
                    Kind.IsShift
                        ? $"The coefficient {coefficient} is not a rational function of {Kind.Variable}."
                        : $"Coefficients must all be rational in {Kind.Variable}, or all in its sines, cosines and exponentials; {coefficient} does not fit."
                );

    /// <summary>A coefficient, with a leading minus sign taken out of a sum.</summary>
    public Expr Write(RationalFunction coefficient)
    {
        Expr Plain(RationalFunction value) =>
            waves is null ? Constants.Writer.Write(value, Kind.Variable) : waves.Write(value);
        var written = Plain(coefficient);
        var isNegative =
            written is SumExpr
            && (
                Presentation.Signs.IsNegative(written.Children[0])
                || (waves is null && coefficient.Degree > 0 && coefficient.Numerator.Leading.AsRational?.Sign < 0)
            );
        return isNegative ? -Plain(-coefficient) : written;
    }

    public OreOperator Write(OrePoly value) =>
        new(
            Kind,
            value
                .Coefficients.Index()
                .Where(term => !term.Item.IsZero)
                .ToImmutableSortedDictionary(term => term.Index + value.Lowest, term => Write(term.Item))
        );

    /// <summary>The factor that makes the coefficients of a primitive operator real trigonometric polynomials, where one does.</summary>
    public OrePoly Balance(IReadOnlyList<Poly> coefficients) => Algebra.Term(waves?.Balance(coefficients) ?? 1);

    /// <summary>The simplest operator with the same solutions.</summary>
    public OreOperator WriteEquation(OrePoly value) => Write(Simplest(value));

    /// <inheritdoc cref="WriteEquation"/>
    public OrePoly Simplest(OrePoly value)
    {
        var primitive = value.Primitive();
        return Balance(primitive.Polynomials) * primitive;
    }
}
