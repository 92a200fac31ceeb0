using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>Compares the expansion of a term with its values at a large index, at the samples of the parameters.</summary>
internal static class GrowthCheck
{
    private const int Precision = 256;

    // The constant in the order of the error is taken to be below 2 to this power.
    private const int SlackBits = 12;

    /// <summary>Whether the values confirm it. A slow approach to the limit may keep them from it, so a failure proves no fault.</summary>
    public static bool Confirms(ConstantField field, Expr term, SymbolExpr k, Transseries series) =>
        new[] { 1 << 24, 1 << 10, 24 }.Any(index =>
            NoResultException.Attempt(() => AgreesAt(field, term, k, series, index) ? series : null) is not null
        );

    private static bool AgreesAt(ConstantField field, Expr term, SymbolExpr k, Transseries series, int index)
    {
        const int MostExactTerms = 1 << 10;
        if (
            index > MostExactTerms
            && series.Terms.IsEmpty
            && term.Has(node => node is CallExpr { Children.Length: > 1 } or CallExpr { Name: "bernoulli" or "euler" })
        )
        {
            return false;
        }

        var point = new Dictionary<string, ComplexBall>
        {
            [k.Name] = ComplexBall.From(index, Precision).Widen(Magnitude.PowerOfTwo(-Precision), isReal: true),
        };
        if (index <= MostExactTerms)
        {
            point[k.Name] = ComplexBall.From(index, Precision);
        }

        ComplexBall Value(Expr part) => BallEvaluator.Evaluate(field.AtSample(part, k), point, Precision);
        var rest = Value(term);
        if (series.Terms is not [var lead, ..])
        {
            return rest.IsFinite && rest.MaxAbs < Value(series.Size.Write(field, k)).Abs().MinAbs.Scale(SlackBits);
        }

        foreach (var (weight, size) in series.Terms)
        {
            rest -= weight.Evaluate(Precision) * Value(size.Write(field, k));
        }

        var first = lead.Weight.Evaluate(Precision) * Value(lead.Size.Write(field, k));
        return rest.IsFinite && rest.MaxAbs < first.Abs().MinAbs.Scale(-4);
    }
}
