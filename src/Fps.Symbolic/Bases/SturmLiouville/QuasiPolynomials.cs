using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;

namespace Fps.Bases;

/// <summary>
/// Sums of p(ξ) exp(ρξ), where ξ is a variable or its logarithm. They are the right sides for which equations with
/// constant coefficients, and Euler's equations, are solved by undetermined coefficients.
/// </summary>
internal sealed class QuasiPolynomials(ConstantField field, SymbolExpr variable, bool isLogarithmic = false)
{
    private const int MaxPower = 60;

    /// <summary>The constants that solving has divided by.</summary>
    public List<Scalar> Divisors { get; } = [];

    private Expr Coordinate => isLogarithmic ? Expr.Call("ln", variable) : variable;

    /// <summary>χ(d/dξ) applied to a function.</summary>
    public static ExponentialPolynomial Apply(Poly characteristic, ExponentialPolynomial function) =>
        new(function.Terms.Select(term => (term.Rate, Apply(characteristic.Shift(term.Rate), term.Amplitude))));

    public static ExponentialPolynomial Times(ExponentialPolynomial left, ExponentialPolynomial right) =>
        new(from a in left.Terms from b in right.Terms select (a.Rate + b.Rate, a.Amplitude * b.Amplitude));

    public static ExponentialPolynomial Term(Scalar rate, Poly amplitude) => new([(rate, amplitude)]);

    /// <summary>Null if the formula is not written as such a sum.</summary>
    public ExponentialPolynomial? Read(Expr formula)
    {
        Budget.Check();
        if (formula.Has(node => node is DerivativeExpr))
        {
            return null;
        }

        if (!formula.DependsOn(variable))
        {
            return Term(0, field.Read(formula));
        }

        switch (formula)
        {
            case SymbolExpr:
                return isLogarithmic ? Term(1, 1) : Term(0, Poly.X);
            case SumExpr or ProductExpr:
                var parts = formula.Children.Select(Read).OfType<ExponentialPolynomial>().ToList();
                if (parts.Count < formula.Children.Length)
                {
                    return null;
                }

                return formula is SumExpr ? new(parts.SelectMany(part => part.Terms)) : parts.Aggregate(Times);
            case PowerExpr power:
                return ReadPower(power);
            case CallExpr { Children: [var argument] } call when Read(argument) is { } inner:
                return ReadCall(call.Name, inner);
            default:
                return null;
        }
    }

    /// <summary>A solution of χ(d/dξ) y = f.</summary>
    public ExponentialPolynomial Solve(Poly characteristic, ExponentialPolynomial function) =>
        new(function.Terms.Select(term => (term.Rate, Solve(characteristic.Shift(term.Rate), term.Amplitude))));

    /// <summary>The formula, with a cosine and a sine for each pair of conjugate rates.</summary>
    public Expr Write(ExponentialPolynomial function)
    {
        List<Expr> written = [];
        var terms = function.Terms.ToList();
        while (terms.Count > 0)
        {
            var (rate, amplitude) = terms[0];
            terms.RemoveAt(0);
            var partner = terms.FindIndex(term => term.Rate == rate.Conjugate());
            if (partner < 0 || rate.Parts() is not var (damping, frequency))
            {
                written.Add(Write(amplitude) * Growth(rate));
                continue;
            }

            var other = terms[partner].Amplitude;
            terms.RemoveAt(partner);
            var sign = frequency.Numerator.LeadingInteger.Sign;
            var angle = field.Write(sign * frequency) * Coordinate;
            var cosine = Write(amplitude + other) * Expr.Call("cos", angle);
            var sine = Write((amplitude - other) * (sign * Scalar.I)) * Expr.Call("sin", angle);
            written.Add((cosine + sine) * Growth(damping));
        }

        return Expr.Sum(written);
    }

    private static Poly Apply(Poly characteristic, Poly amplitude)
    {
        var sum = Poly.Zero;
        foreach (var coefficient in characteristic.Coefficients)
        {
            sum += amplitude * coefficient;
            amplitude = amplitude.Derivative();
        }

        return sum;
    }

    private static Poly? AsLine(ExponentialPolynomial function) =>
        function.Terms is [{ Rate.IsZero: true, Amplitude: { Degree: <= 1 } line }] ? line : null;

    private Poly Solve(Poly characteristic, Poly right)
    {
        // A rate that is a root of χ raises the degree by its multiplicity.
        var multiplicity = characteristic.Valuation;
        var unit = new Poly(characteristic.Coefficients.Skip(multiplicity));
        Divisors.Add(unit[0]);
        var solution = Poly.Zero;
        while (!right.IsZero)
        {
            Budget.Check();
            var term = Poly.Monomial(right.Leading / unit[0], right.Degree);
            solution += term;
            right -= Apply(unit, term);
        }

        for (var k = 0; k < multiplicity; k++)
        {
            solution = new Poly([0, .. solution.Coefficients.Select((c, power) => c / (power + 1))]);
        }

        return solution;
    }

    private ExponentialPolynomial? ReadPower(PowerExpr power)
    {
        if (!power.Base.DependsOn(variable))
        {
            return field.Read(power.Base).IsZero
                ? null
                : Read(Expr.Call("exp", power.Exponent * Expr.Call("ln", power.Base)));
        }

        if (power.Exponent.DependsOn(variable) || Read(power.Base) is not { } radix)
        {
            return null;
        }

        var exponent = field.Read(power.Exponent);
        if (
            radix.Terms is [{ Amplitude.Degree: 0 } only]
            && (exponent.AsInt32 is not null || (only.Rate.IsReal && field.IsPositive(only.Amplitude[0])))
        )
        {
            return Term(only.Rate * exponent, field.Power(only.Amplitude[0], exponent));
        }

        return exponent.AsInt32 is int count and > 0 and <= MaxPower
            ? Enumerable.Repeat(radix, count).Aggregate(Times)
            : null;
    }

    private ExponentialPolynomial? ReadCall(string name, ExponentialPolynomial argument)
    {
        if (name == "ln")
        {
            return
                argument.Terms is [{ Amplitude.Degree: 0, Rate.IsReal: true } only]
                && field.IsPositive(only.Amplitude[0])
                ? Term(0, new Poly([field.Log(only.Amplitude[0]), only.Rate]))
                : null;
        }

        if (AsLine(argument) is not { } line)
        {
            return null;
        }

        (Scalar, Poly) Wave(Scalar unit, Scalar weight) => (unit * line[1], weight * field.Exp(unit * line[0]));
        var half = Scalar.One / 2;
        return name switch
        {
            "exp" => new([Wave(1, 1)]),
            "cosh" => new([Wave(1, half), Wave(-1, half)]),
            "sinh" => new([Wave(1, half), Wave(-1, -half)]),
            "cos" => new([Wave(Scalar.I, half), Wave(-Scalar.I, half)]),
            "sin" => new([Wave(Scalar.I, -half * Scalar.I), Wave(-Scalar.I, half * Scalar.I)]),
            _ => null,
        };
    }

    private Expr Write(Poly amplitude) => field.Writer.Write(amplitude, Coordinate);

    private Expr Growth(Scalar rate)
    {
        if (rate.IsZero)
        {
            return 1;
        }

        return isLogarithmic ? variable.Pow(field.Write(rate)) : Expr.Call("exp", field.Write(rate) * variable);
    }
}
