using Fps.Algebra;
using Fps.Expressions;
using Fps.Operators;

namespace Fps;

public sealed partial class OreOperator
{
    /// <summary>The result of acting on a formula in the operator's variable, simplified for real values of it where Fps can.</summary>
    public Expr Apply(Expr operand, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(operand);
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "applying the operator";
        var (terms, reached) = (new List<Expr>(), 0);
        foreach (var (power, coefficient) in Coefficients)
        {
            for (; !Kind.IsShift && reached < power; reached++)
            {
                operand = Simplifier.Of(Derivative.Of(operand, Kind.Variable));
            }

            terms.Insert(
                0,
                coefficient * (Kind.IsShift ? operand.Replace(Kind.Variable, Kind.Variable + power) : operand)
            );
        }

        return Simplifier.Of(Expr.Sum(terms));
    }

    /// <summary>The term at one index of the result of acting on a sequence, which is given by its terms.</summary>
    public Expr ApplyAt(
        Func<int, Expr> sequence,
        int index,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(sequence);
        return OperatorRing.Compute(
            [RequireShift()],
            (ring, x) =>
                ring.Constants.Write(
                    Scalar.Sum(
                        Coefficients.Keys.Select(power =>
                            (
                                x[0][power].Evaluate(index)
                                ?? throw new InvalidInputException(
                                    FormattableString.Invariant(
                                        $"The operator has a pole at {Kind.Variable} = {index}."
                                    )
                                )
                            ) * ring.Constants.Read(sequence(checked(index + power)))
                        )
                    )
                ),
            options,
            cancellationToken
        );
    }

    internal OreOperator RequireShift() =>
        Kind.IsShift
            ? this
            : throw new InvalidInputException($"A recurrence operator is needed here, but this is {Kind}.");
}
