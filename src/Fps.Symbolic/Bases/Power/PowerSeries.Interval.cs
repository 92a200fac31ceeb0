using Fps.Bases;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Local;
using Fps.Numbers;

namespace Fps;

// What the questions about the sum of a series and its convergence need to know of it.
public sealed partial class PowerSeries
{
    /// <summary>The interval of convergence, where the formula shows it at a glance; else null.</summary>
    internal ValueRange? ShownInterval => Problem.Run(() => series.Interval);

    /// <summary>Whether it holds only whole powers.</summary>
    internal bool IsPlain => Ramification == 1 && !HasLogarithm;

    /// <summary>Whether its coefficients hold a logarithm or another power of the variable.</summary>
    internal bool HasLogarithm =>
        Problem.Scales.Any(scale => scale != Scale.One)
        && Problem.Run(() => series.Formulas?.Any(part => part.Scale != Scale.One) != false);

    /// <summary>Whether the function is built, around a finite point, from parts that have no branches.</summary>
    internal bool IsMeromorphic =>
        Problem.Infinity == 0
        && !Function.Has(node =>
            node.DependsOn(Problem.Variable)
            && node switch
            {
                SymbolExpr or SumExpr or ProductExpr or PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } } =>
                    false,
                CallExpr call => call.Children.Length > 1
                    || KnownFunctions.Of(call).Singularities(call.Children)
                        is not { Cuts.IsEmpty: true, IsEverywhere: false },
                _ => true,
            }
        );

    /// <summary>The function with a symbol for the quantity in whose powers it is expanded; null if only an equation defines it.</summary>
    internal Expr? InPowersOf(SymbolExpr symbol) =>
        Problem.Local.Ramification > 1 || Problem.Moved.Has(node => node is DerivativeExpr)
            ? null
            : Problem.Moved.Replace(Problem.Variable, symbol);

    /// <summary>
    /// The singular points on the circle of convergence: the sign of each that is real, else 0, and the least exponent that is not
    /// that of an analytic function. Null if they are not all known.
    /// </summary>
    internal List<(int Side, Rational Exponent)>? SingularitiesOnCircle() =>
        Problem.Run(() =>
            NoResultException.Attempt(() =>
                IsPlain && Problem.Local.Ramification == 1 ? ConvergenceInterval.Singularities(series) : null
            )
        );
}
