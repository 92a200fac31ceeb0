using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Bases;

/// <summary>
/// A period of a function, after Nana Chiadjeu's Algorithm 3.7. The frequencies in the formula give a common period, and a
/// fraction of that may serve too, as for |sin t|. Every period is proved; none is known to be the least.
/// </summary>
internal sealed class Period
{
    private const int Samples = 24;
    private const int MaxDivisor = 24;

    private readonly ConstantField field;
    private readonly Expr function;
    private readonly SymbolExpr variable;

    private Period(Expr function, SymbolExpr variable, Expr? assuming)
    {
        field = new ConstantField(assuming is null ? [] : [assuming]);
        this.function = function;
        this.variable = variable;
    }

    public static Expr Of(Expr function, SymbolExpr variable, Expr? assuming) =>
        new Period(function, variable, assuming).Find();

    private Expr Find()
    {
        var period = CommonPeriod();
        if (period is null || !(new Translation(field, variable, period).Preserves(function) || CancelsOut(period)))
        {
            throw new InvalidInputException(
                "Fps sees no period in this function. Give an interval, as in: on [-pi, pi]"
            );
        }

        // A function that seems to repeat at every step keeps the period that it was written with.
        if (SeemsToRepeat(period, period / 101))
        {
            return field.Write(period);
        }

        for (var divisor = MaxDivisor; divisor > 1; divisor--)
        {
            var step = period / divisor;
            if (SeemsToRepeat(period, step) && Repeats(period, step))
            {
                return field.Write(step);
            }
        }

        return field.Write(period);
    }

    /// <summary>The least common period of the waves and steps in the formula; null if it has none of these.</summary>
    private Scalar? CommonPeriod()
    {
        var rates = Frequencies(function).Where(rate => !rate.IsZero).Distinct().ToList();
        if (rates.Count == 0)
        {
            return null;
        }

        if (ExponentialRational.CommonRate(rates) is { } common)
        {
            return 2 * Scalar.Pi / common;
        }

        if (rates.TrueForAll(rate => (rate / rates[0]).IsRational))
        {
            throw new NoResultException(
                "The frequencies are too far apart to find the period. Give an interval, as in: on [0, 2pi]"
            );
        }

        var periods = rates
            .Select(rate => rate.ToComplex().Real < 0 ? -rate : rate)
            .Select(rate => field.Write(2 * Scalar.Pi / rate))
            .Distinct();
        throw new InvalidInputException(
            $"Fps finds no common multiple of the periods {string.Join(", ", periods)}. Give an interval, as in: on [0, 2pi]"
        );
    }

    private IEnumerable<Scalar> Frequencies(Expr node)
    {
        if (!node.DependsOn(variable))
        {
            return [];
        }

        if (
            node is CallExpr call
            && (ExponentialForm.Of(call) ?? KnownFunctions.Of(call).Definition?.Invoke(call.Children)) is { } definition
        )
        {
            return Frequencies(definition);
        }

        var own = node switch
        {
            CallExpr { Name: "floor", Children: [var argument] } when Drift(argument) is { } drift => 2
                * Scalar.Pi
                * drift,
            CallExpr { Name: "exp", Children: [var argument] } when Drift(argument) is { } drift => drift / Scalar.I,
            PowerExpr { Base: NumberExpr { Value.Sign: < 0 } radix } power when Drift(power.Exponent) is { } drift =>
                drift * field.Log(field.Read(radix)) / Scalar.I,
            _ => null,
        };
        var inner = node.Children.SelectMany(Frequencies);
        return own is { IsReal: true } ? inner.Prepend(own) : inner;
    }

    /// <summary>The mean slope, if the expression is a line plus something periodic. It only proposes a frequency.</summary>
    private Scalar? Drift(Expr node)
    {
        if (RationalReader.TryRead(field, node, variable) is { } rational)
        {
            return rational is { IsPolynomial: true, Degree: <= 1 } ? rational.Numerator[1] : null;
        }

        switch (node)
        {
            case SumExpr:
                return Scalar.Sum(node.Children.Select(term => Drift(term) ?? Scalar.Zero));
            case CallExpr { Name: "floor" or "ceil" }:
                return Drift(node.Children[0]);
            case ProductExpr when node.Children.Where(factor => factor.DependsOn(variable)).ToList() is [var only]:
                return Drift(only) is { } drift ? drift * field.Read(Expr.Product(node.Children.Remove(only))) : null;
            default:
                return null;
        }
    }

    /// <summary>Whether a formula in powers and exponentials repeats because its other parts cancel, as in cosh²t − sinh²t.</summary>
    private bool CancelsOut(Scalar step)
    {
        bool IsPlain(Expr node) =>
            !node.DependsOn(variable)
            || node is SymbolExpr or SumExpr or ProductExpr
            || node is PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } }
            || node is CallExpr { Name: "exp" or "sin" or "cos" or "sinh" or "cosh" };
        if (!function.Nodes().All(IsPlain))
        {
            return false;
        }

        var difference = function.Replace(variable, variable + field.Write(step)) - function;
        return NoResultException.Attempt(() => new ConstantField(field.Assumptions).Read(difference))
            is { IsZero: true };
    }

    /// <summary>Samples can refute a step, which saves the attempt to prove it.</summary>
    private bool SeemsToRepeat(Scalar period, Scalar step)
    {
        var sampled = field.AtSample(function, variable);
        var shift = step.Approximate(IntervalSearch.Precision).Re;
        for (var k = 1; k <= Samples; k++)
        {
            var t = (period * new Rational(k * 389, 1009 * 9)).Approximate(IntervalSearch.Precision).Re;
            var here = IntervalSearch.Evaluate(sampled, variable, t);
            if (!here.Overlaps(IntervalSearch.Evaluate(sampled, variable, t + shift)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the step is proved to be a period, given that a multiple of it is one.</summary>
    private bool Repeats(Scalar period, Scalar step) =>
        new Translation(field, variable, step).Preserves(function)
        || NoResultException.Attempt(() => Remainders(field.Write(period), field.Write(step))) is [];

    /// <summary>
    /// The pieces of one period on which f(t + step) − f(t) does not reduce to 0. This sees terms that change places, as in
    /// |sin t| + |cos t|, and identities such as 4 cos³t − 3 cos t = cos 3t.
    /// </summary>
    private List<Piece> Remainders(Expr period, Expr step)
    {
        using var budget = Budget.Start();
        budget.MakesRootsOfUnityAlgebraic = true;
        var constants = new ConstantField(field.Assumptions);
        var difference = function.Replace(variable, variable + step) - function;
        var whole = new Piece(0, constants.Read(period), difference);
        var algebra = new TrigonometricAlgebra(constants, variable, 2 * Scalar.Pi / whole.Length);
        var pieces = new Branches(constants, variable).Of(whole);
        return [.. pieces.Where(piece => !Vanishes(piece.Function, algebra, constants))];
    }

    /// <summary>Outside the trigonometric algebra, the variable is read as one more real parameter.</summary>
    private static bool Vanishes(Expr formula, TrigonometricAlgebra algebra, ConstantField constants) =>
        NoResultException.Attempt(() => algebra.Read(formula)) is { IsZero: true } || constants.Read(formula).IsZero;
}
