using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Operators;

/// <summary>Trigonometric and exponential coefficients as rational functions of z = exp(rate · t), and the way back.</summary>
internal sealed class WaveBasis(ConstantField constants, SymbolExpr variable, Scalar rate)
{
    private const int MaxHarmonic = 10_000;

    public Scalar Rate => rate;

    /// <summary>Whether z runs over the unit circle.</summary>
    public bool IsCircular => (rate * Scalar.I).IsReal;

    /// <summary>The basis of the longest period that serves all the expressions; null if they hold no exponential of the variable.</summary>
    public static WaveBasis? Of(ConstantField constants, SymbolExpr variable, IEnumerable<Expr> expressions)
    {
        var rates = RatesIn(constants, variable, expressions);
        return rates.Count == 0
            ? null
            : OfRates(constants, variable, rates)
                ?? throw new InvalidInputException("The coefficients of the operators have no common period.");
    }

    /// <summary>The same, but null also if their exponentials have no common period.</summary>
    public static WaveBasis? TryOf(ConstantField constants, SymbolExpr variable, IEnumerable<Expr> expressions) =>
        OfRates(constants, variable, RatesIn(constants, variable, expressions));

    public RationalFunction? TryRead(Expr expression) =>
        RationalReader.TryRead(constants, Unfold(expression, variable), variable, part => Exponent(
                constants,
                part,
                variable
            )
                is not { } exponent
                ? null
            : (exponent[1] / rate).AsInt32 is int power and >= -MaxHarmonic and <= MaxHarmonic
                ? constants.Exp(exponent[0]) * RationalFunction.Power(power)
            : throw new NoResultException("A frequency in the operator is too high to work with."));

    public Expr Write(RationalFunction function)
    {
        if (function.Denominator.IsMonomial)
        {
            return WriteLaurent(function);
        }

        var factor = Balance([function.Numerator, function.Denominator]);
        return WriteLaurent(factor * function.Numerator) / WriteLaurent(factor * function.Denominator);
    }

    /// <summary>The factor that makes polynomials in z real trigonometric polynomials without a common constant; 1 if there is none.</summary>
    public RationalFunction Balance(IReadOnlyList<Poly> polynomials)
    {
        // An odd span has no middle; 1 + z, which is a multiple of cos(ωt/2), gives it one and keeps the period.
        var (low, high) = (polynomials.Where(p => !p.IsZero).Min(p => p.Valuation), polynomials.Max(p => p.Degree));
        var factor = ((high - low) % 2 == 0 ? Poly.One : Poly.X + 1) * RationalFunction.Power(-((low + high + 1) / 2));
        var centred = polynomials.Where(p => !p.IsZero).Select(p => factor * p).ToList();
        if (
            !IsCircular
            || (Conjugate(centred[^1]) / centred[^1]).AsConstant is not { IsZero: false } turn
            || centred.Exists(p => !(turn * p).Equals(Conjugate(p)))
        )
        {
            return 1;
        }

        var unit = turn == -1 ? Scalar.I : 1 + turn;
        var weights = centred
            .SelectMany(p => Harmonics(unit * p))
            .Select(term => term.Weight)
            .Where(weight => !weight.IsZero)
            .ToList();
        var lead = Harmonics(unit * centred[^1]).First(term => !term.Weight.IsZero).Weight;
        return unit * lead.Numerator.LeadingInteger.Sign / Scalar.Content(weights) * factor;
    }

    private static List<Scalar> RatesIn(ConstantField constants, SymbolExpr variable, IEnumerable<Expr> expressions) =>
        expressions
            .SelectMany(expression => Unfold(expression, variable).Nodes())
            .Select(node => Exponent(constants, node, variable)?[1])
            .OfType<Scalar>()
            .Where(rate => !rate.IsZero)
            .ToList();

    private static WaveBasis? OfRates(ConstantField constants, SymbolExpr variable, List<Scalar> rates)
    {
        var multiples = rates.ConvertAll(rate => rate / rates[0]);
        if (rates.Count == 0 || !multiples.TrueForAll(multiple => multiple.IsRational))
        {
            return null;
        }

        var common = rates[0] * Scalar.Content(multiples);
        return new(constants, variable, common.Numerator.LeadingInteger.Sign * common);
    }

    /// <summary>The expression with each trigonometric or hyperbolic function of the variable in exponentials.</summary>
    private static Expr Unfold(Expr expression, SymbolExpr variable) =>
        expression is CallExpr call
        && call.DependsOn(variable)
        && (ExponentialForm.Of(call) ?? KnownFunctions.Of(call).Definition?.Invoke(call.Children)) is { } definition
            ? Unfold(definition, variable)
            : expression.Map(child => Unfold(child, variable));

    private static Poly? Exponent(ConstantField constants, Expr node, SymbolExpr variable) =>
        node is CallExpr { Name: "exp" }
        && node.DependsOn(variable)
        && RationalReader.TryRead(constants, node.Children[0], variable)
            is { IsPolynomial: true, Degree: <= 1 } exponent
            ? exponent.Numerator
            : null;

    /// <summary>The conjugate for real t; 0 if that of a constant is unknown.</summary>
    private static RationalFunction Conjugate(RationalFunction laurent) =>
        laurent.Numerator.Coefficients.All(c => c.Conjugate() is not null)
            ? laurent.Map(c => c.Conjugate()!).Reciprocate()
            : RationalFunction.Zero;

    private static Scalar At(RationalFunction laurent, int power) =>
        laurent.Numerator[power + laurent.Denominator.Degree];

    private static IEnumerable<(Scalar Weight, string Function, int Multiple)> Harmonics(RationalFunction laurent) =>
        Enumerable
            .Range(1, Math.Max(0, Math.Max(laurent.Degree, -laurent.Valuation)))
            .SelectMany(k =>
                new[]
                {
                    (At(laurent, k) + At(laurent, -k), "cos", k),
                    (Scalar.I * (At(laurent, k) - At(laurent, -k)), "sin", k),
                }
            )
            .Prepend((At(laurent, 0), "cos", 0));

    private Expr WriteLaurent(RationalFunction laurent)
    {
        Expr Term(Scalar weight, string function, Scalar frequency) =>
            weight.IsZero || frequency.IsZero
                ? constants.Write(weight)
                : constants.Write(weight)
                    * Expr.Call(function, QuotientLayout.DivisorsLast(constants.Write(frequency) * variable));
        Expr InExponentials() =>
            Expr.Sum(
                Enumerable
                    .Range(laurent.Valuation, laurent.Degree - laurent.Valuation + 1)
                    .Reverse()
                    .Select(k => Term(At(laurent, k), "exp", k * rate))
            );
        Expr InHarmonics() =>
            Expr.Sum(
                Harmonics(laurent).Select(term => Term(term.Weight, term.Function, term.Multiple * rate / Scalar.I))
            );
        return !IsCircular ? InExponentials()
            : laurent.Equals(Conjugate(laurent)) ? InHarmonics()
            : ConstantWriter.Shortest(InHarmonics(), InExponentials());
    }
}
