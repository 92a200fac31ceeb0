using CsCheck;

namespace Fps.Tests.Bases;

/// <summary>Random members of each class of function agree with quadrature, resonant indices included.</summary>
[SetCulture("")]
public class FourierPropertyTests
{
    private static readonly Gen<int> Small = Gen.Int[-3, 3];

    private static readonly Gen<string> ExponentialPolynomials = Gen.Select(
            Small,
            Gen.Int[0, 3],
            Gen.OneOf("1", "exp(t)", "exp(-t/2)", "cos(2t)", "sin(t)", "exp(3i t)", "sin(t/2)", "cosh(t) cos(t)"),
            (weight, power, wave) => $"({weight}) t^{power} * {wave}"
        )
        .Array[1, 3]
        .Select(terms => string.Join(" + ", terms));

    private static readonly Gen<string> Numerators = Gen.Select(Small, Small, Gen.Int[1, 3], (a, b, k) =>
        $"(1 + ({a}) cos({k}t) + ({b}) sin(t))"
    );

    private static readonly Gen<string> Positives = Gen.Select(
        Small,
        Small,
        Gen.Int[1, 2],
        Gen.Int[1, 2],
        Gen.Int[1, 3],
        (a, b, j, k, margin) => $"({Math.Abs(a) + Math.Abs(b) + margin} + ({a}) cos({j}t) + ({b}) sin({k}t))"
    );

    private static readonly Gen<string> OneSided = Gen.Select(
        Gen.OneOf("exp(#)", "sin(#)", "sqrt(1 + #)", "(1 - #)^(-1/3)", "ln(1 + #)", "atan(#)", "asin(#)"),
        Gen.OneOf("1/2", "-1/3", "i/2"),
        Gen.OneOf(1, -1, 2),
        (shape, scale, k) => shape.Replace("#", $"(({scale}) exp({k}i t))", StringComparison.Ordinal)
    );

    [Test]
    public void ExponentialPolynomialsOnAnyInterval() =>
        Gen.Select(ExponentialPolynomials, Gen.OneOf(("-pi", "pi"), ("0", "2pi"), ("0", "pi"), ("-1", "2")))
            .ForAll(input => Check(input.Item1, input.Item2.Item1, input.Item2.Item2), count: 25);

    [Test]
    public void PiecewiseExponentialPolynomials() =>
        Gen.Select(ExponentialPolynomials, ExponentialPolynomials, Gen.OneOf("0", "1", "pi/2", "-pi/3"))
            .ForAll(
                input =>
                    Check(
                        $"piecewise(({input.Item1}, t < {input.Item3}), ({input.Item2}, true))",
                        "-pi",
                        "pi",
                        FourierOracle.Value(input.Item3).Real
                    ),
                count: 15
            );

    [Test]
    public void RationalTrigonometricFunctions() =>
        Gen.Select(Numerators, Positives, Gen.Int[1, 2], (top, bottom, power) => $"{top}/{bottom}^{power}")
            .ForAll(f => Check(f, "0", "2pi"), count: 15);

    [Test]
    public void Logarithms() =>
        Gen.Select(Numerators, Positives, (factor, argument) => $"{factor} ln{argument}")
            .ForAll(f => Check(f, "-pi", "pi"), count: 12);

    [Test]
    public void FunctionsAnalyticOnOneSide() =>
        Gen.Select(Numerators, OneSided, (factor, side) => $"{factor} {side}")
            .ForAll(f => Check(f, "0", "2pi"), count: 15);

    private static void Check(string function, string from, string to, params double[] breaks)
    {
        var (series, oracle) = (Series.Fourier(function, from, to), FourierOracle.Of(function, from, to, breaks));
        oracle.AssertFormulas(series);
        oracle.AssertRecurrence(series.Recurrence!);
    }
}
