using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Infinite;

namespace Fps;

public abstract partial class Series
{
    /// <summary>The Taylor, Laurent, Puiseux or logarithmic series of a function at a point.</summary>
    /// <param name="function">The function, such as "asin(x)^2".</param>
    /// <param name="at">The point: 0 by default, else any constant, a parameter, "inf" or "-inf".</param>
    /// <param name="variable">The variable, if it is neither the only symbol nor x nor t.</param>
    /// <param name="assuming">Inequalities that the real parameters satisfy, such as "a > 1".</param>
    /// <param name="index">The name of the index; n by default.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">The input is malformed, or the function has an essential singularity at the point.</exception>
    /// <exception cref="NoResultException">Fps could not expand the function.</exception>
    public static PowerSeries Power(
        Expr function,
        Expr? at = null,
        Expr? variable = null,
        Expr? assuming = null,
        Expr? index = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        at ??= 0;
        function = SumsAsFunctions.AtPoint(function, at, variable, assuming);
        var input = InputReview.AtPoint(function, at, variable, assuming);
        var x = input.Variable;
        assuming = input.Assuming;
        var series = CyclotomicRoots.IfNeeded(() =>
            new PowerSeries(
                new(
                    SymbolicPowers.Pose(assuming is null ? [] : [assuming], function, x, at),
                    IndexFor(index, function, at, x)
                )
            )
        );
        return input.Warned(series);
    }

    internal static SymbolExpr IndexFor(Expr? index, params IEnumerable<Expr> context) =>
        index is null ? SymbolExpr.Fresh(context, "n", "k", "m")
        : index is SymbolExpr symbol && !context.Any(part => part.DependsOn(symbol)) ? symbol
        : throw new InvalidInputException($"The index must be a symbol that has no other use, which {index} is not.")
        {
            Argument = nameof(index),
        };
}
