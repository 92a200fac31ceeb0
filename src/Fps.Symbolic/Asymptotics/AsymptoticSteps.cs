using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>Records how the expansion of a function was put together from the classical ones.</summary>
internal sealed class AsymptoticSteps(
    Expr function,
    Expr moved,
    AsymptoticScale scale,
    SymbolExpr large,
    AsymptoticWriter writer
)
{
    public Step Of(OrderedDictionary<Expr, Expr> used, AsymptoticAnswer answer)
    {
        void Write(IStepPage page)
        {
            if (large != scale.Variable)
            {
                page.Next(
                        "Put",
                        RelationExpr.Equal(scale.Variable, scale.VariableAt(large)),
                        ", so that",
                        large,
                        "tends to",
                        ConstantExpr.Infinity,
                        ":"
                    )
                    .Show(RelationExpr.Equal(function, moved));
            }

            foreach (var (call, classical) in used)
            {
                var counter = SymbolExpr.Fresh([classical, function, large], "k", "j");
                var written = writer.Joined(WithSums(classical, counter));
                var isFormal = written.Has(node => node is BinderExpr);
                page.Next(SourceOf((CallExpr)call, isFormal))
                    .Show(new RelationExpr(call, isFormal ? Relation.Corresponds : Relation.Equal, written));
            }

            var work = used.Count > 0 ? "Put this in, take" : "Take";
            var paragraph = page.Next(
                $"{work} out the factors that grow, decay or oscillate, and expand what is left in powers of",
                writer.InVariable(1 / large),
                "."
            );
            foreach (var part in answer.Parts.Where(part => !part.Factor.Equals(1) && part.End > part.First + 1))
            {
                paragraph
                    .Say("The factor", part.Factor, "multiplies")
                    .Show(answer.Written(part with { Factor = 1 }, part.End, 0), part.IsExact ? "" : "+ …");
            }

            page.Next("So the first terms are")
                .Show(new RelationExpr(function, Relation.Approximately, answer.Approximant));
        }

        return new("asymptotic expansion", Write);
    }

    private static string SourceOf(CallExpr call, bool isFormal) =>
        call.Name switch
        {
            _ when !isFormal => "For a large argument, use",
            "gamma" or "factorial" or "ln" => "Stirling's series, with the Bernoulli numbers, is",
            "polygamma" or "harmonic" or "zeta" => "The Euler–Maclaurin formula gives",
            "airyai" or "airybi" or "besselj" or "bessely" or "besseli" or "besselk" or "hyper" =>
                "An exponential times a series in inverse powers solves the function's differential equation. The classical expansion is",
            _ => "Integrating by parts again and again gives",
        };

    /// <summary>Writes the formal series out as sums.</summary>
    private static Expr WithSums(Expr formula, SymbolExpr k)
    {
        static Expr Sum(Expr term, SymbolExpr k, int first) =>
            new BinderExpr(Binder.Sum, [QuotientLayout.DivisorsLast(term), k, first, ConstantExpr.Infinity]);
        if (formula is CallExpr { Name: KnownFunctions.StirlingSeries or KnownFunctions.EulerMaclaurinSeries } call)
        {
            var (first, coefficient) = KnownFunctions.Of(call).Taylor!.Value;
            return Sum(coefficient(call.Children, k) * PowerOf(call.Children[^1], k), k, first);
        }

        if (
            formula is not CallExpr { Name: "hyper", Children: [var upper, var lower, var w] }
            || upper.Children.Length <= lower.Children.Length + 1
        )
        {
            return formula.Map(child => WithSums(child, k));
        }

        Expr Rising(Expr a) => a.Equals(1) ? Expr.Call("factorial", k) : Expr.Call("pochhammer", a, k);
        List<Expr> above = [.. upper.Children];
        List<Expr> below = [.. lower.Children, 1];
        below.RemoveAll(above.Remove);
        return Sum(Expr.Product(above.Select(Rising)) / Expr.Product(below.Select(Rising)) * PowerOf(w, k), k, 0);
    }

    /// <summary>Whole powers may be spread over a product, and a sign is kept apart.</summary>
    private static Expr PowerOf(Expr w, Expr k) =>
        w switch
        {
            NumberExpr { Value: { Sign: < 0 } value } when value != -1 => ((Expr)(-1)).Pow(k) * (-w).Pow(k),
            ProductExpr => w.Map(factor => PowerOf(factor, k)),
            PowerExpr { Exponent: NumberExpr { Value.IsInteger: true }, Base: not ProductExpr } power => power.Base.Pow(
                power.Exponent * k
            ),
            PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } } power => PowerOf(
                power.Base.Map(factor => factor.Pow(power.Exponent)),
                k
            ),
            _ => w.Pow(k),
        };
}
