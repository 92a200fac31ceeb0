using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Infinite;

/// <summary>The expansion of a term for a large index.</summary>
/// <param name="Series">Its first terms, or only a bound.</param>
/// <param name="IsSmooth">Whether it lies in a Hardy field, and so is monotonic in the end. A part that was only bounded does not.</param>
internal sealed record TermExpansion(Transseries Series, bool IsSmooth);

/// <summary>Expands an expression in an integer index as that tends to infinity.</summary>
internal sealed partial class TermExpander
{
    private readonly SignQuestions questions;
    private readonly SymbolExpr k;
    private readonly TransseriesRing ring;
    private readonly Dictionary<Expr, Transseries> known = [];
    private bool isSmooth = true;

    private TermExpander(SignQuestions questions, SymbolExpr k, int count)
    {
        this.questions = questions;
        this.k = k;
        ring = new TransseriesRing(questions, count);
    }

    private ConstantField Field => questions.Field;

    /// <summary>Null if neither a first term nor a bound is found. Cancellation is met with more terms.</summary>
    public static TermExpansion? TryExpand(SignQuestions questions, Expr term, SymbolExpr k, int count = 3)
    {
        const int MostTerms = 12;
        TermExpansion? best = null;
        for (; count <= MostTerms && questions.Open is null; count *= 2)
        {
            var expander = new TermExpander(questions, k, count);
            var series = NoResultException.Attempt(() => expander.Expand(term));
            best = series is null ? best : new(series, expander.isSmooth);
            if (series is not null && (series.IsZero || !series.Terms.IsEmpty))
            {
                break;
            }
        }

        return questions.Open is null ? best : null;
    }

    /// <summary>The finite limit of a term; null if it has none, or Fps cannot tell.</summary>
    public static Scalar? LimitOf(ConstantField field, Expr term, SymbolExpr k)
    {
        var questions = new SignQuestions(field);
        if (TryExpand(questions, term, k, count: 6) is not var (series, _))
        {
            return null;
        }

        return NoResultException.Attempt(() =>
            new TransseriesRing(questions, 1).Split(series) is ([], var limit, _) ? limit : null
        );
    }

    private Transseries Expand(Expr part)
    {
        if (!part.DependsOn(k))
        {
            return Transseries.Of(Field.Read(part));
        }

        Budget.Check();
        if (!known.TryGetValue(part, out var series))
        {
            known[part] = series = part switch
            {
                SymbolExpr => Transseries.Of(1, Transmonomial.Index),
                SumExpr => part.Children.Select(Expand).Aggregate(ring.Add),
                ProductExpr => part.Children.Select(Expand).Aggregate(ring.Multiply),
                PowerExpr power => OfPower(power),
                CallExpr call => OfCall(call),
                _ => throw SignQuestions.Unknown(),
            };
        }

        return series;
    }

    private Transseries OfPower(PowerExpr power)
    {
        var radix = Expand(power.Base);
        if (!power.Exponent.DependsOn(k))
        {
            return ring.Pow(radix, Field.Read(power.Exponent));
        }

        var exponent = Expand(power.Exponent);
        if (radix.IsZero)
        {
            return ring.SignOf(exponent) > 0 ? radix : throw SignQuestions.Unknown();
        }

        var sign = ring.SignOf(radix);
        var size = ring.Exp(ring.Multiply(exponent, ring.Log(radix.Times(sign))));
        return sign > 0 ? size : Rough(size.Size, power.Exponent);
    }

    /// <summary>A bound that holds because the argument is real.</summary>
    private Transseries Rough(Transmonomial size, Expr argument)
    {
        isSmooth = false;
        return TermShape.IsReal(Field, argument, k) ? Transseries.Bounded(size) : throw SignQuestions.Unknown();
    }

    private Transseries OfCall(CallExpr call)
    {
        if (OfSequence(call) is { } special)
        {
            return special;
        }

        var function = KnownFunctions.Of(call);
        if (function.Definition?.Invoke(call.Children) is { } definition && call.Name != "abs")
        {
            return Expand(definition);
        }

        var main = function.MainArgument.GetOffset(call.Children.Length);
        if (call.Children.RemoveAt(main).Any(parameter => parameter.DependsOn(k)))
        {
            throw SignQuestions.Unknown();
        }

        var argument = call.Children[main];
        var inner = Expand(argument);
        var settles =
            inner.IsZero || (ring.Trend(inner.Size) <= 0 && (inner.Error is null || ring.Trend(inner.Error) < 0));
        return call.Name switch
        {
            "exp" => ring.Exp(inner),
            "ln" => ring.Log(inner),
            "abs" when inner.Terms.IsEmpty => inner,
            "abs" when TermShape.IsReal(Field, argument, k) => inner.Times(ring.SignOf(inner)),
            "floor" => ring.Add(inner, Rough(Transmonomial.One, argument)),
            "sin" or "cos" when !settles => Rough(Transmonomial.One, argument),
            "atan" or "erf" or "sign" when inner.Terms.IsEmpty && !settles => Rough(Transmonomial.One, argument),
            "sinh" or "cosh" when !settles => Expand(ExponentialForm.Of(call)!),
            _ when settles => AtLimit(call, main, inner),
            _ => AtInfinity(call, main, inner),
        };
    }

    private Transseries AtLimit(CallExpr call, int main, Transseries inner)
    {
        var (_, limit, small) = ring.Split(inner);
        if (small.IsZero)
        {
            return Transseries.Of(Field.Read(call.With(call.Children.SetItem(main, Field.Write(limit)))));
        }

        if (KnownFunctions.Of(call).Singularities(call.Children).IsEntire)
        {
            var taylor = Local(call, main, new Poly([limit, 1]));
            return ring.Compose(j => taylor[j], small);
        }

        var side = ring.SignOf(small);
        return Substitute(Local(call, main, new Poly([limit, side])), small.Times(side));
    }

    private Transseries AtInfinity(CallExpr call, int main, Transseries inner)
    {
        var sign = ring.SignOf(inner);
        if (sign > 0 && OfLargeArgument(call, inner) is { } special)
        {
            return special;
        }

        return SpecialSeries.IsEssentialAtInfinity(call)
            ? throw SignQuestions.Unknown()
            : Substitute(Local(call, main, sign * RationalFunction.Power(-1)), ring.Pow(inner.Times(sign), -1));
    }

    private LocalExpansion Local(CallExpr call, int main, RationalFunction place) =>
        LocalExpansion.Ramified(Field, call.With(call.Children.SetItem(main, k)), k, place);

    /// <summary>A local series at a positive distance that tends to 0.</summary>
    private Transseries Substitute(LocalExpansion local, Transseries distance)
    {
        var s = ring.Pow(distance, new Rational(1, local.Ramification));
        var sum = Transseries.Zero;
        var end = local.Start + ring.Count;
        foreach (var (scale, series) in local.To(end).Parts)
        {
            if (!scale.Growth.IsZero || local.HasEndlessLogarithms)
            {
                throw SignQuestions.Unknown();
            }

            var part = ring.Compose(j => series[local.Start + j], s);
            part = ring.Multiply(part, ring.Pow(s, scale.Exponent + local.Start));
            sum = ring.Add(
                sum,
                scale.Logarithms == 0 ? part : ring.Multiply(part, ring.Pow(ring.Log(s), scale.Logarithms))
            );
        }

        return sum;
    }
}
