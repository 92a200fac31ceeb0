using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;

namespace Fps;

public static partial class Closure
{
    /// <summary>The recurrence operator for the sums a(m) + … + a(n), from any fixed m.</summary>
    public static OreOperator PartialSums(
        OreOperator equation,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        ComputeOnSequences(
            [equation],
            x => x[0] * new OrePoly(OreAlgebra.Shift, [-1, 1], lowest: -1),
            options,
            cancellationToken
        );

    /// <summary>The recurrence operator for a(stride · n + offset).</summary>
    public static OreOperator Section(
        OreOperator equation,
        int stride,
        int offset = 0,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        ComputeOnSequences(
            [equation],
            x =>
            {
                RequireSmall(Positive(stride, "stride"));
                var module = OreModule.Of(x[0]);
                return module
                    .Annihilator(module.BasisElement(0), stride)
                    .Map(c => c.Shift(offset).ScaleArgument(stride));
            },
            options,
            cancellationToken
        );

    /// <summary>The recurrence operator for c(mn + j) = a_j(n), which takes its terms from m sequences in turn.</summary>
    public static OreOperator Interlace(
        IReadOnlyList<OreOperator> equations,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(equations);
        var count = Positive(equations.Count, "number of sequences");

        // This annihilates the sequence that has a_j in its own places and 0 in the others.
        OrePoly Spread(OrePoly own, int place) =>
            OrePoly.Tabulate(OreAlgebra.Shift, own.Lowest * count, own.Highest * count, k =>
                k % count == 0
                    ? own[k / count].ScaleArgument(new Rational(1, count)).Shift(-place)
                    : RationalFunction.Zero
            );
        return ComputeOnSequences(equations, x => x.Select(Spread).Aggregate(OrePoly.Lclm), options, cancellationToken);
    }

    private static OreOperator ComputeOnSequences(
        IReadOnlyList<OreOperator> operands,
        Func<OrePoly[], OrePoly> compute,
        FpsOptions? options,
        CancellationToken token
    ) =>
        Compute(
            operands,
            x =>
            {
                _ = operands[0].RequireShift();
                return compute(x);
            },
            options,
            token
        );
}
