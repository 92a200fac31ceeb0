using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Writing;

namespace Fps;

public sealed partial class Basis
{
    /// <summary>
    /// The recurrence for the coefficients c(n) of the solutions f = Σ c(n) ψ_n of a differential equation, with the range
    /// where it holds. The first coefficient is not halved, and c(n) is 0 for negative n.
    /// </summary>
    /// <remarks>
    /// For orthogonal polynomials it is by default true of every solution that is smooth inside the interval and integrable
    /// against the weight. In other bases the series must admit differentiation term by term.
    /// </remarks>
    /// <param name="equation">A differential operator with rational coefficients. Denominators are cleared, and common factors are kept.</param>
    /// <param name="reduction">How far to lower the order.</param>
    /// <param name="algorithm">The way to the result.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    public Recurrence RecurrenceOf(
        OreOperator equation,
        Reduction reduction = Reduction.Safe,
        RecurrenceAlgorithm algorithm = RecurrenceAlgorithm.Automatic,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        var (ring, coefficients) = Read(equation);
        var common = Poly.Lcm(coefficients.Select(c => c.Denominator));
        var found = new Morphism(ring.Constants, Family).RecurrenceOf(
            [.. coefficients.Select(c => (c * common).Numerator)],
            reduction,
            algorithm
        );
        var index = ring.Kind.Variable;
        var range = new RelationExpr(index, Relation.GreaterOrEqual, found.From);
        var written = new WrittenRecurrence("c", index, [.. found.Coefficients.Select(p => ring.Write(p))], 0, range);
        return OpenRecurrence(equation, ring.Constants, found, written, reduction);
    }

    /// <summary>The fraction Q⁻¹P for which P c(f) = Q c(Lf) at all large indices, where c(f) are the coefficients of f.</summary>
    /// <param name="equation">The differential operator L, with polynomial coefficients.</param>
    /// <param name="reduce">Whether to divide out the greatest common left divisor of P and Q.</param>
    /// <param name="algorithm">The way to the result.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    public OperatorFraction ImageOf(
        OreOperator equation,
        bool reduce = true,
        RecurrenceAlgorithm algorithm = RecurrenceAlgorithm.Automatic,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        var (ring, coefficients) = Read(equation);
        if (!coefficients.All(c => c.IsPolynomial))
        {
            throw new InvalidInputException($"The operator {equation} must have polynomial coefficients.");
        }

        var pair = new Morphism(ring.Constants, Family)
            .Image([.. coefficients.Select(c => c.Numerator)], reduce, algorithm)
            .Primitive();
        return new OperatorFraction(ring.Write(pair.Denominator), ring.Write(pair.Numerator));
    }

    /// <summary>The coefficients of the equation, and the ring in which to write recurrences.</summary>
    private (OperatorRing Ring, ImmutableArray<RationalFunction> Coefficients) Read(OreOperator equation)
    {
        ArgumentNullException.ThrowIfNull(equation);
        if (equation.Kind.IsShift || equation.Order < 0)
        {
            throw new InvalidInputException($"A differential operator other than 0 is needed, but this is {equation}.");
        }

        if (Family.Parameters.Any(parameter => parameter.DependsOn(equation.Kind.Variable)))
        {
            throw new InvalidInputException(
                $"The variable {equation.Kind.Variable} cannot stand in a parameter of the basis."
            );
        }

        var field = new ConstantField(Family.Conditions);
        var index = SymbolExpr.Fresh([.. Family.Parameters, .. equation.Coefficients.Values], "n", "k");
        return (
            new OperatorRing(new(IsShift: true, index), [], field),
            new OperatorRing(equation.Kind, [], field).Read(equation).Coefficients
        );
    }
}
