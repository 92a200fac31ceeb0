using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Asymptotics;

/// <summary>
/// Compares an expansion with the value of its function. It goes out until the terms fall quickly, where the difference must be
/// well below the smallest term that is shown.
/// </summary>
/// <param name="field">The constants, whose parameters take their sample values.</param>
/// <param name="function">The function of X.</param>
/// <param name="variable">X.</param>
internal sealed class AsymptoticCheck(ConstantField field, Expr function, SymbolExpr variable)
{
    private const int Margin = 5;
    private const int MaxPrecision = 1 << 14;

    // Most special functions are summed from their power series, whose cost grows with the argument.
    private const double MaxWork = 6000;

    private static readonly int[] Exponents = [3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 40, 80, 200];

    /// <exception cref="NoResultException">The terms disagree with the function, which is a fault.</exception>
    public Step Run(IReadOnlyList<Sample> samples)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the expansion";
        if (samples.Count == 0)
        {
            var value = Value(function, PointAt(Exponents[0]), 128);
            if (!value.IsFinite)
            {
                return Verdicts.Undecided("the function has no numerical value to compare with");
            }

            return value.ContainsZero
                ? Verdicts.Passed("values", "the function vanishes at a point")
                : throw NoResultException.Fault("a function whose terms all cancel is not 0");
        }

        var isWrong = false;
        foreach (var point in Exponents.Select(PointAt).TakeWhile(IsAffordable))
        {
            var agrees = AgreesAt(samples, point);
            if (agrees == true)
            {
                return Verdicts.Passed(
                    "values",
                    "near the point, the function differs from the expansion by far less than the smallest term that is shown"
                );
            }

            isWrong = agrees is null ? isWrong : true;
        }

        return isWrong
            ? throw NoResultException.Fault("the asymptotic terms disagree with the values of the function")
            : Verdicts.Undecided("the function could not be evaluated near enough to the point");
    }

    // A point that is no integer keeps clear of the zeros of sin(πX).
    private static Rational PointAt(int exponent) => ((Rational)2).Pow(exponent) + new Rational(5, 16);

    private bool IsAffordable(Rational point)
    {
        foreach (var call in function.Nodes().OfType<CallExpr>())
        {
            var degree = call.Name switch
            {
                "fresnels" or "fresnelc" or "erfi" => 2,
                "airyai" or "airybi" => 1.5,
                "besselj" or "bessely" or "besseli" or "besselk" or "hyper" or "Ei" or "Shi" or "Chi" or "uppergamma" =>
                    1,
                _ => 0,
            };
            if (degree > 0 && !(Math.Pow(Value(call.Children[^1], point, 64).MaxAbs.ToDouble(), degree) < MaxWork))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Null where the terms do not fall quickly enough to tell, or the function cannot be evaluated finely enough.</summary>
    private bool? AgreesAt(IReadOnlyList<Sample> samples, Rational point)
    {
        const int Rough = 320;
        Magnitude Size(Sample sample, Expr term) => Value(sample.Factor * term, point, Rough).MaxAbs;
        var sizes = samples.SelectMany(sample => sample.Shown.Select(term => Size(sample, term))).ToList();
        if (!sizes.TrueForAll(size => size.IsFinite && !size.IsZero))
        {
            return null;
        }

        var tolerance = sizes.Aggregate(TermSizes.Min).Scale(-Margin);
        if (samples.Any(sample => sample.Later is [.., var last] && !(Size(sample, last) < tolerance.Scale(1))))
        {
            return null;
        }

        var difference =
            function - Expr.Sum(samples.Select(sample => sample.Factor * Expr.Sum([.. sample.Shown, .. sample.Later])));
        for (
            var precision = 96 + sizes.Aggregate(Magnitude.Max).Exponent - tolerance.Exponent;
            precision <= MaxPrecision;
            precision *= 2
        )
        {
            var error = Value(difference, point, (int)precision);
            if (error.IsFinite && error.Error < tolerance.Scale(-Margin))
            {
                return error.MaxAbs < tolerance;
            }
        }

        return null;
    }

    private ComplexBall Value(Expr formula, Rational point, int precision)
    {
        var symbols = new Dictionary<string, ComplexBall> { [variable.Name] = ComplexBall.From(point, precision) };
        return BallEvaluator.Evaluate(field.AtSample(formula, variable), symbols, precision);
    }

    /// <summary>A factor in X, the terms that it multiplies on the page, and the next few.</summary>
    internal sealed record Sample(Expr Factor, List<Expr> Shown, List<Expr> Later);
}
