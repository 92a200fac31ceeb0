using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>The least period of a function, after Nana Chiadjeu's Algorithm 3.7.</summary>
internal static class Period
{
    private const int Samples = 24;

    /// <summary>
    /// The frequencies give a common period, and values then show whether a fraction of it serves, as for |sin t|. The
    /// series is that of the interval it names whatever they show.
    /// </summary>
    public static Expr Of(Expr function, SymbolExpr variable, Expr? assuming)
    {
        var field = new ConstantField(assuming is null ? [] : [assuming]);
        var rates = Rates(field, function, variable).Where(rate => !rate.IsZero).Distinct().ToList();
        var common = ExponentialRational.CommonRate(rates);
        if (rates.Count > 0 && common is null)
        {
            if (rates.TrueForAll(rate => (rate / rates[0]).IsRational))
            {
                throw new NoResultException(
                    "The frequencies are too far apart to find the period. Give an interval, as in: on [0, 2pi]"
                );
            }

            var periods = rates
                .Select(rate => field.Write(2 * Scalar.Pi / (rate.ToComplex().Real < 0 ? -rate : rate)))
                .Distinct();
            throw new InvalidInputException(
                $"The periods {string.Join(", ", periods)} have no common multiple. Give an interval, as in: on [0, 2pi]"
            );
        }

        var (period, sampled) = (common is null ? null : 2 * Scalar.Pi / common, field.AtSample(function, variable));
        bool Repeats(Scalar shift) =>
            Enumerable
                .Range(1, Samples)
                .Select(k => (period * new Rational(k * 389, 1009 * 9)).Approximate(IntervalSearch.Precision).Re)
                .All(t =>
                    IntervalSearch
                        .Evaluate(sampled, variable, t)
                        .Overlaps(
                            IntervalSearch.Evaluate(
                                sampled,
                                variable,
                                t + shift.Approximate(IntervalSearch.Precision).Re
                            )
                        )
                );
        if (period is null || !Repeats(period))
        {
            throw new InvalidInputException(
                "Fps sees no period in this function. Give an interval, as in: on [-pi, pi]"
            );
        }

        // A function that repeats at every step is constant, and keeps the period that it was written with.
        var divisor = Repeats(period / 101) ? 1 : Enumerable.Range(1, 24).Last(k => Repeats(period / k));
        return field.Write(period / divisor);
    }

    private static IEnumerable<Scalar> Rates(ConstantField field, Expr node, SymbolExpr variable)
    {
        if (node is not CallExpr call || !node.DependsOn(variable))
        {
            return node.Children.SelectMany(child => Rates(field, child, variable));
        }

        if ((ExponentialForm.Of(call) ?? KnownFunctions.Of(call).Definition?.Invoke(call.Children)) is { } definition)
        {
            return Rates(field, definition, variable);
        }

        var slope = RationalReader.TryRead(field, call.Children[0], variable) is { IsPolynomial: true, Degree: 1 } line
            ? line.Numerator[1]
            : null;
        return call.Name == "exp" && slope is not null && (slope * Scalar.I).IsReal ? [slope / Scalar.I]
            : call.Name == "floor" && slope is not null ? [2 * Scalar.Pi * slope]
            : call.Children.SelectMany(child => Rates(field, child, variable));
    }
}
