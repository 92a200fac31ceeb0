using Fps.Algebra;
using Fps.Expressions;

namespace Fps.Local;

// Calls of known functions: by their classical expansions at a large argument, and by Taylor's formula at a bounded one.
internal sealed partial class TransExpander
{
    /// <summary>Where an argument runs off to; null if it does not outgrow some power of X.</summary>
    private Heading? Direction(Expr argument)
    {
        if (
            Largest(algebra.Normalize(Expand(argument))) is not { Oscillates: false } lead
            || algebra.Compare(lead, One) <= 0
        )
        {
            return null;
        }

        var coefficient = algebra.Lead(lead);
        var real = LargeExponent.RealPart(coefficient);
        if (real.IsZero)
        {
            return Heading.Imaginary;
        }

        if (algebra.Sign(real) > 0)
        {
            return coefficient.IsReal ? Heading.Positive : Heading.Right;
        }

        return coefficient.IsReal && !argument.Nodes().Contains(ConstantExpr.I) ? Heading.Negative : Heading.Left;
    }

    private List<TransTerm> Apply(CallExpr call)
    {
        var function = KnownFunctions.Of(call);
        if (
            LargeArguments.Inner(call) is { } inner
            && Direction(inner) is { } heading
            && new LargeArguments(Field, depth).Of(call, heading) is { } classical
        )
        {
            IsCut |= call.Name is "zeta" or "lambertw";
            Used.TryAdd(call, classical);
            return Expand(classical);
        }

        switch (call.Name)
        {
            case "exp":
                return Exp(Expand(call.Children[0]), call);
            case "ln":
                return Log(call);
            case "abs" when call.Nodes().Contains(ConstantExpr.I):
                return Expand((call.Children[0] * Conjugate(call.Children[0])).Sqrt());
            case "abs" or "sign":
                var lead = Largest(algebra.Normalize(Expand(call.Children[0])));
                return
                    lead is { Oscillates: false } && !call.Nodes().Contains(ConstantExpr.I) && algebra.Lead(lead).IsReal
                    ? Expand(algebra.Sign(algebra.Lead(lead)) * (call.Name == "abs" ? call.Children[0] : 1))
                    : throw Unsupported(call);
        }

        if ((function.Definition?.Invoke(call.Children) ?? SpecialSeries.InGammas(call)) is { } definition)
        {
            return Expand(definition);
        }

        var main = function.MainArgument.GetOffset(call.Children.Length);
        if (call.Children.RemoveAt(main).Any(parameter => parameter.DependsOn(Variable)))
        {
            throw Unsupported(call);
        }

        if (Separate(Expand(call.Children[main])) is var (plain, small) && LimitOf(plain) is { } limit)
        {
            return NearLimit(call, main, algebra.Flat(plain), limit, small);
        }

        return Expand(ExponentialForm.Of(call) ?? throw Unsupported(call));
    }

    /// <summary>Null if the term has no finite limit, or nears it more slowly than a power of X.</summary>
    private Scalar? LimitOf(TransTerm plain)
    {
        var series = algebra.SeriesOf(algebra.Flat(plain));
        return series.FirstBelow(0) is null && !algebra.HoldsLogarithm(series[0]) ? series[0] : null;
    }

    private List<TransTerm> NearLimit(CallExpr call, int main, Expr plain, Scalar limit, List<TransTerm> small)
    {
        var function = KnownFunctions.Of(call);
        var isSingular =
            !function.Singularities(call.Children).IsEntire && (limit.IsZero || call.Name is "gamma" or "polygamma");
        if (isSingular && limit.AsInt32 <= 0 && SpecialSeries.Rewrite(Field, call, limit) is { } rewritten)
        {
            return Expand(rewritten);
        }

        var center = call.With(call.Children.SetItem(main, plain));
        if (small.Count == 0)
        {
            return [TransTerm.Of(center)];
        }

        // Taylor's formula needs derivatives that stay bounded.
        var u = new SymbolExpr("#");
        List<Expr> derivatives = [call.With(call.Children.SetItem(main, u))];
        var local = function.Derivative is null
            ? null
            : LocalExpansion.Ramified(Field, derivatives[0], u, Poly.X + limit);
        if (local is not { IsPlain: true, Ramification: 1, Start: >= 0, IsOneSided: false })
        {
            throw Unsupported(call);
        }

        return Taylor(small, k =>
        {
            if (!plain.DependsOn(Variable))
            {
                return algebra.Sum([TransTerm.Of(Field.Write(local[k]))]);
            }

            derivatives.Add(Derivative.Of(derivatives[k], u) / (k + 1));
            return [TransTerm.Of(derivatives[k].Replace(u, plain))];
        });
    }
}
