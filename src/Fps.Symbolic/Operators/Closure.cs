using Fps.Algebra;
using Fps.Operators;

namespace Fps;

/// <summary>
/// From the operators that annihilate some functions or sequences, the operator of least order that annihilates their sum,
/// product and so on, whichever solutions they are. For sequences it does so at all but finitely many indices.
/// </summary>
public static partial class Closure
{
    private const int MaxDimension = 2000;

    /// <summary>The operator for f + g.</summary>
    public static OreOperator Sum(
        OreOperator first,
        OreOperator second,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Compute([first, second], x => OrePoly.Lclm(x[0], x[1]), options, cancellationToken);

    /// <summary>The operator for f · g; sequences are multiplied term by term.</summary>
    public static OreOperator Product(
        OreOperator first,
        OreOperator second,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Compute(
            [first, second],
            x =>
            {
                RequireSmall((BigInteger)x[0].Order * x[1].Order);
                return ProductModule.Tensor(OreModule.Of(x[0]), OreModule.Of(x[1])).Annihilator();
            },
            options,
            cancellationToken
        );

    /// <summary>The operator for a positive whole power of f.</summary>
    public static OreOperator Power(
        OreOperator equation,
        int exponent,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Compute(
            [equation],
            x =>
            {
                RequireSmall(Positive(exponent, "exponent"));
                RequireSmall(
                    Enumerable
                        .Range(1, exponent)
                        .Aggregate(BigInteger.One, (count, k) => count * (x[0].Order - 1 + k) / k)
                );
                return ProductModule.Symmetric(OreModule.Of(x[0]), exponent).Annihilator();
            },
            options,
            cancellationToken
        );

    /// <summary>The differential operator for f′.</summary>
    public static OreOperator Derivative(
        OreOperator equation,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Compute([equation], x => x[0].AnnihilatorOfImage(Derivation(x[0])), options, cancellationToken);

    /// <summary>The differential operator for every antiderivative of f.</summary>
    public static OreOperator Antiderivative(
        OreOperator equation,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Compute([equation], x => x[0] * Derivation(x[0]), options, cancellationToken);

    private static int Positive(int value, string name) =>
        value > 0 ? value : throw new InvalidInputException($"The {name} must be at least 1.");

    private static void RequireSmall(BigInteger size)
    {
        if (size > MaxDimension)
        {
            throw new NoResultException("The operator that is asked for is too large to compute.");
        }
    }

    private static OrePoly Derivation(OrePoly equation) =>
        equation.Algebra.IsShift
            ? throw new InvalidInputException(
                "A differential operator is needed here, but this is a recurrence operator."
            )
            : equation.Algebra.Term(RationalFunction.One, 1);

    private static OreOperator Compute(
        IReadOnlyList<OreOperator> operands,
        Func<OrePoly[], OrePoly> compute,
        FpsOptions? options,
        CancellationToken token
    ) =>
        OperatorRing.Compute(
            operands,
            (ring, x) => ring.WriteEquation(compute(Array.ConvertAll(x, OreOperator.NonZero))),
            options,
            token
        );
}
