using Fps.Algebra;
using Fps.Expressions;

namespace Fps.Applications;

// The known series: derived where one is the exercise itself, and otherwise recalled and substituted into.
internal sealed partial class PowerLesson
{
    private const int ShownDerivatives = 4;

    /// <summary>Whether the exercise is the known series itself, which must then be derived.</summary>
    private bool IsBare(Expr function, Scalar factor, int degree) =>
        function == series.Function && factor.IsOne && degree == 1;

    private HandSeries ByTaylor(KnownSeries known)
    {
        var page = sheet.Add("derivatives", "Differentiate until the pattern shows:");
        var derivative = series.Function;
        for (var k = 0; k <= ShownDerivatives; k++)
        {
            var value = field.Write(field.Read(derivative.Replace(t, 0)));
            page.Show(
                RelationExpr.Equal(new DerivativeExpr("f", k, t), derivative),
                RelationExpr.Equal(new DerivativeExpr("f", k, 0), value)
            );
            derivative = Derivative.Of(derivative, t);
        }

        sheet
            .Add(
                "Taylor's formula",
                "By Taylor's formula, the coefficient of",
                t.Pow(n),
                "is the derivative of order",
                n,
                "at 0, divided by",
                Expr.Call("factorial", n),
                ":"
            )
            .Show(RelationExpr.Equal(series.Function, known.Sum.Write(field, t)));
        return new(0, [known.Sum]);
    }

    private HandSeries Substituted(KnownSeries known, Scalar factor, int degree)
    {
        var argument = Monomial(factor, degree);
        if (argument == t && !recalled.Contains(known.Function(u)))
        {
            Recall(known, t);
            return new(0, [known.Sum]);
        }

        Recall(known, u);
        var sum = known.Sum.At(factor, degree);
        var line = Worksheet.Chain(known.Function(argument), known.Sum.Write(field, argument), sum.Write(field, t));
        sheet.Add("substitution", "Put", RelationExpr.Equal(u, argument), ":").Show([line, .. Range(known, argument)]);
        return new(0, [sum]);
    }

    private void Recall(KnownSeries known, Expr argument)
    {
        if (recalled.Add(known.Function(argument)))
        {
            sheet
                .Add("known series", $"Use the {known.Name}:")
                .Show([
                    RelationExpr.Equal(known.Function(argument), known.Sum.Write(field, argument)),
                    .. Range(known, argument),
                ]);
        }
    }

    private static object[] Range(KnownSeries known, Expr argument) =>
        known.IsEntire
            ? []
            :
            [
                "for",
                new RelationExpr(
                    Expr.Abs(Presentation.Signs.IsNegative(argument) ? -argument : argument),
                    Relation.Less,
                    1
                ),
            ];

    private Expr Monomial(Scalar factor, int degree) => Ascending(Poly.Monomial(factor, degree));
}
