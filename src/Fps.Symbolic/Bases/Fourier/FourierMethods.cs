using Fps.Algebra;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>The ways to the complex Fourier coefficients of a function.</summary>
/// <param name="problem">The function on its period.</param>
/// <param name="derivatives">How often Algorithm 1.1 may still differentiate in search of a function with a formula.</param>
internal sealed class FourierMethods(FourierProblem problem, int derivatives = 2)
{
    private const int MaxPeriods = 12;

    private TrigonometricAlgebra Algebra => problem.Algebra;

    /// <summary>The last two are tried only where the kinds do not even give the values.</summary>
    public IEnumerable<IMethod> InOrder()
    {
        // A function that is known only as numbers has no method.
        if (problem.Function.Has(node => node is DerivativeExpr))
        {
            yield break;
        }

        if (!IsAuxiliary && problem.Repetition is { } repetition)
        {
            yield return new Method(() => repetition.Coefficients);
        }

        if (problem.Function.Has(node => node is CallExpr { Name: "polylog" }))
        {
            yield return new Method(() => PolylogarithmKind.Of(problem));
        }

        List<Element> elements = [];
        List<Expr> others = [];
        foreach (var piece in problem.Partition.Pieces)
        {
            var function = piece.Function;
            var terms = function is SumExpr && !problem.IsTrigonometric(function) ? function.Children : [function];
            var isTrigonometric = terms.ToLookup(problem.IsTrigonometric);
            elements.Add(Element.Sum(isTrigonometric[true].Select(Algebra.Read)));
            others.Add(Expr.Sum(isTrigonometric[false]));
        }

        if (others.Exists(other => !other.Equals(0)))
        {
            yield return new Method(() =>
                ByKinds(elements) is { } direct ? Formula.Sum([direct, ByAntiderivatives(others)]) : null
            );
            yield break;
        }

        Formula? byKinds = null;
        yield return new Method(() => byKinds = ByKinds(elements));
        yield return new Method(() => OverLongerPeriod(elements) is { HasTerms: true } formula ? formula : null);
        if (byKinds is null)
        {
            yield return new Method(() => ThroughDerivative(elements[0]));
            yield return new Method(ByDecay);
        }
    }

    private static Formula? Find(FourierProblem other, int derivatives) =>
        Method.First(new FourierMethods(other, derivatives) { IsAuxiliary = true }.InOrder()).Formula;

    /// <summary>Whether it works for another method, for which the search among decaying solutions is not worth its time.</summary>
    private bool IsAuxiliary { get; init; }

    private Formula? ByKinds(List<Element> elements) => Kinds.Of(Algebra, problem.Partition, elements);

    private Formula ByAntiderivatives(List<Expr> functions) =>
        Transform
            .Of(problem, functions)
            .By(
                "antiderivatives",
                "Terms that have no equation with trigonometric coefficients are integrated by known antiderivatives:"
            );

    /// <summary>Where z occurs to fractional powers, as in cos(sin t) on [0, π], a longer interval makes them whole.</summary>
    private Formula? OverLongerPeriod(List<Element> elements)
    {
        var arguments = elements.SelectMany(PowersIn).Select(power => power.Function.Argument);
        var rates = arguments.SelectMany(RatesIn).ToList();
        var multiple = rates.TrueForAll(rate => rate.IsRational) ? Scalar.CommonDenominator(rates).Constant : 1;
        if (multiple == 1 || multiple > MaxPeriods)
        {
            return null;
        }

        var (function, t, periods) = (problem.Function, problem.Variable, (int)multiple);
        var longer = problem.With(function, periods);
        var repeats =
            problem.Branches.Count == 1
            && longer.IsTrigonometric(function)
            && longer
                .Algebra.Read(function)
                .Equals(longer.Algebra.Read(function.Replace(t, t + problem.To - problem.From)));
        var cutOff = new PiecewiseExpr([(function, new RelationExpr(t, Relation.Less, problem.To))]);
        var formula = Find(repeats ? longer : problem.With(cutOff, periods), derivatives: 0);
        var opening = new Step("longer period", page =>
            page.Next(
                $"First expand the function, continued {(repeats ? "periodically" : "by 0")}, on the longer interval",
                new ListExpr([longer.From, longer.To]),
                "."
            )
        );
        return formula
            ?.Following(opening)
            .Section(periods)
            .Times(repeats ? 1 : periods)
            .By(
                "section",
                FormattableString.Invariant(
                    $"The coefficients at the multiples of {periods} give those on the interval itself:"
                )
            );
    }

    private static IEnumerable<(BasicFunction Function, Scalar Exponent)> PowersIn(Element element) =>
        element.Monomials.SelectMany(monomial => monomial.Powers);

    private IEnumerable<Scalar> RatesIn(Element element) =>
        PowersIn(element)
            .SelectMany(power => power.Function == Algebra.Wave ? [power.Exponent] : RatesIn(power.Function.Argument));

    /// <summary>Nana Chiadjeu's Algorithm 1.1: the coefficients of f′ and the jumps of f give every c(n) but the mean.</summary>
    private Formula? ThroughDerivative(Element element)
    {
        var mayGain = element.Monomials.Any(monomial =>
            monomial.Powers is [(AppliedFunction function, { IsOne: true })] && function != Algebra.Phase
        );
        if (!mayGain || problem.Branches.Count > 1 || problem.Partition.HasBranchPoints || derivatives == 0)
        {
            return null;
        }

        var derivative = Derivative.Of(problem.Branches[0].Function, problem.Variable);
        if (Find(problem.With(derivative), derivatives - 1) is not { IsClosed: true } slope)
        {
            return null;
        }

        var jumps = FourierRecurrence
            .Jumps(Algebra, problem.Partition.Pieces, order: 1)
            .Select(jump => ((RationalFunction)(-jump.Sizes[0] / ExponentialKind.FullTurn), jump.Phase));
        var opening = new Step("derivative", page => page.Next("First expand the derivative", derivative, "."));
        var scaled = slope.Following(opening).Times((Scalar.I * Algebra.Frequency).Inverse());
        return Formula
            .Sum([scaled, Formula.Geometric([.. jumps], [], _ => 0)])
            .Times(RationalFunction.Power(-1), atPole: _ => problem.Constants.Read(problem.Integral(0)))
            .By(
                "integration by parts",
                "One integration by parts, with the jumps of the function, gives every coefficient but the mean:"
            );
    }

    private Formula? ByDecay()
    {
        var hasParameters = new[] { problem.Function, problem.From, problem.To }.Any(part =>
            part.Symbols().Any(symbol => !symbol.Equals(problem.Variable))
        );
        return IsAuxiliary || !problem.IsSmooth || hasParameters ? null : SumAtAPoint.Of(problem);
    }
}
