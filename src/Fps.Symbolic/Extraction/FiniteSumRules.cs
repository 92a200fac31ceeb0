using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>The ways to build the coefficients of a function from those of simpler ones: products, compositions and antiderivatives.</summary>
internal sealed class FiniteSumRules(LocalFunctions functions, FormulaFinder finder)
{
    private const int MaxFactorsTried = 3;
    private const int MaxPower = 6;

    private ConstantField Field => functions.Field;

    private SymbolExpr Variable => functions.Variable;

    public IEnumerable<Func<Formula?>> Candidates(Expr function, Scale scale)
    {
        foreach (var (left, right) in Factorings(function))
        {
            yield return () => finder.Multiply(left, right, scale);
        }

        if (
            function is ProductExpr
            && functions.Read(function) is null
            && function.Children.OfType<SumExpr>().FirstOrDefault() is { } sum
        )
        {
            var expanded = sum.Map(term => Expr.Product(function.Children.Replace(sum, term)));
            yield return () => Rewritten(function, expanded, scale);
        }

        if (scale == Scale.One && function is CallExpr or PowerExpr)
        {
            yield return () =>
                finder.Steps.By(Tabulated(function), function, scale, "defining series", "is defined by its series")
                ?? finder.Steps.By(
                    Compose(function),
                    function,
                    scale,
                    "composition",
                    "comes from that series by substitution, and the powers of its argument have binomial series"
                );
        }

        if (
            function
            is BinderExpr
                or CallExpr
                {
                    Name: "ln" or "asin" or "acos" or "atan" or "asinh" or "acosh" or "atanh" or "erf" or "Si" or "Ei"
                }
        )
        {
            yield return () =>
                finder.Steps.By(
                    Integrate(function, scale),
                    function,
                    scale,
                    "termwise integration",
                    "is integrated term by term from its derivative"
                );
        }

        if (function is CallExpr call && KnownFunctions.Of(call).Definition?.Invoke(call.Children) is { } definition)
        {
            yield return () => Rewritten(function, definition, scale);
        }
    }

    private Formula? Rewritten(Expr function, Expr equal, Scale scale) =>
        finder.Steps.By(
            finder.Find(equal, scale),
            function,
            scale,
            "rewriting",
            "is that one, written otherwise",
            Evidence.Proved
        );

    private IEnumerable<(Expr Left, Expr Right)> Factorings(Expr function)
    {
        switch (function)
        {
            case ProductExpr { Children: var factors }:
                var rational = factors.ToLookup(factor => functions.Read(factor)?.AsRational is not null);
                ImmutableArray<Expr> groups = rational[true].Any()
                    ? [Expr.Product(rational[true]), .. rational[false]]
                    : factors;
                return groups
                    .Take(groups.Length is > 2 and <= MaxFactorsTried ? groups.Length : 1)
                    .Select((group, k) => (group, Expr.Product(groups.RemoveAt(k))));
            case PowerExpr { Exponent: NumberExpr { Value.AsInt32: >= 2 and <= MaxPower and int power } } whole:
                return Enumerable
                    .Range(1, Math.Min(power / 2, 2))
                    .Select(k => (whole.Base.Pow(k), whole.Base.Pow(power - k)));
            case CallExpr { Name: "exp", Children: [var exponent] }:
                var terms = functions.Read(exponent)?.AsRational is { IsPolynomial: true } polynomial
                    ? Field.Writer.WriteExpanded(polynomial.Numerator, Variable)
                    : exponent;
                return
                    terms is SumExpr
                    && terms.Children.Where(term => term.DependsOn(Variable)).ToList() is [var first, _, ..]
                    ? [(Expr.Call("exp", first), Expr.Call("exp", Expr.Sum(terms.Children.Remove(first))))]
                    : [];
            default:
                return [];
        }
    }

    /// <summary>The functions that are defined by their series, at a multiple of a power of s.</summary>
    private Formula? Tabulated(Expr function)
    {
        if (
            function is not CallExpr call
            || KnownFunctions.Of(call) is not { Taylor: { } taylor } known
            || functions.Read(call.Children[known.MainArgument])?.AsRational
                is not { IsPolynomial: true, Degree: > 0, Numerator: { IsMonomial: true } power }
        )
        {
            return null;
        }

        var n = SpecialTerm.Counter + taylor.First;
        var body = LinearForms.Collect(Field.Write(power.Leading).Pow(n) * taylor.Coefficient(call.Children, n));
        return Formula.Of(
            Field,
            SeriesArithmetic.Zero,
            [SpecialTerm.Subseries(power.Degree, power.Degree * taylor.First, body)]
        );
    }

    private Formula? Integrate(Expr function, Scale scale)
    {
        var (derivative, local) = (Derivative.Of(function, Variable), functions.Expansion(function));
        return !functions.Expansion(derivative).IsPlain ? null
            : scale == Scale.One ? finder.Find(derivative, scale)?.Integral(Field, local[0])
            : Formula.Finite([0], _ => local[scale, 0]);
    }

    /// <summary>F(u₀ + v) with v = c s^i (1 + b s^j)^γ, whose powers have binomial series. The logarithmic derivative of v shows that form.</summary>
    private Formula? Compose(Expr function)
    {
        var place =
            function is CallExpr call ? KnownFunctions.Of(call).MainArgument.GetOffset(call.Children.Length)
            : function.Children[0].DependsOn(Variable) ? 0
            : 1;
        var argument = function.Children[place];
        if (
            function.Children.RemoveAt(place).Any(other => other.DependsOn(Variable))
            || functions.Read(argument) is not { } element
            || functions.Expansion(argument) is not { IsPlain: true, Start: >= 0 } inner
        )
        {
            return null;
        }

        var small = element + -inner[0];
        if (
            small.TryInvert() is not { } inverse
            || (functions.Algebra.Derive(small) * inverse * RationalFunction.X).AsRational is not { } rate
            || rate.Denominator is not { Degree: var j } bottom
            || bottom[0].IsZero
            || bottom.Stride != j
            || rate.Degree > 0
            || rate.Numerator.Stride % Math.Max(j, 1) != 0
            || rate.Evaluate(0)?.AsInt32 is not (> 0 and int i)
        )
        {
            return null;
        }

        var outer = function.With(
            function.Children.SetItem(place, Field.Write(inner[0]) + (Field.Write(inner[i]) * Variable))
        );

        // The first term of the argument may not tell the side to which it leaves a cut.
        if (
            functions.Expansion(outer) is not { IsPlain: true } model
            || (functions.Expansion(function) is { IsOneSided: true } own && own[0] != model[0])
            || finder.Find(outer, Scale.One)?.Unravel(Field) is not { } series
        )
        {
            return null;
        }

        if (j == 0)
        {
            return series.Interlace(i);
        }

        var (b, gamma) = (Field.Write(bottom[0].Inverse()), (rate.Numerator[j] - i) / j);
        Expr Binomial(Expr m, Expr r) => Expr.Call("binomial", Field.Write(gamma) * m, r) * b.Pow(r);
        Formula? Single(int m)
        {
            var power = (1 + (b * Variable.Pow(j))).Pow(Field.Write(gamma * m));
            return finder.Find(power, Scale.One)?.TimesPower(series.ClosedPart[m], i * m);
        }

        var sums = series.SpecialTerms.SelectMany(part =>
            Subseries.OfDoubleSeries(i * part.Stride, j, i * part.First!.Value, part.Weight, (l, r) =>
                part.BodyAt(l) * Binomial((part.Stride * l) + part.First.Value, r)
            )
        );
        var tail = Formula.Of(Field, SeriesArithmetic.Zero, [.. sums]);
        return Formula.SumIfKnown([.. series.Exceptions.Select(Single), tail])?.Restating(tail).After(series);
    }
}
