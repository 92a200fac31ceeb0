using Fps.Algebra;
using Fps.Constants;
using Fps.Local;

namespace Fps.Holonomic;

/// <summary>Expands elements at a value of the base variable, on the principal branches of their functions.</summary>
internal sealed class ElementSeries(
    ConstantField field,
    Func<RationalFunction, TruncatedSeries> expandRational,
    int terms
)
{
    private readonly Dictionary<BasicFunction, SeriesExpander> expanders = [];

    public TruncatedSeries Expand(Element element) =>
        element
            .Terms.Select(term => Expand(term.Monomial) * expandRational(term.Coefficient))
            .Aggregate(TruncatedSeries.Of(Poly.Zero, terms), (a, b) => a + b);

    public TruncatedSeries Expand(Monomial monomial) =>
        monomial.Powers.Aggregate(TruncatedSeries.Of(Poly.One, terms), (product, power) =>
            product * Expand(power.Function, power.Exponent)
        );

    private TruncatedSeries Expand(BasicFunction function, Scalar exponent)
    {
        if (!expanders.TryGetValue(function, out var expander))
        {
            expanders[function] = expander = new SeriesExpander(
                field,
                AppliedFunction.Slot,
                Expand(function.Argument),
                terms
            );
        }

        return function is ExponentialFunction
            ? expander.Exp(expander.Expand(AppliedFunction.Slot) * exponent)
            : expander.Power(
                expander.Expand((function as AppliedFunction)?.Template ?? AppliedFunction.Slot),
                exponent
            );
    }
}
