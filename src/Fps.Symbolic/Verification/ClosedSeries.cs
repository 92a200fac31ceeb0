using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Verification;

/// <summary>Writes closed forms as a series in any functions, and verifies that sum as it is printed.</summary>
internal static class ClosedSeries
{
    /// <exception cref="NoResultException">The sum differs from the closed forms, which is a fault.</exception>
    public static Derived<Expr> Write(
        ConstantField field,
        SymbolExpr variable,
        SymbolExpr index,
        params IReadOnlyList<(Formula Form, Func<Expr, Expr> Function)> parts
    )
    {
        var writer = new FormulaWriter(field, index);
        var singles = new SingleTerms();
        var series = writer.WriteSeries([.. parts.Select(part => (part.Form, singles.Noting(part.Function)))]);
        var expected = parts.Select(part => new SeriesPart(
            part.Form,
            (n, precision) => part.Form[n].Evaluate(precision),
            n => part.Function(n)
        ));
        var verifier = new HeadlineVerifier(field, variable, writer.Closed.Progressions);
        return new(series, verifier.Verify(series, [.. expected], singles.Indices));
    }
}
